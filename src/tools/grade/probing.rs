//! Finds an interpreter's manners, by trying it on a suite's probes.
//!
//! The first two probes are the simplest programs there are, and the third lacks its last newline.
//! Each way of giving them is tried until they pass, with every way of tidying output allowed.
//! Then each tidying is dropped again, unless some probe passes only with it.

use super::assignment::{Delivery, Program, Slip};
use super::case::Sample;
use super::manners::Manners;
use super::manners::chatter::{self, Chatter, Frame};
use super::manners::pattern::Pattern;
use super::manners::table::{Manner, manners_of};
use super::process::{Ending, Outcome};
use super::student::Student;
use std::cmp::Reverse;
use std::io;
use std::time::{Duration, Instant};

/// How many probes settle how a program is given, and how many of those must pass to count at all.
const SIMPLE_PROBES: usize = 3;
const CONVINCING: usize = 2;

/// One way of giving programs, and how it went.
struct Attempt {
    manners: Manners,
    /// The runs of the first probes, up to the first that failed.
    outcomes: Vec<Outcome>,
    passed: usize,
    /// How long the first took.
    time: Duration,
}

impl Attempt {
    /// What makes one better than another: more probes that pass, and then less to overlook. The
    /// complaint about a line too many would otherwise be taken for a closing line.
    fn merit(&self) -> (usize, Reverse<usize>) {
        (self.passed, Reverse(self.manners.chatter.size()))
    }
}

/// Sets the manners that an interpreter is allowed, and the time that it needs to start.
pub fn find_manners(student: &mut Student, probes: &[Sample]) -> io::Result<()> {
    let simple = &probes[..probes.len().min(SIMPLE_PROBES)];
    let mut failed = vec![];
    for delivery in deliveries(student, &probes[0]) {
        let attempt = best_attempt(student, delivery, simple)?;
        if attempt.passed >= CONVINCING.min(simple.len()) {
            adopt(student, &attempt);
            return keep_what_is_needed(student, probes, attempt.outcomes);
        }
        failed.push(attempt);
    }
    let likeliest = likeliest(student, &failed, &probes[0])?;
    adopt(student, likeliest);
    student.manners.rows.retain(|row| row.delivery().is_some());
    Ok(())
}

/// The ways of giving a program that may suit an interpreter, with the one that should first.
fn deliveries(student: &Student, probe: &Sample) -> Vec<&'static Manner> {
    let mut rows = manners_of(probe.assignment);
    rows.retain(|row| row.delivery().is_some_and(|delivery| student.launch.offers(delivery)));
    let expected = student.launch.delivery(probe.assignment);
    rows.sort_by_key(|row| usize::from(row.delivery() != Some(expected)));
    rows
}

/// Tries one way of giving programs: as they are, and then with each other ending.
fn best_attempt(
    student: &mut Student,
    delivery: &'static Manner,
    probes: &[Sample],
) -> io::Result<Attempt> {
    let mut best = attempt(student, vec![delivery], probes)?;
    if let Ending::TimedOut(_) = best.outcomes[0].ending {
        // A slow start has had its chance.
        student.launch.start_time = Duration::ZERO;
    }
    for ending in manners_of(probes[0].assignment).into_iter().filter(|row| row.rewrites()) {
        let is_perfect = best.passed == probes.len() && best.manners.chatter.size() == 0;
        if is_perfect || !best.outcomes[0].has_exited() {
            break;
        }
        let other = attempt(student, vec![delivery, ending], probes)?;
        if other.merit() > best.merit() {
            best = other;
        }
    }
    Ok(best)
}

