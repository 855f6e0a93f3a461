//! The student's command, and trying one case on it.

use super::assignment::Assignment;
use super::case::Case;
use super::judge::{Failure, judge};
use super::process::Running;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::io::console::in_context;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

/// What stands for the program's file in a command.
const FILE: &str = "{}";
/// How long to wait for more output from a command that has ended but left its pipes open:
/// briefly at first, and longer before calling the output wrong.
const SHORT_GRACE: Duration = Duration::from_millis(20);
const LONG_GRACE: Duration = Duration::from_millis(300);

/// A student's interpreter.
pub struct Student {
    pub assignment: Assignment,
    words: Vec<String>,
    timeout: Duration,
}

/// A new folder for one run's files, which is removed with them when dropped.
struct Scratch(PathBuf);

impl Student {
    /// Splits a command into words. TL's handout passes a file name, so that is added if need be.
    pub fn new(
        command: &str,
        assignment: Assignment,
        timeout: Duration,
    ) -> Result<Student, Diagnostic> {
        let mut words = split_command(command)?;
        if assignment == Assignment::Tl && !command.contains(FILE) {
            words.push(FILE.to_string());
        }
        Ok(Student { assignment, words, timeout })
    }

    /// Runs one case, and says how it fails if it does.
    pub fn try_case(&self, case: &Case) -> io::Result<Option<Failure>> {
        let scratch =
            Scratch::new().map_err(|error| in_context("cannot make a temporary folder", error))?;
        let mut running = Running::start(&mut self.command(case, &scratch)?).map_err(|error| {
            in_context(&format!("cannot start {}", quoted(&self.words[0])), error)
        })?;
        let ending = running.wait(self.timeout)?;
        let mut verdict = |grace| judge(self.assignment, case, &ending, running.output(grace));
        Ok(verdict(SHORT_GRACE).and_then(|_| verdict(LONG_GRACE)))
    }

    /// The command for one case. Its standard input is a file, which it may read or not.
    fn command(&self, case: &Case, scratch: &Scratch) -> io::Result<Command> {
        let program =
            scratch.write(&format!("program.{}", self.assignment.language()), &case.program)?;
        let takes_file = self.words.iter().any(|word| word.contains(FILE));
        let input = if takes_file { scratch.write("input", &case.input)? } else { program.clone() };
        let mut command = Command::new(&self.words[0]);
        command.args(
            self.words[1..].iter().map(|word| word.replace(FILE, &program.to_string_lossy())),
        );
        command.stdin(File::open(input)?);
        Ok(command)
    }
}

/// Splits at spaces outside quotes. A backslash is itself, as Windows paths need.
fn split_command(command: &str) -> Result<Vec<String>, Diagnostic> {
    let (mut words, mut word, mut open_quote) = (vec![], None::<String>, None);
    for character in command.chars() {
        match (open_quote, character) {
            (None, '"' | '\'') => {
                (open_quote, word) = (Some(character), word.or(Some(String::new())))
            }
            (None, _) if character.is_whitespace() => words.extend(word.take()),
            _ if open_quote == Some(character) => open_quote = None,
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    match (open_quote, words.iter().find(|word| ["<", ">", "|", "&&"].contains(&word.as_str()))) {
        (Some(quote), _) => {
            Err(Diagnostic::unplaced(format!("the command has a `{quote}` that is never closed")))
        }
        (_, Some(word)) => Err(Diagnostic::unplaced(format!(
            "the command runs without a shell, so `{word}` cannot work"
        ))
        .help("without `{}`, a SIMPL program comes on standard input anyway")),
        _ if words.is_empty() => {
            Err(Diagnostic::unplaced("the command is empty").help("try `--grade './a.out {}'`"))
        }
        _ => Ok(words),
    }
}

impl Scratch {
    /// Makes a folder with a name that nobody could have guessed.
    fn new() -> io::Result<Scratch> {
        let path =
            std::env::temp_dir().join(format!("simpl-{:016x}", RandomState::new().hash_one(0)));
        fs::create_dir(&path).map(|()| Scratch(path))
    }

    /// Writes a file in the folder, and returns its path.
    fn write(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let path = self.0.join(name);
        fs::write(&path, text)
            .map_err(|error| in_context("cannot write a temporary file", error))?;
        Ok(path)
    }
}

impl Drop for Scratch {
    /// Removes the folder.
    fn drop(&mut self) {
        // A folder that will not go is no reason to lose the report.
        let _ = fs::remove_dir_all(&self.0);
    }
}
