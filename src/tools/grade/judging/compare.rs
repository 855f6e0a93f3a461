//! Compares an interpreter's output with ours, no more strictly than the handout does.

use crate::base::expressions::number::parse_float;
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::clip;
use crate::tools::grade::assignments::assignment::Comparison;
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::process::child::Output;
use crate::tools::grade::results::verdict::Difference;

/// TL's message for bad input, and what Haskell itself says in its place.
const BAD_INPUT: &str = "Illegal or missing input";
const HASKELLS_BAD_INPUT: [&str; 2] = ["Prelude.read: no parse", ": end of file"];
/// What the suite's programs print if they run on after an error.
const RAN_ON: &str = "never";
/// What a finding expects where any sign of an error will do.
const ANY_MESSAGE: &str = "(any error message)";
/// How far a float may be off, as a share of itself: two roundings to single precision.
const TOLERANCE: f64 = 2.0 * f32::EPSILON as f64;

/// A line of output that is not blank.
#[derive(Clone)]
struct Line<'a> {
    number: usize,
    /// The line as it was really printed, which is what a finding shows.
    text: &'a str,
    /// What is compared: the words of the normalised line, so that spacing does not count.
    words: Vec<&'a str>,
}

/// Compares a run's two streams and its exit status with what the sample calls for. The run is
/// given twice: with its presentation errors undone, and as it really was.
pub fn compare(sample: &Sample, normal: &Output, real: &Output) -> Option<Difference> {
    let expected = lines(&sample.expected, &sample.expected);
    let mut actual = lines(&normal.printed, &real.printed);
    let errors = lines(&normal.errors, &real.errors);
    match sample.expectation {
        Expectation::Survival => None,
        Expectation::Complaint
            if actual.iter().all(is_a_result) && errors.is_empty() && normal.code() == Some(0) =>
        {
            difference(lines(ANY_MESSAGE, ANY_MESSAGE).first(), actual.first())
        }
        Expectation::Complaint => None,
        Expectation::Message | Expectation::Wording => {
            compare_message(sample, &expected, &actual, &errors)
        }
        Expectation::Start => {
            actual.truncate(expected.len());
            first_difference(sample, &expected, &actual)
        }
        _ => match sample.assignment.comparison {
            Comparison::Words | Comparison::Floats => first_difference(sample, &expected, &actual),
            Comparison::TokenListing => compare_listing(sample, expected, actual),
            Comparison::AssignLines => compare_assigns(sample, &expected, &actual, &errors),
        },
    }
}

/// Says whether a line is what SIMPL's `print` writes, and so no sign of an error.
fn is_a_result(line: &Line) -> bool {
    matches!(line.words[..], [_, "=", value] if value.parse::<i64>().is_ok())
}

/// A listing of lines and tokens.
fn compare_listing(
    sample: &Sample,
    mut expected: Vec<Line>,
    mut actual: Vec<Line>,
) -> Option<Difference> {
    // The handout's text calls this class "integer", and its sample "constant".
    for line in &mut actual {
        for word in &mut line.words {
            if *word == "(integer)" {
                *word = "(constant)";
            }
        }
    }
    // It does not say whether a blank line is listed or numbered, so neither is judged.
    if sample.program.text.lines().any(|line| line.trim().is_empty()) {
        drop_line_numbers(&mut expected);
        drop_line_numbers(&mut actual);
    }
    first_difference(sample, &expected, &actual)
}

/// Takes `Line 3:` off each line that starts so, and drops the lines that leaves empty.
fn drop_line_numbers(lines: &mut Vec<Line>) {
    for line in lines.iter_mut() {
        if line.words[0] == "Line" {
            line.words.drain(..line.words.len().min(2));
        }
    }
    lines.retain(|line| !line.words.is_empty());
}

/// A listing in any format, the `Assign` lines, and each error on either stream.
fn compare_assigns(
    sample: &Sample,
    expected: &[Line],
    actual: &[Line],
    errors: &[Line],
) -> Option<Difference> {
    let (expected_assigns, expected_others) = split_assigns(expected);
    let (actual_assigns, actual_others) = split_assigns(actual);
    if let Some(found) = first_difference(sample, &expected_assigns, &actual_assigns) {
        return Some(found);
    }
    for wanted in &expected_others {
        if !is_shown(wanted, &actual_others, errors) {
            return difference(Some(wanted), None);
        }
    }
    for line in actual_others.iter().chain(errors) {
        let is_expected = expected_others.iter().any(|other| other.words == line.words);
        if line.words.starts_with(&["Error:", "undefined"]) && !is_expected {
            return difference(None, Some(line));
        }
    }
    None
}

/// Parts the `Assign` lines, without their bracketed remark, from the others.
fn split_assigns<'a>(lines: &[Line<'a>]) -> (Vec<Line<'a>>, Vec<Line<'a>>) {
    let mut assigns = vec![];
    let mut others = vec![];
    for mut line in lines.iter().cloned() {
        if !matches!(line.words[..], ["Assign", _, "=", ..]) {
            others.push(line);
            continue;
        }
        if let Some(remark) = line.words.iter().position(|word| word.starts_with('[')) {
            line.words.truncate(remark);
        }
        assigns.push(line);
    }
    (assigns, others)
}

