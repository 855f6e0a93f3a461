//! Searches for the allowances that an interpreter needs, by running the suite's *probes*.
//!
//! The first two probes are the simplest programs there are, and the third lacks its last newline.
//! Each way of giving them is tried until they pass, with the output normalised in every way. The
//! later probes use each kind of statement. Then each normalisation is dropped again, unless some
//! probe passes only with it.

use super::interpreter::Interpreter;
use crate::tools::grade::assignments::assignment::{Delivery, PresentationKind, Program};
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::judging::output::judge_output;
use crate::tools::grade::judging::presentation::Allowances;
use crate::tools::grade::judging::presentation::extra_output::ExtraOutput;
use crate::tools::grade::judging::presentation::normalising::without_colours;
use crate::tools::grade::judging::presentation::pattern::{Pattern, tokens};
use crate::tools::grade::judging::presentation::table::{PresentationError, errors_of};
use crate::tools::grade::process::child::{Ending, Output};
use crate::tools::grade::results::verdict::{Failure, Problem};
use std::cmp::Reverse;
use std::io;
use std::time::{Duration, Instant};

/// How many probes settle how a program is given, and how many of those must pass to count at all.
const SIMPLE_PROBES: usize = 3;
const CONVINCING: usize = 2;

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
pub fn find_allowances(interpreter: &mut Interpreter, probes: &[Sample]) -> io::Result<Output> {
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

/// Says whether the simplest of some other probes pass, when they are given as our own were.
pub fn passes_the_simplest(interpreter: &Interpreter, probes: &[Sample]) -> io::Result<bool> {
    let delivery = only_the_delivery(&interpreter.allowances).rows;
    Ok(attempt(interpreter, delivery, &probes[..CONVINCING])?.passed == CONVINCING)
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
        let is_valid = probe.expectation.is_for_valid_programs();
        let has_extra_output = !interpreter.allowances.usual.printed.is_empty();
        if !probe.program.input.is_empty() && (is_valid || has_extra_output) {
            // A prompt for input may stand before a result, or only before an error message.
            let mut guesses = guesses_from(interpreter, probe, output).into_iter();
            if let Some(guess) = guesses.find(|guess| holds(guess, interpreter, probe, output)) {
                interpreter.allowances.extra_output = guess;
            }
        }
        if is_valid && interpreter.accepts(probe, output) {
            interpreter.allowances.usual.learn(probe, output);
        }
    }
    interpreter.allowances = only_what_is_needed(interpreter, probes, &outputs);
    if !interpreter.allowances.include(PresentationKind::Decoration) {
        return Ok(());
    }
    let mut runs = probes.iter().zip(&outputs);
    if runs.any(|(probe, output)| has_an_unreadable_result(interpreter, probe, output)) {
        // What we took for a decoration is a format of its own, which only a person can judge.
        interpreter.allowances = only_the_delivery(&interpreter.allowances);
    }
    Ok(())
}

/// Says whether a run fails at a line that has all of the expected one in it, but in a form that we
/// cannot read, as `[1.0, 2.0]` has `1.0 2.0`.
fn has_an_unreadable_result(interpreter: &Interpreter, probe: &Sample, output: &Output) -> bool {
    let verdict = judge_output(probe, output, &interpreter.allowances);
    let Some(Failure { problem: Problem::Difference(difference), .. }) = verdict.failure() else {
        return false;
    };
    let Some(expected) = &difference.expected else { return false };
    let actual = without_colours(difference.actual.as_deref().unwrap_or_default());
    let has_it_all = tokens(expected).iter().all(|token| tokens(&actual).contains(token));
    has_it_all && interpreter.allowances.extra_output.result_in(&actual, probe).is_none()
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
    let mut most_passes = passes(&needed);
    // Of two that would each do, the first in the table is the more exact, and stays.
    for row in interpreter.allowances.rows.iter().rev().filter(|row| row.normalises()) {
        let stricter = needed.without(row);
        let its_passes = passes(&stricter);
        if its_passes >= most_passes {
            most_passes = its_passes;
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
