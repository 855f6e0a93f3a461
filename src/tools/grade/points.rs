//! How many points a group's results are worth.

/// The share of a group's points that its corner rules can cost together.
const CORNERS_SHARE: f64 = 0.1;
/// More than a float's rounding error, and less than any part of a point.
const HAIR: f64 = 1e-9;

/// What counts towards one group's points.
#[derive(Default)]
pub struct Score {
    pub basics: usize,
    pub basics_passed: usize,
    pub corners: usize,
    /// The corners that failed, and the new faults that random programs found.
    pub faults: usize,
}

impl Score {
    /// The points earned, out of `most`. Anything short of them all is rounded down to a tenth.
    pub fn points(&self, most: f64) -> f64 {
        let share = self.share();
        if share == 1.0 {
            return most;
        }
        let tenths = (most * share * 10.0 + HAIR).floor();
        tenths.max(0.0) / 10.0
    }

    /// The share of the points that is earned, from 0 to 1.
    fn share(&self) -> f64 {
        let passed = self.basics_passed as f64 / self.basics as f64;
        if self.corners == 0 {
            return passed;
        }
        let lost_by_basics = (1.0 - passed) * (1.0 - CORNERS_SHARE);
        let lost_by_corners = CORNERS_SHARE * (self.faults as f64 / self.corners as f64).min(1.0);
        1.0 - lost_by_basics - lost_by_corners
    }
}

/// Points rounded to a millionth, so that 0.1 and 0.2 add up to 0.3.
pub fn tidied(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
