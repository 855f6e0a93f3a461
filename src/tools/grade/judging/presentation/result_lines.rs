//! Tells the lines that could be taken for a *result* from all other text.
//!
//! A result is a line that the handout asks for, such as `a = 3`. Only its form matters here, and
//! never its value. So a wrong or a repeated result is still a result, and is never overlooked.

use super::pattern::{first_token, is_a_word, tokens};
use crate::base::expressions::number::parse_float;
use crate::tools::grade::assignments::assignment::Comparison;
use crate::tools::grade::assignments::case::Sample;
use std::cmp::Reverse;
use std::ops::Range;

/// More bytes than any result of our programs has, even with a decoration around it.
pub const LONGEST_RESULT: usize = 400;
/// More tokens than a result of the simplest programs has.
const TOKENS_IN_A_RESULT: usize = 12;

/// Says whether a whole line has the form of a result.
pub fn could_be_a_result(line: &str, sample: &Sample) -> bool {
    if line.len() > LONGEST_RESULT || line.trim().is_empty() {
        return false;
    }
    // Spacing and letter case are presentation errors of their own.
    let lower_case = line.to_lowercase();
    let words = tokens(&lower_case);
    match sample.assignment.comparison {
        Comparison::TokenListing => is_a_line_or_a_token(&words, sample),
        Comparison::AssignLines => is_an_assignment_or_an_error(&words),
        Comparison::Words => is_a_name_and_a_value(&words),
        Comparison::Floats => is_a_message(&lower_case, sample) || is_a_list_of_items(line, sample),
    }
}

/// The places of the results within a line that has other text too, each as long as it can be.
pub fn results_within(line: &str, sample: &Sample) -> Vec<Range<usize>> {
    let mut results = vec![];
    let mut rest = line;
    while let Some((_, after_one_token)) = first_token(rest) {
        let start = line.len() - rest.len();
        match length_of_the_result_in(rest, sample) {
            Some(length) => {
                results.push(start..start + length);
                rest = &rest[length..];
            }
            None => rest = after_one_token,
        }
    }
    results
}

/// The number of bytes in the longest result that a text starts with.
fn length_of_the_result_in(text: &str, sample: &Sample) -> Option<usize> {
    let mut longest = None;
    let mut rest = text;
    for _ in 0..TOKENS_IN_A_RESULT {
        let Some((_, after)) = first_token(rest) else { break };
        rest = after;
        let length = text.len() - rest.len();
        if could_be_a_result(&text[..length], sample) {
            longest = Some(length);
        }
    }
    longest
}

/// SIMPL's stage 1: `Line 0: a = 3` or `Token 0: a (variable)`.
fn is_a_line_or_a_token(words: &[&str], sample: &Sample) -> bool {
    match words {
        ["line", _, ":", listed @ ..] => {
            let program = sample.program.text.to_lowercase();
            listed.is_empty() || program.lines().any(|line| tokens(line) == listed)
        }
        ["token", _, ":", .., "(", _, ")"] => true,
        _ => false,
    }
}

/// Stage 2: `Assign a = 3`, perhaps with a remark in brackets, or `Error: undefined variable a`.
fn is_an_assignment_or_an_error(words: &[&str]) -> bool {
    match words {
        ["assign", _, "=", _, "[", .., "]"] => true,
        ["assign", rest @ ..] => is_a_name_and_a_value(rest),
        ["error", ":", "undefined", "variable", _] => true,
        _ => false,
    }
}

/// Stage 3: `a = 3` or `a = -3`.
fn is_a_name_and_a_value(words: &[&str]) -> bool {
    match words {
        [name, "=", value] | [name, "=", "-", value] => {
            is_a_word(name) && value.starts_with(char::is_numeric)
        }
        _ => false,
    }
}

/// TL: one of the handout's messages, which is given here in lower case.
fn is_a_message(line: &str, sample: &Sample) -> bool {
    let line = line.trim();
    let mut starts = sample.assignment.messages.iter();
    let ends_as_one = line.ends_with(|last: char| last == '.' || last.is_alphanumeric());
    ends_as_one && starts.any(|start| line.starts_with(&start.to_lowercase()))
}

/// TL: nothing but numbers and the program's own strings, as `print` writes them.
fn is_a_list_of_items(line: &str, sample: &Sample) -> bool {
    let mut strings: Vec<&str> = sample.program.text.split('"').skip(1).step_by(2).collect();
    strings.retain(|string| !string.is_empty());
    strings.sort_by_key(|string| Reverse(string.len()));
    let mut rest = line.to_string();
    for string in strings {
        rest = rest.replace(string, " ");
    }
    rest.split_whitespace().all(|word| parse_float(word).is_some())
}
