//! Decides whether an interpreter did what the handout asks, and no more strictly than that.

use super::case::{Demand, Sample};
use super::crash::{Crash, crash_of};
use super::process::{Ending, Output};
use crate::base::expressions::number::parse_float;
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::{clip, clip_start};
use crate::tools::Stage;
use std::time::Duration;

/// TL's message for bad input, and what Haskell itself says in its place.
const BAD_INPUT: &str = "Illegal or missing input";
const HASKELLS_BAD_INPUT: [&str; 2] = ["Prelude.read: no parse", ": end of file"];
/// How far a TL number may be off, as a share of itself: two roundings to single precision.
const TOLERANCE: f64 = 2.0 * f32::EPSILON as f64;

/// How an interpreter failed a case.
#[derive(Clone)]
pub struct Failure {
    pub problem: Problem,
    /// The start of its standard output, and the end of its standard error.
    pub printed: String,
    pub errors: String,
    pub code: Option<u32>,
}

/// The kinds of failure.
#[derive(Clone)]
pub enum Problem {
    Crash(Crash),
    Timeout(Duration),
    Flood,
    /// The first line that differs; `None` where there is no line.
    Difference {
        line: Option<usize>,
        expected: Option<String>,
        actual: Option<String>,
    },
}

/// A line of output that is not blank.
#[derive(Clone)]
struct Line<'a> {
    number: usize,
    text: &'a str,
    /// What is compared, so that amounts of spacing do not count.
    words: Vec<&'a str>,
}

/// Judges one run; `None` is a pass.
pub fn judge(sample: &Sample, ending: &Ending, output: &Output) -> Option<Failure> {
    let [printed, errors] = output.each_ref().map(|bytes| with_invalid_bytes_shown(bytes));
    let (problem, code) = match ending {
        Ending::TimedOut(time) => (Problem::Timeout(*time), None),
        Ending::Flooded => (Problem::Flood, None),
        Ending::Exited(status) => {
            let crash = crash_of(*status, &errors).map(Problem::Crash);
            let difference = || compare(sample, lines(&printed), &lines(&errors), status.code);
            (crash.or_else(difference)?, status.code)
        }
    };
    Some(Failure {
        problem,
        printed: clip(printed, GRADED_KEPT),
        errors: clip_start(&errors, GRADED_KEPT),
        code,
    })
}

/// Compares output in the way that the sample calls for.
fn compare(
    sample: &Sample,
    mut actual: Vec<Line>,
    errors: &[Line],
    code: Option<u32>,
) -> Option<Problem> {
    let mut expected = lines(&sample.expected);
    match (sample.demand, sample.assignment.stage) {
        (Demand::Survival, _) => return None,
        (Demand::Complaint, _) => {
            let is_silent = actual.is_empty() && errors.is_empty() && code == Some(0);
            return difference(lines("(any error message)").first().filter(|_| is_silent), None);
        }
        (Demand::Message | Demand::Wording, _) => {
            return compare_message(sample, &expected, &actual, errors);
        }
        (Demand::Start, _) => actual.truncate(expected.len()),
        (_, Stage::Two) => return compare_stage_2(sample, &expected, &actual, errors),
        (_, Stage::One) => {
            // The handout's text calls this class "integer", and its sample "constant".
            let words = actual.iter_mut().flat_map(|line| &mut line.words);
            words.filter(|word| **word == "(integer)").for_each(|word| *word = "(constant)");
            if sample.program.lines().any(|line| line.trim().is_empty()) {
                (expected, actual) = (without_line_numbers(expected), without_line_numbers(actual));
            }
        }
        (_, Stage::Three) => {}
    }
    first_difference(sample, &expected, &actual)
}

/// Stage 2: a listing in any format, the `Assign` lines, and each error on either stream.
fn compare_stage_2(
    sample: &Sample,
    expected: &[Line],
    actual: &[Line],
    errors: &[Line],
) -> Option<Problem> {
    let (expected_assigns, expected_others) = split_assigns(expected);
    let (actual_assigns, actual_others) = split_assigns(actual);
    let is_shown = |wanted: &Line| match wanted.words.as_slice() {
        ["Line", _, statement @ ..] => {
            statement.is_empty()
                || actual_others
                    .iter()
                    .any(|line| line.words.concat().contains(&statement.concat()))
        }
        words => actual_others.iter().chain(errors).any(|line| line.words == words),
    };
    let is_false_alarm = |line: &&Line| {
        line.words.starts_with(&["Error:", "undefined"])
            && !expected_others.iter().any(|other| other.words == line.words)
    };
    first_difference(sample, &expected_assigns, &actual_assigns)
        .or_else(|| difference(expected_others.iter().find(|line| !is_shown(line)), None))
        .or_else(|| difference(None, actual_others.iter().chain(errors).find(is_false_alarm)))
}

