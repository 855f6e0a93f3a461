//! The built-in rules, read from the text files beside this one. Each line of those is one of:
//!
//! ```text
//! group 4 NAME        what follows is in this group, which is worth 4 points
//! random ID…          the group gets random programs, if these rules pass
//! basic ID: TITLE     begins a rule, as does `corner ID: TITLE`
//! needs ID…           the rules that its program uses; their own needs count too
//! judge WORD          a `Demand` other than `Output`
//! |TEXT               a line of its program: `\s` is a space, and `\c` drops the newline;
//!                     `{3*TEXT}` repeats TEXT, with `\n` a newline and `@` a new name each time
//! <TEXT               a line of its input
//! or                  begins another program; to pass either is enough
//! ```

use super::assignment::Assignment;
use super::case::{Case, Demand, Group, Sample, Suite, Tier};
use crate::tools::Stage;

const BAD_INPUT: &str = include_str!("bad_input.txt");

/// The built-in suite of an assignment, if it has one.
pub fn built_in(assignment: Assignment) -> Option<Suite> {
    let files: &[&str] = match (assignment.language.id().as_str(), assignment.stage) {
        ("simpl", Stage::One) => &[include_str!("stage1.txt"), BAD_INPUT],
        ("simpl", Stage::Two) => &[include_str!("stage2.txt"), BAD_INPUT],
        ("simpl", Stage::Three) => &[include_str!("stage3.txt"), BAD_INPUT],
        ("tl", _) => &[include_str!("tl.txt")],
        _ => return None,
    };
    let mut suite = Suite { title: assignment.title(), groups: vec![], cases: vec![] };
    for line in files.iter().flat_map(|file| file.lines()) {
        read_line(line, assignment, &mut suite);
    }
    for sample in suite.cases.iter_mut().flat_map(|case| &mut case.samples) {
        sample.expected = assignment.our_run(&sample.program, &sample.input).0;
    }
    Some(suite)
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
        "random" => suite.groups.last_mut()?.random_needs = ids(),
        "basic" | "corner" => {
            let (id, rule) = rest.split_once(": ")?;
            let tier = if word == "basic" { Tier::Basic } else { Tier::Corner };
            let (group, sample) = (suite.groups.len() - 1, Sample::new(assignment, "", ""));
            suite.cases.push(Case { id: id.to_string(), ..Case::new(rule, group, tier, sample) });
        }
        "needs" => suite.cases.last_mut()?.needs = ids(),
        _ => read_program_line(line, &mut suite.cases.last_mut()?.samples)?,
    }
    Some(())
}

/// Adds a line about a rule's programs.
fn read_program_line(line: &str, samples: &mut Vec<Sample>) -> Option<()> {
    let sample = samples.last_mut()?;
    match line.split_at_checked(1)? {
        ("|", text) => sample.program += &expanded(text).replace("\\c\n", ""),
        ("<", text) => sample.input += &format!("{text}\n"),
        _ if line == "or" => {
            let other = Sample { program: String::new(), ..sample.clone() };
            samples.push(other);
        }
        _ => sample.demand = demand(line.strip_prefix("judge ")?)?,
    }
    Some(())
}

/// The demand that a word stands for.
fn demand(word: &str) -> Option<Demand> {
    Some(match word {
        "values" => Demand::Values,
        "message" => Demand::Message,
        "wording" => Demand::Wording,
        "complaint" => Demand::Complaint,
        "survival" => Demand::Survival,
        _ => return None,
    })
}

/// A program's line with its newline, its spaces and its repetition written out.
fn expanded(line: &str) -> String {
    let name = |number: usize| -> String {
        number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
    };
    let repeated = || {
        let (before, rest) = line.split_once('{')?;
        let (count, rest) = rest.split_once('*')?;
        let (text, after) = rest.split_once('}')?;
        let copies = (0..count.parse().ok()?).map(|number| text.replace('@', &name(number)));
        Some(format!("{before}{}{after}", copies.collect::<String>()))
    };
    repeated().unwrap_or(line.to_string()).replace("\\s", " ").replace("\\n", "\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::languages::find;

    #[test]
    fn every_need_is_a_rule_and_every_valid_program_runs() {
        for (name, stage) in [
            ("simpl", Stage::One),
            ("simpl", Stage::Two),
            ("simpl", Stage::Three),
            ("tl", Stage::Three),
        ] {
            let assignment = Assignment { language: find(name, false).unwrap(), stage };
            let suite = built_in(assignment).unwrap();
            let needs = suite.cases.iter().flat_map(|case| &case.needs);
            let ids = suite.cases.iter().map(|case| &case.id);
            for id in
                needs.chain(ids).chain(suite.groups.iter().flat_map(|group| &group.random_needs))
            {
                assert_eq!(suite.cases.iter().filter(|case| case.id == *id).count(), 1, "{id}");
            }
            for sample in suite.cases.iter().flat_map(|case| &case.samples) {
                let error = assignment.our_run(&sample.program, &sample.input).1;
                let may_fail = !sample.demand.is_for_valid_programs();
                assert!(
                    may_fail || error.is_none() && !sample.expected.is_empty(),
                    "{}",
                    sample.program
                );
            }
        }
    }
}
