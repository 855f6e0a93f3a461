//! Drives any machine: counts its steps, enforces the step limit, and notes how it ended.

use super::habits;
use super::languages::Language;
use crate::base::diagnostics::diagnostic::{Diagnostic, too_many};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::machine::Machine;
use crate::base::text::source::Source;
use std::collections::BTreeSet;
use std::io;
use std::rc::Rc;

/// How far a run has got.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Running,
    Finished,
    Failed,
}

/// How long a run may go on.
#[derive(Clone, Copy)]
pub enum Limit {
    Steps(u64),
    /// Steps, with a costly one counting as many.
    Work(u64),
}

/// A machine on its way through a program.
pub struct Run {
    pub machine: Box<dyn Machine>,
    /// The steps taken. One that fails counts, so that the error is a state of its own.
    pub steps: u64,
    pub status: Status,
    /// The error or warning that the run ended with.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it was the step limit that ended it.
    pub was_cut_short: bool,
    pub language: &'static Language,
    pub source: Rc<Source>,
    limit: Option<Limit>,
}

impl Clone for Run {
    /// Copies the run, with a snapshot of its machine.
    fn clone(&self) -> Run {
        Run {
            machine: self.machine.snapshot(),
            diagnostics: self.diagnostics.clone(),
            source: Rc::clone(&self.source),
            ..*self
        }
    }
}

impl Status {
    /// The status as a trace and the page name it.
    pub fn name(self) -> &'static str {
        match self {
            Status::Running => "running",
            Status::Finished => "finished",
            Status::Failed => "error",
        }
    }
}

impl Run {
    /// Starts a run that goes on within a limit.
    pub fn new(
        language: &'static Language,
        source: &Rc<Source>,
        machine: Box<dyn Machine>,
        limit: Option<Limit>,
    ) -> Run {
        let status = if machine.next().is_some() { Status::Running } else { Status::Finished };
        Run {
            machine,
            steps: 0,
            status,
            diagnostics: vec![],
            was_cut_short: false,
            limit,
            language,
            source: Rc::clone(source),
        }
    }

    /// Runs to the end as fast as may be. Without a limit, steps are not counted.
    pub fn complete(&mut self, console: &mut dyn Console) -> io::Result<()> {
        if self.limit.is_none() && self.status == Status::Running {
            let outcome = self.machine.run_to_end(console);
            return self.end(outcome, console);
        }
        while self.status == Status::Running {
            self.advance(u64::MAX, console)?;
        }
        Ok(())
    }

    /// Takes at least one step and at most `most`. A failing console leaves the run resumable.
    pub fn advance(&mut self, most: u64, console: &mut dyn Console) -> io::Result<()> {
        let allowed = most.min(self.steps_to_limit());
        if allowed == 0 {
            self.was_cut_short = true;
            return self.stop(self.limit_error(), console);
        }
        let mut steps_left = allowed;
        let outcome = self.machine.run(console, &mut steps_left);
        self.steps += allowed - steps_left;
        if outcome.is_ok() && self.machine.next().is_some() {
            return Ok(());
        }
        self.end(outcome, console)
    }

    /// Ends the run with an error.
    pub fn stop(&mut self, error: Diagnostic, console: &mut dyn Console) -> io::Result<()> {
        self.end(Err(error.into()), console)
    }

    /// How many more steps the limit allows.
    fn steps_to_limit(&self) -> u64 {
        match self.limit {
            None => u64::MAX - self.steps,
            Some(Limit::Steps(limit)) => limit - self.steps,
            Some(Limit::Work(limit)) => {
                limit.saturating_sub(self.steps + self.machine.extra_work())
            }
        }
    }

    /// The number of the line that runs next, or that failed; `None` at the end.
    pub fn line(&self, source: &Source) -> Option<usize> {
        self.machine.next().map(|next| source.line_number(next.span))
    }

    /// The lines of a fresh run on which a breakpoint can stop it.
    pub fn statement_lines(&self, source: &Source) -> BTreeSet<usize> {
        self.machine.statements().into_iter().map(|span| source.line_number(span)).collect()
    }

    /// The error that the run failed with.
    pub fn error(&self) -> Option<&Diagnostic> {
        if self.status == Status::Failed { self.diagnostics.first() } else { None }
    }

    /// Notes how the machine stopped, and lets it have its last word.
    fn end(&mut self, outcome: Result<(), Halt>, console: &mut dyn Console) -> io::Result<()> {
        match outcome {
            Ok(()) => self.status = Status::Finished,
            Err(Halt::Program(errors)) => {
                self.status = Status::Failed;
                self.steps += 1;
                self.diagnostics = errors.0;
                habits::explain_names(self.language, &self.source, &mut self.diagnostics);
            }
            Err(Halt::System(error)) => return Err(error),
        }
        if let Some(warning) = self.machine.finish(console)? {
            self.diagnostics.push(warning);
        }
        Ok(())
    }

    /// Writes the error for running out of steps.
    fn limit_error(&self) -> Diagnostic {
        let mut error = match self.limit {
            Some(Limit::Work(limit)) if self.steps < limit => {
                too_many("steps and copied cells", limit)
            }
            _ => too_many("steps", self.steps),
        };
        error.span = self.machine.next().map(|next| next.span);
        error
            .label("stopped before this")
            .help("look for an endless loop, or raise `--max-steps` (0 means no limit)")
    }
}
