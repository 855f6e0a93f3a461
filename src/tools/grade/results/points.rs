//! How many points a grading's results are worth.

use super::findings::Finding;
use super::scoresheet::{Scoresheet, Tally};
use crate::tools::grade::assignments::case::{Group, Tier, rounded};

/// The share of a group's points that its edge cases can cost together.
const EDGE_CASES_SHARE: f64 = 0.1;
/// The share of the rest that its whole programs carry, as a course's own tests do.
const WHOLE_SHARE: f64 = 0.75;
/// The share of all the points that each kind of presentation error costs.
const PRESENTATION_SHARE: f64 = 0.05;
/// More than a float's rounding error, and less than any part of a point.
const EPSILON: f64 = 1e-9;

/// What a grading is worth.
pub struct Points {
    /// What each group earns by its own cases.
    pub earned: Vec<f64>,
    /// What each presentation error then costs. Together they are no more than was earned.
    pub deductions: Vec<Deduction>,
}

/// The cost of one presentation error.
pub struct Deduction {
    pub title: String,
    pub points: f64,
}

impl Points {
    /// No points, in any of some groups.
    pub fn none(groups: &[Group]) -> Points {
        Points { earned: vec![0.0; groups.len()], deductions: vec![] }
    }

    /// The points for a finished sheet and its findings.
    pub fn of(groups: &[Group], sheet: &Scoresheet, findings: &[Finding]) -> Points {
        let mut points = Points { earned: vec![], deductions: vec![] };
        for (index, group) in groups.iter().enumerate() {
            points.earned.push(earned(index, group.points, sheet, findings));
        }
        let most: f64 = groups.iter().map(|group| group.points).sum();
        for finding in findings.iter().filter(|finding| finding.tier == Tier::Presentation) {
            let cost = rounded(points.total().min(PRESENTATION_SHARE * most));
            points.deductions.push(Deduction { title: finding.title(), points: cost });
        }
        points
    }

    /// What is left in all.
    pub fn total(&self) -> f64 {
        let earned: f64 = self.earned.iter().sum();
        // A rounding error must not make it -0.
        rounded(earned - self.deducted()).abs()
    }

    /// What is left of one group's points, for the formats whose groups must add up to the total.
    /// The deductions are taken from the first group on.
    pub fn left_in(&self, group: usize) -> f64 {
        let paid_earlier: f64 = self.earned[..group].iter().sum();
        let owed = (self.deducted() - paid_earlier).clamp(0.0, self.earned[group]);
        rounded(self.earned[group] - owed)
    }

    /// The sum of the deductions.
    fn deducted(&self) -> f64 {
        self.deductions.iter().map(|deduction| deduction.points).sum()
    }
}

/// What the group with this index earns, out of `most`. With any failure that is rounded down to a
/// tenth, and is less than all.
fn earned(group: usize, most: f64, sheet: &Scoresheet, findings: &[Finding]) -> f64 {
    let tally = sheet.tally_of(|row| row.case.group == group && row.tier() != Tier::Presentation);
    let share = share(group, sheet, findings);
    if tally.failed == 0 && share >= 1.0 {
        return most;
    }
    let tenths = (most * share * 10.0 + EPSILON).floor();
    tenths.min(most * 10.0 - 1.0).max(0.0) / 10.0
}

/// The share of its points that a group earns, from 0 to 1.
fn share(group: usize, sheet: &Scoresheet, findings: &[Finding]) -> f64 {
    let tally = |tier: Tier| sheet.tally_of(|row| row.case.group == group && row.tier() == tier);
    let basics = tally(Tier::Basic);
    let wholes = tally(Tier::Whole);
    let edge_cases = tally(Tier::EdgeCase);
    if basics.passed + wholes.passed == 0 && basics.checked() + wholes.checked() > 0 {
        return 0.0;
    }
    // Each of a teacher's cases is a group of one basic rule.
    let whole_share = if wholes.checked() == 0 { 0.0 } else { WHOLE_SHARE };
    let missed = whole_share * missed(&wholes) + (1.0 - whole_share) * missed(&basics);
    let found = findings.iter().map(|finding| &finding.case);
    let new_bugs = found.filter(|case| case.group == group && case.tier == Tier::Random).count();
    let edge_cases_missed =
        (edge_cases.failed + new_bugs) as f64 / edge_cases.checked().max(1) as f64;
    1.0 - (1.0 - EDGE_CASES_SHARE) * missed - EDGE_CASES_SHARE * edge_cases_missed.min(1.0)
}

/// The share of some cases that did not pass, of those that were checked.
fn missed(tally: &Tally) -> f64 {
    if tally.checked() == 0 { 0.0 } else { 1.0 - tally.passed as f64 / tally.checked() as f64 }
}
