//! The one likely reason why an interpreter passes no valid program at all.

use super::case::Case;
use super::command::FILE;
use super::judge::{Failure, Problem};
use super::student::{Delivery, Student};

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

/// Explains a failure of the simplest case. It tries giving the program in the other way.
pub fn hint(student: &Student, case: &Case, failure: &Failure) -> String {
    let said = format!("{}\n{}", failure.printed, failure.errors);
    let gets_file = student.delivery != Delivery::StandardInput;
    let other = student.with_delivery(if gets_file {
        Delivery::StandardInput
    } else {
        Delivery::RelativePath
    });
    let is_missing = NOT_FOUND.iter().any(|sign| failure.errors.contains(sign));
    let hint = match &failure.problem {
        _ if failure.code == Some(STORE_STUB) => {
            "That `python3` only opens the Microsoft Store: write `py` in its place."
        }
        Problem::Timeout(_) => {
            "It never ends. Does it loop for ever at the end of its file, or wait for a key?"
        }
        _ if other.try_case(case).is_ok_and(|failure| failure.is_none()) => {
            return wrong_delivery(gets_file, case);
        }
        _ if !gets_file && said.to_lowercase().contains("usage") => {
            return wrong_delivery(gets_file, case);
        }
        _ if is_missing => {
            "A file was not found. Check the script's name in the command, and the folder that you are in."
        }
        _ if prints_a_prompt(case, failure) => {
            "It seems to print a prompt or a greeting. \
             Print only what the handout shows, and ask for nothing."
        }
        _ => "Start with the simplest program, below.",
    };
    hint.to_string()
}

/// Words the hint for an interpreter that wants its program in the other way.
fn wrong_delivery(gets_file: bool, case: &Case) -> String {
    match (gets_file, case.sample().assignment.language.name) {
        (false, _) => {
            format!("It wants a file's name: add `{FILE}` to the command, where the name goes.")
        }
        (true, "simpl") => format!(
            "It waits for the program on standard input: \
             leave `{FILE}` out of the command."
        ),
        (true, _) => "It waits for the program on standard input, \
             but must open the file named in its argument."
            .to_string(),
    }
}

/// Says whether the output has text before what is expected, or stops at a question.
fn prints_a_prompt(case: &Case, failure: &Failure) -> bool {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let (printed, expected) = (squeezed(&failure.printed), squeezed(&case.sample().expected));
    let first_line = failure.printed.lines().next().unwrap_or_default();
    printed.find(&expected).is_some_and(|start| {
        printed[..start].chars().filter(|each| each.is_alphabetic()).count() > 3
    }) || first_line.trim_end().ends_with([':', '?', '>'])
}
