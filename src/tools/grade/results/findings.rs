//! Turns failures into findings, and merges those that look like one bug.

use super::scoresheet::Scoresheet;
use super::verdict::{Failure, Problem};
use crate::tools::grade::assignments::case::{Case, Expectation, Tier};
use std::collections::HashSet;

/// What tells one shrunk program from another. Binding and printing are in nearly all of them.
const CONSTRUCTS: [&str; 13] =
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "!=", "while", "if", "input"];

/// One bug: a case that shows it, and the rules that failed for the same reason.
pub struct Finding {
    pub case: Case,
    /// The tier in which it counts.
    pub tier: Tier,
    pub failure: Failure,
    /// What went wrong, where that is known better than the case's rule says it.
    pub cause: Option<String>,
    pub alike: Vec<String>,
}

/// A finding for each case that failed and is not explained by another, tier by tier. Of the
/// random programs, the shortest comes first.
pub fn one_for_each_failure(sheet: &Scoresheet) -> Vec<Finding> {
    let mut findings = vec![];
    for row in &sheet.rows {
        let Some(failure) = row.verdict.failure() else { continue };
        if !sheet.is_explained(&row.case) {
            findings.push(Finding {
                case: row.case.clone(),
                tier: row.tier(),
                failure: failure.clone(),
                cause: None,
                alike: vec![],
            });
        }
    }
    findings.sort_by_key(|finding| {
        let length = if finding.tier == Tier::Random { finding.text().len() } else { 0 };
        // A minor failure of a basic rule comes before the true edge cases.
        (finding.tier, finding.case.tier, length)
    });
    findings
}

/// Adds a finding, or merges it into an earlier one that looks like the same bug.
pub fn add_or_merge(findings: &mut Vec<Finding>, found: Finding) {
    match findings.iter_mut().find(|earlier| earlier.is_like(&found)) {
        Some(earlier) => earlier.merge(found),
        None => findings.push(found),
    }
}

impl Finding {
    /// What went wrong, in a few words.
    pub fn title(&self) -> String {
        if let Some(cause) = &self.cause {
            return cause.clone();
        }
        if !self.case.is_shrinkable() {
            return self.case.fault.clone();
        }
        let kind = if self.tier == Tier::Whole { "a whole program" } else { "a random program" };
        let mut constructs: Vec<&str> = self.constructs().into_iter().collect();
        constructs.sort();
        if constructs.is_empty() {
            return format!("{kind} goes wrong");
        }
        format!("{kind} with `{}` goes wrong", constructs.join("`, `"))
    }

    /// Says whether two findings look like one bug: presentation errors by their kind, a crash by
    /// its place, and anything else by its cause or its shrunk program.
    fn is_like(&self, other: &Finding) -> bool {
        if self.tier == Tier::Presentation {
            return self.case.id == other.case.id;
        }
        if self.is_the_same_crash(other) || (self.cause.is_some() && self.cause == other.cause) {
            return true;
        }
        let fails_alike = self.failure.is_of_the_same_kind(&other.failure);
        let own = self.constructs();
        let others = other.constructs();
        let is_made_alike = own.is_subset(&others) || others.is_subset(&own);
        self.tier.has_long_programs() && fails_alike && is_made_alike
    }

    /// Says whether both crash or hang in one place in the student's source. A crash on bad input
    /// is reported separately from other crashes, because the fix for it is to add an error check.
    pub fn is_the_same_crash(&self, other: &Finding) -> bool {
        if self.tier == Tier::Presentation || self.wants_a_message() != other.wants_a_message() {
            return false;
        }
        let our_place = self.failure.place();
        let their_place = other.failure.place();
        if our_place.is_some() && their_place.is_some() {
            return our_place == their_place;
        }
        match (&self.failure.problem, &other.failure.problem) {
            (Problem::Timeout { file: ours, .. }, Problem::Timeout { file: theirs, .. }) => {
                ours.is_some() && ours == theirs
            }
            _ => false,
        }
    }

    /// Says whether the program should have got one of the handout's messages.
    fn wants_a_message(&self) -> bool {
        matches!(self.case.sample().expectation, Expectation::Message | Expectation::Wording)
    }

    /// Takes in a finding for the same bug. Of two random programs, the shorter is the one to show.
    fn merge(&mut self, other: Finding) {
        let is_shorter = other.text().lines().count() < self.text().lines().count();
        self.alike.push(other.case.rule.clone());
        // One crash of a process under several rules is not about any one of those rules.
        if let Problem::Crash(crash) = &self.failure.problem {
            let is_of_a_rule = self.cause.is_none() && self.tier != Tier::Presentation;
            if is_of_a_rule && !self.wants_a_message() {
                self.cause = Some(format!("it crashes with {crash}"));
            }
        }
        if self.tier == Tier::Random && is_shorter {
            self.case = other.case;
            self.failure = other.failure;
        }
    }

    /// The operators and statements that the program uses.
    fn constructs(&self) -> HashSet<&str> {
        self.text().split_whitespace().filter(|word| CONSTRUCTS.contains(word)).collect()
    }

    /// The program that shows the bug.
    fn text(&self) -> &str {
        &self.case.sample().program.text
    }
}
