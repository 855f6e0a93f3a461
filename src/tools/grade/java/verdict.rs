//! Holds what the driver saw against our own run: Out's values, whether it failed, the type
//! checker's verdict, and the count of cells. No message's words count, and no address.

use super::session::{Ending, Seen};
use crate::base::limits::GRADED_KEPT;
use crate::base::machine::panel::Data;
use crate::base::text::clipped::{clip, clip_joined};
use crate::tools::grade::answers::our_answer;
use crate::tools::grade::case::{Demand, Sample};
use crate::tools::grade::crash::{Crash, Status};
use crate::tools::grade::judge::{Failure, Problem, Replay};
use crate::tools::grade::process::{self, Outcome};
use crate::tools::grade::trial::Verdict;
use std::time::Duration;

/// Bytes of an Out that a finding shows.
const SHOWN_OUT: usize = 200;

/// What should come of a sample.
struct Expected<'a> {
    out: Vec<&'a str>,
    /// Whether the run should fail, or the type checker refuse it.
    is_faulty: bool,
    cells: usize,
}

/// What our interpreter makes of a sample.
fn expected_of(sample: &Sample) -> Expected<'_> {
    let answer = our_answer(sample.assignment, &sample.program);
    let mut expected = Expected {
        out: sample.expected.lines().collect(),
        is_faulty: answer.trouble.is_some(),
        cells: 0,
    };
    let Some(machine) = answer.machine else { return expected };
    if sample.demand == Demand::Types {
        expected.out.clear();
        expected.is_faulty = !machine.type_errors().is_empty();
    }
    for field in machine.fields(0) {
        if let ("heap", Data::List(cells)) = field {
            expected.cells = cells.len();
        }
    }
    expected
}

/// Says whether a sample's run should fail, or the type checker should refuse it.
pub fn is_faulty(sample: &Sample) -> bool {
    expected_of(sample).is_faulty
}

/// Judges what the driver saw of a sample.
pub fn judge(sample: &Sample, seen: &Seen, timeout: Duration) -> Verdict {
    let expected = expected_of(sample);
    let problem = match seen.ending {
        Ending::Unreached => return Verdict::NotChecked(seen.detail.clone()),
        Ending::Absent => Problem::Absent(seen.detail.clone()),
        Ending::Hang => Problem::Timeout(timeout),
        Ending::Crash => Problem::Crash(crash_of(seen)),
        Ending::Ended | Ending::Error if agrees(sample, &expected, seen) => return Verdict::Passed,
        // An error of their own is no crash: many different bugs end at one `throw`.
        Ending::Ended | Ending::Error | Ending::Endless => Problem::Behaviour,
    };
    let replay = Replay {
        expected: wanted(sample.demand, &expected),
        actual: happened(sample.demand, seen),
        java: seen.java.clone(),
        place: seen.place.clone(),
    };
    let ending = process::Ending::Exited(Status { signal: None, code: Some(0) });
    let outcome = Outcome { ending, printed: String::new(), errors: String::new() };
    Verdict::Failed(Box::new(Failure { problem, outcome, replay: Some(replay) }))
}

/// The exception that was thrown.
fn crash_of(seen: &Seen) -> Crash {
    let place = if seen.place.is_empty() { None } else { Some(seen.place.clone()) };
    Crash { kind: clip(&seen.detail, GRADED_KEPT), place }
}

/// Says whether a run that came to an end did as ours. A collector may be a step ahead of ours at
/// the very end, so only more cells than we have are wrong.
fn agrees(sample: &Sample, expected: &Expected, seen: &Seen) -> bool {
    let is_open_ended = sample.demand == Demand::Start && !expected.is_faulty;
    let has_the_length = seen.out.len() == expected.out.len()
        || (is_open_ended && seen.out.len() > expected.out.len());
    let has_the_values =
        expected.out.iter().zip(&seen.out).all(|(ours, theirs)| is_same(ours, theirs));
    let ends_alike = expected.is_faulty == (seen.ending == Ending::Error);
    has_the_length && has_the_values && ends_alike && seen.cells <= expected.cells
}

/// Says whether two values are the same. Anything will do for a reference or a default string.
fn is_same(ours: &str, theirs: &str) -> bool {
    let address = ours.strip_prefix('(').and_then(|rest| rest.split_once(','));
    let is_a_reference = address.is_some_and(|(digits, _)| digits.parse::<u64>().is_ok());
    ours.is_empty() || is_a_reference || ours.trim() == theirs.trim()
}

/// Says what should happen.
fn wanted(demand: Demand, expected: &Expected) -> String {
    let out = out_text(&expected.out);
    match demand {
        Demand::Types if expected.is_faulty => "the type checker refuses it".to_string(),
        Demand::Types => "the type checker accepts it".to_string(),
        _ if expected.is_faulty => format!("{out}, and then an error of your own"),
        Demand::Collection => format!("{out}, with {} left in the Heap", cells(expected.cells)),
        _ => format!("{out}, and no error"),
    }
}

/// Says what did.
fn happened(demand: Demand, seen: &Seen) -> String {
    let out = out_text(&seen.out);
    let thrown = clip(seen.told(), GRADED_KEPT);
    match (seen.ending, demand) {
        (Ending::Absent, _) => "the program cannot be built".to_string(),
        (Ending::Hang, _) if seen.place.is_empty() => "it does not end".to_string(),
        (Ending::Hang, _) => format!("it does not end, and was stopped at {}", seen.place),
        (Ending::Endless, _) => format!("{out}, and it takes step after step"),
        (Ending::Ended, Demand::Types) => "the type checker accepts it".to_string(),
        (_, Demand::Types) => format!("the type checker throws {thrown}"),
        (Ending::Ended, Demand::Collection) => {
            format!("{out}, with {} left in the Heap", cells(seen.cells))
        }
        (Ending::Ended, _) => format!("{out}, and no error"),
        _ => format!("{out}, and then {thrown}"),
    }
}

/// Out, as the handout writes it.
fn out_text(values: &[impl ToString]) -> String {
    format!("Out={{{}}}", clip_joined(values.iter().map(ToString::to_string), ",", SHOWN_OUT))
}

/// A number of cells, in words.
fn cells(count: usize) -> String {
    if count == 1 { "1 cell".to_string() } else { format!("{count} cells") }
}
