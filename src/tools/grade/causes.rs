//! Says what went wrong in a failure, where that is plainer than the rule on which it was seen.

use super::assignment::{Delivery, Program, Slip};
use super::case::{Capacity, Case, Demand, Sample, Tier};
use super::compare::Difference;
use super::judge::{Failure, Problem};
use super::manners::table::manners_of;
use super::student::Student;
use std::collections::HashSet;

/// The cause of a failure, as a title; `None` if the rule says it best.
pub fn cause(student: &Student, case: &Case, failure: &Failure) -> Option<String> {
    let sample = case.sample();
    if case.tier == Tier::Manner {
        return None;
    }
    if sample.demand == Demand::Survival && !failure.outcome.has_exited() {
        return Some(case.rule.replace("crash", "hang"));
    }
    if student.delivery(sample) == Delivery::StandardInput && !sample.program.input.is_empty() {
        return Some("it cannot read input, since its program takes up standard input".to_string());
    }
    let Problem::Difference(difference) = &failure.problem else { return None };
    let found =
        manner_in_one_place(student, sample, failure).or(faulty_message(sample, difference));
    found.map(String::from)
}

/// The manner that would make this run pass, though the simplest programs did not show it.
fn manner_in_one_place(
    student: &Student,
    sample: &Sample,
    failure: &Failure,
) -> Option<&'static str> {
    for row in manners_of(sample.assignment) {
        // With no listing to tell by, a listing that lacks one line would look like that manner.
        if !row.tidies() || row.slip == Slip::NoListing {
            continue;
        }
        let mut manners = student.manners.clone();
        manners.rows.push(row);
        if student.with_manners(manners).accepts(sample, &failure.outcome) {
            return Some(row.title);
        }
    }
    None
}

/// What is wrong with an error message that does report the right error.
fn faulty_message(sample: &Sample, difference: &Difference) -> Option<&'static str> {
    let expected = difference.expected.as_deref()?;
    let actual = difference.actual.as_deref()?;
    let is_a_message = sample.assignment.messages.iter().any(|start| expected.starts_with(start));
    if sample.demand != Demand::Message || !is_a_message {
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

/// Cuts the program of a rule about room to its shortest start that fails, and says how much that
/// holds. `None` if the rule is about something else.
pub fn lack_of_room(student: &Student, case: &mut Case, failure: &mut Failure) -> Option<String> {
    let capacity = case.capacity?;
    let whole = case.sample().clone();
    let lines: Vec<&str> = whole.program.text.split_inclusive('\n').collect();
    // So many lines are known to pass, and so many to fail.
    let mut passing = 0;
    let mut failing = lines.len();
    while failing - passing > 1 {
        let middle = (passing + failing) / 2;
        let program = Program { text: lines[..middle].concat(), ..Program::default() };
        let shorter = Sample::new(whole.assignment, program);
        match student.try_sample(&shorter).ok()? {
            None => passing = middle,
            Some(its_failure) => {
                failing = middle;
                // A failure that names a line of the student's says more than a shorter program.
                if failure.place().is_none() {
                    case.samples[0] = shorter;
                    *failure = its_failure;
                }
            }
        }
    }
    let amount = match capacity {
        Capacity::Lines => format!("{failing} lines"),
        Capacity::Variables => format!("{} variables", variables(&lines[..failing])),
    };
    Some(format!("an array is too small: it fails from {amount} on"))
}

/// The number of variables that some lines assign to.
fn variables(lines: &[&str]) -> usize {
    let names = lines.iter().filter_map(|line| line.split_once(" = ")).map(|(name, _)| name);
    names.collect::<HashSet<_>>().len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::table::assignment_for;
    use crate::tools::languages::TL;

    #[test]
    fn a_message_is_blamed_for_its_line_or_its_words_only_if_it_is_the_right_one() {
        let sample = Sample::new(assignment_for(&TL, None).unwrap(), Program::default());
        let sample = Sample { demand: Demand::Message, ..sample };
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
            let difference = Difference { line: None, expected, actual: Some(actual.to_string()) };
            assert_eq!(faulty_message(&sample, &difference), cause, "{actual}");
        }
    }
}
