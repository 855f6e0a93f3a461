//! Undoes each presentation error. A line that is removed is left empty, so that the others keep
//! their numbers.

use super::Allowances;
use super::extra_output::ExtraOutput;
use super::pattern::tokens;
use super::result_lines::could_be_a_result;
use crate::tools::grade::assignments::assignment::Comparison;
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::assignments::reference::steps_despite_warnings;

/// What begins a terminal's code for a colour or a move of the cursor. A letter ends it.
const ESCAPE: &str = "\x1b[";

/// A program whose last line has a line end.
pub fn with_a_last_newline(program: &str) -> String {
    if program.is_empty() {
        return String::new();
    }
    without_a_last_newline(program) + "\n"
}

/// A program whose last line has none.
pub fn without_a_last_newline(program: &str) -> String {
    program.strip_suffix('\n').unwrap_or(program).to_string()
}

/// The same, with a space for an interpreter that takes a character off every line.
pub fn with_a_space_for_the_last_newline(program: &str) -> String {
    without_a_last_newline(program) + " "
}

/// A program that ends in a blank line, which does no harm if it is read twice.
pub fn with_a_blank_last_line(program: &str) -> String {
    with_a_last_newline(program) + "\n"
}

/// A text with each of its lines replaced by what `change` makes of it.
fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

/// A text without the lines that `is_dropped` picks.
pub fn without_lines(text: &str, is_dropped: impl Fn(&str) -> bool) -> String {
    each_line(text, |line| if is_dropped(line) { String::new() } else { line.to_string() })
}

/// A text without any of its blanks.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// A text without a terminal's codes for colours.
pub fn without_colours(text: &str) -> String {
    let mut pieces = text.split(ESCAPE);
    let mut plain = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let rest = piece.trim_start_matches(|each: char| each.is_ascii_digit() || each == ';');
        plain += rest.strip_prefix(|last: char| last.is_ascii_alphabetic()).unwrap_or(piece);
    }
    plain
}

/// An output without the number of an empty line in its listing, such as `Line 3:`. If that has no
/// line end, stage 2's first result follows it on the same line.
pub fn without_an_empty_listed_line(output: &str) -> String {
    let mut normal = String::new();
    let mut is_in_the_listing = true;
    for line in output.lines() {
        let result_start = line.find("Assign").or(line.find("Error")).unwrap_or(line.len());
        let (label, result) = line.split_at(result_start);
        let is_a_label = matches!(tokens(label)[..], ["Line", _, ":"] | [_, ":"]);
        if is_in_the_listing && is_a_label && label.contains(char::is_numeric) {
            normal += result;
        } else {
            normal += line;
        }
        normal += "\n";
        is_in_the_listing &= result.is_empty();
    }
    normal
}

/// An output without what is known to stand around a result on its line.
pub fn without_decorations(output: &str, sample: &Sample, known: &ExtraOutput) -> String {
    each_line(output, |line| known.result_in(line, sample).unwrap_or(line).to_string())
}

/// An output without the line that comes before its usual crash or wait, unless that is a result.
pub fn without_the_parting_line(output: &str, sample: &Sample, allowances: &Allowances) -> String {
    let parting = allowances.usual.line_before_a_bad_ending();
    without_lines(output, |line| {
        Some(line.trim_end()) == parting && !could_be_a_result(line, sample)
    })
}

/// An output without the lines that could not be taken for a result.
pub fn only_the_results(output: &str, sample: &Sample, allowances: &Allowances) -> String {
    let mut output = output.to_string();
    match sample.assignment.comparison {
        // That comparison passes over other lines itself, and looks for the listing among them.
        Comparison::AssignLines => return output,
        Comparison::Words => output = without_the_program(&output, sample),
        Comparison::TokenListing | Comparison::Floats => {}
    }
    if sample.expectation == Expectation::Complaint {
        // A complaint may be in any words, so only what valid programs get too is dropped.
        return without_lines(&output, |line| allowances.usual.printed.explains(line, sample));
    }
    if let Some(index) = allowances.extra_output.closing_heading_in(&output) {
        output = output.split_inclusive('\n').take(index).collect();
    }
    without_lines(&output, |line| !could_be_a_result(line, sample))
}

