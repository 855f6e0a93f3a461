//! Tries cases in the order of their needs, skipping each whose need has failed. Results are taken
//! in the suite's order, so that nothing depends on how many run at once.

use super::case::{Case, Sample, Tier};
use super::judge::Failure;
use super::workers::{Workers, in_parallel};
use crate::base::limits::TIMEOUTS_IN_A_ROW;
use std::collections::HashMap;
use std::io;
use std::ops::ControlFlow;

/// What became of one case.
#[derive(Clone)]
pub enum Verdict {
    Passed,
    Failed(Box<Failure>),
    /// A rule that it needs did not pass.
    Skipped,
    /// Its group was given up, or the grading never got so far.
    NotRun,
    /// We could not reach a part of a Java project that it uses, for this reason. It costs nothing.
    NotChecked(String),
}

/// An interpreter that cases can be tried on.
pub trait Subject: Sync {
    /// Tries one of a case's programs.
    fn try_program(&self, case: &Case, sample: &Sample) -> io::Result<Verdict>;

    /// Tries a case's programs until one passes. If none does, it says what became of the first.
    fn try_case(&self, case: &Case) -> io::Result<Verdict> {
        let first = self.try_program(case, case.sample())?;
        for other in &case.samples[1..] {
            if first.failure().is_some() && self.try_program(case, other)?.is_pass() {
                return Ok(Verdict::Passed);
            }
        }
        Ok(first)
    }
}

/// How many cases have each verdict.
#[derive(Default)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
    pub not_run: usize,
    pub not_checked: usize,
}

impl Tally {
    /// How many there are in all.
    pub fn total(&self) -> usize {
        self.checked() + self.not_checked
    }

    /// How many of them count for points.
    pub fn checked(&self) -> usize {
        self.passed + self.failed + self.skipped + self.not_run
    }
}

/// How the rules that a case needs have fared.
enum Needs {
    Passed,
    Failed,
    /// None failed, but one was not checked, for this reason.
    NotChecked(String),
    /// One of them has yet to be tried.
    Unsettled,
}

/// The cases so far, and what became of each.
#[derive(Default)]
pub struct Trial {
    pub cases: Vec<Case>,
    pub verdicts: Vec<Verdict>,
    /// For each group, by its index.
    timeouts_in_a_row: HashMap<usize, usize>,
}

impl Verdict {
    /// Says whether the case passed.
    pub fn is_pass(&self) -> bool {
        matches!(self, Verdict::Passed)
    }

    /// How the case failed, if it did.
    pub fn failure(&self) -> Option<&Failure> {
        if let Verdict::Failed(failure) = self { Some(failure) } else { None }
    }
}

impl Trial {
    /// Adds cases that have yet to be tried.
    pub fn add(&mut self, cases: Vec<Case>) {
        self.cases.extend(cases);
        self.verdicts.resize(self.cases.len(), Verdict::NotRun);
    }

    /// Adds a case that is known to fail.
    pub fn add_failed(&mut self, case: Case, failure: Failure) {
        self.cases.push(case);
        self.verdicts.push(Verdict::Failed(Box::new(failure)));
    }

    /// Each case with its verdict.
    pub fn results(&self) -> impl Iterator<Item = (&Case, &Verdict)> {
        self.cases.iter().zip(&self.verdicts)
    }

    /// Counts the verdicts of all cases.
    pub fn tally(&self) -> Tally {
        self.tally_of(|_| true)
    }

    /// Counts the verdicts of those cases that `counts` accepts.
    pub fn tally_of(&self, counts: impl Fn(&Case) -> bool) -> Tally {
        let mut tally = Tally::default();
        for (_, verdict) in self.results().filter(|(case, _)| counts(case)) {
            match verdict {
                Verdict::Passed => tally.passed += 1,
                Verdict::Failed(_) => tally.failed += 1,
                Verdict::Skipped => tally.skipped += 1,
                Verdict::NotRun => tally.not_run += 1,
                Verdict::NotChecked(_) => tally.not_checked += 1,
            }
        }
        tally
    }

