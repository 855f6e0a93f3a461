//! Turns failures into findings, folding those that look like one bug.

use super::avoided::Avoided;
use super::case::{Case, Demand, Tier};
use super::causes::{cause, lack_of_room};
use super::judge::{Failure, Problem};
use super::shrink::shrink;
use super::student::Student;
use super::trial::Trial;
use crate::base::limits::{SHRINK_TIME, SHRUNK_PROGRAMS};
use std::collections::HashSet;
use std::mem::discriminant;
use std::time::Instant;

/// What tells one shrunk program from another. Binding and printing are in nearly all of them.
const CONSTRUCTS: [&str; 13] =
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "!=", "while", "if", "input"];

/// One fault: a case that shows it, and the rules that failed for the same reason.
pub struct Finding {
    pub case: Case,
    pub failure: Failure,
    /// What went wrong, where that is known better than the case's rule says it.
    pub cause: Option<String>,
    pub alike: Vec<String>,
}

/// The faults that a trial of our own suite shows, tier by tier.
pub fn gather(student: &Student, trial: &Trial, avoided: &Avoided) -> Vec<Finding> {
    let deadline = Instant::now() + SHRINK_TIME;
    let mut findings: Vec<Finding> = vec![];
    let mut shrunk = 0;
    for mut found in failures_in_order(trial) {
        let is_known = findings.iter().any(|earlier| earlier.is_the_same_crash(&found));
        let is_valid = found.case.sample().demand.is_for_valid_programs();
        if found.case.tier.has_long_programs() && is_valid && !is_known && shrunk < SHRUNK_PROGRAMS
        {
            shrink(student, avoided, &mut found.case.samples[0], &mut found.failure, deadline);
            shrunk += 1;
        }
        found.cause = lack_of_room(student, &mut found.case, &mut found.failure);
        if found.cause.is_none() {
            found.cause = cause(student, &found.case, &found.failure);
        }
        add(&mut findings, found);
    }
    findings
}

/// Adds a finding, or folds it into an earlier one that looks like the same bug.
pub fn add(findings: &mut Vec<Finding>, found: Finding) {
    match findings.iter_mut().find(|earlier| earlier.is_like(&found)) {
        Some(earlier) => earlier.absorb(found),
        None => findings.push(found),
    }
}

/// A finding for each case that failed and is not explained by another, tier by tier. Of the
/// random, the shortest comes first.
pub fn failures_in_order(trial: &Trial) -> Vec<Finding> {
    let mut failures = vec![];
    for (case, verdict) in trial.results() {
        let Some(failure) = verdict.failure() else { continue };
        if !trial.is_explained(case) {
            let failure = failure.clone();
            failures.push(Finding { case: case.clone(), failure, cause: None, alike: vec![] });
        }
    }
    failures.sort_by_key(|finding| match finding.case.tier {
        Tier::Random => finding.text().len(),
        _ => 0,
    });
    failures.sort_by_key(|finding| finding.case.tier as usize);
    failures
}

impl Finding {
    /// What went wrong, in a few words.
    pub fn title(&self) -> String {
        if let Some(cause) = &self.cause {
            return cause.clone();
        }
        let kind = match self.case.tier {
            Tier::Whole if self.failure.replay.is_none() => "a whole program",
            Tier::Random => "a random program",
            _ => return self.case.rule.clone(),
        };
        let mut constructs: Vec<&str> = self.constructs().into_iter().collect();
        constructs.sort();
        if constructs.is_empty() {
            return format!("{kind} goes wrong");
        }
        format!("{kind} with `{}` goes wrong", constructs.join("`, `"))
    }

    /// Says whether two findings look like one bug: manners by their slip, a crash by its place or
    /// kind, and anything else by its cause or its shrunk program.
    fn is_like(&self, other: &Finding) -> bool {
        if self.case.tier == Tier::Manner {
            return self.case.id == other.case.id;
        }
        if self.is_the_same_crash(other) || (self.cause.is_some() && self.cause == other.cause) {
            return true;
        }
        let fails_alike =
            discriminant(&self.failure.problem) == discriminant(&other.failure.problem);
        let own = self.constructs();
        let others = other.constructs();
        let is_made_alike = own.is_subset(&others) || others.is_subset(&own);
        self.case.tier.has_long_programs() && fails_alike && is_made_alike
    }

    /// Says whether both crash or hang in one place, or crash in one way where no place is known.
    /// A crash in place of a message is apart from others: it needs a check, and they need a cure.
    fn is_the_same_crash(&self, other: &Finding) -> bool {
        if self.case.tier == Tier::Manner || self.wants_a_message() != other.wants_a_message() {
            return false;
        }
        let our_place = self.failure.place();
        let their_place = other.failure.place();
        if our_place.is_some() && their_place.is_some() {
            return our_place == their_place;
        }
        match (&self.failure.problem, &other.failure.problem) {
            (Problem::Timeout(_), Problem::Timeout(_)) => {
                self.file_of_the_hang().is_some_and(|file| other.file_of_the_hang() == Some(file))
            }
            (Problem::Crash(ours), Problem::Crash(theirs)) => ours.kind == theirs.kind,
            _ => false,
        }
    }

    /// The file in which a Java project was stopped. The line differs from one stop to the next.
    fn file_of_the_hang(&self) -> Option<&str> {
        let (file, _line) = self.failure.replay.as_ref()?.place.split_once(':')?;
        Some(file)
    }

    /// Says whether the program should have got one of the handout's messages.
    fn wants_a_message(&self) -> bool {
        matches!(self.case.sample().demand, Demand::Message | Demand::Wording)
    }

    /// Takes in a like finding. Of two random programs, the shorter is the one to show.
    fn absorb(&mut self, other: Finding) {
        let is_shorter = other.text().lines().count() < self.text().lines().count();
        self.alike.push(other.case.rule.clone());
        // One crash of a command under several rules is about none of them.
        if let Problem::Crash(crash) = &self.failure.problem {
            let is_of_a_rule = self.cause.is_none() && self.case.tier != Tier::Manner;
            if is_of_a_rule && self.failure.replay.is_none() && !self.wants_a_message() {
                self.cause = Some(format!("it crashes with {crash}"));
            }
        }
        if self.case.tier == Tier::Random && is_shorter {
            self.case = other.case;
            self.failure = other.failure;
        }
    }

    /// The operators and statements that the program uses.
    fn constructs(&self) -> HashSet<&str> {
        self.text().split_whitespace().filter(|word| CONSTRUCTS.contains(word)).collect()
    }

    /// The program that shows the fault.
    fn text(&self) -> &str {
        &self.case.sample().program.text
    }
}
