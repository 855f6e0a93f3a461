//! What became of one case and, if it failed, how.

use crate::tools::grade::process::child::Output;
use std::fmt::{self, Display};
use std::time::Duration;

/// What became of one case.
#[derive(Clone)]
pub enum Verdict {
    Passed,
    Failed(Box<Failure>),
    /// It does not follow one of our own rulings, in this way. That costs nothing.
    Remark(Box<Failure>),
    /// A rule that it needs did not pass.
    Skipped,
    /// Its group was given up, or the grading never got so far.
    NotRun,
    /// We could not use a part of the interpreter that it needs, for this reason. It costs nothing.
    NotChecked(String),
}

/// How an interpreter failed a case.
#[derive(Clone)]
pub struct Failure {
    pub problem: Problem,
    pub evidence: Evidence,
    /// Whether the harm is so small that it costs as an edge case does, whatever its case's tier.
    pub is_minor: bool,
}

/// The kinds of failure.
#[derive(Clone)]
pub enum Problem {
    /// Its process died, or ended with an uncaught exception.
    Crash(Crash),
    /// A call into its code threw an exception of Java's own, such as `NullPointerException`.
    Exception(Crash),
    /// It did not crash, but a sanitizer saw it overrun an array at this place in its source.
    Overrun(String),
    /// It was stopped at the time limit, in this file of its source if that is known.
    Timeout { limit: Duration, file: Option<String> },
    /// It wrote too much.
    Flood,
    /// What it printed is not what we print.
    Difference(Difference),
    /// Its state at the end is not like ours.
    WrongState,
    /// It has no class for this role.
    MissingRole(String),
}

/// What a report shows of a failed run.
#[derive(Clone)]
pub enum Evidence {
    /// The start of what a process wrote to standard output, and the end of its standard error.
    Process(Output),
    /// What should have happened and what did, in words, and the Java that repeats the run.
    State { expected: String, actual: String, java: String },
}

/// What killed a program, or what it left unhandled.
#[derive(Clone, Debug, PartialEq)]
pub struct Crash {
    pub kind: String,
    /// Where in the interpreter's own source, if that is told.
    pub place: Option<String>,
}

/// The first line of output that differs from ours; `None` where there is no line.
#[derive(Clone, Default)]
pub struct Difference {
    /// Its number in the student's output, and in ours.
    pub line: Option<usize>,
    pub expected_line: Option<usize>,
    pub expected: Option<String>,
    pub actual: Option<String>,
}

impl Verdict {
    /// The verdict for a problem.
    pub fn failed(problem: Problem, evidence: Evidence) -> Verdict {
        Verdict::Failed(Box::new(Failure { problem, evidence, is_minor: false }))
    }

    /// Says whether the case passed.
    pub fn is_pass(&self) -> bool {
        matches!(self, Verdict::Passed)
    }

    /// How the case failed, if it did.
    pub fn failure(&self) -> Option<&Failure> {
        if let Verdict::Failed(failure) = self { Some(failure) } else { None }
    }

    /// Says whether the case failed by taking too long.
    pub fn is_timeout(&self) -> bool {
        self.failure().is_some_and(|failure| matches!(failure.problem, Problem::Timeout { .. }))
    }
}

impl Failure {
    /// Where in its own source the interpreter crashed or overran an array, if that is known.
    pub fn place(&self) -> Option<&str> {
        match &self.problem {
            Problem::Crash(crash) | Problem::Exception(crash) => crash.place.as_deref(),
            Problem::Overrun(place) => Some(place),
            _ => None,
        }
    }

    /// Says whether we had to stop the interpreter, for taking too long or writing too much.
    pub fn was_stopped(&self) -> bool {
        matches!(self.problem, Problem::Timeout { .. } | Problem::Flood)
    }

    /// Says whether two failures have the same kind of problem, whatever its details.
    pub fn is_of_the_same_kind(&self, other: &Failure) -> bool {
        std::mem::discriminant(&self.problem) == std::mem::discriminant(&other.problem)
    }
}

impl Display for Crash {
    /// Writes its kind, and its place if that is known.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.place {
            Some(place) => write!(out, "{}, at {place}", self.kind),
            None => write!(out, "{}", self.kind),
        }
    }
}
