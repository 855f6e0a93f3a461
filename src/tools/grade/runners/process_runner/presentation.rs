//! Detects an interpreter's presentation errors, and makes a failed case of each.
//!
//! An interpreter has a presentation error if some program passes when we allow for that error, and
//! fails when we do not. `probing.rs` asks that of a few simple programs.

use super::interpreter::Interpreter;
use super::probing::{find_allowances, passes_the_simplest};
use crate::tools::grade::assignments::assignment::{Assignment, PresentationKind};
use crate::tools::grade::assignments::case::{Case, Sample, Suite, Tier};
use crate::tools::grade::assignments::suite::built_in;
use crate::tools::grade::assignments::table::ASSIGNMENTS;
use crate::tools::grade::judging::presentation::table::errors_of;
use crate::tools::grade::process::child::Output;
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::{Evidence, Failure};
use std::io;

/// What the probes have shown.
pub struct Detected<'a> {
    /// The interpreter, with its presentation errors allowed for.
    pub interpreter: Interpreter<'a>,
    /// A failed case for each of those that costs points.
    pub errors: Vec<CaseResult>,
    /// How it takes its program, unless that is as its command says.
    pub notes: Vec<String>,
    pub probing: Probing,
}

/// How the simplest program went.
#[derive(Clone, Copy)]
pub enum Probing {
    Passes,
    Fails,
    /// It fails, but the simplest programs of this other assignment pass.
    Suits(Assignment),
}

/// Runs a suite's probes. A teacher's cases get only the allowances that cost nothing.
pub fn detect<'a>(mut interpreter: Interpreter<'a>, suite: &Suite) -> io::Result<Detected<'a>> {
    let probes = &suite.probes;
    let assignment = probes[0].assignment;
    let first_run = find_allowances(&mut interpreter, probes)?;
    if !suite.is_built_in {
        interpreter.allowances.rows.retain(|row| row.is_free(assignment));
    }
    let errors = cases_that_show_the_errors(&interpreter, probes)?;
    let notes = notes_on_delivery(&interpreter, &probes[0]);
    let probing = probing_of(&interpreter, suite, &first_run)?;
    Ok(Detected { interpreter, errors, notes, probing })
}

/// Judges the run of the first probe. If that has failed, tries the other assignments' probes.
fn probing_of(interpreter: &Interpreter, suite: &Suite, run: &Output) -> io::Result<Probing> {
    let probe = &suite.probes[0];
    if interpreter.accepts(probe, run) {
        return Ok(Probing::Passes);
    }
    if !run.has_exited() || !suite.is_built_in {
        return Ok(Probing::Fails);
    }
    for &other in ASSIGNMENTS.iter().filter(|other| other.title != probe.assignment.title) {
        if passes_the_simplest(interpreter, &built_in(other).probes)? {
            return Ok(Probing::Suits(other));
        }
    }
    Ok(Probing::Fails)
}

/// A failed case for each presentation error that costs points: the first probe that passes only if
/// that error is allowed for. An error that a simpler probe shows comes first.
fn cases_that_show_the_errors(
    interpreter: &Interpreter,
    probes: &[Sample],
) -> io::Result<Vec<CaseResult>> {
    let mut unshown = interpreter.allowances.rows.clone();
    unshown.retain(|row| !row.is_free(probes[0].assignment));
    let mut cases = vec![];
    for probe in probes {
        for error in unshown.clone() {
            let stricter = interpreter.allowing(interpreter.allowances.without(error));
            let verdict = stricter.try_program(probe)?;
            if !verdict.is_pass() && interpreter.try_program(probe)?.is_pass() {
                let mut case =
                    Case::new(error.kind.id(), error.title, 0, Tier::Presentation, probe.clone());
                case.advice = error.advice;
                cases.push(CaseResult { case, verdict });
                unshown.retain(|row| row.title != error.title);
            }
        }
    }
    Ok(cases)
}

/// Says how the interpreter takes its program, unless that is as the user's command says.
fn notes_on_delivery(interpreter: &Interpreter, probe: &Sample) -> Vec<String> {
    let is_as_told = interpreter.delivery(probe) == interpreter.launch.delivery(probe.assignment);
    let is_a_command = interpreter.launch.folder.is_some();
    if is_as_told && is_a_command {
        return vec![];
    }
    let rows = interpreter.allowances.rows.iter().filter(|row| row.delivery().is_some());
    rows.map(|row| format!("We found that {}.", row.title)).collect()
}

/// The title of a presentation error that no probe has shown, but which is all that is wrong with
/// a failed run. It only names that failure: the error is not allowed for in other programs.
pub fn missed_by_the_probes(
    interpreter: &Interpreter,
    sample: &Sample,
    failure: &Failure,
) -> Option<&'static str> {
    let Evidence::Process(output) = &failure.evidence else { return None };
    for row in errors_of(sample.assignment) {
        // A listing that lacks one line would be taken for no listing at all.
        if !row.normalises() || row.kind == PresentationKind::NoListing {
            continue;
        }
        let mut allowances = interpreter.allowances.clone();
        allowances.rows.push(row);
        if interpreter.allowing(allowances).accepts(sample, output) {
            return Some(row.title);
        }
    }
    None
}