/// Says whether a listed statement is printed in any format, or an error is on either stream.
fn is_shown(wanted: &Line, printed: &[Line], errors: &[Line]) -> bool {
    let ["Line", _, ref statement @ ..] = wanted.words[..] else {
        return printed.iter().chain(errors).any(|line| line.words == wanted.words);
    };
    let statement = statement.concat();
    statement.is_empty() || printed.iter().any(|line| line.words.concat().contains(&statement))
}

/// An error whose words the handout fixes: the output before it, then its message on either
/// stream, and then no more of the program. The handout allows further remarks, so other lines are
/// passed over.
fn compare_message(
    sample: &Sample,
    expected: &[Line],
    actual: &[Line],
    errors: &[Line],
) -> Option<Difference> {
    let (message, before) = expected.split_last()?;
    let (printed, rest) = actual.split_at(before.len().min(actual.len()));
    if let Some(found) = first_difference(sample, before, printed) {
        return Some(found);
    }
    let said: Vec<&Line> = rest.iter().chain(errors).collect();
    for &line in &said {
        if is_haskells(message, line) || is_message(sample.expectation, message, line) {
            let ran_on = rest.iter().find(|line| line.words == [RAN_ON]);
            return difference(None, ran_on);
        }
        // The first line that starts as the message does must be it.
        if without_prefix(line).first() == message.words.first() {
            return difference(Some(message), Some(line));
        }
    }
    difference(Some(message), said.first().copied())
}

/// Says whether a line is what Haskell itself says in place of a message.
fn is_haskells(message: &Line, line: &Line) -> bool {
    message.text == BAD_INPUT && HASKELLS_BAD_INPUT.iter().any(|end| line.text.ends_with(end))
}

/// A line's words without the `tli:` that Haskell puts before a message.
fn without_prefix<'a>(line: &'a Line) -> &'a [&'a str] {
    if line.words[0].ends_with(':') { &line.words[1..] } else { &line.words }
}

/// Says whether a line starts with a message. Its line number may be written as a float.
fn is_message(expectation: Expectation, message: &Line, line: &Line) -> bool {
    let bare = |word: &str| word.trim_end_matches('.').trim_end_matches(".0").to_string();
    let Some(words) = without_prefix(line).get(..message.words.len()) else { return false };
    let has_stop = words.last().is_some_and(|last| last.contains('.'));
    let is_alike = message.words.iter().zip(words).all(|(ours, theirs)| bare(ours) == bare(theirs));
    is_alike && (has_stop || expectation == Expectation::Message)
}

/// The first place at which two outputs differ.
fn first_difference(sample: &Sample, expected: &[Line], actual: &[Line]) -> Option<Difference> {
    let pairs = expected.iter().zip(actual);
    let same = pairs.take_while(|(ours, theirs)| is_same_line(sample, ours, theirs)).count();
    difference(expected.get(same), actual.get(same))
}

/// Says whether two lines have the same words.
fn is_same_line(sample: &Sample, ours: &Line, theirs: &Line) -> bool {
    if ours.words.len() != theirs.words.len() {
        return false;
    }
    let has_floats = sample.assignment.comparison == Comparison::Floats;
    let mut pairs = ours.words.iter().zip(&theirs.words);
    pairs.all(|(ours, theirs)| {
        ours == theirs || (has_floats && is_same_number(ours, theirs, sample.expectation))
    })
}

/// Compares two floats by value. But `5` is no way to write `5.0`, as TL's sample shows.
fn is_same_number(ours: &str, theirs: &str, expectation: Expectation) -> bool {
    let Some(our_value) = parse_float(ours) else { return false };
    let Some(their_value) = parse_float(theirs) else { return false };
    let is_near = (our_value - their_value).abs() <= our_value.abs() * TOLERANCE;
    let are_floats = ours.contains(['.', 'e', 'E']) && theirs.contains(['.', 'e', 'E']);
    is_near && (are_floats || expectation == Expectation::Values)
}

/// The difference that one line stands where another should, unless there is neither.
fn difference(expected: Option<&Line>, actual: Option<&Line>) -> Option<Difference> {
    if expected.is_none() && actual.is_none() {
        return None;
    }
    Some(Difference {
        line: actual.map(|line| line.number),
        expected_line: expected.map(|line| line.number),
        expected: expected.map(|line| clip(line.text, GRADED_KEPT)),
        actual: actual.map(|line| clip(line.text, GRADED_KEPT)),
    })
}

/// The lines of a normalised output that are not blank, each with the real line of its number.
fn lines<'a>(normal: &'a str, real: &'a str) -> Vec<Line<'a>> {
    let mut lines = vec![];
    let mut real_lines = real.lines();
    for (index, line) in normal.lines().enumerate() {
        let text = real_lines.next().unwrap_or(line);
        let words: Vec<&str> = line.split_ascii_whitespace().collect();
        if !words.is_empty() {
            lines.push(Line { number: index + 1, text, words });
        }
    }
    lines
}
