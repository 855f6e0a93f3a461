//! Starts a student's interpreter on one program, and collects what it prints.

use super::launch::{Launch, has_a_place};
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::io::files::in_context;
use crate::base::limits::{GRADED_EXTRA_OUTPUT, GRADED_OUTPUT};
use crate::tools::grade::assignments::assignment::{Delivery, PresentationKind};
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::judging::output::judge_output;
use crate::tools::grade::judging::presentation::Allowances;
use crate::tools::grade::process::child::{Ending, Output, Running};
use crate::tools::grade::process::command::{FILE, program_for};
use crate::tools::grade::process::guard::with_a_limit_on_files;
use crate::tools::grade::process::scratch::{Scratch, relative_path};
use crate::tools::grade::results::verdict::Verdict;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

/// How long to wait for more output from a command that has ended but left its pipes open:
/// briefly at first, and longer before calling the output wrong.
const SHORT_GRACE: Duration = Duration::from_millis(20);
const LONG_GRACE: Duration = Duration::from_millis(300);
/// How long an interpreter that always waits at its end is left running, if its output is right.
const SHORT_RUN: Duration = Duration::from_millis(150);
/// Variables that make Python, and C that we have built, write at once as they do at a terminal.
/// Otherwise what is printed before a crash or a wait never reaches us.
const UNBUFFERED: [(&str, &str); 2] = [("PYTHONUNBUFFERED", "1"), ("SIMPL_UNBUFFERED", "1")];

/// A student's interpreter: how to start it, and which presentation errors to overlook.
#[derive(Clone)]
pub struct Interpreter<'a> {
    pub launch: Launch,
    pub allowances: Allowances,
    /// The submission's temporary folder, in which each run gets one of its own.
    pub scratch: &'a Scratch,
}