/// Runs the probes with these manners and every tidying, until one fails.
fn attempt(
    student: &Student,
    mut rows: Vec<&'static Manner>,
    probes: &[Sample],
) -> io::Result<Attempt> {
    rows.extend(manners_of(probes[0].assignment).into_iter().filter(|row| row.tidies()));
    let mut student = student.with_manners(Manners { rows, ..Manners::default() });
    let start = Instant::now();
    let mut outcomes = vec![student.run(&probes[0])?];
    let time = start.elapsed();
    learn_chatter(&mut student, &probes[0], &outcomes[0]);
    let mut passed = 0;
    while student.accepts(&probes[passed], &outcomes[passed]) {
        passed += 1;
        let Some(next) = probes.get(passed) else { break };
        outcomes.push(student.run(next)?);
    }
    Ok(Attempt { manners: student.manners, outcomes, passed, time })
}

/// Learns what stands around the answer to a probe that fails. The next probe tests that.
fn learn_chatter(student: &mut Student, probe: &Sample, outcome: &Outcome) {
    if student.accepts(probe, outcome) {
        return;
    }
    let mut known = student.manners.clone();
    known.rows.retain(|row| matches!(row.slip, Slip::Leftovers | Slip::Chatter));
    let printed = known.tidied(probe, outcome).printed;
    let Some(frame) = frame_of(student, probe, &printed, outcome) else { return };
    if !probe.program.input.is_empty() {
        student.manners.chatter.learn_the_input_prompt(&frame, probe);
        return;
    }
    student.manners.chatter = Chatter::learn(&frame);
    if student.delivery(probe) == Delivery::Asked {
        student.manners.chatter.learn_the_question(&frame);
    }
}

/// What stands around the right answer in what a run printed, if the answer is there.
fn frame_of<'a>(
    student: &Student,
    probe: &Sample,
    printed: &'a str,
    outcome: &Outcome,
) -> Option<Frame<'a>> {
    chatter::frame(printed, probe, |answer| {
        student.accepts(probe, &Outcome { printed: answer.to_string(), ..outcome.clone() })
    })
}

/// Takes on an attempt's manners, and the time that it took to start.
fn adopt(student: &mut Student, attempt: &Attempt) {
    student.manners = attempt.manners.clone();
    if attempt.outcomes[0].has_exited() {
        // Twice over, since starting is slower while every core is busy.
        student.launch.start_time = 2 * attempt.time;
    }
}

/// Runs the other probes, and drops each tidying without which just as many pass.
fn keep_what_is_needed(
    student: &mut Student,
    probes: &[Sample],
    mut outcomes: Vec<Outcome>,
) -> io::Result<()> {
    for probe in &probes[outcomes.len()..] {
        let outcome = student.run(probe)?;
        if !probe.program.input.is_empty() && probe.demand.is_for_valid_programs() {
            learn_chatter(student, probe, &outcome);
        }
        outcomes.push(outcome);
    }
    let passes = |student: &Student| {
        probes.iter().zip(&outcomes).filter(|(probe, run)| student.accepts(probe, run)).count()
    };
    // Of two that would each do, the first in the table is the more exact, and stays.
    for row in student.manners.rows.clone().into_iter().rev().filter(|row| row.tidies()) {
        let stricter = student.with_manners(student.manners.without(row));
        if passes(&stricter) >= passes(student) {
            *student = stricter;
        }
    }
    student.manners.usual = Some(outcomes[0].clone());
    Ok(())
}

/// Of attempts that all failed, the first in which the program made any difference. That one shows
/// what is really wrong, where the others show a usage line.
fn likeliest<'a>(
    student: &Student,
    failed: &'a [Attempt],
    probe: &Sample,
) -> io::Result<&'a Attempt> {
    let empty = Sample { program: Program::default(), ..probe.clone() };
    let looks = |run: &Outcome| (Pattern::new(&run.printed, &[]), run.code());
    for attempt in failed.iter().filter(|attempt| attempt.outcomes[0].has_exited()) {
        let of_nothing = student.with_manners(attempt.manners.clone()).run(&empty)?;
        if looks(&of_nothing) != looks(&attempt.outcomes[0]) {
            return Ok(attempt);
        }
    }
    let stopped = failed.iter().find(|attempt| !attempt.outcomes[0].has_exited());
    Ok(stopped.unwrap_or(&failed[0]))
}
