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

use super::languages::Language;
use super::options::Options;
use super::report::{Exit, misuse};
use crate::base::console::{Console, Streams};
use crate::base::diagnostic::Diagnostic;
use assignment::Assignment;
use command::Student;
use random::Random;
use report::Report;
use std::io;
use std::time::Duration;

/// The time allowed for one program unless `--timeout` says otherwise.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);

/// Grades the interpreter that `command` starts, and prints the report.
pub fn grade(
    command: &str,
    language: &Language,
    options: &Options,
    streams: &mut Streams,
) -> io::Result<Exit> {
    let student = match understand(command, language, options) {
        Ok(student) => student,
        Err(error) => return Ok(misuse(error)),
    };
    let seed = options.seed.unwrap_or_else(random::fresh_seed);
    let mut cases = suite::cases(student.assignment);
    cases.extend(generate::cases(student.assignment, &mut Random::new(seed)));
    let results = workers::try_all(&student, &cases)?;
    let findings = findings::gather(&student, &cases, &results);
    let report = Report {
        assignment: student.assignment,
        command,
        seed,
        cases: &cases,
        results: &results,
        findings,
    };
    streams.print(&if options.json { report.json().to_string() } else { report.text() })?;
    Ok(if report.findings.is_empty() { Exit::Success } else { Exit::Program })
}

/// Works out what is to be graded, and how it is started.
fn understand(
    command: &str,
    language: &Language,
    options: &Options,
) -> Result<Student, Diagnostic> {
    if options.file.is_some() || options.max_steps.is_some() {
        return Err(Diagnostic::unplaced(
            "`--grade` takes no FILE and no `--max-steps`: it has its own programs",
        )
        .help("put the whole command in quotes: `--grade 'python3 tli.py {}'`"));
    }
    let assignment = Assignment::of(language, options.stage)?;
    Student::new(command, assignment, options.timeout.unwrap_or(DEFAULT_TIMEOUT))
}
