//! Decides whether an interpreter did what the handout asks.

use super::case::{Demand, Sample};
use super::compare::{Difference, compare};
use super::crash::{Crash, crash_of};
use super::manners::Manners;
use super::process::{Ending, Outcome};
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::{clip, clip_start};
use std::time::Duration;

/// How an interpreter failed a case.
#[derive(Clone)]
pub struct Failure {
    pub problem: Problem,
    /// Its run, with only the start of standard output and the end of standard error.
    pub outcome: Outcome,
    /// What the driver saw, in a Java project.
    pub replay: Option<Replay>,
}

/// What should have happened in a Java project, what did, and the Java that repeats it.
#[derive(Clone)]
pub struct Replay {
    pub expected: String,
    pub actual: String,
    pub java: String,
    /// The student's file and line at which it threw or hung, or nothing.
    pub place: String,
}

/// The kinds of failure.
#[derive(Clone)]
pub enum Problem {
    Crash(Crash),
    /// It did not crash, but a sanitizer saw it overrun an array at this place in its source.
    Overrun(String),
    Timeout(Duration),
    Flood,
    Difference(Difference),
    /// A Java project does what its `Replay` tells, or has no class for this role.
    Behaviour,
    Absent(String),
}

impl Failure {
    /// Where in its own source the interpreter crashed or overran an array, if that is known.
    pub fn place(&self) -> Option<&str> {
        match &self.problem {
            Problem::Crash(crash) => crash.place.as_deref(),
            Problem::Overrun(place) => Some(place),
            _ => None,
        }
    }

    /// Says whether the interpreter had to be stopped for taking too long.
    pub fn is_timeout(&self) -> bool {
        matches!(self.problem, Problem::Timeout(_))
    }
}

/// Judges one run, with these manners allowed; `None` is a pass.
pub fn judge(sample: &Sample, outcome: &Outcome, manners: &Manners) -> Option<Failure> {
    let problem = match outcome.ending {
        Ending::TimedOut(time) => Problem::Timeout(time),
        Ending::Flooded => Problem::Flood,
        Ending::Exited(status) => match crash_of(status, &outcome.errors) {
            Some(crash) => Problem::Crash(crash),
            // No output counts then, and that of the longest programs is slow to tidy.
            None if sample.demand == Demand::Survival => return None,
            None => {
                let tidy = manners.tidied(sample, outcome);
                Problem::Difference(compare(sample, &tidy.printed, &tidy.errors, tidy.code())?)
            }
        },
    };
    let kept = Outcome {
        ending: outcome.ending,
        printed: clip(&outcome.printed, GRADED_KEPT),
        errors: clip_start(&outcome.errors, GRADED_KEPT),
    };
    Some(Failure { problem, outcome: kept, replay: None })
}
