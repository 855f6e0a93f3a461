//! Detects an interpreter's presentation errors. No other file does.
//!
//! An interpreter has a presentation error if some program passes when we allow for that error, and
//! fails when we do not. We ask that of the suite's *probes*. The first two probes are the simplest
//! programs there are, and the third lacks its last newline. Each way of giving them is tried until
//! they pass, with the output normalised in every way. The later probes use each kind of statement.
//! Then each normalisation is dropped again, unless some probe passes only with it.

use super::interpreter::Interpreter;
use crate::tools::grade::assignments::assignment::{
    Assignment, Delivery, PresentationKind, Program,
};
use crate::tools::grade::assignments::case::{Case, Sample, Suite, Tier};
use crate::tools::grade::assignments::suite::built_in;
use crate::tools::grade::assignments::table::ASSIGNMENTS;
use crate::tools::grade::judging::presentation::Allowances;
use crate::tools::grade::judging::presentation::extra_output::ExtraOutput;
use crate::tools::grade::judging::presentation::normalising::without_colours;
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
    let mut errors = vec![];
    for row in interpreter.allowances.rows.iter().filter(|row| !row.is_free(assignment)) {
        errors.extend(case_that_shows(row, &interpreter, probes)?);
    }
    let notes = notes_on_delivery(&interpreter, &probes[0]);
    let probing = probing_of(&interpreter, &probes[0], &first_run)?;
    Ok(Detected { interpreter, errors, notes, probing })
}

/// Judges the run of the first probe. If that has failed, tries the other assignments' probes.
fn probing_of(interpreter: &Interpreter, probe: &Sample, run: &Output) -> io::Result<Probing> {
    if interpreter.accepts(probe, run) {
        return Ok(Probing::Passes);
    }
    if !run.has_exited() {
        return Ok(Probing::Fails);
    }
    for &other in ASSIGNMENTS.iter().filter(|other| other.title != probe.assignment.title) {
        let delivery = only_the_delivery(&interpreter.allowances).rows;
        let probes = built_in(other).probes;
        if attempt(interpreter, delivery, &probes[..CONVINCING])?.passed == CONVINCING {
            return Ok(Probing::Suits(other));
        }
    }
    Ok(Probing::Fails)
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
    /// How many normalisations those that passed have needed.
    normalisations: usize,
    /// How long the first took.
    time: Duration,
}

impl Attempt {
    /// What makes one better than another: more probes that pass, and then less to overlook. The
    /// complaint about a line too many would otherwise be taken for extra output.
    fn merit(&self) -> (usize, Reverse<usize>) {
        (self.passed, Reverse(self.normalisations))
    }
}

/// Sets the allowances that an interpreter needs, and the time that it needs to start. Returns the
/// run of the first probe.
fn find_allowances(interpreter: &mut Interpreter, probes: &[Sample]) -> io::Result<Output> {
    let simple = &probes[..probes.len().min(SIMPLE_PROBES)];
    let mut failed = vec![];
    for delivery in deliveries(interpreter, &probes[0]) {
        let attempt = best_attempt(interpreter, delivery, simple)?;
        if attempt.passed >= CONVINCING.min(simple.len()) {
            adopt(interpreter, &attempt);
            try_the_later_probes(interpreter, probes, attempt.outputs.clone())?;
            return Ok(attempt.outputs[0].clone());
        }
        failed.push(attempt);
    }
    let likeliest = likeliest(interpreter, &failed, &probes[0])?;
    adopt(interpreter, likeliest);
    interpreter.allowances = only_the_delivery(&likeliest.allowances);
    Ok(likeliest.outputs[0].clone())
}

/// Allowances for nothing but the way in which the program is given.
fn only_the_delivery(allowances: &Allowances) -> Allowances {
    Allowances::of(allowances.rows.iter().copied().filter(|row| row.delivery().is_some()).collect())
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
        let is_perfect = best.passed == probes.len() && best.normalisations == 0;
        let is_stuck = best.passed == 0 && !best.outputs[0].has_exited();
        if is_perfect || is_stuck {
            break;
        }
        let other = attempt(interpreter, vec![delivery, ending], probes)?;
        if other.merit() > best.merit() {
            best = other;
        }
    }
    Ok(best)
}

