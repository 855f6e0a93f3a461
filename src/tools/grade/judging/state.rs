//! Judges a run of a Java project by its state at the end: the values in Out, whether it failed,
//! the type checker's verdict, and the number of cells in the heap. The words of a message never
//! count, and neither does an address.

use crate::base::limits::GRADED_KEPT;
use crate::base::machine::panel::Data;
use crate::base::text::clipped::{clip, clip_joined};
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::assignments::reference::reference_run;
use crate::tools::grade::results::verdict::{Crash, Evidence, Problem, Verdict};
use std::time::Duration;

/// Bytes of an Out that a finding shows.
const SHOWN_OUT: usize = 200;

/// How a call into a Java project went.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum CallResult {
    Returned,
    /// It threw an exception of the student's own.
    OwnError,
    /// It threw one of Java's.
    JavaException,
    /// It took step after step.
    Endless,
    /// One step never came back.
    #[default]
    Hang,
    /// The project has no class for a role.
    MissingRole,
    /// It has one that we cannot use.
    CannotCheck,
}

/// What our driver saw of one program.
#[derive(Default)]
pub struct FinalState {
    pub result: CallResult,
    /// What was thrown, or the role that is missing, or why it cannot be checked.
    pub detail: String,
    /// The student's file and line at which it threw or hung, if that is known.
    pub place: Option<String>,
    pub out: Vec<String>,
    pub cells: usize,
    /// The program, written in the project's own classes.
    pub java: String,
}

impl FinalState {
    /// What was thrown or said, with its place if that is known.
    pub fn detail_and_place(&self) -> String {
        match &self.place {
            Some(place) => format!("{}, at {place}", self.detail.trim_end_matches(['.', '!'])),
            None => self.detail.clone(),
        }
    }
}

/// What should come of a sample.
struct Expected<'a> {
    out: Vec<&'a str>,
    /// Whether the run should fail, or the type checker refuse it.
    should_fail: bool,
    cells: usize,
}

/// What our interpreter makes of a sample.
fn expected_of(sample: &Sample) -> Expected<'_> {
    let answer = reference_run(sample.assignment, &sample.program);
    let mut expected = Expected {
        out: sample.expected.lines().collect(),
        should_fail: answer.error.is_some(),
        cells: 0,
    };
    let Some(machine) = answer.machine else { return expected };
    if sample.expectation == Expectation::Types {
        expected.out.clear();
        expected.should_fail = !machine.type_errors().is_empty();
    }
    for field in machine.fields(0) {
        if let ("heap", Data::List(cells)) = field {
            expected.cells = cells.len();
        }
    }
    expected
}

/// Says whether a sample's run should fail, or the type checker should refuse it.
pub fn should_fail(sample: &Sample) -> bool {
    expected_of(sample).should_fail
}

/// Judges what the driver saw of a sample, for which it had so much time.
pub fn judge_state(sample: &Sample, seen: &FinalState, limit: Duration) -> Verdict {
    let expected = expected_of(sample);
    let problem = match seen.result {
        CallResult::CannotCheck => return Verdict::NotChecked(seen.detail.clone()),
        CallResult::MissingRole => Problem::MissingRole(seen.detail.clone()),
        CallResult::Hang => Problem::Timeout { limit, file: file_of(seen) },
        CallResult::JavaException if sample.is_lenient => return Verdict::Passed,
        CallResult::JavaException => {
            let kind = clip(&seen.detail, GRADED_KEPT);
            Problem::Exception(Crash { kind, place: seen.place.clone() })
        }
        CallResult::Returned | CallResult::OwnError if agrees(sample, &expected, seen) => {
            return Verdict::Passed;
        }
        // An error of their own is no crash: many different bugs end at one `throw`.
        CallResult::Returned | CallResult::OwnError | CallResult::Endless => Problem::WrongState,
    };
    let evidence = Evidence::State {
        expected: wanted(sample.expectation, &expected),
        actual: happened(sample.expectation, seen),
        java: seen.java.clone(),
    };
    Verdict::failed(problem, evidence)
}

/// The file in which a run was stopped. The line is left out: it differs from one stop to the next.
fn file_of(seen: &FinalState) -> Option<String> {
    let (file, _line) = seen.place.as_ref()?.split_once(':')?;
    Some(file.to_string())
}

/// Says whether a run that came to an end did as ours. A collector may be a step ahead of ours at
/// the very end, so only more cells than we have are wrong.
fn agrees(sample: &Sample, expected: &Expected, seen: &FinalState) -> bool {
    let is_open_ended = sample.expectation == Expectation::Start && !expected.should_fail;
    let has_the_length = seen.out.len() == expected.out.len()
        || (is_open_ended && seen.out.len() > expected.out.len());
    let has_the_values =
        expected.out.iter().zip(&seen.out).all(|(ours, theirs)| is_same(ours, theirs));
    let ends_alike = expected.should_fail == (seen.result == CallResult::OwnError);
    has_the_length && has_the_values && ends_alike && seen.cells <= expected.cells
}

/// Says whether two values are the same. Anything will do for a reference or a default string.
fn is_same(ours: &str, theirs: &str) -> bool {
    let address = ours.strip_prefix('(').and_then(|rest| rest.split_once(','));
    let is_a_reference = address.is_some_and(|(digits, _)| digits.parse::<u64>().is_ok());
    ours.is_empty() || is_a_reference || ours.trim() == theirs.trim()
}

/// Says what should happen.
fn wanted(expectation: Expectation, expected: &Expected) -> String {
    let out = out_text(&expected.out);
    match expectation {
        Expectation::Types if expected.should_fail => "the type checker refuses it".to_string(),
        Expectation::Types => "the type checker accepts it".to_string(),
        _ if expected.should_fail => format!("{out}, and then an error of your own"),
        Expectation::Collection => {
            format!("{out}, with {} left in the Heap", cells(expected.cells))
        }
        _ => format!("{out}, and no error"),
    }
}

/// Says what did.
fn happened(expectation: Expectation, seen: &FinalState) -> String {
    let out = out_text(&seen.out);
    let thrown = clip(seen.detail_and_place(), GRADED_KEPT);
    match (seen.result, expectation) {
        (CallResult::MissingRole, _) => "the program cannot be built".to_string(),
        (CallResult::Hang, _) => match &seen.place {
            Some(place) => format!("it does not end, and was stopped at {place}"),
            None => "it does not end".to_string(),
        },
        (CallResult::Endless, _) => format!("{out}, and it takes step after step"),
        (CallResult::Returned, Expectation::Types) => "the type checker accepts it".to_string(),
        (_, Expectation::Types) => format!("the type checker throws {thrown}"),
        (CallResult::Returned, Expectation::Collection) => {
            format!("{out}, with {} left in the Heap", cells(seen.cells))
        }
        (CallResult::Returned, _) => format!("{out}, and no error"),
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
