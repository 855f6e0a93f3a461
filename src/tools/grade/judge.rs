//! Decides whether an interpreter did what the handout asks.

use super::case::Sample;
use super::compare::{Difference, compare};
use super::crash::{Crash, crash_of};
use super::process::{Ending, Output};
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::{clip, clip_start};
use std::time::Duration;

/// How an interpreter failed a case.
#[derive(Clone)]
pub struct Failure {
    pub problem: Problem,
    /// The start of its standard output, and the end of its standard error.
    pub printed: String,
    pub errors: String,
    pub code: Option<u32>,
}

/// The kinds of failure.
#[derive(Clone)]
pub enum Problem {
    Crash(Crash),
    Timeout(Duration),
    Flood,
    Difference(Difference),
}

impl Failure {
    /// Says whether the interpreter had to be stopped for taking too long.
    pub fn is_timeout(&self) -> bool {
        matches!(self.problem, Problem::Timeout(_))
    }
}

/// Judges one run; `None` is a pass.
pub fn judge(sample: &Sample, ending: &Ending, output: &Output) -> Option<Failure> {
    let printed = output.printed_text();
    let errors = output.errors_text();
    let mut code = None;
    let problem = match *ending {
        Ending::TimedOut(time) => Problem::Timeout(time),
        Ending::Flooded => Problem::Flood,
        Ending::Exited(status) => {
            code = status.code;
            if let Some(crash) = crash_of(status, &errors) {
                Problem::Crash(crash)
            } else if let Some(difference) = compare(sample, &printed, &errors, code) {
                Problem::Difference(difference)
            } else {
                return None;
            }
        }
    };
    Some(Failure {
        problem,
        printed: clip(printed, GRADED_KEPT),
        errors: clip_start(&errors, GRADED_KEPT),
        code,
    })
}