/// Parts the `Assign` lines, without their bracketed remark, from the others.
fn split_assigns<'a>(lines: &[Line<'a>]) -> (Vec<Line<'a>>, Vec<Line<'a>>) {
    let (mut assigns, others): (Vec<_>, _) =
        lines.iter().cloned().partition(|line| line.words[0] == "Assign");
    for line in &mut assigns {
        line.words.truncate(line.words.iter().take_while(|word| !word.starts_with('[')).count());
    }
    (assigns, others)
}

/// A TL error: the output before it, then its message on either stream, and then no more of the
/// program. The handout allows further remarks, so other lines are passed over.
fn compare_message(
    sample: &Sample,
    expected: &[Line],
    actual: &[Line],
    errors: &[Line],
) -> Option<Problem> {
    let (message, before) = expected.split_last()?;
    let (printed, rest) = actual.split_at(before.len().min(actual.len()));
    let is_haskells = |line: &Line| {
        message.text == BAD_INPUT && HASKELLS_BAD_INPUT.iter().any(|end| line.text.ends_with(end))
    };
    let mut said = rest.iter().chain(errors);
    let reported = said
        .clone()
        .find(|line| is_haskells(line) || without_prefix(line).starts_with(&message.words[..1]));
    let ran_on = rest.iter().find(|line| line.words == ["never"]);
    first_difference(sample, before, printed).or_else(|| match reported {
        Some(line) if is_haskells(line) || is_message(sample.demand, message, line) => {
            difference(None, ran_on)
        }
        _ => difference(Some(message), reported.or(said.next())),
    })
}

/// A line's words without the `tli:` that Haskell puts before a message.
fn without_prefix<'a>(line: &'a Line) -> &'a [&'a str] {
    &line.words[usize::from(line.words[0].ends_with(':'))..]
}

/// Says whether a line starts with a message. Its line number may be written as a float.
fn is_message(demand: Demand, message: &Line, line: &Line) -> bool {
    let bare = |word: &str| word.trim_end_matches('.').trim_end_matches(".0").to_string();
    let Some(words) = without_prefix(line).get(..message.words.len()) else { return false };
    let has_stop = words.last().is_some_and(|last| last.contains('.'));
    message.words.iter().zip(words).all(|(ours, theirs)| bare(ours) == bare(theirs))
        && (has_stop || demand == Demand::Message)
}

/// The first place at which two outputs differ.
fn first_difference(sample: &Sample, expected: &[Line], actual: &[Line]) -> Option<Problem> {
    let same_word = |(ours, theirs): (&&str, &&str)| {
        ours == theirs || sample.assignment.is_tl() && is_same_number(ours, theirs, sample.demand)
    };
    let same_line = |(a, b): &(&Line, &Line)| {
        a.words.len() == b.words.len() && a.words.iter().zip(&b.words).all(same_word)
    };
    let same = expected.iter().zip(actual).take_while(same_line).count();
    difference(expected.get(same), actual.get(same))
}

/// Compares two TL numbers by value. But `5` is no way to write `5.0`, as the handout's sample shows.
fn is_same_number(ours: &str, theirs: &str, demand: Demand) -> bool {
    let is_float = |text: &str| text.contains(['.', 'e', 'E']);
    let values = parse_float(ours).zip(parse_float(theirs));
    values.is_some_and(|(a, b)| (a - b).abs() <= a.abs() * TOLERANCE)
        && (demand == Demand::Values || is_float(ours) && is_float(theirs))
}

/// The problem that one line stands where another should, unless there is neither.
fn difference(expected: Option<&Line>, actual: Option<&Line>) -> Option<Problem> {
    let text = |line: Option<&Line>| line.map(|line| clip(line.text, GRADED_KEPT));
    let line = actual.map(|line| line.number);
    expected.or(actual).map(|_| Problem::Difference {
        line,
        expected: text(expected),
        actual: text(actual),
    })
}

/// The handout does not say whether a blank line is listed or numbered, so neither is judged.
fn without_line_numbers(mut lines: Vec<Line>) -> Vec<Line> {
    for line in lines.iter_mut().filter(|line| line.words[0] == "Line") {
        line.words.drain(..line.words.len().min(2));
    }
    lines.retain(|line| !line.words.is_empty());
    lines
}

/// The lines of an output that are not blank.
fn lines(text: &str) -> Vec<Line<'_>> {
    let line = |(index, text)| Line {
        number: index + 1,
        text,
        words: str::split_ascii_whitespace(text).collect(),
    };
    text.lines().enumerate().map(line).filter(|line| !line.words.is_empty()).collect()
}

/// Decodes UTF-8, writing each byte that is not valid as `\xff`.
pub fn with_invalid_bytes_shown(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}
