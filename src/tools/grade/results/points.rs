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

/// The points that each group earns. Presentation errors are paid for from the first group on.
pub fn points_of(groups: &[Group], sheet: &Scoresheet, findings: &[Finding]) -> Vec<f64> {
    let presentation_errors =
        findings.iter().filter(|finding| finding.tier == Tier::Presentation).count();
    let most: f64 = groups.iter().map(|group| group.points).sum();
    let mut owed = presentation_errors as f64 * PRESENTATION_SHARE * most;
    let mut points = vec![];
    for (index, group) in groups.iter().enumerate() {
        let earned = earned(index, group.points, sheet, findings);
        let paid = owed.min(earned);
        owed -= paid;
        points.push(rounded(earned - paid));
    }
    points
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
