//! `--grade`: tests a student's interpreter against this one, on what the handout fixes.

mod assignment;
mod case;
mod command;
mod findings;
pub mod generate;
mod judge;
mod process;
pub mod random;
mod report;
mod shrink;
mod suite;
mod workers;

use super::Stage;
use super::languages::Language;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::{Console, Streams};
use assignment::Assignment;
use command::Student;
use random::Random;
use report::Report;
use std::io;
use std::time::Duration;

/// The time allowed for one program unless `--timeout` says otherwise.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);

/// How to grade.
#[derive(Default)]
pub struct Settings {
    pub stage: Option<Stage>,
    pub seed: Option<u64>,
    pub timeout: Option<Duration>,
    pub json: bool,
}

/// Grades an interpreter, prints the report, and says whether all passed.
pub fn grade(
    command: &str,
    student: &Student,
    options: &Settings,
    streams: &mut Streams,
) -> io::Result<bool> {
    let seed = options.seed.unwrap_or_else(random::fresh_seed);
    let mut cases = suite::cases(student.assignment);
    cases.extend(generate::cases(student.assignment, &mut Random::new(seed)));
    let results = workers::try_all(student, &cases)?;
    let findings = findings::gather(student, &cases, &results);
    let report = Report {
        assignment: student.assignment,
        command,
        seed,
        cases: &cases,
        results: &results,
        findings,
    };
    streams.print(&if options.json { report.json().to_string() } else { report.text() })?;
    Ok(report.findings.is_empty())
}

/// Works out what is to be graded, and how it is started.
pub fn understand(
    command: &str,
    language: &Language,
    options: &Settings,
) -> Result<Student, Diagnostic> {
    let assignment = Assignment::of(language, options.stage)?;
    Student::new(command, assignment, options.timeout.unwrap_or(DEFAULT_TIMEOUT))
}
