//! Makes a failing program as short as it can be while it still fails.

use crate::tools::grade::assignments::assignment::Generator;
use crate::tools::grade::assignments::assignment::Program;
use crate::tools::grade::assignments::avoided::Avoided;
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::results::findings::Finding;
use crate::tools::grade::results::verdict::{Failure, Verdict};
use std::collections::HashSet;
use std::io;
use std::time::Instant;

/// Runs one program on the student's interpreter, and judges it.
pub type TryProgram<'a> = &'a dyn Fn(&Sample) -> io::Result<Verdict>;

/// A search for a shorter program.
struct Shrinker<'a> {
    try_program: TryProgram<'a>,
    avoided: &'a Avoided,
    generator: Generator,
    deadline: Instant,
    tried: HashSet<String>,
}

/// Gives a finding the shortest program found that fails in the same way, and is as fair.
pub fn shrink(
    mut finding: Finding,
    try_program: TryProgram,
    avoided: &Avoided,
    deadline: Instant,
) -> Finding {
    let Some(generator) = finding.case.sample().assignment.generator else { return finding };
    let tried = HashSet::new();
    let mut shrinker = Shrinker { try_program, avoided, generator, deadline, tried };
    while let Some((sample, failure)) = shrinker.shorter(finding.case.sample(), &finding.failure) {
        finding.case.samples[0] = sample;
        finding.failure = failure;
    }
    finding
}

impl Shrinker<'_> {
    /// The first shorter program that fails as the sample does, and its failure.
    fn shorter(&mut self, sample: &Sample, failure: &Failure) -> Option<(Sample, Failure)> {
        for text in self.candidates(sample) {
            if Instant::now() >= self.deadline {
                break;
            }
            let is_new = self.tried.insert(text.clone());
            let program = Program { text, input: sample.program.input.clone(), files: vec![] };
            if !is_new || !(self.generator.is_fair)(sample.assignment, &program, self.avoided) {
                continue;
            }
            let candidate = Sample::new(sample.assignment, program);
            let verdict = (self.try_program)(&candidate);
            let Ok(Verdict::Failed(its_failure)) = verdict else { continue };
            if its_failure.is_of_the_same_kind(failure) {
                return Some((candidate, *its_failure));
            }
        }
        None
    }

    /// Shorter programs to try. A single statement comes first: it finds a bug that needs a value
    /// which took many lines to reach.
    fn candidates(&self, sample: &Sample) -> Vec<String> {
        let lines: Vec<&str> = sample.program.text.lines().collect();
        let mut candidates = (self.generator.single_statements)(sample.assignment, &sample.program);
        candidates.extend(without_stretches(&lines));
        candidates.extend(without_pairs(&lines));
        candidates.retain(|text| !text.trim().is_empty() && text.lines().count() < lines.len());
        candidates
    }
}

/// The program without each stretch of its lines in turn, the longest stretches first.
fn without_stretches(lines: &[&str]) -> Vec<String> {
    let mut programs = vec![];
    let mut length = lines.len() / 2;
    while length > 0 {
        for start in (0..lines.len()).step_by(length) {
            let stretch: Vec<usize> = (start..start + length).collect();
            programs.push(without(lines, &stretch));
        }
        length /= 2;
    }
    programs
}

/// The program without any two of its lines, such as a `while` and its `endwhile`.
fn without_pairs(lines: &[&str]) -> Vec<String> {
    let mut programs = vec![];
    for second in 0..lines.len() {
        for first in 0..second {
            programs.push(without(lines, &[first, second]));
        }
    }
    programs
}

/// The program without the lines that have these indices.
fn without(lines: &[&str], dropped: &[usize]) -> String {
    let mut program = String::new();
    for (index, line) in lines.iter().enumerate() {
        if !dropped.contains(&index) {
            program += line;
            program += "\n";
        }
    }
    program
}
