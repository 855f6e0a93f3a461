//! How many points a grading's results are worth.

use super::case::{Group, Tier};
use super::findings::Finding;
use super::trial::{Tally, Trial};

/// The share of a group's points that its corner rules can cost together.
const CORNERS_SHARE: f64 = 0.1;
/// The share of the rest that its whole programs carry, as a course's own tests do.
const WHOLE_SHARE: f64 = 0.75;
/// The share of all the points that each slip of manners costs.
const SLIPS_SHARE: f64 = 0.05;
/// More than a float's rounding error, and less than any part of a point.
const HAIR: f64 = 1e-9;

/// The points that each group earns. The cost of manners comes off the first that have any.
pub fn points_of(groups: &[Group], trial: &Trial, findings: &[Finding]) -> Vec<f64> {
    let slips = findings.iter().filter(|finding| finding.case.tier == Tier::Manner).count();
    let most: f64 = groups.iter().map(|group| group.points).sum();
    let mut owed = slips as f64 * SLIPS_SHARE * most;
    let mut points = vec![];
    for (index, group) in groups.iter().enumerate() {
        let earned = earned(index, group.points, trial, findings);
        let paid = owed.min(earned);
        owed -= paid;
        points.push(tidied(earned - paid));
    }
    points
}

/// What the group with this index earns, out of `most`. With any failure that is rounded down to a
/// tenth, and is less than all.
fn earned(group: usize, most: f64, trial: &Trial, findings: &[Finding]) -> f64 {
    let tally = trial.tally_of(|case| case.group == group && case.tier != Tier::Manner);
    let share = share(group, trial, findings);
    if tally.failed == 0 && share >= 1.0 {
        return most;
    }
    let tenths = (most * share * 10.0 + HAIR).floor();
    tenths.min(most * 10.0 - 1.0).max(0.0) / 10.0
}

/// The share of its points that a group earns, from 0 to 1.
fn share(group: usize, trial: &Trial, findings: &[Finding]) -> f64 {
    let tally = |tier: Tier| trial.tally_of(|case| case.group == group && case.tier == tier);
    let basics = tally(Tier::Basic);
    let wholes = tally(Tier::Whole);
    let corners = tally(Tier::Corner);
    if basics.passed + wholes.passed == 0 && basics.checked() + wholes.checked() > 0 {
        return 0.0;
    }
    // Each of a teacher's cases is a group of one basic rule.
    let whole_share = if wholes.checked() == 0 { 0.0 } else { WHOLE_SHARE };
    let missed = whole_share * missed(&wholes) + (1.0 - whole_share) * missed(&basics);
    let found = findings.iter().map(|finding| &finding.case);
    let new_faults = found.filter(|case| case.group == group && case.tier == Tier::Random).count();
    let faults = (corners.failed + new_faults) as f64 / corners.checked().max(1) as f64;
    1.0 - (1.0 - CORNERS_SHARE) * missed - CORNERS_SHARE * faults.min(1.0)
}

/// The share of some cases that did not pass, of those that were checked.
fn missed(tally: &Tally) -> f64 {
    if tally.checked() == 0 { 0.0 } else { 1.0 - tally.passed as f64 / tally.checked() as f64 }
}

/// Points rounded to a millionth, so that 0.1 and 0.2 add up to 0.3.
pub fn tidied(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
