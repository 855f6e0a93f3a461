//! Makes a failing random program as short as it can be while it still fails.

use super::assignment::{Generator, Program};
use super::avoided::Avoided;
use super::case::Sample;
use super::judge::Failure;
use super::student::Student;
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::Instant;

/// A search for a shorter program.
struct Shrinker<'a> {
    student: &'a Student<'a>,
    avoided: &'a Avoided,
    generator: Generator,
    deadline: Instant,
    tried: HashSet<String>,
}

/// Replaces a sample by the shortest found that fails in the same way, and is as fair.
pub fn shrink(
    student: &Student,
    avoided: &Avoided,
    sample: &mut Sample,
    failure: &mut Failure,
    deadline: Instant,
) {
    let Some(generator) = sample.assignment.generator else { return };
    let mut shrinker = Shrinker { student, avoided, generator, deadline, tried: HashSet::new() };
    while let Some((shorter, its_failure)) = shrinker.shorter(sample, failure) {
        *sample = shorter;
        *failure = its_failure;
    }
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
            let Ok(Some(its_failure)) = self.student.try_sample(&candidate) else { continue };
            if discriminant(&its_failure.problem) == discriminant(&failure.problem) {
                return Some((candidate, its_failure));
            }
        }
        None
    }

    /// Shorter programs to try. A single statement comes first: it finds a fault that needs a value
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
