//! Makes a failing random program as short as it can be while it still fails.

use super::assignment::{Assignment, Executed};
use super::case::Case;
use super::command::Student;
use super::judge::Failure;
use crate::base::limits::SHRINK_TIME;
use crate::tools::Stage;
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::Instant;

/// The shortest case found that fails in the same way, and how it fails.
pub fn shrink(student: &Student, mut case: Case, mut failure: Failure) -> (Case, Failure) {
    let (assignment, deadline, mut tried) =
        (student.assignment, Instant::now() + SHRINK_TIME, HashSet::new());
    loop {
        let lines: Vec<_> = case.program.lines().collect();
        let shorter = [
            without_stretches(&lines),
            single_statements(assignment, &case),
            without_pairs(&lines),
        ];
        let found = (shorter.into_iter().flatten())
            .take_while(|_| Instant::now() < deadline)
            .filter(|program| {
                program.lines().count() < lines.len() && tried.insert(program.clone())
            })
            .filter(|program| assignment.is_fair(program, &case.input))
            .map(|program| {
                Case::new(assignment, (case.group, case.demand), case.rule, &program, &case.input)
            })
            .filter_map(|candidate| {
                student.try_case(&candidate).ok().flatten().map(|how| (candidate, how))
            })
            .find(|(_, how)| discriminant(&how.problem) == discriminant(&failure.problem));
        match found {
            Some(smaller) => (case, failure) = smaller,
            None => return (case, failure),
        }
    }
}

/// The program made of the lines whose indices `keeps` accepts.
fn keeping(lines: &[&str], keeps: impl Fn(usize) -> bool) -> String {
    (0..lines.len()).filter(|&index| keeps(index)).flat_map(|index| [lines[index], "\n"]).collect()
}

/// The program without each stretch of its lines in turn, the longest stretches first.
fn without_stretches(lines: &[&str]) -> Vec<String> {
    let lengths = std::iter::successors(Some(lines.len() / 2), |length| Some(length / 2))
        .take_while(|&length| length > 0);
    let stretches = lengths.flat_map(|length| {
        (0..lines.len()).step_by(length).map(move |start| start..start + length)
    });
    stretches.map(|stretch| keeping(lines, |index| !stretch.contains(&index))).collect()
}

/// The program without any two of its lines, such as a `while` and its `endwhile`.
fn without_pairs(lines: &[&str]) -> Vec<String> {
    let pairs = (0..lines.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs.map(|pair| keeping(lines, |index| !pair.contains(&index))).collect()
}

/// For each statement that our run executed, a program that sets up its operands and runs only
/// that. It finds a fault that needs a value which took many lines to reach.
fn single_statements(assignment: Assignment, case: &Case) -> Vec<String> {
    let keyword = match assignment {
        Assignment::Simpl(Stage::Three) => "",
        Assignment::Tl => "let ",
        Assignment::Simpl(_) => return vec![],
    };
    let steps = assignment.our_steps(&case.program, &case.input).unwrap_or_default();
    steps.iter().map(|step| operands(step, keyword) + &with_visible_result(&step.code)).collect()
}

/// Assignments that give a statement's variables the values that they had.
fn operands(step: &Executed, keyword: &str) -> String {
    let assignment =
        |name: &str, value: &str| format!("{keyword}{name} = {}\n", value.replace('-', "0 - "));
    step.named_variables().map(|each| assignment(&each.name, &each.value)).collect()
}

/// A statement, followed by what makes its effect show.
fn with_visible_result(code: &str) -> String {
    match code.split(' ').collect::<Vec<_>>()[..] {
        [target, "=", ..] | ["let", target, ..] => format!("{code}\nprint {target}\n"),
        ["if", .., label] => format!("{code}\nprint \"no jump\"\n{label}: print \"end\"\n"),
        _ => format!("{code}\n"),
    }
}
