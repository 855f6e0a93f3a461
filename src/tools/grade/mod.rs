//! `--grade` and `--each`: test students' interpreters against this one, on what the handout fixes.

// What is graded, and on what.
mod answers;
mod assignment;
pub mod avoided;
mod case;
mod companions;
mod file_names;
mod folder;
pub mod generate;
pub mod random;
mod sources;
mod submission;
mod suite;
mod table;

// Running it.
mod build;
mod call;
mod command;
mod guard;
mod java;
mod launch;
mod plan;
mod probing;
mod process;
mod scratch;
mod student;
mod trial;
mod workers;

// Judging it.
mod causes;
mod compare;
mod crash;
mod findings;
mod grading;
mod hints;
mod judge;
mod manners;
mod overruns;
mod points;
mod report;
mod save;
mod shrink;

use crate::base::diagnostics::diagnostic::Diagnostic;
use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

pub use call::grade;
pub use report::Format;

/// How to grade. Each field is the option of that name.
#[derive(Default)]
pub struct Settings {
    /// A source file, a folder or a command.
    pub grade: Option<OsString>,
    pub stage: Option<u8>,
    pub seed: Option<u64>,
    pub timeout: Option<Duration>,
    pub cases: Option<PathBuf>,
    pub save: Option<PathBuf>,
    pub each: Option<PathBuf>,
    pub feedback: Option<PathBuf>,
    pub build: Option<String>,
    pub report: Format,
}

/// Why there is no report.
pub enum Refusal {
    /// The call makes no sense, or its command cannot be started.
    Call(Diagnostic),
    System(io::Error),
}

impl From<Diagnostic> for Refusal {
    /// Lets `?` blame the call.
    fn from(error: Diagnostic) -> Refusal {
        Refusal::Call(error)
    }
}

impl From<io::Error> for Refusal {
    /// Lets `?` blame the system.
    fn from(error: io::Error) -> Refusal {
        Refusal::System(error)
    }
}
