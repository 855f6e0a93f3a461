//! Every case of one grading with its verdict, and which cases can be run next.

use super::verdict::Verdict;
use crate::base::limits::TIMEOUTS_IN_A_ROW;
use crate::tools::grade::assignments::avoided::Avoided;
use crate::tools::grade::assignments::case::{Case, Suite, Tier};
use std::collections::HashMap;

/// The cases so far, and what became of each.
#[derive(Default)]
pub struct Scoresheet {
    pub rows: Vec<CaseResult>,
    /// For each group, by its index.
    timeouts_in_a_row: HashMap<usize, usize>,
}

/// A case, and what became of it.
#[derive(Clone)]
pub struct CaseResult {
    pub case: Case,
    pub verdict: Verdict,
}

/// How many cases have each verdict.
#[derive(Default)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
    pub not_run: usize,
    pub not_checked: usize,
    pub remarks: usize,
}

/// Whether a case that has no verdict yet can be run.
pub enum Readiness {
    Ready,
    /// It is not to be run, and gets this verdict.
    Blocked(Verdict),
    /// A rule that it needs has no verdict yet, or its group has been given up.
    Waiting,
}

impl CaseResult {
    /// The tier in which it counts. A minor failure of any rule counts as an edge case.
    pub fn tier(&self) -> Tier {
        match self.verdict.failure() {
            Some(failure) if failure.is_minor => Tier::EdgeCase,
            _ => self.case.tier,
        }
    }
}

impl Tally {
    /// How many there are in all.
    pub fn total(&self) -> usize {
        self.checked() + self.not_checked + self.remarks
    }

    /// Says whether all have passed, but for our own rulings.
    pub fn is_flawless(&self) -> bool {
        self.passed + self.remarks == self.total()
    }

    /// How many of them count for points.
    pub fn checked(&self) -> usize {
        self.passed + self.failed + self.skipped + self.not_run
    }
}

impl Scoresheet {
    /// Makes the sheet for a suite, none of whose cases has been run.
    pub fn new(suite: &Suite) -> Scoresheet {
        let mut sheet = Scoresheet::default();
        sheet.add(suite.cases.clone());
        sheet
    }

    /// Adds cases that have yet to be run.
    pub fn add(&mut self, cases: Vec<Case>) {
        for case in cases {
            self.rows.push(CaseResult { case, verdict: Verdict::NotRun });
        }
    }

    /// Gives the case with this index its verdict, which nothing changes afterwards.
    pub fn record(&mut self, index: usize, verdict: Verdict) {
        let case = &self.rows[index].case;
        // Whole programs neither end a group nor take it up again.
        if case.tier != Tier::Whole {
            let timeouts = self.timeouts_in_a_row.entry(case.group).or_default();
            *timeouts = if verdict.is_timeout() { *timeouts + 1 } else { 0 };
        }
        self.rows[index].verdict = verdict;
    }

    /// Gives a verdict to the case with this index, which was not run.
    pub fn block(&mut self, index: usize, verdict: Verdict) {
        self.rows[index].verdict = verdict;
    }

    /// Counts the verdicts of all cases.
    pub fn tally(&self) -> Tally {
        self.tally_of(|_| true)
    }

    /// Counts the verdicts of those cases that `counts` accepts.
    pub fn tally_of(&self, counts: impl Fn(&CaseResult) -> bool) -> Tally {
        let mut tally = Tally::default();
        for row in self.rows.iter().filter(|row| counts(row)) {
            match row.verdict {
                Verdict::Passed => tally.passed += 1,
                Verdict::Failed(_) => tally.failed += 1,
                Verdict::Remark(_) => tally.remarks += 1,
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
        for CaseResult { case, verdict } in &self.rows {
            let Verdict::NotChecked(why) = verdict else { continue };
            if group.is_some_and(|group| case.group != group) {
                continue;
            }
            match reasons.iter_mut().find(|(known, _)| known == why) {
                Some((_, rules)) => rules.push(&case.rule),
                None => reasons.push((why, vec![&case.rule])),
            }
        }
        reasons
    }

    /// The rules for valid programs that did not pass, which a program that we write must avoid.
    pub fn avoided(&self, suite: &Suite) -> Avoided {
        let mut ids = vec![];
        for CaseResult { case, verdict } in &self.rows {
            let is_a_rule = matches!(case.tier, Tier::Basic | Tier::EdgeCase);
            if is_a_rule && !suite.is_bad_input(case) && !verdict.is_pass() {
                ids.push(case.id.clone());
            }
        }
        Avoided(ids)
    }

    /// Says whether the interpreter hangs so often in some group that the rest of it was not run.
    pub fn has_given_up(&self) -> bool {
        let mut not_run = self.rows.iter().filter(|row| matches!(row.verdict, Verdict::NotRun));
        not_run.any(|row| self.is_given_up(&row.case))
    }

    /// Says whether running a case is no use, after so many time-outs in its group.
    pub fn is_given_up(&self, case: &Case) -> bool {
        let timeouts = self.timeouts_in_a_row.get(&case.group).copied().unwrap_or(0);
        case.tier != Tier::Whole && timeouts >= TIMEOUTS_IN_A_ROW
    }

    /// Says whether a case is a whole program that uses a rule which did not pass. Its failure is
    /// then no finding of its own.
    pub fn is_explained(&self, case: &Case) -> bool {
        if case.tier != Tier::Whole {
            return false;
        }
        let needs = self.readiness_by_needs(case);
        matches!(needs, Readiness::Blocked(Verdict::Skipped) | Readiness::Waiting)
    }

    /// Says whether a case can be run now. A whole program is run even if a rule in it has failed.
    pub fn readiness(&self, case: &Case) -> Readiness {
        if self.verdicts_of(&case.skipped_if_these_hang).any(Verdict::is_timeout) {
            Readiness::Blocked(Verdict::Skipped)
        } else if case.tier == Tier::Whole {
            Readiness::Ready
        } else if self.is_given_up(case) {
            Readiness::Waiting
        } else {
            self.readiness_by_needs(case)
        }
    }

    /// The same, going only by the verdicts of the rules that the case needs.
    fn readiness_by_needs(&self, case: &Case) -> Readiness {
        let mut readiness = Readiness::Ready;
        for verdict in self.verdicts_of(&case.needs) {
            match verdict {
                Verdict::NotRun => return Readiness::Waiting,
                Verdict::Failed(_) | Verdict::Skipped => {
                    readiness = Readiness::Blocked(Verdict::Skipped)
                }
                Verdict::NotChecked(_) if matches!(readiness, Readiness::Ready) => {
                    readiness = Readiness::Blocked(verdict.clone())
                }
                _ => {}
            }
        }
        readiness
    }

    /// The verdicts of the cases with these ids.
    fn verdicts_of<'a>(&'a self, ids: &'a [String]) -> impl Iterator<Item = &'a Verdict> {
        self.rows.iter().filter(|row| ids.contains(&row.case.id)).map(|row| &row.verdict)
    }
}
