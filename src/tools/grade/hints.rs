//! The one likely reason why an interpreter passes no valid program at all.

use super::assignment::Delivery;
use super::case::Case;
use super::command::FILE;
use super::judge::Failure;
use super::student::Student;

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
    let hint = if failure.code == Some(STORE_STUB) {
        "That `python3` only opens the Microsoft Store: write `py` in its place."
    } else if failure.is_timeout() {
        "It never ends. Does it loop for ever at the end of its file, or wait for a key?"
    } else if wants_the_other_delivery(student, case, failure) {
        return wrong_delivery(student, case);
    } else if NOT_FOUND.iter().any(|sign| failure.errors.contains(sign)) {
        "A file was not found. Check the script's name in the command, and the folder that you are in."
    } else if prints_a_prompt(case, failure) {
        "It seems to print a prompt or a greeting. \
         Print only what the handout shows, and ask for nothing."
    } else {
        "Start with the simplest program, below."
    };
    hint.to_string()
}

/// Says whether the case passes when its program is given in the other way, or a file is asked for.
fn wants_the_other_delivery(student: &Student, case: &Case, failure: &Failure) -> bool {
    let mut other = Delivery::StandardInput;
    if student.delivery == Delivery::StandardInput {
        let said = format!("{}\n{}", failure.printed, failure.errors);
        if said.to_lowercase().contains("usage") {
            return true;
        }
        other = Delivery::RelativePath;
    }
    let retried = student.with_delivery(other).try_case(case);
    matches!(retried, Ok(None))
}

/// Words the hint for an interpreter that wants its program in the other way.
fn wrong_delivery(student: &Student, case: &Case) -> String {
    if student.delivery == Delivery::StandardInput {
        format!("It wants a file's name: add `{FILE}` to the command, where the name goes.")
    } else if case.sample().assignment.delivery == Delivery::StandardInput {
        format!("It waits for the program on standard input: leave `{FILE}` out of the command.")
    } else {
        "It waits for the program on standard input, but must open the file named in its argument."
            .to_string()
    }
}

/// Says whether the output has text before what is expected, or stops at a question.
fn prints_a_prompt(case: &Case, failure: &Failure) -> bool {
    let first_line = failure.printed.lines().next().unwrap_or_default();
    if first_line.trim_end().ends_with([':', '?', '>']) {
        return true;
    }
    let printed: String = failure.printed.split_whitespace().collect();
    let expected: String = case.sample().expected.split_whitespace().collect();
    let Some(start) = printed.find(&expected) else { return false };
    let letters_before = printed[..start].chars().filter(|each| each.is_alphabetic()).count();
    letters_before > 3
}
