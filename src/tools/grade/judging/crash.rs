//! Tells a crash from an error that a program reported itself, and finds its kind and place.

use crate::base::limits::GRADED_FILE;
use crate::tools::grade::process::child::{Ending, Output, Status};
use crate::tools::grade::results::verdict::Crash;

const SIGABRT: i32 = 6;
const SIGFPE: i32 = 8;
const SIGSEGV: i32 = 11;
const SIGXFSZ: i32 = 25;
/// A shell script passes on its command's signal as a status of this much more.
const SHELL_SIGNALS: u32 = 128;

// Windows has no signals, but statuses of its own.
const ABORTED: u32 = 3;
const BREAKPOINT: u32 = 0x8000_0003;
const FIRST_FAULT: u32 = 0xC000_0000;
const ACCESS_VIOLATION: u32 = 0xC000_0005;
const DIVIDED_BY_ZERO: u32 = 0xC000_0094;
const STACK_OVERFLOW: u32 = 0xC000_00FD;
const BUFFER_OVERRUN: u32 = 0xC000_0409;
/// What C's and C++'s libraries say there when they abort. Without it, 3 is an ordinary status.
const SIGNS_OF_ABORTING: [&str; 5] =
    ["ssertion", "abnormal program", "in an unusual way", "abort", "terminate called"];

/// How the frames of Java's and Scala's own libraries start.
const LIBRARIES: [&str; 4] = ["java.", "jdk.", "scala.", "sun."];
/// What is in the path of a file of Python's own libraries.
const PYTHONS_LIBRARIES: [&str; 3] = ["/lib/python", "\\Lib\\", "<frozen "];

/// The crash that ended a run, if one did.
pub fn crash_in(output: &Output) -> Option<Crash> {
    let Ending::Exited(status) = output.ending else { return None };
    crash_of(status, &output.errors)
}

/// The crash that a program's standard error or its status shows, if any.
fn crash_of(status: Status, errors: &str) -> Option<Crash> {
    let lines: Vec<_> = errors.lines().collect();
    for reader in [sanitizer, python, stack_trace, rust, haskell] {
        if let Some(crash) = reader(&lines) {
            return Some(crash);
        }
    }
    let kind = match (status.signal, status.code) {
        (Some(signal), _) => signal_name(signal),
        (None, Some(code)) => code_name(code, errors)?,
        (None, None) => return None,
    };
    Some(Crash { kind, place: None })
}

/// Names the crash that a signal stands for.
fn signal_name(signal: i32) -> String {
    match signal {
        SIGSEGV => "a segmentation fault".to_string(),
        SIGFPE => "an arithmetic exception, such as division by zero".to_string(),
        SIGABRT => "an abort, perhaps for overrunning an array".to_string(),
        SIGXFSZ => format!("a file of over {GRADED_FILE} bytes, which is our limit"),
        other => format!("signal {other}"),
    }
}

/// Names the crash that an exit status stands for, if it stands for one.
fn code_name(code: u32, errors: &str) -> Option<String> {
    for signal in [SIGSEGV, SIGFPE, SIGABRT] {
        if code == SHELL_SIGNALS + signal as u32 {
            return Some(signal_name(signal));
        }
    }
    let has_aborted = cfg!(windows) && SIGNS_OF_ABORTING.iter().any(|sign| errors.contains(sign));
    match code {
        ACCESS_VIOLATION => Some(signal_name(SIGSEGV)),
        DIVIDED_BY_ZERO => Some(signal_name(SIGFPE)),
        BUFFER_OVERRUN => Some(signal_name(SIGABRT)),
        ABORTED if has_aborted => Some(signal_name(SIGABRT)),
        STACK_OVERFLOW => Some("a stack overflow".to_string()),
        BREAKPOINT | FIRST_FAULT.. => Some(format!("status {code:#X}")),
        _ => None,
    }
}

/// Makes a crash of an exception's name and its place.
fn uncaught(exception: &str, place: Option<&str>) -> Crash {
    let name = exception.split(':').next().unwrap_or_default().trim();
    Crash { kind: format!("an uncaught exception ({name})"), place: place.map(String::from) }
}

/// `SUMMARY: AddressSanitizer: heap-buffer-overflow a.c:9`, or `a.c:9:5: runtime error: …`.
fn sanitizer(lines: &[&str]) -> Option<Crash> {
    for line in lines.iter().rev() {
        if let Some((_, rest)) = line.split_once("Sanitizer: ") {
            let (name, place) = rest.split_once(' ').unwrap_or((rest, ""));
            // A report of leaks starts with a number of bytes.
            let name = if name.starts_with(char::is_numeric) { "a leak" } else { name };
            return Some(sanitizers_report(name, place));
        }
        let (place, _) = line.split_once(": runtime error: ").unwrap_or_default();
        let ends_in_numbers = place.rsplit(':').take(2).all(|part| part.parse::<u32>().is_ok());
        if ends_in_numbers && place.contains('.') {
            return Some(sanitizers_report("undefined behaviour", place));
        }
    }
    None
}

/// Makes a crash of what a sanitizer found, with its place if that has a line's number.
fn sanitizers_report(name: &str, place: &str) -> Crash {
    let place = if place.contains(':') { Some(place.to_string()) } else { None };
    Crash { kind: format!("a sanitizer's report ({name})"), place }
}

