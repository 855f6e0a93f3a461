//! A student's interpreter, and trying one program on it.

use super::assignment::{Assignment, Delivery};
use super::case::{Case, Sample};
use super::command::{FILE, program_for, with_paths_joined};
use super::judge::{Failure, judge};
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

/// A student's interpreter.
#[derive(Clone)]
pub struct Student<'a> {
    scratch: &'a Scratch,
    pub words: Vec<String>,
    /// Where the command runs.
    folder: PathBuf,
    pub delivery: Delivery,
    timeout: Duration,
    /// Time allowed for starting, besides the time-out.
    start_time: Duration,
}

impl<'a> Student<'a> {
    /// Prepares a command. With `{}` it gets a file, and without it what the assignment prescribes.
    pub fn new(
        words: &[String],
        folder: &Path,
        assignment: Assignment,
        timeout: Duration,
        scratch: &'a Scratch,
    ) -> Student<'a> {
        Student {
            scratch,
            words: with_paths_joined(words, folder),
            folder: folder.to_path_buf(),
            delivery: if has_a_place(words) { Delivery::RelativePath } else { assignment.delivery },
            timeout,
            start_time: START_TIME,
        }
    }

    /// The same interpreter, given its programs in another way.
    pub fn with_delivery(&self, delivery: Delivery) -> Student<'a> {
        Student { delivery, ..self.clone() }
    }

    /// Learns from one program how long the interpreter takes to start, and whether it needs a
    /// whole path, as a script that changes its folder does.
    pub fn calibrate(&mut self, first: &Case) -> io::Result<()> {
        let start = Instant::now();
        let failure = self.try_sample(first.sample())?;
        if failure.as_ref().is_some_and(Failure::is_timeout) {
            self.start_time = Duration::ZERO;
            return Ok(());
        }
        // Twice over, since starting is slower while every core is busy.
        self.start_time = 2 * start.elapsed();
        if failure.is_none() || self.delivery != Delivery::RelativePath {
            return Ok(());
        }
        let Some(_) = self.try_case(first)? else { return Ok(()) };
        let with_a_whole_path = self.with_delivery(Delivery::AbsolutePath).try_case(first)?;
        if with_a_whole_path.is_none() {
            self.delivery = Delivery::AbsolutePath;
        }
        Ok(())
    }

    /// Tries a case's programs until one passes. If none does, it says how the first failed.
    pub fn try_case(&self, case: &Case) -> io::Result<Option<Failure>> {
        let mut first = None;
        for sample in &case.samples {
            let Some(failure) = self.try_sample(sample)? else { return Ok(None) };
            if first.is_none() {
                first = Some(failure);
            }
        }
        Ok(first)
    }

    /// Runs one program, and says how it fails if it does.
    pub fn try_sample(&self, sample: &Sample) -> io::Result<Option<Failure>> {
        let scratch = self.scratch.inner()?;
        let mut command = self.command(sample, &scratch)?;
        let cannot_start =
            |error| in_context(&format!("cannot start {}", quoted(&self.words[0])), error);
        let mut running = Running::start(&mut command, &scratch).map_err(cannot_start)?;
        let ending = running.wait(self.timeout, self.start_time)?;
        let output = running.output(SHORT_GRACE);
        if judge(sample, &ending, output).is_none() {
            scratch.close_quickly();
            return Ok(None);
        }
        let output = running.output(LONG_GRACE);
        Ok(judge(sample, &ending, output))
    }

    /// The command for one program. Its standard input is a file, which it may read or not.
    fn command(&self, sample: &Sample, scratch: &Scratch) -> io::Result<Command> {
        let name = format!("program.{}", sample.assignment.language.name);
        let mut file = scratch.write(&name, &sample.program.text)?;
        let arguments = &self.words[1..];
        let mut command = Command::new(program_for(&self.words[0], &self.folder));
        command.current_dir(&self.folder);
        if self.delivery == Delivery::StandardInput {
            command.args(arguments.iter().filter(|word| !word.contains(FILE)));
            command.stdin(File::open(file)?);
            return Ok(command);
        }
        if self.delivery == Delivery::RelativePath {
            file = relative_path(&self.folder, &file).unwrap_or(file);
        }
        for word in arguments {
            command.arg(word.replace(FILE, &file.to_string_lossy()));
        }
        if !has_a_place(arguments) {
            command.arg(&file);
        }
        let input = scratch.write("input", &sample.program.input)?;
        command.stdin(File::open(input)?);
        Ok(command)
    }
}

/// Says whether any of these words says where the program's file goes.
fn has_a_place(words: &[String]) -> bool {
    words.iter().any(|word| word.contains(FILE))
}