    /// Each reason why cases were not checked, in one group or in all, with their rules.
    pub fn not_checked(&self, group: Option<usize>) -> Vec<(&str, Vec<&str>)> {
        let mut reasons: Vec<(&str, Vec<&str>)> = vec![];
        for (case, verdict) in self.results() {
            let Verdict::NotChecked(why) = verdict else { continue };
            match reasons.iter_mut().find(|(known, _)| known == why) {
                _ if group.is_some_and(|group| case.group != group) => {}
                Some((_, rules)) => rules.push(&case.rule),
                None => reasons.push((why, vec![&case.rule])),
            }
        }
        reasons
    }

    /// Says whether the interpreter hangs so often in some group that the rest of it was not run.
    pub fn has_given_up(&self) -> bool {
        self.results()
            .any(|(case, verdict)| matches!(verdict, Verdict::NotRun) && self.is_given_up(case))
    }

    /// Says whether trying a case is no use, after so many time-outs in its group.
    fn is_given_up(&self, case: &Case) -> bool {
        let timeouts = self.timeouts_in_a_row.get(&case.group).copied().unwrap_or(0);
        case.tier != Tier::Whole && timeouts >= TIMEOUTS_IN_A_ROW
    }

    /// Says whether a case is a whole program that uses a rule which did not pass.
    pub fn is_explained(&self, case: &Case) -> bool {
        case.tier == Tier::Whole && matches!(self.needs_of(case), Needs::Failed | Needs::Unsettled)
    }

    /// Tries the cases left that `is_due` picks, in waves of those whose needs are settled.
    pub fn run(
        &mut self,
        student: &dyn Subject,
        workers: Workers,
        is_due: impl Fn(&Case) -> bool,
    ) -> io::Result<()> {
        loop {
            let mut ready = vec![];
            let mut blocked = vec![];
            for (index, (case, verdict)) in self.results().enumerate() {
                if !matches!(verdict, Verdict::NotRun) || !is_due(case) || self.is_given_up(case) {
                    continue;
                }
                match self.needs_of(case) {
                    _ if case.tier == Tier::Whole => ready.push(index),
                    Needs::Passed => ready.push(index),
                    Needs::Failed => blocked.push((index, Verdict::Skipped)),
                    Needs::NotChecked(why) => blocked.push((index, Verdict::NotChecked(why))),
                    Needs::Unsettled => {}
                }
            }
            if ready.is_empty() && blocked.is_empty() {
                return Ok(());
            }
            for (index, verdict) in blocked {
                self.verdicts[index] = verdict;
            }
            self.try_wave(&ready, student, workers)?;
        }
    }

    /// Tries the cases with these indices side by side, until a group is given up.
    fn try_wave(
        &mut self,
        wave: &[usize],
        student: &dyn Subject,
        workers: Workers,
    ) -> io::Result<()> {
        let cases: Vec<Case> = wave.iter().map(|&index| self.cases[index].clone()).collect();
        let try_case = |case: &Case| student.try_case(case);
        in_parallel(&cases, workers.threads, try_case, |place, result| {
            self.record(wave[place], result?);
            let done = self.cases.len() - self.tally().not_run;
            (workers.progress)(&format!("Tried {done} of {} programs", self.cases.len()));
            if self.is_given_up(&cases[place]) {
                return Ok(ControlFlow::Break(()));
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    /// Notes what became of the case with this index.
    fn record(&mut self, index: usize, verdict: Verdict) {
        let case = &self.cases[index];
        // Whole programs are always run, so they neither end a group nor take it up again.
        if case.tier != Tier::Whole {
            let timeouts = self.timeouts_in_a_row.entry(case.group).or_default();
            if verdict.failure().is_some_and(Failure::is_timeout) {
                *timeouts += 1;
            } else {
                *timeouts = 0;
            }
        }
        self.verdicts[index] = verdict;
    }

    /// How the rules that a case needs have fared so far.
    fn needs_of(&self, case: &Case) -> Needs {
        let mut needs = Needs::Passed;
        for (_, verdict) in self.results().filter(|(other, _)| case.needs.contains(&other.id)) {
            needs = match (verdict, needs) {
                (Verdict::NotRun, _) => return Needs::Unsettled,
                (Verdict::Failed(_) | Verdict::Skipped, _) => Needs::Failed,
                (Verdict::NotChecked(why), Needs::Passed) => Needs::NotChecked(why.clone()),
                (_, so_far) => so_far,
            };
        }
        needs
    }
}
