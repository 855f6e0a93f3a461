//! Tells the user how things ended: diagnostics on standard error, and the exit status.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::render::{Style, render};
use crate::base::io::console::{Streams, tell};
use crate::base::text::source::Source;
use std::env;
use std::io::{self, ErrorKind, IsTerminal};

/// The exit statuses, named for what is at fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Success = 0,
    Program = 1,
    CallOrSystem = 2,
}

/// Writes diagnostics to standard error.
pub fn report(diagnostics: &[Diagnostic], source: Option<&Source>) {
    if diagnostics.is_empty() {
        return;
    }
    let style = if wants_colour() { Style::Coloured } else { Style::Plain };
    let drawn: Vec<_> = diagnostics.iter().map(|each| render(each, source, style)).collect();
    tell(&drawn.join("\n"));
}

/// Reports a call that makes no sense.
pub fn usage_error(error: Diagnostic) -> Exit {
    report(&[error], None);
    Exit::CallOrSystem
}

/// Hands over the remaining output, then reports what stopped the work, if anything did.
pub fn conclude(
    outcome: Result<Exit, Halt>,
    source: Option<&Source>,
    streams: &mut Streams,
) -> Exit {
    let outcome = match streams.flush() {
        Ok(()) => outcome,
        Err(error) => Err(Halt::System(error)),
    };
    match outcome {
        Ok(exit) => exit,
        Err(Halt::Program(errors)) => {
            report(&errors.0, source);
            Exit::Program
        }
        Err(Halt::System(error)) if error.kind() == ErrorKind::BrokenPipe => Exit::Success,
        Err(Halt::System(error)) => usage_error(Diagnostic::unplaced(error.to_string())),
    }
}

/// Says whether standard error is a terminal that shows colour, for a user who wants it.
fn wants_colour() -> bool {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    // Windows' old console prints colour codes as text; its newer terminals announce themselves.
    let capable = match env::var_os("TERM") {
        Some(name) => name != "dumb",
        None => !cfg!(windows) || env::var_os("WT_SESSION").is_some(),
    };
    io::stderr().is_terminal() && capable && !refused
}