/// A traceback ends with its innermost `File "…", line N`, and then the exception. The place is the
/// innermost that is not in a library. All code given to `eval` is in `<string>`, which is no place.
fn python(lines: &[&str]) -> Option<Crash> {
    let heading = lines.iter().position(|line| line.starts_with("Traceback (most"));
    let innermost = lines.iter().rposition(|line| line.starts_with("  File \""));
    let last_known = innermost.or(heading)?;
    let exception = lines[last_known + 1..].iter().find(|line| !line.starts_with(' '))?;
    let frames = lines.iter().rev().filter(|line| line.starts_with("  File \""));
    let own = frames.map(|line| line.trim()).find(|frame| !is_in_pythons_library(frame));
    let place = own.filter(|frame| !frame.starts_with("File \"<"));
    Some(uncaught(exception, place))
}

/// Says whether a frame of a traceback is in a file that comes with Python.
fn is_in_pythons_library(frame: &str) -> bool {
    PYTHONS_LIBRARIES.iter().any(|part| frame.contains(part))
}

/// Java, Scala and JavaScript name the exception, and then its frames from the innermost out.
fn stack_trace(lines: &[&str]) -> Option<Crash> {
    let heading = match lines.iter().position(|line| frame(line).is_some()) {
        Some(first_frame) if first_frame > 0 => lines[first_frame - 1],
        _ => lines.iter().find(|line| line.starts_with("Exception in thread "))?,
    };
    // Of `Exception in thread "main" java.lang.Error: why`, it wants `java.lang.Error`.
    let before_reason = heading.split(':').next()?;
    let name = before_reason.rsplit("\" ").next()?;
    let is_own = |frame: &&str| !LIBRARIES.iter().any(|library| frame.starts_with(library));
    let place = lines.iter().filter_map(|line| frame(line)).find(is_own);
    Some(uncaught(name, place))
}

/// What follows the `at` of a line that is a frame of a stack trace.
fn frame(line: &str) -> Option<&str> {
    let frame = line.strip_prefix("\tat ").or(line.strip_prefix("    at "))?;
    if frame.contains(['(', '/', '\\']) { Some(frame.trim_end()) } else { None }
}

/// `thread 'main' panicked at src/main.rs:9:5:`.
fn rust(lines: &[&str]) -> Option<Crash> {
    let (_, place) = lines.iter().find_map(|line| line.split_once("panicked at "))?;
    Some(uncaught("a panic", Some(place.trim_end_matches(':'))))
}

/// A pattern that does not match, or a partial function of the Prelude. `read` is left out: its
/// failure is how the Haskell assignment reports bad input.
fn haskell(lines: &[&str]) -> Option<Crash> {
    for line in lines {
        if let Some((before, _)) = line.split_once(": Non-exhaustive patterns") {
            let place = before.split_once(": ").map(|(_, place)| place);
            return Some(uncaught("non-exhaustive patterns", place));
        }
        match line.split_once(": Prelude.") {
            Some((_, function)) if !function.starts_with("read") => {
                return Some(uncaught(function, None));
            }
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The kind and place of a crash, as one text.
    fn read(code: u32, errors: &str) -> Option<String> {
        let crash = crash_of(Status { signal: None, code: Some(code) }, errors)?;
        Some(format!("{} @ {}", crash.kind, crash.place.unwrap_or_default()))
    }

    #[test]
    fn each_runtime_gives_its_kind_and_place() {
        for (errors, expected) in [
            (
                "Traceback (most recent call last):\n  File \"t.py\", line 9\n    f()\n  File \"t.py\", line 4\n    d[x]\nKeyError: 'x'",
                "(KeyError) @ File \"t.py\", line 4",
            ),
            (
                "Traceback (most recent call last):\n  File \"t.py\", line 9\n    eval(x)\n  File \"<string>\", line 1\nNameError: x",
                "(NameError) @ ",
            ),
            (
                "Traceback (most recent call last):\n  File \"t.py\", line 9\n    split(x)\n  File \"/usr/lib/python3/shlex.py\", line 1\nValueError: x",
                "(ValueError) @ File \"t.py\", line 9",
            ),
            (
                "java.util.NoSuchElementException: None.get\n\tat scala.None$.get(Option.scala:3)\n\tat TLI$.eval(TLI.scala:29)",
                "(java.util.NoSuchElementException) @ TLI$.eval(TLI.scala:29)",
            ),
            (
                "tli: tli.hs:(7,1)-(9,5): Non-exhaustive patterns in function parse",
                "patterns) @ tli.hs:(7,1)-(9,5)",
            ),
            (
                "SUMMARY: AddressSanitizer: stack-buffer-overflow a.c:12 in main",
                "(stack-buffer-overflow) @ a.c:12 in main",
            ),
            ("a.c:7:9: runtime error: signed integer overflow", "(undefined behaviour) @ a.c:7:9"),
        ] {
            assert!(read(1, errors).is_some_and(|told| told.ends_with(expected)), "{errors}");
        }
    }

    #[test]
    fn a_programs_own_message_is_no_crash() {
        for errors in [
            "line 3: runtime error: undefined variable",
            "tli: Prelude.read: no parse",
            "oops\n    at line 3",
        ] {
            assert_eq!(read(1, errors), None);
        }
    }

    #[test]
    fn windows_statuses_are_crashes() {
        assert_eq!(read(0xC000_001D, "").unwrap(), "status 0xC000001D @ ");
        assert_eq!(read(0x8000_0003, "").unwrap(), "status 0x80000003 @ ");
        assert_eq!(read(3, "Assertion failed: n < 10").is_some(), cfg!(windows));
        assert_eq!(read(3, "undefined variable"), None);
    }
}
