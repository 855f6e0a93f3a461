//! The runner for a toy interpreter in Java, which has no parser and no command.
//!
//! Our *driver*, the Java program in `driver/`, compiles the project and finds which class plays
//! which *role*, such as `while` or `print`. It then builds each program from those classes, runs
//! it, and reports the state at the end. Start reading it at `Server.java`.

mod compile;
mod rules;
mod session;

use super::runner::{Built, Job, Runner};
use crate::base::limits::GRADED_TIME;
use crate::tools::grade::assignments::case::{Case, Expectation, Sample, Tier};
use crate::tools::grade::judging::state::{CallResult, FinalState, judge_state, should_fail};
use crate::tools::grade::process::workers::Workers;
use crate::tools::grade::results::grading::Obstacle;
use crate::tools::grade::results::scoresheet::Scoresheet;
use crate::tools::grade::results::verdict::{Failure, Problem, Verdict};
use crate::tools::grade::submissions::Project;
use compile::Compiled;
use session::Session;
use std::io;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// The title of all the failures that only a program with a type error can meet.
const ONLY_WITH_A_TYPE_ERROR: &str =
    "a run-time check is missing, though the type checker stands in for it";

/// What is not checked costs nothing, so past this share of the rules points would mean nothing.
const MOST_NOT_CHECKED: f64 = 0.25;

/// Keeps a project running in a JVM, which takes one program at a time.
struct JvmRunner<'a> {
    project: &'a Project,
    compiled: Compiled,
    session: Mutex<Session<'a>>,
    timeout: Duration,
    /// Why any failure may be our driver's own doing, if that is so.
    caveat: Option<String>,
    /// False for a teacher's own cases.
    has_built_in_suite: bool,
}

/// Compiles a project, finds its roles, and picks the cases up to its last assignment.
pub fn build<'a>(
    project: &'a Project,
    job: &Job<'a>,
    notes: &mut Vec<String>,
) -> Result<Built<'a>, Obstacle> {
    rules::check_cases(&job.suite)?;
    (job.workers.progress)("Compiling");
    let driver = job.toolchains.driver()?;
    let compiled = Compiled::of(project, driver, job.scratch)?;
    notes.extend(compiled.notes());
    let timeout = job.timeout.unwrap_or(GRADED_TIME);
    let (session, roles) = Session::start(driver, job.scratch, timeout)?;
    if let Some(why) = &roles.why_unusable {
        return Err(compiled.obstacle(project, why));
    }
    let mut suite = job.suite.clone();
    if suite.is_built_in {
        // With `--stage`, the job's suite already ends at that assignment.
        if job.stage.is_none() {
            let last = rules::last_stage_begun(&suite, &roles.begun);
            suite = suite.up_to_stage(last)?;
        }
        suite = rules::with_their_needs(suite);
    }
    let runner = JvmRunner {
        project,
        compiled,
        session: Mutex::new(session),
        timeout,
        caveat: roles.caveat,
        has_built_in_suite: suite.is_built_in,
    };
    let workers = Workers { threads: 1, ..job.workers };
    Ok(Built { runner: Box::new(runner), suite, workers, notes: vec![], roles: roles.found })
}

impl JvmRunner<'_> {
    /// Has the driver run a program.
    fn run(&self, sample: &Sample) -> io::Result<FinalState> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner).run(sample)
    }

    /// Says whether the project's type checker refuses a program.
    fn type_checker_refuses(&self, sample: &Sample) -> io::Result<bool> {
        let state = self.run(&Sample { expectation: Expectation::Types, ..sample.clone() })?;
        Ok(matches!(state.result, CallResult::OwnError | CallResult::JavaException))
    }
}

impl Runner for JvmRunner<'_> {
    /// Has the driver run the program, and judges the state that it reports.
    fn try_program(&self, sample: &Sample) -> io::Result<Verdict> {
        let verdict = judge_state(sample, &self.run(sample)?, self.timeout);
        match (&verdict, &self.caveat) {
            (Verdict::Failed(_), Some(caveat)) => Ok(Verdict::NotChecked(caveat.clone())),
            _ => Ok(verdict),
        }
    }

    /// A missing error check is minor if the faulty program is stopped all the same: by one of
    /// Java's exceptions, or by the project's type checker.
    fn examine(&self, case: &Case, mut failure: Failure) -> io::Result<Failure> {
        let sample = case.sample();
        if !self.has_built_in_suite || case.tier == Tier::Whole || !should_fail(sample) {
            return Ok(failure);
        }
        failure.is_minor = match failure.problem {
            Problem::Exception(_) => true,
            Problem::WrongState if sample.expectation != Expectation::Types => {
                self.type_checker_refuses(sample)?
            }
            _ => false,
        };
        Ok(failure)
    }

    /// Too many of our rules could not be checked.
    fn obstacle(&self, sheet: &Scoresheet) -> Option<Obstacle> {
        let tally = sheet.tally();
        let share = tally.not_checked as f64 / tally.total() as f64;
        if !self.has_built_in_suite || share <= MOST_NOT_CHECKED {
            return None;
        }
        let (why, _) = *sheet.not_checked(None).first()?;
        Some(self.compiled.obstacle(self.project, why))
    }

    /// A role that is missing, or what makes a failure minor.
    fn cause(&self, _case: &Case, failure: &Failure) -> Option<String> {
        match &failure.problem {
            Problem::MissingRole(role) => Some(format!("no class plays the role `{role}`")),
            Problem::Exception(thrown) if failure.is_minor => {
                Some(format!("Java's {} stands where an error of yours belongs", thrown.kind))
            }
            _ if failure.is_minor => Some(ONLY_WITH_A_TYPE_ERROR.to_string()),
            _ => None,
        }
    }
}
