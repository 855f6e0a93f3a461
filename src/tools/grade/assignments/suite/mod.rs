//! The built-in rules, read from the text files beside this one. Each line of those is one of:
//!
//! ```text
//! group 4 NAME        what follows is in this group, which is worth 4 points
//! bad-input           the group's programs have errors in them, so it runs last
//! stage 2             the group is graded from `--stage 2` on
//! random ID…          the group gets random programs, if these rules pass
//! basic ID: TITLE     begins a rule, as does `edge ID: TITLE` for an edge case
//! ruling ID: TITLE    begins a rule that is our own choice, and costs nothing
//! whole ID: TITLE     begins a whole program, as a teacher would write it
//! probe ID: TITLE     begins a program on which presentation errors are detected
//! hang TITLE          the rule's title if the interpreter hangs, and does not crash
//! room WORD           the rule tries how many `lines` or `variables` fit
//! needs ID…           the rules that its program uses; their own needs count too
//! lenient             in a Java project, a crash will do as the error
//! judge WORD          an `Expectation` other than `Output`
//! |TEXT               a line of its program: `\s` is a space, and `\c` drops the newline;
//!                     `{3*TEXT}` repeats TEXT, with `\n` a newline and `@` a new name each time
//! <TEXT               a line of its input
//! file NAME WORD…     a file that its program opens, with a word on each line
//! or                  begins another program; to pass either is enough
//! ```

use super::assignment::{Assignment, DataFile, Program};
use super::case::{Capacity, Case, Expectation, Group, Sample, Suite, Tier};
use super::reference::reference_run;

/// Reads an assignment's rules.
pub fn built_in(assignment: Assignment) -> Suite {
    let title = assignment.title.to_string();
    let mut suite =
        Suite { title, is_built_in: true, groups: vec![], cases: vec![], probes: vec![] };
    for file in assignment.suite {
        for line in file.lines() {
            read_line(line, assignment, &mut suite);
        }
    }
    for case in &mut suite.cases {
        for sample in &mut case.samples {
            sample.expected = reference_run(assignment, &sample.program).output;
        }
    }
    // Probes are read as cases are, and then set apart.
    for case in suite.cases.iter().filter(|case| case.tier == Tier::Presentation) {
        suite.probes.push(case.sample().clone());
    }
    suite.cases.retain(|case| case.tier != Tier::Presentation);
    suite
}

/// Adds one line's meaning to the suite; `None` if it has none.
fn read_line(line: &str, assignment: Assignment, suite: &mut Suite) -> Option<()> {
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    let ids = || rest.split(' ').map(String::from).collect();
    match word {
        "group" => {
            let (points, name) = rest.split_once(' ')?;
            if suite.groups.last().is_none_or(|last| last.name != name) {
                suite.groups.push(Group::new(name, points.parse().ok()?));
            }
        }
        "bad-input" => suite.groups.last_mut()?.is_bad_input = true,
        "stage" => suite.groups.last_mut()?.stage = Some(rest.parse().ok()?),
        "hang" => suite.cases.last_mut()?.fault_for_a_hang = Some(breach_of(rest)),
        "random" => suite.groups.last_mut()?.random_needs = ids(),
        "basic" => add_case(rest, Tier::Basic, assignment, suite)?,
        "edge" => add_case(rest, Tier::EdgeCase, assignment, suite)?,
        "ruling" => add_case(rest, Tier::Ruling, assignment, suite)?,
        "whole" => add_case(rest, Tier::Whole, assignment, suite)?,
        "probe" => add_case(rest, Tier::Presentation, assignment, suite)?,
        "room" if rest == "lines" => suite.cases.last_mut()?.capacity = Some(Capacity::Lines),
        "room" => suite.cases.last_mut()?.capacity = Some(Capacity::Variables),
        "needs" => suite.cases.last_mut()?.needs = ids(),
        _ => read_program_line(line, &mut suite.cases.last_mut()?.samples)?,
    }
    Some(())
}

/// Begins a case in the last group, from its `ID: TITLE`.
fn add_case(heading: &str, tier: Tier, assignment: Assignment, suite: &mut Suite) -> Option<()> {
    let (id, title) = heading.split_once(": ")?;
    let sample = Sample::new(assignment, Program::default());
    let mut case = Case::new(id, title, suite.groups.len() - 1, tier, sample);
    case.fault = if tier == Tier::Whole {
        format!("a whole program goes wrong: {title}")
    } else {
        breach_of(title)
    };
    suite.cases.push(case);
    Some(())
}

/// Says that a rule is broken. By itself, "the checker refuses a number" would read as the fault.
fn breach_of(rule: &str) -> String {
    format!("it breaks the rule that {rule}")
}

