//! Judges a run of a process, by how it ended and what it printed.

use super::compare::compare;
use super::crash::crash_in;
use super::presentation::Allowances;
use crate::base::limits::GRADED_KEPT;
use crate::base::text::clipped::{clip, clip_start};
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::process::child::{Ending, Output};
use crate::tools::grade::results::verdict::{Difference, Evidence, Problem, Verdict};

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
    if !allowances.excuse_the_ending_of(output) {
        if let Some(problem) = bad_ending_of(output) {
            return Some(problem);
        }
    }
    // No output counts then, and that of the longest programs is slow to normalise.
    if sample.expectation == Expectation::Survival {
        return None;
    }
    let normal = allowances.normalised(sample, output);
    let mut difference = compare(sample, &normal, output)?;
    if difference.actual.is_none() {
        add_the_line_in_its_place(&mut difference, sample, &normal, output, allowances);
    }
    Some(Problem::Difference(difference))
}

/// How a run ended, unless that was by itself and in good order.
fn bad_ending_of(output: &Output) -> Option<Problem> {
    match output.ending {
        Ending::TimedOut(limit) => Some(Problem::Timeout { limit, file: None }),
        Ending::Flooded => Some(Problem::Flood),
        Ending::Exited(_) => crash_in(output).map(Problem::Crash),
    }
}

/// Where a result is missing, a line that we passed over may stand in its place, such as an error
/// message. It is the first after the last result that valid programs do not get too.
fn add_the_line_in_its_place(
    difference: &mut Difference,
    sample: &Sample,
    normal: &Output,
    real: &Output,
    allowances: &Allowances,
) {
    let lines_kept = normal.printed.trim_end().lines().count();
    for (index, line) in real.printed.lines().enumerate().skip(lines_kept) {
        if !line.trim().is_empty() && !allowances.usual.printed.explains(line, sample) {
            difference.line = Some(index + 1);
            difference.actual = Some(clip(line, GRADED_KEPT));
            return;
        }
    }
}
