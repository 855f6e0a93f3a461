//! Tries cases in the order of their needs, skipping each whose need has failed.

use super::case::Case;
use super::judge::Failure;
use super::student::Student;
use super::workers::in_parallel;
use crate::base::limits::TIMEOUTS_IN_A_ROW;
use std::io;
use std::ops::ControlFlow;

/// What became of one case.
#[derive(Clone)]
pub enum Verdict {
    Passed,
    Failed(Box<Failure>),
    /// A rule that it needs did not pass.
    Skipped,
    /// The grading ended before this case.
    NotRun,
}

/// How many cases have each verdict.
#[derive(Default)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
    pub not_run: usize,
}

impl Tally {
    /// How many there are in all.
    pub fn total(&self) -> usize {
        self.passed + self.failed + self.skipped + self.not_run
    }
}

/// How the rules that a case needs have fared.
enum Needs {
    Passed,
    Failed,
    /// One of them has yet to be tried.
    Unsettled,
}

/// The cases so far, and what became of each.
#[derive(Default)]
pub struct Trial {
    pub cases: Vec<Case>,
    pub verdicts: Vec<Verdict>,
    timeouts_in_a_row: usize,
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
            }
        }
        tally
    }

    /// Says whether the interpreter hangs so often that trying more is no use.
    pub fn has_given_up(&self) -> bool {
        self.timeouts_in_a_row >= TIMEOUTS_IN_A_ROW
    }

    /// Tries the cases that are left, in waves of those whose needs are settled.
    pub fn run(
        &mut self,
        student: &Student,
        threads: usize,
        progress: &dyn Fn(&str),
    ) -> io::Result<()> {
        while !self.has_given_up() {
            let mut ready = vec![];
            let mut blocked = vec![];
            for (index, (case, verdict)) in self.results().enumerate() {
                let Verdict::NotRun = verdict else { continue };
                match self.needs_of(case) {
                    Needs::Passed => ready.push(index),
                    Needs::Failed => blocked.push(index),
                    Needs::Unsettled => {}
                }
            }
            if ready.is_empty() && blocked.is_empty() {
                break;
            }
            for index in blocked {
                self.verdicts[index] = Verdict::Skipped;
            }
            self.try_wave(&ready, student, threads, progress)?;
        }
        Ok(())
    }

    /// Tries the cases with these indices side by side, until too many time out in a row.
    fn try_wave(
        &mut self,
        wave: &[usize],
        student: &Student,
        threads: usize,
        progress: &dyn Fn(&str),
    ) -> io::Result<()> {
        let cases: Vec<Case> = wave.iter().map(|&index| self.cases[index].clone()).collect();
        let try_case = |case: &Case| student.try_case(case);
        in_parallel(&cases, threads, try_case, |place, result| {
            self.record(wave[place], result?);
            let done = self.cases.len() - self.tally().not_run;
            progress(&format!("Tried {done} of {} programs", self.cases.len()));
            Ok(if self.has_given_up() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })
    }

    /// Notes how the case with this index failed, or that it passed.
    fn record(&mut self, index: usize, failure: Option<Failure>) {
        if failure.as_ref().is_some_and(Failure::is_timeout) {
            self.timeouts_in_a_row += 1;
        } else {
            self.timeouts_in_a_row = 0;
        }
        self.verdicts[index] = match failure {
            Some(failure) => Verdict::Failed(Box::new(failure)),
            None => Verdict::Passed,
        };
    }

    /// How the rules that a case needs have fared so far.
    fn needs_of(&self, case: &Case) -> Needs {
        let needed = self.tally_of(|other| case.needs.contains(&other.id));
        if needed.not_run > 0 {
            Needs::Unsettled
        } else if needed.passed == needed.total() {
            Needs::Passed
        } else {
            Needs::Failed
        }
    }
}
