//! Gets from failures to bugs. This runs the student's code again, on shorter programs, but it
//! changes no verdict.

use super::runner::Built;
use crate::base::limits::{SHRINK_TIME, SHRUNK_PROGRAMS};
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::judging::capacity::measure_capacity;
use crate::tools::grade::judging::shrink::shrink;
use crate::tools::grade::results::findings::{Finding, add_or_merge, one_for_each_failure};
use crate::tools::grade::results::scoresheet::Scoresheet;
use std::time::Instant;

/// Finds a short program and a cause for each failure, and merges those that look like one bug.
pub fn shrink_and_merge(built: &Built, sheet: &Scoresheet) -> Vec<Finding> {
    let try_program = |sample: &Sample| built.runner.try_program(sample);
    let avoided = sheet.avoided(&built.suite);
    let deadline = Instant::now() + SHRINK_TIME;
    let mut shrunk = 0;
    let mut findings = vec![];
    for mut finding in one_for_each_failure(sheet) {
        if shrunk < SHRUNK_PROGRAMS && is_worth_shrinking(&finding, &findings) {
            finding = shrink(finding, &try_program, &avoided, deadline);
            shrunk += 1;
        }
        match finding.case.capacity {
            Some(capacity) => finding = measure_capacity(finding, capacity, &try_program),
            None => finding.cause = built.runner.cause(&finding.case, &finding.failure),
        }
        add_or_merge(&mut findings, finding);
    }
    findings
}

/// Says whether a finding has a long and valid program, and is not a crash that is known already.
fn is_worth_shrinking(finding: &Finding, earlier: &[Finding]) -> bool {
    let is_valid = finding.case.sample().expectation.is_for_valid_programs();
    let is_known = earlier.iter().any(|other| other.is_the_same_crash(finding));
    finding.case.is_shrinkable() && is_valid && !is_known
}