/// Runs the probes with these allowances and every normalisation, until one fails. Of the guesses
/// at its extra output that the first run allows, each further run keeps those that still hold.
fn attempt(
    interpreter: &Interpreter,
    mut rows: Vec<&'static PresentationError>,
    probes: &[Sample],
) -> io::Result<Attempt> {
    rows.extend(errors_of(probes[0].assignment).into_iter().filter(|row| row.normalises()));
    let mut interpreter = interpreter.allowing(Allowances::of(rows));
    let start = Instant::now();
    let mut outputs = vec![interpreter.run(&probes[0])?];
    let time = start.elapsed();
    interpreter.allowances.usual.learn(&probes[0], &outputs[0]);
    let mut guesses = guesses_from(&interpreter, &probes[0], &outputs[0]);
    let mut passed = 0;
    loop {
        guesses.retain(|guess| holds(guess, &interpreter, &probes[passed], &outputs[passed]));
        let Some(best) = guesses.first() else { break };
        interpreter.allowances.extra_output = best.clone();
        passed += 1;
        let Some(next) = probes.get(passed) else { break };
        outputs.push(interpreter.run(next)?);
    }
    let needed = only_what_is_needed(&interpreter, probes, &outputs[..passed]);
    let normalisations = needed.rows.iter().filter(|row| row.normalises()).count();
    Ok(Attempt { allowances: interpreter.allowances, outputs, passed, normalisations, time })
}

/// What an interpreter's extra output may be, going by one run and by what is known so far.
fn guesses_from(interpreter: &Interpreter, probe: &Sample, output: &Output) -> Vec<ExtraOutput> {
    let printed = without_colours(&output.printed);
    let mut guesses = interpreter.allowances.extra_output.guesses(&printed, probe);
    if interpreter.delivery(probe) == Delivery::Asked && probe.program.input.is_empty() {
        for guess in &mut guesses {
            guess.learn_the_question(&printed, probe);
        }
    }
    guesses
}

/// Says whether a run passes if a guess at the interpreter's extra output is true.
fn holds(guess: &ExtraOutput, interpreter: &Interpreter, probe: &Sample, output: &Output) -> bool {
    let allowances = Allowances { extra_output: guess.clone(), ..interpreter.allowances.clone() };
    interpreter.allowing(allowances).accepts(probe, output)
}

/// Takes on an attempt's allowances, and the time that it took to start.
fn adopt(interpreter: &mut Interpreter, attempt: &Attempt) {
    interpreter.allowances = attempt.allowances.clone();
    if attempt.outputs[0].has_exited() {
        // Twice over, since starting is slower while every core is busy.
        interpreter.launch.start_time = 2 * attempt.time;
    }
}

/// Runs the probes that have no output yet, learns from all, and settles the allowances.
fn try_the_later_probes(
    interpreter: &mut Interpreter,
    probes: &[Sample],
    mut outputs: Vec<Output>,
) -> io::Result<()> {
    for probe in &probes[outputs.len()..] {
        outputs.push(interpreter.run(probe)?);
    }
    for (probe, output) in probes.iter().zip(&outputs) {
        if !probe.expectation.is_for_valid_programs() {
            continue;
        }
        if !probe.program.input.is_empty() {
            // It may have a prompt for input.
            let mut guesses = guesses_from(interpreter, probe, output).into_iter();
            if let Some(guess) = guesses.find(|guess| holds(guess, interpreter, probe, output)) {
                interpreter.allowances.extra_output = guess;
            }
        }
        if interpreter.accepts(probe, output) {
            interpreter.allowances.usual.learn(probe, output);
        }
    }
    interpreter.allowances = only_what_is_needed(interpreter, probes, &outputs);
    Ok(())
}

/// An interpreter's allowances, less each normalisation without which just as many runs pass.
fn only_what_is_needed(
    interpreter: &Interpreter,
    probes: &[Sample],
    runs: &[Output],
) -> Allowances {
    let passes = |allowances: &Allowances| {
        let trial = interpreter.allowing(allowances.clone());
        probes.iter().zip(runs).filter(|(probe, run)| trial.accepts(probe, run)).count()
    };
    let mut needed = interpreter.allowances.clone();
    // Of two that would each do, the first in the table is the more exact, and stays.
    for row in interpreter.allowances.rows.iter().rev().filter(|row| row.normalises()) {
        let stricter = needed.without(row);
        if passes(&stricter) >= passes(&needed) {
            needed = stricter;
        }
    }
    needed
}

/// Of attempts that all failed, the first in which the program made any difference. That one shows
/// what is really wrong, where the others show a usage line.
fn likeliest<'a>(
    interpreter: &Interpreter,
    failed: &'a [Attempt],
    probe: &Sample,
) -> io::Result<&'a Attempt> {
    let empty = Sample { program: Program::default(), ..probe.clone() };
    let looks = |run: &Output| (Pattern::new(&run.printed, &empty), run.code());
    for attempt in failed.iter().filter(|attempt| attempt.outputs[0].has_exited()) {
        let of_nothing = interpreter.allowing(attempt.allowances.clone()).run(&empty)?;
        if looks(&of_nothing) != looks(&attempt.outputs[0]) {
            return Ok(attempt);
        }
    }
    let stopped = failed.iter().find(|attempt| !attempt.outputs[0].has_exited());
    Ok(stopped.unwrap_or(&failed[0]))
}