/// Adds a line about a rule's programs.
fn read_program_line(line: &str, samples: &mut Vec<Sample>) -> Option<()> {
    let sample = samples.last_mut()?;
    if let Some(text) = line.strip_prefix('|') {
        sample.program.text += &expanded(text);
    } else if let Some(text) = line.strip_prefix('<') {
        sample.program.input += &format!("{text}\n");
    } else if let Some(text) = line.strip_prefix("file ") {
        let mut words = text.split(' ');
        let name = words.next()?.to_string();
        let text = words.map(|word| format!("{word}\n")).collect();
        sample.program.files.push(DataFile { name, text });
    } else if let Some(word) = line.strip_prefix("judge ") {
        sample.expectation = expectation(word)?;
    } else if line == "lenient" {
        sample.is_lenient = true;
    } else if line == "or" {
        let mut other = sample.clone();
        other.program.text.clear();
        samples.push(other);
    }
    Some(())
}

/// The expectation that a word stands for.
fn expectation(word: &str) -> Option<Expectation> {
    Some(match word {
        "values" => Expectation::Values,
        "message" => Expectation::Message,
        "wording" => Expectation::Wording,
        "complaint" => Expectation::Complaint,
        "survival" => Expectation::Survival,
        "error" => Expectation::Start,
        "controller" => Expectation::Controller,
        "collection" => Expectation::Collection,
        "types" => Expectation::Types,
        _ => return None,
    })
}

/// A program's line with its newline, its spaces and its repetition written out.
fn expanded(line: &str) -> String {
    let text = repeated(line).unwrap_or(line.to_string()) + "\n";
    text.replace("\\s", " ").replace("\\n", "\n").replace("\\c\n", "")
}

/// A line with its `{3*TEXT}` written out, if it has one.
fn repeated(line: &str) -> Option<String> {
    let (before, rest) = line.split_once('{')?;
    let (count, rest) = rest.split_once('*')?;
    let (text, after) = rest.split_once('}')?;
    let count: usize = count.parse().ok()?;
    let copies: String = (0..count).map(|number| text.replace('@', &name_for(number))).collect();
    Some(format!("{before}{copies}{after}"))
}

/// A name of letters alone that stands for a number: 12 is `bc`.
fn name_for(number: usize) -> String {
    number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::assignments::avoided::Rule;
    use crate::tools::grade::assignments::table::{ASSIGNMENTS, JAVA_PROJECT};

    /// Every assignment that has rules.
    fn all() -> impl Iterator<Item = Assignment> {
        ASSIGNMENTS.iter().copied().chain([JAVA_PROJECT])
    }

    #[test]
    fn every_need_is_one_rule() {
        for assignment in all() {
            let suite = built_in(assignment);
            let mut ids = vec![];
            for case in &suite.cases {
                ids.push(&case.id);
                ids.extend(&case.needs);
            }
            for group in &suite.groups {
                ids.extend(&group.random_needs);
            }
            for id in ids {
                assert_eq!(suite.cases.iter().filter(|case| case.id == *id).count(), 1, "{id}");
            }
        }
    }

    #[test]
    fn every_group_has_whole_programs_of_8_to_25_lines() {
        for assignment in all() {
            let suite = built_in(assignment);
            for group in 0..suite.groups.len() {
                let is_whole = |case: &&Case| case.group == group && case.tier == Tier::Whole;
                let wholes: Vec<&Case> = suite.cases.iter().filter(is_whole).collect();
                assert!(wholes.len() >= 2, "{}", suite.groups[group].name);
                for case in wholes {
                    let lines = case.sample().program.text.lines().count();
                    assert!((8..=25).contains(&lines), "{}", case.id);
                }
            }
        }
    }

    #[test]
    fn no_valid_program_needs_a_rule_of_bad_input_which_runs_later() {
        for suite in all().map(built_in) {
            for bad in suite.cases.iter().filter(|case| suite.is_bad_input(case)) {
                let mut users = suite.cases.iter().filter(|case| case.needs.contains(&bad.id));
                assert!(users.all(|case| suite.is_bad_input(case)), "{}", bad.id);
            }
        }
    }

    #[test]
    fn a_rule_about_crashing_has_a_title_for_a_hang() {
        for case in all().flat_map(|assignment| built_in(assignment).cases) {
            assert_eq!(case.rule.contains("crash"), case.fault_for_a_hang.is_some(), "{}", case.id);
        }
    }

    #[test]
    fn every_valid_program_runs() {
        for assignment in all() {
            for sample in built_in(assignment).cases.iter().flat_map(|case| &case.samples) {
                let error = reference_run(assignment, &sample.program).error;
                let runs = error.is_none() && !sample.expected.is_empty();
                assert!(
                    runs || !sample.expectation.is_for_valid_programs(),
                    "{}",
                    sample.program.text
                );
            }
        }
    }

    #[test]
    fn every_rule_that_a_generator_asks_about_is_in_a_suite() {
        let cases: Vec<_> = ASSIGNMENTS.iter().flat_map(|&each| built_in(each).cases).collect();
        for rule in Rule::ALL {
            assert!(cases.iter().any(|case| case.id == rule.id), "{}", rule.id);
        }
    }
}
