//! Turns failures into findings, folding those that look like one bug.

use super::case::{Case, Tier};
use super::crash::Crash;
use super::fairness::Avoided;
use super::judge::{Failure, Problem};
use super::shrink::shrink;
use super::student::Student;
use super::trial::Trial;
use crate::base::limits::{SHRINK_TIME, SHRUNK_PROGRAMS};
use std::collections::BTreeSet;
use std::mem::discriminant;
use std::time::Instant;

/// What tells one shrunk program from another. Binding and printing are in nearly all of them.
const CONSTRUCTS: [&str; 13] =
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "!=", "while", "if", "input"];

/// One fault: a case that shows it, and the rules that failed for the same reason.
pub struct Finding {
    pub case: Case,
    pub failure: Failure,
    pub alike: Vec<String>,
}

/// The faults that a trial shows: those of basic rules, then of corners, then of random programs.
pub fn gather(student: &Student, trial: &Trial, avoided: &Avoided) -> Vec<Finding> {
    let failed = trial.results().filter_map(|(case, verdict)| Some((case, verdict.failure()?)));
    let mut failed: Vec<_> = failed.collect();
    failed.sort_by_key(|(case, _)| {
        (case.tier as u8, (case.tier == Tier::Random).then(|| case.sample().program.len()))
    });
    let (mut findings, mut shrunk, deadline) =
        (Vec::<Finding>::new(), 0, Instant::now() + SHRINK_TIME);
    for (case, failure) in failed {
        let mut found = Finding { case: case.clone(), failure: failure.clone(), alike: vec![] };
        if case.tier == Tier::Random && shrunk < SHRUNK_PROGRAMS {
            shrink(student, avoided, &mut found.case.samples[0], &mut found.failure, deadline);
            shrunk += 1;
        }
        match findings.iter_mut().find(|earlier| earlier.is_like(&found)) {
            Some(earlier) => earlier.absorb(found),
            None => findings.push(found),
        }
    }
    findings
}

impl Finding {
    /// Says whether two findings look like one bug: a crash by its kind and place, and anything
    /// else by its shrunk program.
    fn is_like(&self, other: &Finding) -> bool {
        let is_valid = |finding: &Finding| finding.case.sample().demand.is_for_valid_programs();
        match (&self.failure.problem, &other.failure.problem) {
            (Problem::Crash(ours @ Crash { place: Some(_), .. }), Problem::Crash(theirs)) => {
                ours == theirs && is_valid(self) == is_valid(other)
            }
            (ours, theirs)
                if self.case.tier == Tier::Random && discriminant(ours) == discriminant(theirs) =>
            {
                let (a, b) = (self.constructs(), other.constructs());
                a.is_subset(&b) || b.is_subset(&a)
            }
            _ => false,
        }
    }

    /// Takes in a like finding. Of two random programs, the shorter is the one to show.
    fn absorb(&mut self, other: Finding) {
        let length = |finding: &Finding| finding.case.sample().program.lines().count();
        self.alike.push(other.case.rule.clone());
        if self.case.tier == Tier::Random && length(&other) < length(self) {
            (self.case, self.failure) = (other.case, other.failure);
        }
    }

    /// The operators and statements that the program uses.
    fn constructs(&self) -> BTreeSet<&str> {
        self.case
            .sample()
            .program
            .split_whitespace()
            .filter(|word| CONSTRUCTS.contains(word))
            .collect()
    }
}