/// An output without one copy of a SIMPL program, whose `a = 3` looks just like a result. The copy
/// has all the statements, in the order in which they are written or in which they run.
fn without_the_program(output: &str, sample: &Sample) -> String {
    let steps = steps_despite_warnings(sample.assignment, &sample.program).unwrap_or_default();
    let mut longer: Vec<String> = steps.iter().map(|step| squeezed(&step.code)).collect();
    let mut shorter: Vec<String> = sample.program.text.lines().map(squeezed).collect();
    longer.retain(|statement| !statement.is_empty());
    shorter.retain(|statement| !statement.is_empty());
    if longer.len() < shorter.len() {
        std::mem::swap(&mut longer, &mut shorter);
    }
    let rest = without_these(output, &longer).or_else(|| without_these(output, &shorter));
    rest.unwrap_or(output.to_string())
}

/// An output without a line for each of some statements; `None` unless all are there in order.
fn without_these(output: &str, statements: &[String]) -> Option<String> {
    let mut found = 0;
    let mut rest = String::new();
    for line in output.lines() {
        if found < statements.len() && squeezed(line).ends_with(&statements[found]) {
            found += 1;
        } else {
            rest += line;
        }
        rest += "\n";
    }
    if found == statements.len() { Some(rest) } else { None }
}

/// An output with the listing that it lacks. Where a listing stands is not judged.
pub fn with_a_listing(output: &str, sample: &Sample) -> String {
    let listing: Vec<&str> =
        sample.expected.lines().filter(|line| line.starts_with("Line")).collect();
    format!("{output}\n{}", listing.join("\n"))
}

/// An output with spaces around `=`, after `:` and before a bracket, as the handout has them.
pub fn with_spaces(output: &str) -> String {
    let mut text = output.replace(" :", ":");
    for (tight, spaced) in [("=", " = "), (":", ": "), ("(", " ("), ("[", " [")] {
        text = text.replace(tight, spaced);
    }
    text.replace("  ", " ")
}

/// A text with each of its words replaced by what `change` makes of it.
fn each_word(text: &str, change: impl Fn(&str) -> String) -> String {
    let mut changed = String::new();
    for piece in text.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        changed += &change(word);
        changed += &piece[word.len()..];
    }
    changed
}

/// An output with the handout's own words in the handout's letter case. The program's names and
/// strings stay as they are.
pub fn in_the_handouts_case(output: &str, sample: &Sample) -> String {
    let keywords = (sample.assignment.language.keywords)();
    let mut handouts: Vec<&str> = sample.expected.split_whitespace().collect();
    handouts.sort();
    handouts.dedup();
    handouts.retain(|word| {
        let mut programs = sample.program.text.split(|each: char| !each.is_alphanumeric());
        keywords.contains(word) || !programs.any(|own| own == *word)
    });
    each_word(output, |word| {
        let bare = word.trim_end_matches('.');
        match handouts.iter().find(|ours| ours.eq_ignore_ascii_case(bare)) {
            Some(ours) => format!("{ours}{}", &word[bare.len()..]),
            None => word.to_string(),
        }
    })
}

/// An output with each number after `label` made one less, if the first is 1.
pub fn counted_from_0(output: &str, label: &str) -> String {
    let first = output.lines().find_map(|line| numbered(line, label));
    let Some((1, _)) = first else { return output.to_string() };
    each_line(output, |line| match numbered(line, label) {
        Some((number, rest)) => format!("{label} {}:{rest}", i64::from(number) - 1),
        None => line.to_string(),
    })
}

/// Splits a line such as `Token 2:  a` into its number and what follows the colon.
fn numbered<'a>(line: &'a str, label: &str) -> Option<(u32, &'a str)> {
    let (number, rest) = line.trim_start().strip_prefix(label)?.split_once(':')?;
    Some((number.trim().parse().ok()?, rest))
}

/// An output with `.0` after each whole number that is expected with it.
pub fn with_fractions(output: &str, sample: &Sample) -> String {
    each_word(output, |word| {
        let as_a_float = format!("{word}.0");
        if sample.expected.split_whitespace().any(|ours| ours == as_a_float) {
            as_a_float
        } else {
            word.to_string()
        }
    })
}
