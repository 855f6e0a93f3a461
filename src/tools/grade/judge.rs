//! Decides whether an interpreter did what the handout asks, and no more strictly than that.

use super::assignment::Assignment;
use super::case::{Case, Demand};
use super::process::{Ending, Output};
use crate::tools::Stage;
use std::time::Duration;

/// What Python, Java and Rust print when an error that nobody handled ends a program.
const UNCAUGHT: [&str; 3] =
    ["Traceback (most recent call last)", "Exception in thread ", "panicked at "];

/// How an interpreter failed a case.
#[derive(Clone)]
pub struct Failure {
    pub problem: Problem,
    /// What it wrote to standard error.
    pub errors: String,
}

/// The kinds of failure.
#[derive(Clone)]
pub enum Problem {
    Crash(String),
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
pub fn judge(
    assignment: Assignment,
    case: &Case,
    ending: &Ending,
    output: &Output,
) -> Option<Failure> {
    let [printed, errors] = output.each_ref().map(|bytes| with_invalid_bytes_shown(bytes));
    let problem = match ending {
        Ending::Crashed(name) => Some(Problem::Crash(name.clone())),
        Ending::TimedOut(time) => Some(Problem::Timeout(*time)),
        Ending::Flooded => Some(Problem::Flood),
        Ending::Exited if UNCAUGHT.iter().any(|sign| errors.contains(sign)) => {
            Some(Problem::Crash("an uncaught exception".to_string()))
        }
        Ending::Exited => compare(assignment, case, lines(&printed), &lines(&errors)),
    };
    problem.map(|problem| Failure { problem, errors })
}

/// Compares output in the way that the case and the assignment call for.
fn compare(
    assignment: Assignment,
    case: &Case,
    mut actual: Vec<Line>,
    errors: &[Line],
) -> Option<Problem> {
    let mut expected = lines(&case.expected);
    match (case.demand, assignment) {
        (Demand::Survival, _) => return None,
        (Demand::Message, _) => return compare_message(&expected, &actual, errors),
        (Demand::Truths, _) => respell(&mut actual, &[("1", "1.0"), ("0", "0.0")]),
        (_, Assignment::Simpl(Stage::Two)) => return compare_stage_2(&expected, &actual, errors),
        (_, Assignment::Simpl(Stage::One)) => {
            // The handout's text calls this class "integer", and its sample "constant".
            respell(&mut actual, &[("(integer)", "(constant)")]);
            if case.program.lines().any(|line| line.trim().is_empty()) {
                (expected, actual) = (without_line_numbers(expected), without_line_numbers(actual));
            }
        }
        _ => {}
    }
    first_difference(&expected, &actual)
}

/// Stage 2: a listing in any format, the `Assign` lines, and each error on either stream.
fn compare_stage_2(expected: &[Line], actual: &[Line], errors: &[Line]) -> Option<Problem> {
    let (expected_assigns, expected_others) = split_assigns(expected);
    let (actual_assigns, actual_others) = split_assigns(actual);
    let is_shown = |wanted: &Line| match wanted.words.as_slice() {
        ["Line", _, statement @ ..] => {
            actual_others.iter().any(|line| line.words.concat().contains(&statement.concat()))
        }
        words => actual_others.iter().chain(errors).any(|line| line.words == words),
    };
    let is_false_alarm = |line: &&Line| {
        line.words.starts_with(&["Error:", "undefined"])
            && !expected_others.iter().any(|other| other.words == line.words)
    };
    first_difference(&expected_assigns, &actual_assigns)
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
fn compare_message(expected: &[Line], actual: &[Line], errors: &[Line]) -> Option<Problem> {
    let (message, before) = expected.split_last()?;
    let (printed, rest) = actual.split_at(before.len().min(actual.len()));
    let reported = rest.iter().chain(errors).find(|line| line.words[0] == message.words[0]);
    let ran_on = rest.iter().find(|line| line.words == ["never"]);
    first_difference(before, printed).or_else(|| match reported {
        Some(line) if line.words.starts_with(&message.words) => difference(None, ran_on),
        _ => difference(Some(message), reported.or(rest.first())),
    })
}

/// The first place at which two outputs differ.
fn first_difference(expected: &[Line], actual: &[Line]) -> Option<Problem> {
    let same = expected.iter().zip(actual).take_while(|(a, b)| a.words == b.words).count();
    difference(expected.get(same), actual.get(same))
}

/// The problem that one line stands where another should, unless there is neither.
fn difference(expected: Option<&Line>, actual: Option<&Line>) -> Option<Problem> {
    let text = |line: Option<&Line>| line.map(|line| line.text.to_string());
    let line = actual.map(|line| line.number);
    expected.or(actual).map(|_| Problem::Difference {
        line,
        expected: text(expected),
        actual: text(actual),
    })
}

/// Replaces whole words by the spelling that we use.
fn respell(lines: &mut [Line], spellings: &[(&str, &'static str)]) {
    for word in lines.iter_mut().flat_map(|line| &mut line.words) {
        *word = spellings.iter().find(|(theirs, _)| theirs == word).map_or(*word, |(_, ours)| ours);
    }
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
fn with_invalid_bytes_shown(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}