impl<'a> Interpreter<'a> {
    /// The same interpreter, with other presentation errors allowed.
    pub fn allowing(&self, allowances: Allowances) -> Interpreter<'a> {
        Interpreter { allowances, ..self.clone() }
    }

    /// Starts it and stops it at once, to hear from the system if it cannot be started. Each real
    /// run goes through a shell, which would hide that.
    pub fn check_that_it_starts(&self) -> io::Result<()> {
        let word = &self.launch.words[0];
        let folder = self.launch.folder.as_ref().unwrap_or(&self.scratch.path);
        let mut command = Command::new(program_for(word, folder));
        command.current_dir(folder).stdin(Stdio::null());
        self.start(&mut command, self.scratch)?.stop()
    }

    /// Starts one of its commands. An error names the interpreter.
    fn start(&self, command: &mut Command, scratch: &Scratch) -> io::Result<Running> {
        let doing = format!("cannot start {}", quoted(&self.launch.words[0]));
        let started = Running::start(command, scratch, self.most_output());
        started.map_err(|error| in_context(&doing, error))
    }

    /// Runs one program, and judges the run.
    pub fn try_program(&self, sample: &Sample) -> io::Result<Verdict> {
        let output = self.run(sample)?;
        Ok(judge_output(sample, &output, &self.allowances))
    }

    /// Says whether a run of a program passes.
    pub fn accepts(&self, sample: &Sample, output: &Output) -> bool {
        judge_output(sample, output, &self.allowances).is_pass()
    }

    /// Runs one program.
    pub fn run(&self, sample: &Sample) -> io::Result<Output> {
        if self.always_waits() {
            let output = self.run_for(sample, SHORT_RUN, Duration::ZERO)?;
            if output.has_exited() || self.accepts(sample, &output) {
                return Ok(output);
            }
        }
        self.run_for(sample, self.launch.timeout, self.launch.start_time)
    }

    /// Says whether it is known never to end by itself, and that is overlooked.
    fn always_waits(&self) -> bool {
        let Some(usual) = &self.allowances.usual.first else { return false };
        matches!(usual.ending, Ending::TimedOut(_)) && self.allowances.excuse_the_ending_of(usual)
    }

    /// How many bytes it may write. Debugging output in a long loop is not an endless loop.
    fn most_output(&self) -> usize {
        let usual = &self.allowances.usual;
        let has_extra_lines =
            self.allowances.include(PresentationKind::ExtraOutput) && !usual.printed.is_empty();
        if has_extra_lines || !usual.errors.is_empty() {
            GRADED_EXTRA_OUTPUT
        } else {
            GRADED_OUTPUT
        }
    }

    /// Runs one program for at most so long, and some more time for starting.
    fn run_for(&self, sample: &Sample, time: Duration, start_time: Duration) -> io::Result<Output> {
        let scratch = self.scratch.inner()?;
        let mut command = self.command(sample, &scratch)?;
        let mut running = self.start(&mut command, &scratch)?;
        let ending = running.wait(time, start_time)?;
        let mut output = running.output(ending, SHORT_GRACE);
        if output.has_exited() && running.has_open_pipes && !self.accepts(sample, &output) {
            output = running.output(ending, LONG_GRACE);
        }
        if self.launch.script.is_some() {
            // A traceback is to name the student's file, and not our copy's folder.
            output.errors =
                scratch.without_own_path(&output.errors).replace("File \"./", "File \"");
        }
        if output.has_exited() {
            scratch.close_quickly();
        }
        Ok(output)
    }

    /// How a program is given to this interpreter.
    pub fn delivery(&self, sample: &Sample) -> Delivery {
        let allowed = self.allowances.rows.iter().find_map(|row| row.delivery());
        allowed.unwrap_or(self.launch.delivery(sample.assignment))
    }

    /// The command for one program. Its standard input is a file, which it may read or not.
    fn command(&self, sample: &Sample, scratch: &Scratch) -> io::Result<Command> {
        let delivery = self.delivery(sample);
        let folder = self.launch.folder.as_ref().unwrap_or(&scratch.path);
        let text = self.allowances.rewritten(&sample.program.text);
        let mut file = self.write_files(sample, &text, scratch)?;
        if delivery != Delivery::AbsolutePath {
            file = relative_path(folder, &file).unwrap_or(file);
        }
        let typed = match delivery {
            Delivery::StandardInput => text,
            Delivery::Asked => format!("{}\n{}", file.display(), sample.program.input),
            _ => sample.program.input.clone(),
        };
        let words = self.words(delivery, &file);
        let mut command = with_a_limit_on_files(&program_for(&words[0], folder));
        command.args(&words[1..]).current_dir(folder).envs(self.launch.environment.clone());
        if self.allowances.include(PresentationKind::Ending) {
            command.envs(UNBUFFERED);
        }
        command.stdin(File::open(scratch.write("standard input", &typed)?)?);
        Ok(command)
    }

    /// Fills a run's folder, and returns the path of the program, whose text is given.
    fn write_files(&self, sample: &Sample, text: &str, scratch: &Scratch) -> io::Result<PathBuf> {
        let mut extension = sample.assignment.language.name;
        match self.delivery(sample) {
            Delivery::TextFile => extension = "txt",
            Delivery::FixedName => {
                for name in &self.launch.fixed_names {
                    scratch.write(name, text)?;
                }
            }
            _ => {}
        }
        if let Some(script) = &self.launch.script {
            fs::copy(self.scratch.path.join(script), scratch.path.join(script))?;
        }
        scratch.write(&format!("program.{extension}"), text)
    }

    /// The words of the command, with the program's file if that is given as an argument.
    fn words(&self, delivery: Delivery, file: &Path) -> Vec<String> {
        let mut words = self.launch.other_call(delivery).unwrap_or(&self.launch.words).clone();
        let mut arguments = words.split_off(1);
        if let Delivery::StandardInput | Delivery::Asked | Delivery::FixedName = delivery {
            arguments.retain(|word| !word.contains(FILE));
        } else if !has_a_place(&arguments) {
            arguments.push(FILE.to_string());
        }
        for argument in arguments {
            words.push(argument.replace(FILE, &file.to_string_lossy()));
        }
        words
    }
}
