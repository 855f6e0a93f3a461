//! Finds how many lines or variables fit in a student's array that is too small.

use super::shrink::TryProgram;
use crate::tools::grade::assignments::assignment::Program;
use crate::tools::grade::assignments::case::{Capacity, Sample};
use crate::tools::grade::results::findings::Finding;
use crate::tools::grade::results::verdict::Verdict;
use std::collections::HashSet;

/// Cuts a finding's program to the fewest first lines that fail, by a binary search, and gives
/// their size as its cause.
pub fn measure_capacity(
    mut finding: Finding,
    capacity: Capacity,
    try_program: TryProgram,
) -> Finding {
    let whole = finding.case.sample().clone();
    let lines: Vec<&str> = whole.program.text.split_inclusive('\n').collect();
    // So many lines are known to pass, and so many to fail.
    let mut passing = 0;
    let mut failing = lines.len();
    while failing - passing > 1 {
        let middle = (passing + failing) / 2;
        let program = Program { text: lines[..middle].concat(), ..Program::default() };
        let shorter = Sample::new(whole.assignment, program);
        let Ok(verdict) = try_program(&shorter) else { return finding };
        let Verdict::Failed(failure) = verdict else {
            passing = middle;
            continue;
        };
        failing = middle;
        // A failure that names a line of the student's says more than a shorter program.
        if finding.failure.place().is_none() {
            finding.case.samples[0] = shorter;
            finding.failure = *failure;
        }
    }
    let amount = match capacity {
        Capacity::Lines => format!("{failing} lines"),
        Capacity::Variables => format!("{} variables", count_variables(&lines[..failing])),
    };
    finding.cause = Some(format!("an array is too small: it fails from {amount} on"));
    finding
}

/// The number of variables that some lines assign to.
fn count_variables(lines: &[&str]) -> usize {
    let names = lines.iter().filter_map(|line| line.split_once(" = ")).map(|(name, _)| name);
    names.collect::<HashSet<_>>().len()
}
