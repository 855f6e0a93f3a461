//! Judges a run of a process, by how it ended and what it printed.

use super::compare::compare;
use super::crash::crash_of;
use super::presentation::Allowances;
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::{clip, clip_start};
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::process::child::{Ending, Output};
use crate::tools::grade::results::verdict::{Evidence, Problem, Verdict};

/// Judges one run, overlooking the presentation errors that are allowed.
pub fn judge_output(sample: &Sample, output: &Output, allowances: &Allowances) -> Verdict {
    let Some(problem) = problem_in(sample, output, allowances) else { return Verdict::Passed };
    let kept = Output {
        ending: output.ending,
        printed: clip(&output.printed, GRADED_KEPT),
        errors: clip_start(&output.errors, GRADED_KEPT),
    };
    Verdict::failed(problem, Evidence::Process(kept))
}

/// What is wrong with a run, if anything.
fn problem_in(sample: &Sample, output: &Output, allowances: &Allowances) -> Option<Problem> {
    let status = match output.ending {
        Ending::TimedOut(limit) => return Some(Problem::Timeout { limit, file: None }),
        Ending::Flooded => return Some(Problem::Flood),
        Ending::Exited(status) => status,
    };
    if let Some(crash) = crash_of(status, &output.errors) {
        return Some(Problem::Crash(crash));
    }
    // No output counts then, and that of the longest programs is slow to normalise.
    if sample.expectation == Expectation::Survival {
        return None;
    }
    let normal = allowances.normalised(sample, output);
    let difference = compare(sample, &normal.printed, &normal.errors, normal.code())?;
    Some(Problem::Difference(difference))
}
