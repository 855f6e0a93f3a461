//! Grades a toy interpreter in Java, which has no parser and no command.
//!
//! The Java program in `driver/` compiles the project, finds which class plays which role, and runs
//! what it is asked to. Choosing the programs and judging their runs is done here.

mod build;
mod jdk;
mod rules;
mod session;
mod verdict;

use super::case::{Case, Demand, Sample, Tier};
use super::findings::{self, failures_in_order};
use super::grading::Grading;
use super::judge::{Failure, Problem};
use super::scratch::Scratch;
use super::submission::Project;
use super::trial::{Subject, Verdict};
use super::workers::Workers;
use crate::base::limits::GRADED_TIME;
use build::Build;
use session::{Ending, Seen, Session};
use std::io;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// The title of all the failures that only a program with a type error can meet.
const UNREACHABLE: &str = "a run-time check is missing, though the type checker stands in for it";

/// What is not checked costs nothing, so past this share of the rules points would mean nothing.
const MOST_NOT_CHECKED: f64 = 0.25;

/// How to grade a project.
pub struct Settings {
    /// The number of the last assignment, if `--stage` gives one.
    pub last: Option<u8>,
    pub timeout: Option<Duration>,
    pub workers: Workers,
}

/// A project that is running. It takes one program at a time.
struct Interpreter<'a> {
    session: Mutex<Session<'a>>,
    timeout: Duration,
    /// Why no failure can be held against it; empty if any can.
    doubt: String,
}

/// Drops those of our own rules that are for assignments after the one with this number, if any.
pub fn keep_up_to(last: Option<u8>, grading: &mut Grading) -> io::Result<()> {
    let Some(last) = last else { return Ok(()) };
    if grading.suite.is_built_in {
        grading.begin(rules::up_to(last, &grading.suite)?);
    }
    Ok(())
}

/// Builds a project, and tries it on the suite's cases up to its last assignment.
pub fn try_project(
    project: &Project,
    settings: Settings,
    scratch: &Scratch,
    grading: &mut Grading,
) -> io::Result<()> {
    rules::check_cases(&grading.suite)?;
    (settings.workers.progress)("Compiling");
    let build = Build::of(project, jdk::newest()?, scratch)?;
    grading.notes = build.notes();
    let timeout = settings.timeout.unwrap_or(GRADED_TIME);
    let session = Session::start(&build.jdk, scratch, timeout)?;
    if let Some(why) = session.cast.why_unusable() {
        grading.obstacle = Some(build.obstacle(project, &why));
        return Ok(());
    }
    grading.roles = session.cast.players();
    if grading.suite.is_built_in {
        let begun = rules::last_begun(&grading.suite, |role| session.cast.has_begun(role));
        let last = settings.last.unwrap_or(begun);
        grading.begin(rules::with_their_needs(rules::up_to(last, &grading.suite)?));
    }
    let doubt = session.cast.doubt.clone();
    let interpreter = Interpreter { session: Mutex::new(session), timeout, doubt };
    try_cases(&interpreter, grading, Workers { threads: 1, ..settings.workers })?;
    let tally = grading.trial.tally();
    let share_not_checked = tally.not_checked as f64 / tally.total() as f64;
    if grading.suite.is_built_in && share_not_checked > MOST_NOT_CHECKED {
        let (why, _) = grading.trial.not_checked(None)[0];
        grading.obstacle = Some(build.obstacle(project, why));
        grading.findings.clear();
    }
    Ok(())
}

/// Tries the rules, and then the whole programs.
fn try_cases(interpreter: &Interpreter, grading: &mut Grading, workers: Workers) -> io::Result<()> {
    grading.trial.run(interpreter, workers, |case| case.tier != Tier::Whole)?;
    rules::skip_what_would_hang(&mut grading.trial);
    grading.trial.run(interpreter, workers, |_| true)?;
    gather(interpreter, grading)
}

/// Turns the failures into findings. Of our own rules, those that fail in a minor way are corners.
fn gather(interpreter: &Interpreter, grading: &mut Grading) -> io::Result<()> {
    if !grading.suite.is_built_in {
        grading.findings = failures_in_order(&grading.trial);
        return Ok(());
    }
    let mut failures = failures_in_order(&grading.trial);
    for found in &mut failures {
        if let Problem::Absent(role) = &found.failure.problem {
            found.cause = Some(format!("no class plays the role `{role}`"));
        } else if let Some(cause) = interpreter.minor_cause(&found.case, &found.failure)? {
            found.cause = Some(cause);
            found.case.tier = Tier::Corner;
            for case in grading.trial.cases.iter_mut().filter(|case| case.id == found.case.id) {
                case.tier = Tier::Corner;
            }
        }
    }
    failures.sort_by_key(|found| found.case.tier as usize);
    for found in failures {
        findings::add(&mut grading.findings, found);
    }
    Ok(())
}

impl Subject for Interpreter<'_> {
    /// Has the driver run the program, and judges what it saw.
    fn try_program(&self, case: &Case, sample: &Sample) -> io::Result<Verdict> {
        let seen = self.run(sample)?;
        if case.is_lenient && seen.ending == Ending::Crash {
            return Ok(Verdict::Passed);
        }
        let verdict = verdict::judge(sample, &seen, self.timeout);
        if verdict.failure().is_some() && !self.doubt.is_empty() {
            return Ok(Verdict::NotChecked(self.doubt.clone()));
        }
        Ok(verdict)
    }
}

impl Interpreter<'_> {
    /// Has the driver run a program.
    fn run(&self, sample: &Sample) -> io::Result<Seen> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner).run(sample)
    }

    /// Why a failure is minor, if it is: a faulty program gets past the run but not past the type
    /// checker, or it is stopped by one of Java's exceptions.
    fn minor_cause(&self, case: &Case, failure: &Failure) -> io::Result<Option<String>> {
        let sample = case.sample();
        if case.tier == Tier::Whole || failure.is_timeout() || !verdict::is_faulty(sample) {
            return Ok(None);
        }
        if let Problem::Crash(crash) = &failure.problem {
            return Ok(Some(format!(
                "Java's {} stands where an error of yours belongs",
                crash.kind
            )));
        }
        if sample.demand == Demand::Types {
            return Ok(None);
        }
        let checked = Sample { demand: Demand::Types, ..sample.clone() };
        let seen = self.run(&checked)?;
        let is_refused = matches!(seen.ending, Ending::Error | Ending::Crash);
        Ok(if is_refused { Some(UNREACHABLE.into()) } else { None })
    }
}
