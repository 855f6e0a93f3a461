//! Tries cases in the order of their needs, skipping each whose need has failed.

use super::case::Case;
use super::judge::{Failure, Problem};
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

    /// The verdict's name in a report.
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Passed => "passed",
            Verdict::Failed(_) => "failed",
            Verdict::Skipped => "skipped",
            Verdict::NotRun => "not_run",
        }
    }
}

impl Trial {
    /// Adds cases that have yet to be tried.
    pub fn add(&mut self, cases: Vec<Case>) {
        self.cases.extend(cases);
        self.verdicts.resize(self.cases.len(), Verdict::NotRun);
    }

    /// Each case with its verdict.
    pub fn results(&self) -> impl Iterator<Item = (&Case, &Verdict)> + Clone {
        self.cases.iter().zip(&self.verdicts)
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
            let (ready, blocked) = (self.waiting_for(true), self.waiting_for(false));
            if ready.is_empty() && blocked.is_empty() {
                break;
            }
            blocked.into_iter().for_each(|index| self.verdicts[index] = Verdict::Skipped);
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
        let Trial { cases, verdicts, timeouts_in_a_row } = self;
        let try_case = |&index: &usize| student.try_case(&cases[index]);
        in_parallel(wave, threads, try_case, |place, result| {
            let failure = result?;
            let timed_out = matches!(failure, Some(Failure { problem: Problem::Timeout(_), .. }));
            *timeouts_in_a_row = if timed_out { *timeouts_in_a_row + 1 } else { 0 };
            verdicts[wave[place]] =
                failure.map_or(Verdict::Passed, |how| Verdict::Failed(how.into()));
            let done = verdicts.iter().filter(|each| !matches!(each, Verdict::NotRun)).count();
            progress(&format!("Tried {done} of {} programs", cases.len()));
            let goes_on = *timeouts_in_a_row < TIMEOUTS_IN_A_ROW;
            Ok(if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })
    }

    /// The untried cases whose needs are all settled, and have all passed or not.
    fn waiting_for(&self, all_passed: bool) -> Vec<usize> {
        let is_next = |&index: &usize| {
            let own = &self.cases[index].needs;
            let needs = self
                .results()
                .filter(|(case, _)| own.contains(&case.id))
                .map(|(_, verdict)| verdict);
            matches!(self.verdicts[index], Verdict::NotRun)
                && needs.clone().all(|need| !matches!(need, Verdict::NotRun))
                && needs.clone().all(Verdict::is_pass) == all_passed
        };
        (0..self.cases.len()).filter(is_next).collect()
    }
}
