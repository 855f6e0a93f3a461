//! Detects an interpreter's presentation errors. No other file does.
//!
//! An interpreter has a presentation error if some program passes when we allow for that error, and
//! fails when we do not. We ask that of the suite's *probes*. The first two probes are the simplest
//! programs there are, and the third lacks its last newline. Each way of giving them is tried until
//! they pass, with the output normalised in every way. Then each normalisation is dropped again,
//! unless some probe passes only with it.

use super::interpreter::Interpreter;
use crate::tools::grade::assignments::assignment::{Delivery, PresentationKind, Program};
use crate::tools::grade::assignments::case::{Case, Sample, Suite, Tier};
use crate::tools::grade::judging::presentation::Allowances;
use crate::tools::grade::judging::presentation::extra_output::{
    ExtraOutput, Surroundings, around_the_answer,
};
use crate::tools::grade::judging::presentation::pattern::Pattern;
use crate::tools::grade::judging::presentation::table::{PresentationError, errors_of};
use crate::tools::grade::process::child::{Ending, Output};
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::{Evidence, Failure};
use std::cmp::Reverse;
use std::io;
use std::time::{Duration, Instant};

/// How many probes settle how a program is given, and how many of those must pass to count at all.
const SIMPLE_PROBES: usize = 3;
const CONVINCING: usize = 2;

/// What the probes have shown.
pub struct Detected<'a> {
    /// The interpreter, with its presentation errors allowed for.
    pub interpreter: Interpreter<'a>,
    /// A failed case for each of those that costs points.
    pub errors: Vec<CaseResult>,
    /// How it takes its program, unless that is as its command says.
    pub notes: Vec<String>,
}

/// Runs a suite's probes. A teacher's cases get only the allowances that cost nothing.
pub fn detect<'a>(mut interpreter: Interpreter<'a>, suite: &Suite) -> io::Result<Detected<'a>> {
    let probes = &suite.probes;
    let assignment = probes[0].assignment;
    find_allowances(&mut interpreter, probes)?;
    if !suite.is_built_in {
        interpreter.allowances.rows.retain(|row| row.is_free(assignment));
    }
    let mut errors = vec![];
    for row in interpreter.allowances.rows.iter().filter(|row| !row.is_free(assignment)) {
        errors.extend(case_that_shows(row, &interpreter, probes)?);
    }
    let notes = notes_on_delivery(&interpreter, &probes[0]);
    Ok(Detected { interpreter, errors, notes })
}

/// The first probe that passes only if a presentation error is allowed for, as a failed case.
fn case_that_shows(
    error: &PresentationError,
    interpreter: &Interpreter,
    probes: &[Sample],
) -> io::Result<Option<CaseResult>> {
    let stricter = interpreter.allowing(interpreter.allowances.without(error));
    for probe in probes {
        let verdict = stricter.try_program(probe)?;
        if !verdict.is_pass() && interpreter.try_program(probe)?.is_pass() {
            let mut case =
                Case::new(error.kind.id(), error.title, 0, Tier::Presentation, probe.clone());
            case.advice = error.advice;
            return Ok(Some(CaseResult { case, verdict }));
        }
    }
    Ok(None)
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

/// One way of giving programs, and how it went.
struct Attempt {
    allowances: Allowances,
    /// The runs of the first probes, up to the first that failed.
    outputs: Vec<Output>,
    passed: usize,
    /// How long the first took.
    time: Duration,
}

impl Attempt {
    /// What makes one better than another: more probes that pass, and then less to overlook. The
    /// complaint about a line too many would otherwise be taken for a closing line.
    fn merit(&self) -> (usize, Reverse<usize>) {
        (self.passed, Reverse(self.allowances.extra_output.size()))
    }
}

/// Sets the allowances that an interpreter needs, and the time that it needs to start.
fn find_allowances(interpreter: &mut Interpreter, probes: &[Sample]) -> io::Result<()> {
    let simple = &probes[..probes.len().min(SIMPLE_PROBES)];
    let mut failed = vec![];
    for delivery in deliveries(interpreter, &probes[0]) {
        let attempt = best_attempt(interpreter, delivery, simple)?;
        if attempt.passed >= CONVINCING.min(simple.len()) {
            adopt(interpreter, &attempt);
            return keep_what_is_needed(interpreter, probes, attempt.outputs);
        }
        failed.push(attempt);
    }
    let likeliest = likeliest(interpreter, &failed, &probes[0])?;
    adopt(interpreter, likeliest);
    interpreter.allowances.rows.retain(|row| row.delivery().is_some());
    Ok(())
}

/// The ways of giving a program that may suit an interpreter, with the one that should first.
fn deliveries(interpreter: &Interpreter, probe: &Sample) -> Vec<&'static PresentationError> {
    let mut rows = errors_of(probe.assignment);
    rows.retain(|row| row.delivery().is_some_and(|delivery| interpreter.launch.offers(delivery)));
    let expected = interpreter.launch.delivery(probe.assignment);
    rows.sort_by_key(|row| row.delivery() != Some(expected));
    rows
}

