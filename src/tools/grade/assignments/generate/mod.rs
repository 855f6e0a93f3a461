//! Writes random programs that end, from the rules that passed. The property tests use them too.

mod fairness;
pub mod simpl;
pub mod tl;
mod writer;

use super::assignment::{Assignment, Program};
use super::avoided::Avoided;
use super::case::{Case, Sample, Suite, Tier};
use super::random::Random;

/// Random programs in one grading, and the tries at each before doing without it.
const PROGRAMS: usize = 48;
const TRIES: usize = 200;
/// The most lines in one: no more than the rule about room for lines has tried.
const LINES: usize = 48;

/// The random cases of one grading, shared evenly among the groups that have any.
pub fn cases(suite: &Suite, avoided: &Avoided, seed: u64) -> Vec<Case> {
    let assignment = suite.cases[0].sample().assignment;
    let groups = suite.groups.iter().take_while(|group| !group.random_needs.is_empty()).count();
    let mut random = Random::new(seed);
    let mut cases = vec![];
    for group in 0..groups {
        if suite.groups[group].random_needs.iter().any(|need| avoided.0.contains(need)) {
            continue;
        }
        for _ in 0..PROGRAMS / groups {
            if let Some(program) = fair_program(assignment, group, avoided, &mut random) {
                let sample = Sample::new(assignment, program);
                cases.push(Case::new("random", "a random program", group, Tier::Random, sample));
            }
        }
    }
    cases
}

/// Writes programs for a group until one is fair, or it has tried often enough.
fn fair_program(
    assignment: Assignment,
    group: usize,
    avoided: &Avoided,
    random: &mut Random,
) -> Option<Program> {
    let generator = assignment.generator?;
    for _ in 0..TRIES {
        let program = (generator.write)(random, avoided, group);
        let fits = program.text.lines().count() <= LINES;
        if fits && (generator.is_fair)(assignment, &program, avoided) {
            return Some(program);
        }
    }
    None
}
