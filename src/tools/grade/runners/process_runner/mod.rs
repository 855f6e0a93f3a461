//! The runner for an interpreter that is a process: a C program, a Python script, or any command.

mod interpreter;
mod launch;
mod presentation;
mod probing;
mod sanitizer;
mod sources;
mod start_advice;

use super::build::run_build_command;
use super::runner::{Built, Job, Runner};
use crate::tools::grade::assignments::assignment::Delivery;
use crate::tools::grade::assignments::case::{Case, Sample, Suite, Tier};
use crate::tools::grade::judging::causes::{faulty_message, hang_on_bad_input};
use crate::tools::grade::judging::hints;
use crate::tools::grade::judging::presentation::Allowances;
use crate::tools::grade::process::workers::Workers;
use crate::tools::grade::results::findings::one_for_each_failure;
use crate::tools::grade::results::grading::Obstacle;
use crate::tools::grade::results::scoresheet::{CaseResult, Scoresheet};
use crate::tools::grade::results::verdict::{Failure, Problem, Verdict};
use crate::tools::grade::submissions::source_file::SourceFile;
use interpreter::Interpreter;
use launch::Launch;
use presentation::Probing;
use sanitizer::Sanitizer;
use start_advice::how_to_start;
use std::io;
use std::path::Path;

/// Starts the interpreter afresh for each program.
struct ProcessRunner<'a> {
    interpreter: Interpreter<'a>,
    /// The same interpreter built with sanitizers, if we could build that.
    sanitizer: Option<Sanitizer<'a>>,
    /// A failed case for each presentation error that costs points.
    presentation_errors: Vec<CaseResult>,
    probing: Probing,
    suite: Suite,
    workers: Workers,
}

/// Makes a runner for the command with these words, after running `--build` in its folder.
pub fn build_command<'a>(
    words: &[String],
    folder: &Path,
    job: &Job<'a>,
) -> Result<Built<'a>, Obstacle> {
    let cannot_start = |error: io::Error| Obstacle::CannotStart {
        why: error.to_string(),
        help: Some(how_to_start(&words[0], folder)),
    };
    if let Some(command) = job.build {
        let failure = run_build_command(command, folder, job.scratch).map_err(cannot_start)?;
        if let Some(failed) = failure {
            return Err(Obstacle::Build(failed));
        }
    }
    start(Launch::of_command(words, folder), job).map_err(cannot_start)
}

/// Makes a runner for a source file, compiling it if need be.
pub fn build_source<'a>(
    source: &SourceFile,
    job: &Job<'a>,
    notes: &mut Vec<String>,
) -> Result<Built<'a>, Obstacle> {
    let launch = sources::prepare(source, job.scratch, job.toolchains, notes)?;
    Ok(start(launch, job)?)
}

/// Tries an interpreter on the simplest programs, to learn how to run it on all the others.
fn start<'a>(mut launch: Launch, job: &Job<'a>) -> io::Result<Built<'a>> {
    launch.timeout = job.timeout.unwrap_or(launch.timeout);
    let strict = Interpreter { launch, allowances: Allowances::default(), scratch: job.scratch };
    strict.check_that_it_starts()?;
    let detected = presentation::detect(strict, &job.suite)?;
    let runner = ProcessRunner {
        sanitizer: Sanitizer::new(&detected.interpreter, job.suite.cases[0].sample()),
        interpreter: detected.interpreter,
        presentation_errors: detected.errors,
        probing: detected.probing,
        suite: job.suite.clone(),
        workers: job.workers,
    };
    Ok(Built {
        runner: Box::new(runner),
        suite: job.suite.clone(),
        workers: job.workers,
        notes: detected.notes,
        roles: vec![],
    })
}

impl Runner for ProcessRunner<'_> {
    /// Starts the interpreter on the program, and judges what it prints.
    fn try_program(&self, sample: &Sample) -> io::Result<Verdict> {
        self.interpreter.try_program(sample)
    }

    /// Runs the program under the sanitizer, which may see the line that is to blame.
    fn examine(&self, case: &Case, failure: Failure) -> io::Result<Failure> {
        match &self.sanitizer {
            Some(sanitizer) if !failure.was_stopped() => sanitizer.locate(case.sample(), failure),
            _ => Ok(failure),
        }
    }

    /// The overruns that did no visible harm, and the presentation errors.
    fn further_failures(&self, sheet: &Scoresheet) -> io::Result<Vec<CaseResult>> {
        let mut failures = vec![];
        if let Some(sanitizer) = &self.sanitizer {
            if let Some(group) = self.suite.bad_input_group() {
                failures = sanitizer.hidden_overruns(sheet, group, self.workers.threads)?;
            }
        }
        failures.extend(self.presentation_errors.clone());
        Ok(failures)
    }

    /// No valid program passes. A teacher's cases may all be hard, so there our probes count too.
    fn obstacle(&self, sheet: &Scoresheet) -> Option<Obstacle> {
        let valid = sheet.tally_of(|row| !self.suite.is_bad_input(&row.case));
        let has_run_a_probe = !self.suite.is_built_in && matches!(self.probing, Probing::Passes);
        if valid.passed > 0 || has_run_a_probe {
            return None;
        }
        let findings = one_for_each_failure(sheet);
        let hint = match self.probing {
            Probing::Suits(other) => {
                hints::wrong_assignment(other, self.suite.probes[0].assignment)
            }
            Probing::Passes | Probing::Fails => hints::hint(&findings.first()?.failure),
        };
        Some(Obstacle::NothingPasses(format!("No valid program passes. {hint}")))
    }

    /// A hang, input that it cannot read, a presentation error, or a message that is nearly right.
    fn cause(&self, case: &Case, failure: &Failure) -> Option<String> {
        if case.tier == Tier::Presentation {
            return None;
        }
        if let Some(title) = hang_on_bad_input(case, failure) {
            return Some(title);
        }
        let sample = case.sample();
        let is_input_taken = self.interpreter.delivery(sample) == Delivery::StandardInput;
        if is_input_taken && !sample.program.input.is_empty() {
            return Some("it cannot read input, since its program takes up standard input".into());
        }
        let Problem::Difference(difference) = &failure.problem else { return None };
        let missed = presentation::missed_by_the_probes(&self.interpreter, sample, failure);
        missed.or(faulty_message(sample, difference)).map(String::from)
    }
}