/// Tries one way of giving programs: as they are, and then with each other ending.
fn best_attempt(
    interpreter: &mut Interpreter,
    delivery: &'static PresentationError,
    probes: &[Sample],
) -> io::Result<Attempt> {
    let mut best = attempt(interpreter, vec![delivery], probes)?;
    if let Ending::TimedOut(_) = best.outputs[0].ending {
        // A slow start has had its chance.
        interpreter.launch.start_time = Duration::ZERO;
    }
    for ending in errors_of(probes[0].assignment).into_iter().filter(|row| row.rewrites()) {
        let is_perfect = best.passed == probes.len() && best.allowances.extra_output.size() == 0;
        if is_perfect || !best.outputs[0].has_exited() {
            break;
        }
        let other = attempt(interpreter, vec![delivery, ending], probes)?;
        if other.merit() > best.merit() {
            best = other;
        }
    }
    Ok(best)
}

/// Runs the probes with these allowances and every normalisation, until one fails.
fn attempt(
    interpreter: &Interpreter,
    mut rows: Vec<&'static PresentationError>,
    probes: &[Sample],
) -> io::Result<Attempt> {
    rows.extend(errors_of(probes[0].assignment).into_iter().filter(|row| row.normalises()));
    let mut interpreter = interpreter.allowing(Allowances { rows, ..Allowances::default() });
    let start = Instant::now();
    let mut outputs = vec![interpreter.run(&probes[0])?];
    let time = start.elapsed();
    learn_extra_output(&mut interpreter, &probes[0], &outputs[0]);
    let mut passed = 0;
    while interpreter.accepts(&probes[passed], &outputs[passed]) {
        passed += 1;
        let Some(next) = probes.get(passed) else { break };
        outputs.push(interpreter.run(next)?);
    }
    Ok(Attempt { allowances: interpreter.allowances, outputs, passed, time })
}

/// Learns what stands around the answer to a probe that fails. The next probe tests that.
fn learn_extra_output(interpreter: &mut Interpreter, probe: &Sample, output: &Output) {
    if interpreter.accepts(probe, output) {
        return;
    }
    let mut known = interpreter.allowances.clone();
    known.rows.retain(|row| {
        matches!(row.kind, PresentationKind::Leftovers | PresentationKind::ExtraOutput)
    });
    let printed = known.normalised(probe, output).printed;
    let Some(around) = find_the_answer(interpreter, probe, &printed, output) else { return };
    if !probe.program.input.is_empty() {
        interpreter.allowances.extra_output.learn_the_input_prompt(&around, probe);
        return;
    }
    interpreter.allowances.extra_output = ExtraOutput::learn(&around);
    if interpreter.delivery(probe) == Delivery::Asked {
        interpreter.allowances.extra_output.learn_the_question(&around);
    }
}

/// What stands around the right answer in what a run printed, if the answer is there.
fn find_the_answer<'a>(
    interpreter: &Interpreter,
    probe: &Sample,
    printed: &'a str,
    output: &Output,
) -> Option<Surroundings<'a>> {
    around_the_answer(printed, probe, |answer| {
        interpreter.accepts(probe, &Output { printed: answer.to_string(), ..output.clone() })
    })
}

/// Takes on an attempt's allowances, and the time that it took to start.
fn adopt(interpreter: &mut Interpreter, attempt: &Attempt) {
    interpreter.allowances = attempt.allowances.clone();
    if attempt.outputs[0].has_exited() {
        // Twice over, since starting is slower while every core is busy.
        interpreter.launch.start_time = 2 * attempt.time;
    }
}

/// Runs the other probes, and drops each normalisation without which just as many pass.
fn keep_what_is_needed(
    interpreter: &mut Interpreter,
    probes: &[Sample],
    mut outputs: Vec<Output>,
) -> io::Result<()> {
    for probe in &probes[outputs.len()..] {
        let output = interpreter.run(probe)?;
        if !probe.program.input.is_empty() && probe.expectation.is_for_valid_programs() {
            learn_extra_output(interpreter, probe, &output);
        }
        outputs.push(output);
    }
    let passes = |interpreter: &Interpreter| {
        probes.iter().zip(&outputs).filter(|(probe, run)| interpreter.accepts(probe, run)).count()
    };
    // Of two that would each do, the first in the table is the more exact, and stays.
    for row in interpreter.allowances.rows.clone().into_iter().rev().filter(|row| row.normalises())
    {
        let stricter = interpreter.allowing(interpreter.allowances.without(row));
        if passes(&stricter) >= passes(interpreter) {
            *interpreter = stricter;
        }
    }
    interpreter.allowances.usual = Some(outputs[0].clone());
    Ok(())
}

/// Of attempts that all failed, the first in which the program made any difference. That one shows
/// what is really wrong, where the others show a usage line.
fn likeliest<'a>(
    interpreter: &Interpreter,
    failed: &'a [Attempt],
    probe: &Sample,
) -> io::Result<&'a Attempt> {
    let empty = Sample { program: Program::default(), ..probe.clone() };
    let looks = |run: &Output| (Pattern::new(&run.printed, &[]), run.code());
    for attempt in failed.iter().filter(|attempt| attempt.outputs[0].has_exited()) {
        let of_nothing = interpreter.allowing(attempt.allowances.clone()).run(&empty)?;
        if looks(&of_nothing) != looks(&attempt.outputs[0]) {
            return Ok(attempt);
        }
    }
    let stopped = failed.iter().find(|attempt| !attempt.outputs[0].has_exited());
    Ok(stopped.unwrap_or(&failed[0]))
}
