//! Makes a failing random program as short as it can be while it still fails.

use super::assignment::Executed;
use super::case::Sample;
use super::fairness::Avoided;
use super::judge::Failure;
use super::student::Student;
use crate::tools::Stage;
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::Instant;

/// Replaces a sample by the shortest found that fails in the same way, and is as fair.
pub fn shrink(
    student: &Student,
    avoided: &Avoided,
    sample: &mut Sample,
    failure: &mut Failure,
    deadline: Instant,
) {
    let (assignment, mut tried) = (sample.assignment, HashSet::new());
    loop {
        let lines: Vec<_> = sample.program.lines().collect();
        let shorter = [single_statements(sample), without_stretches(&lines), without_pairs(&lines)];
        let found = (shorter.into_iter().flatten())
            .take_while(|_| Instant::now() < deadline)
            .filter(|program| {
                program.lines().count() < lines.len() && tried.insert(program.clone())
            })
            .filter(|program| avoided.is_fair(assignment, program, &sample.input))
            .map(|program| Sample::new(assignment, &program, &sample.input))
            .filter_map(|candidate| {
                student.try_sample(&candidate).ok().flatten().map(|how| (candidate, how))
            })
            .find(|(_, how)| discriminant(&how.problem) == discriminant(&failure.problem));
        let Some(smaller) = found else { return };
        (*sample, *failure) = smaller;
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
fn single_statements(sample: &Sample) -> Vec<String> {
    let assignment = sample.assignment;
    let (indent, keyword) = if assignment.is_tl() { ("\t", "\tlet ") } else { ("", "") };
    let steps = assignment
        .our_steps(&sample.program, &sample.input)
        .filter(|_| assignment.stage == Stage::Three);
    let program =
        |step: &Executed| operands(step, keyword) + &with_visible_result(&step.code, indent);
    steps.iter().flatten().map(program).collect()
}

/// Assignments that give a statement's variables the values that they had.
fn operands(step: &Executed, keyword: &str) -> String {
    let assignment = |name: &str, value: &str| {
        format!("{keyword}{name} = {}\n", value.trim_end_matches(".0").replace('-', "0 - "))
    };
    step.named_variables().map(|each| assignment(&each.name, &each.value)).collect()
}

/// A statement, followed by what makes its effect show.
fn with_visible_result(code: &str, indent: &str) -> String {
    match code.split(' ').collect::<Vec<_>>()[..] {
        [target, "=", ..] | ["let", target, ..] => {
            format!("{indent}{code}\n{indent}print {target}\n")
        }
        ["if", .., label] => format!("\t{code}\n\tprint \"stayed\"\n{label}:\tprint \"end\"\n"),
        _ => format!("{indent}{code}\n"),
    }
}
