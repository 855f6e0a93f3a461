//! The one likely reason why an interpreter passes no valid program at all.

use crate::base::diagnostics::diagnostic::quoted;
use crate::tools::grade::assignments::assignment::Assignment;
use crate::tools::grade::results::verdict::{Difference, Evidence, Failure, Problem};

/// What interpreters and shells say of a script, class or command that is not there.
const NOT_FOUND: [&str; 7] = [
    "can't open file",
    "No such file",
    "Cannot find module",
    "Could not find or load",
    ": not found",
    "command not found",
    "is not recognized",
];
/// The status of the stub that Windows installs as `python3`, which only opens its Store.
const STORE_STUB: u32 = 9009;
/// What Python 3 says of the `print` of Python 2.
const PYTHON_2: &str = "Missing parentheses in call to 'print'";

/// Explains a failure of the simplest case, in one line.
pub fn hint(failure: &Failure) -> String {
    let Evidence::Process(output) = &failure.evidence else { return String::new() };
    let errors = &output.errors;
    if output.code() == Some(STORE_STUB) {
        return "That `python3` only opens the Microsoft Store: write `py` in its place."
            .to_string();
    }
    if errors.contains(PYTHON_2) {
        return "It is written in Python 2, but must run with Python 3.".to_string();
    }
    match &failure.problem {
        Problem::Timeout { .. } | Problem::Flood => {
            "It never ends. Does it loop for ever at the end of its file, or wait for a key?"
                .to_string()
        }
        Problem::Crash(crash) => format!("It crashes with {crash}."),
        _ if NOT_FOUND.iter().any(|sign| errors.contains(sign)) => {
            "A file was not found. Check the names in the command and in the source.".to_string()
        }
        Problem::Overrun(place) => format!("It goes wrong at {place}."),
        Problem::Difference(difference) => what_it_prints(difference),
        Problem::Exception(_) | Problem::WrongState | Problem::MissingRole(_) => String::new(),
    }
}

/// Says that an interpreter was written for another assignment than the one that is graded.
pub fn wrong_assignment(written_for: Assignment, graded: Assignment) -> String {
    format!(
        "This is the wrong assignment: it behaves as {}, not as {}. To grade it as that, use `{}`.",
        written_for.title,
        graded.title,
        written_for.options()
    )
}

/// Says what stands in place of the simplest program's output.
fn what_it_prints(difference: &Difference) -> String {
    let actual = difference.actual.as_ref().map(|line| quoted(line.trim()));
    let expected = difference.expected.as_ref().map(|line| quoted(line.trim()));
    match (actual, expected) {
        (Some(actual), Some(expected)) => format!("It prints {actual} where {expected} belongs."),
        (Some(actual), None) => format!("It prints {actual}, which is not asked for."),
        (None, expected) => format!("It does not print {}.", expected.unwrap_or_default()),
    }
}
