//! Says what went wrong in a failure, where that is plainer than the rule on which it was seen.

use crate::tools::grade::assignments::case::{Case, Expectation, Sample};
use crate::tools::grade::results::verdict::{Difference, Failure};

/// The title for a hang in a case that asks only that the interpreter survives.
pub fn hang_on_bad_input(case: &Case, failure: &Failure) -> Option<String> {
    if case.sample().expectation != Expectation::Survival || !failure.was_stopped() {
        return None;
    }
    Some(case.fault_for_a_hang.clone().unwrap_or(case.fault.clone()))
}

/// What is wrong with an error message that does report the right error.
pub fn faulty_message(sample: &Sample, difference: &Difference) -> Option<&'static str> {
    let expected = difference.expected.as_deref()?;
    let actual = difference.actual.as_deref()?;
    let is_a_message = sample.assignment.messages.iter().any(|start| expected.starts_with(start));
    if sample.expectation != Expectation::Message || !is_a_message {
        return None;
    }
    let ours = words_of(expected);
    let theirs = words_of(actual);
    let has_our_words = theirs.windows(ours.len()).any(|stretch| stretch == ours);
    let named = line_named(actual);
    if has_our_words && !named.is_empty() && named != line_named(expected) {
        return Some("a message names the wrong line");
    }
    let shared = ours.iter().filter(|word| theirs.contains(word)).count();
    if 2 * shared > ours.len() { Some("a message is not in the handout's words") } else { None }
}

/// The digits that follow the word `line` in a message, if any do.
fn line_named(message: &str) -> String {
    let (_, rest) = message.rsplit_once("line").unwrap_or_default();
    rest.trim_start().chars().take_while(char::is_ascii_digit).collect()
}

/// The words of a message in lower case, without its numbers and punctuation.
fn words_of(message: &str) -> Vec<String> {
    let words = message.split(|character: char| !character.is_alphabetic());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::assignments::assignment::Program;
    use crate::tools::grade::assignments::table::assignment_for;
    use crate::tools::languages::TL;

    #[test]
    fn a_message_is_blamed_for_its_line_or_its_words_only_if_it_is_the_right_one() {
        let sample = Sample::new(assignment_for(&TL, None).unwrap(), Program::default());
        let sample = Sample { expectation: Expectation::Message, ..sample };
        for (actual, cause) in [
            ("Illegal goto top at line 2.", Some("a message names the wrong line")),
            (
                "tli: Illegal goto \"top\" at line 3.0",
                Some("a message is not in the handout's words"),
            ),
            ("Illegal goto top on line 3.", Some("a message is not in the handout's words")),
            ("Syntax error on line 3.", None),
        ] {
            let expected = Some("Illegal goto top at line 3.".to_string());
            let difference =
                Difference { expected, actual: Some(actual.to_string()), ..Difference::default() };
            assert_eq!(faulty_message(&sample, &difference), cause, "{actual}");
        }
    }
}
