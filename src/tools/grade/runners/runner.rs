//! What the grader asks of a runner.

use super::toolchains::Toolchains;
use crate::tools::grade::assignments::case::{Case, Sample, Suite};
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::process::workers::Workers;
use crate::tools::grade::results::grading::{Obstacle, Role};
use crate::tools::grade::results::scoresheet::{CaseResult, Scoresheet};
use crate::tools::grade::results::verdict::{Failure, Verdict};
use std::io;
use std::time::Duration;

/// A student's interpreter that has been built, and can run programs.
pub trait Runner: Sync {
    /// Runs one program, and judges the run.
    fn try_program(&self, sample: &Sample) -> io::Result<Verdict>;

    /// Takes a closer look at a case's failure before it is recorded, perhaps with another run.
    fn examine(&self, case: &Case, failure: Failure) -> io::Result<Failure>;

    /// The failures that none of the cases on a finished sheet has shown.
    fn further_failures(&self, _sheet: &Scoresheet) -> io::Result<Vec<CaseResult>> {
        Ok(vec![])
    }

    /// Why these verdicts are no ground for any points, if they are not.
    fn obstacle(&self, sheet: &Scoresheet) -> Option<Obstacle>;

    /// What went wrong in a failure, as a title, if that says more than the case's rule.
    fn cause(&self, case: &Case, failure: &Failure) -> Option<String>;
}

/// What a runner is built for.
pub struct Job<'a> {
    pub suite: Suite,
    /// The values of `--build`, `--stage` and `--timeout`.
    pub build: Option<&'a str>,
    pub stage: Option<u8>,
    pub timeout: Option<Duration>,
    /// The submission's temporary folder.
    pub scratch: &'a Scratch,
    pub toolchains: &'a Toolchains,
    pub workers: Workers,
}

/// A runner, and what was found out while it was built.
pub struct Built<'a> {
    pub runner: Box<dyn Runner + 'a>,
    /// The job's suite, as far as it applies to this interpreter.
    pub suite: Suite,
    /// The job's workers, with no more threads than this runner can use.
    pub workers: Workers,
    /// How the interpreter takes its programs, a sentence each.
    pub notes: Vec<String>,
    pub roles: Vec<Role>,
}
