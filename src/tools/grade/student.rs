//! A student's interpreter, and trying one program on it.

use super::case::{Case, Sample};
use super::command::{FILE, program_for, with_paths_joined};
use super::judge::{Failure, Problem, judge};
use super::process::Running;
use super::scratch::{Scratch, relative_path};
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::io::files::in_context;
use crate::base::limits::START_TIME;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

/// How long to wait for more output from a command that has ended but left its pipes open:
/// briefly at first, and longer before calling the output wrong.
const SHORT_GRACE: Duration = Duration::from_millis(20);
const LONG_GRACE: Duration = Duration::from_millis(300);

/// How a program reaches the interpreter.
#[derive(Clone, Copy, PartialEq)]
pub enum Delivery {
    RelativePath,
    AbsolutePath,
    StandardInput,
}

/// A student's interpreter.
#[derive(Clone)]
pub struct Student {
    pub words: Vec<String>,
    /// Where the command runs.
    folder: PathBuf,
    pub delivery: Delivery,
    timeout: Duration,
    /// Time allowed for starting, besides the time-out.
    start_time: Duration,
}

impl Student {
    /// Prepares a command. Without `{}`, SIMPL comes on standard input; any other language needs
    /// that for its own input, and so gets a file.
    pub fn new(words: &[String], folder: &Path, first: &Sample, timeout: Duration) -> Student {
        let takes_file = words.iter().any(|word| word.contains(FILE))
            || first.assignment.language.id() != "simpl";
        let delivery = if takes_file { Delivery::RelativePath } else { Delivery::StandardInput };
        let (words, folder) = (with_paths_joined(words, folder), folder.to_path_buf());
        Student { words, folder, delivery, timeout, start_time: START_TIME }
    }

    /// The same interpreter, given its programs in another way.
    pub fn with_delivery(&self, delivery: Delivery) -> Student {
        Student { delivery, ..self.clone() }
    }

    /// Learns from one program how long the interpreter takes to start, and whether it needs a
    /// whole path, as a script that changes its folder does.
    pub fn calibrate(&mut self, first: &Case) -> io::Result<()> {
        let start = Instant::now();
        let failure = self.try_sample(first.sample())?;
        let has_hung = matches!(failure, Some(Failure { problem: Problem::Timeout(_), .. }));
        // Twice over, since starting is slower while every core is busy.
        self.start_time = if has_hung { Duration::ZERO } else { 2 * start.elapsed() };
        let absolute = self.with_delivery(Delivery::AbsolutePath);
        let may_help = failure.is_some() && !has_hung && self.delivery == Delivery::RelativePath;
        if may_help && self.try_case(first)?.is_some() && absolute.try_case(first)?.is_none() {
            *self = absolute;
        }
        Ok(())
    }

    /// Tries a case's programs until one passes. If none does, it says how the first failed.
    pub fn try_case(&self, case: &Case) -> io::Result<Option<Failure>> {
        let mut first = None;
        for sample in &case.samples {
            let Some(failure) = self.try_sample(sample)? else { return Ok(None) };
            first.get_or_insert(failure);
        }
        Ok(first)
    }

    /// Runs one program, and says how it fails if it does.
    pub fn try_sample(&self, sample: &Sample) -> io::Result<Option<Failure>> {
        let scratch = Scratch::new()?;
        let mut running =
            Running::start(&mut self.command(sample, &scratch)?).map_err(|error| {
                in_context(&format!("cannot start {}", quoted(&self.words[0])), error)
            })?;
        let ending = running.wait(self.timeout, self.start_time)?;
        let mut verdict = |grace| judge(sample, &ending, running.output(grace));
        Ok(verdict(SHORT_GRACE).and_then(|_| verdict(LONG_GRACE)))
    }

    /// The command for one program. Its standard input is a file, which it may read or not.
    fn command(&self, sample: &Sample, scratch: &Scratch) -> io::Result<Command> {
        let name = format!("program.{}", sample.assignment.language.name);
        let program = scratch.write(&name, &sample.program)?;
        let mut command = Command::new(program_for(&self.words[0], &self.folder));
        let (arguments, has_place) = (self.words[1..].iter(), |word: &&String| word.contains(FILE));
        command.current_dir(&self.folder);
        if self.delivery == Delivery::StandardInput {
            command.args(arguments.filter(|word| !has_place(word))).stdin(File::open(program)?);
            return Ok(command);
        }
        let relative = relative_path(&self.folder, &program)
            .filter(|_| self.delivery == Delivery::RelativePath);
        let path = relative.unwrap_or(program);
        command.args(arguments.clone().map(|word| word.replace(FILE, &path.to_string_lossy())));
        command.args(arguments.clone().find(has_place).is_none().then_some(&path));
        command.stdin(File::open(scratch.write("input", &sample.input)?)?);
        Ok(command)
    }
}
