//! Turns failures into findings, folding those that look like one bug.

use super::avoided::Avoided;
use super::case::{Case, Tier};
use super::crash::Crash;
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
    let deadline = Instant::now() + SHRINK_TIME;
    let mut findings: Vec<Finding> = vec![];
    let mut shrunk = 0;
    for mut found in failures_in_order(trial) {
        if found.case.tier == Tier::Random && shrunk < SHRUNK_PROGRAMS {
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

/// A finding for each case that failed, tier by tier. Of the random, the shortest comes first.
fn failures_in_order(trial: &Trial) -> Vec<Finding> {
    let mut failures = vec![];
    for (case, verdict) in trial.results() {
        if let Some(failure) = verdict.failure() {
            failures.push(Finding { case: case.clone(), failure: failure.clone(), alike: vec![] });
        }
    }
    failures.sort_by_key(|finding| match finding.case.tier {
        Tier::Random => (Tier::Random, finding.text().len()),
        written => (written, 0),
    });
    failures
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
                let own = self.constructs();
                let others = other.constructs();
                own.is_subset(&others) || others.is_subset(&own)
            }
            _ => false,
        }
    }

    /// Takes in a like finding. Of two random programs, the shorter is the one to show.
    fn absorb(&mut self, other: Finding) {
        let is_shorter = other.text().lines().count() < self.text().lines().count();
        self.alike.push(other.case.rule.clone());
        if self.case.tier == Tier::Random && is_shorter {
            self.case = other.case;
            self.failure = other.failure;
        }
    }

    /// The operators and statements that the program uses.
    fn constructs(&self) -> BTreeSet<&str> {
        self.text().split_whitespace().filter(|word| CONSTRUCTS.contains(word)).collect()
    }

    /// The program that shows the fault.
    fn text(&self) -> &str {
        &self.case.sample().program.text
    }
}
