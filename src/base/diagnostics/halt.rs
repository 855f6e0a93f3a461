//! The ways in which loading or running a program stops short.

use super::diagnostic::Diagnostic;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::text::source::Source;
use std::io;

/// Why the work did not complete.
#[derive(Debug)]
pub enum Halt {
    /// The program has errors.
    Program(Errors),
    /// The system failed, or a console has no input yet.
    System(io::Error),
}

impl From<Errors> for Halt {
    /// Blames the program for these errors.
    fn from(errors: Errors) -> Halt {
        Halt::Program(errors)
    }
}

impl From<Diagnostic> for Halt {
    /// Blames the program for one error.
    #[cold]
    fn from(error: Diagnostic) -> Halt {
        Halt::Program(error.into())
    }
}

impl From<Box<Diagnostic>> for Halt {
    /// The same, for an error that was boxed to keep a result small.
    #[cold]
    fn from(error: Box<Diagnostic>) -> Halt {
        Halt::from(*error)
    }
}

impl From<io::Error> for Halt {
    /// Blames the system.
    fn from(error: io::Error) -> Halt {
        Halt::System(error)
    }
}

/// A program's errors: one for each faulty line at load, a single one at run time.
#[derive(Clone, Debug, Default)]
pub struct Errors(pub Vec<Diagnostic>);

impl Errors {
    /// Adds an error.
    pub fn add(&mut self, error: Diagnostic) {
        self.0.push(error);
    }

    /// Says whether more errors were found than will be shown, so that looking can stop.
    pub fn are_more_than_shown(&self) -> bool {
        self.0.len() > ERRORS_SHOWN
    }

    /// Says whether the line of `other` is known to be free of these errors.
    pub fn are_on_other_lines(&self, source: &Source, other: &Diagnostic) -> bool {
        let line = other.line(source);
        if self.0.iter().any(|error| error.line(source) == line) {
            return false;
        }
        // A full list may have been cut, so nothing is known of the lines after it.
        let is_full = self.0.len() == ERRORS_SHOWN;
        !is_full || line < self.0[ERRORS_SHOWN - 1].line(source)
    }

    /// Fails, with the first errors in the order of their lines, if there is any.
    pub fn check(mut self, source: &Source) -> Result<(), Errors> {
        self.0.sort_by_key(|error| error.line(source));
        self.0.dedup_by_key(|error| error.line(source));
        if self.are_more_than_shown() {
            self.0.truncate(ERRORS_SHOWN);
            let help = format!("only the first {ERRORS_SHOWN} errors are shown");
            self.0[ERRORS_SHOWN - 1].helps.push(help);
        }
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl From<Diagnostic> for Errors {
    /// Makes a list of one error.
    fn from(error: Diagnostic) -> Errors {
        Errors(vec![error])
    }
}
