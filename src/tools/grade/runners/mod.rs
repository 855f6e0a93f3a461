//! Builds a submission, and runs programs on it.
//!
//! There are two runners behind the interface in `runner.rs`: one starts a process for each
//! program, and one keeps a Java project running in a JVM. `schedule.rs` and `diagnosis.rs` work
//! with either.

mod build;
pub mod diagnosis;
pub mod extras;
mod jvm_runner;
mod process_runner;
pub mod runner;
pub mod schedule;
pub mod toolchains;

use crate::tools::grade::results::grading::Obstacle;
use crate::tools::grade::submissions::{Submission, Work};
use runner::{Built, Job};

/// Builds a submission with the runner that suits it. A sentence on how it was built goes into
/// `notes`, even if it then cannot be run.
pub fn build<'a>(
    submission: &'a Submission,
    job: &Job<'a>,
    notes: &mut Vec<String>,
) -> Result<Built<'a>, Obstacle> {
    match &submission.work {
        Work::Unusable { why, .. } => Err(Obstacle::CannotStart { why: why.clone(), help: None }),
        Work::Project(project) => jvm_runner::build(project, job, notes),
        _ if job.suite.probes.is_empty() => {
            let why = format!("only a Java project is graded as {}", submission.assignment.title);
            Err(Obstacle::CannotStart { why, help: None })
        }
        Work::Command { words, folder, .. } => process_runner::build_command(words, folder, job),
        Work::Source(source) => process_runner::build_source(source, job, notes),
    }
}
