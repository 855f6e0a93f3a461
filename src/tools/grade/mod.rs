//! `--grade` and `--each`: test students' interpreters against ours, on what the handout fixes.
//!
//! Every submission goes through the same steps, whether it is C, Python, a command or Java:
//!
//! ```text
//! find it → build it → run the cases → judge each → merge the failures → points → report
//! ```
//!
//! `call.rs` finds the submissions and writes the reports. The steps in between are in this file.

pub mod assignments;
mod call;
mod file_names;
mod judging;
mod process;
mod report;
mod results;
mod runners;
mod submissions;

use assignments::case::Suite;
use assignments::suite::built_in;
use process::scratch::Scratch;
use process::workers::Workers;
use results::findings::one_for_each_failure;
use results::grading::{Grading, Obstacle};
use results::points::Points;
use runners::diagnosis::shrink_and_merge;
use runners::extras::try_extras;
use runners::runner::Job;
use runners::schedule::run_cases;
use runners::toolchains::Toolchains;
use std::time::Duration;
use submissions::Submission;

pub use call::{Error, Settings, grade};
pub use report::Format;

/// What is the same for every submission in one call.
struct Plan {
    /// A teacher's cases, in place of our own.
    cases: Option<Suite>,
    seed: u64,
    /// The values of `--build`, `--stage` and `--timeout`.
    build: Option<String>,
    stage: Option<u8>,
    timeout: Option<Duration>,
    /// Whether the extra features are to be tried as well.
    tries_extras: bool,
    toolchains: Toolchains,
}

/// Grades one submission. If an obstacle stops that, the submission needs review.
fn grade_submission<'a>(submission: &'a Submission, plan: &Plan, workers: Workers) -> Grading<'a> {
    let suite = match &plan.cases {
        Some(cases) => cases.clone(),
        None => built_in(submission.assignment),
    };
    let mut grading = Grading::new(submission, suite, plan.seed);
    if let Err(obstacle) = take_the_steps(&mut grading, plan, workers) {
        grading.obstacle = Some(obstacle);
    }
    (workers.progress)("");
    grading
}

/// Fills in a grading, one step after another.
fn take_the_steps(grading: &mut Grading, plan: &Plan, workers: Workers) -> Result<(), Obstacle> {
    if let Some(last) = plan.stage {
        grading.use_suite(grading.suite.up_to_stage(last)?);
    }

    // Build it.
    let scratch = Scratch::new()?;
    let job = Job {
        suite: grading.suite.clone(),
        build: plan.build.as_deref(),
        stage: plan.stage,
        timeout: plan.timeout,
        scratch: &scratch,
        toolchains: &plan.toolchains,
        workers,
    };
    let built = runners::build(grading.submission, &job, &mut grading.notes)?;
    grading.use_suite(built.suite.clone());
    grading.roles = built.roles.clone();

    // Run the cases, and judge each.
    grading.sheet = run_cases(&built, plan.seed)?;
    if let Some(obstacle) = built.runner.obstacle(&grading.sheet) {
        if let Obstacle::NothingPasses(_) = obstacle {
            grading.findings = one_for_each_failure(&grading.sheet);
        }
        return Err(obstacle);
    }
    grading.notes.extend(built.notes.clone());

    // Merge the failures that are one bug. Each of a teacher's cases keeps its own finding.
    grading.findings = if grading.suite.is_built_in {
        shrink_and_merge(&built, &grading.sheet)
    } else {
        one_for_each_failure(&grading.sheet)
    };

    // Work out the points.
    grading.points = Points::of(&grading.suite.groups, &grading.sheet, &grading.findings);

    if plan.tries_extras {
        grading.extras = try_extras(&*built.runner, grading.submission.assignment)?;
        if grading.extras.is_empty() {
            grading.notes.push("This assignment has no extra features to try.".to_string());
        }
    }
    Ok(())
}
