//! Tells a crash from an error that a program reported itself, and finds its kind and place.

/// What killed a program, or what it left unhandled.
#[derive(Clone, Debug, PartialEq)]
pub struct Crash {
    pub kind: String,
    /// Where in the interpreter's own source, if that is told.
    pub place: Option<String>,
}

/// How a program ended by itself.
#[derive(Clone, Copy)]
pub struct Status {
    pub signal: Option<i32>,
    pub code: Option<u32>,
}

/// The crash that a program's standard error or its status shows, if any.
pub fn crash_of(status: Status, errors: &str) -> Option<Crash> {
    let lines: Vec<_> = errors.lines().collect();
    let readers = [sanitizer, python, stack_trace, rust, haskell];
    let told = readers.iter().find_map(|read| read(&lines));
    told.or_else(|| status_name(status, errors).map(|kind| Crash { kind, place: None }))
}

/// Names the crash that an exit status stands for.
fn status_name(status: Status, errors: &str) -> Option<String> {
    let abort = "an abort, perhaps for overrunning an array";
    let runtime_aborted =
        ["ssertion", "abnormal program", "in an unusual way", "abort", "terminate called"];
    // A shell script passes on its command's signal as 128 more; Windows has codes of its own.
    let name = match (status.signal, status.code) {
        (Some(11), _) | (_, Some(139 | 0xC000_0005)) => "a segmentation fault",
        (Some(8), _) | (_, Some(136 | 0xC000_0094)) => {
            "an arithmetic exception, such as division by zero"
        }
        (Some(6), _) | (_, Some(134 | 0xC000_0409)) => abort,
        (_, Some(3))
            if cfg!(windows) && runtime_aborted.iter().any(|sign| errors.contains(sign)) =>
        {
            abort
        }
        (_, Some(0xC000_00FD)) => "a stack overflow",
        (_, Some(code @ (0x8000_0003 | 0xC000_0000..))) => {
            return Some(format!("status {code:#X}"));
        }
        (Some(other), _) => return Some(format!("signal {other}")),
        (None, _) => return None,
    };
    Some(name.to_string())
}

/// Makes a crash of an exception's name and its place.
fn uncaught(name: &str, place: Option<&str>) -> Option<Crash> {
    let name = name.split(':').next()?.trim();
    Some(Crash { kind: format!("an uncaught exception ({name})"), place: place.map(String::from) })
}

/// `SUMMARY: AddressSanitizer: heap-buffer-overflow a.c:9`, or `a.c:9:5: runtime error: …`.
fn sanitizer(lines: &[&str]) -> Option<Crash> {
    let is_place = |text: &str| {
        text.rsplit(':').take(2).all(|part| part.parse::<u32>().is_ok()) && text.contains('.')
    };
    let (name, place) =
        lines.iter().rev().find_map(|line| match line.split_once("Sanitizer: ") {
            Some((_, rest)) => Some(rest.split_once(' ').unwrap_or((rest, ""))),
            None => line
                .split_once(": runtime error: ")
                .filter(|(place, _)| is_place(place))
                .map(|(place, _)| ("undefined behaviour", place)),
        })?;
    let name = if name.starts_with(char::is_numeric) { "a leak" } else { name };
    let place = Some(place.to_string()).filter(|place| place.contains(':'));
    Some(Crash { kind: format!("a sanitizer's report ({name})"), place })
}

/// A traceback ends with its innermost `File "…", line N`, and then the exception.
fn python(lines: &[&str]) -> Option<Crash> {
    let innermost = lines.iter().rposition(|line| line.starts_with("  File \""));
    let after = &lines
        [innermost.or(lines.iter().position(|line| line.starts_with("Traceback (most")))? + 1..];
    let name = after.iter().find(|line| !line.starts_with(' '))?;
    uncaught(name, innermost.map(|index| lines[index].trim()))
}

/// Java, Scala and JavaScript name the exception, and then its frames from the innermost out.
fn stack_trace(lines: &[&str]) -> Option<Crash> {
    let is_frame = |line: &&str| {
        (line.starts_with("\tat ") || line.starts_with("    at "))
            && line.contains(['(', '/', '\\'])
    };
    let first = lines.iter().position(&is_frame).and_then(|index| index.checked_sub(1));
    let heading =
        first.or(lines.iter().position(|line| line.starts_with("Exception in thread ")))?;
    let mut frames = lines.iter().copied().filter(is_frame).map(|line| &line.trim()[3..]);
    let own = frames.find(|frame| {
        !["java.", "jdk.", "scala.", "sun."].iter().any(|library| frame.starts_with(library))
    });
    uncaught(lines[heading].split(':').next()?.rsplit("\" ").next()?, own)
}

/// `thread 'main' panicked at src/main.rs:9:5:`.
fn rust(lines: &[&str]) -> Option<Crash> {
    let (_, place) = lines.iter().find_map(|line| line.split_once("panicked at "))?;
    uncaught("a panic", Some(place.trim_end_matches(':')))
}

/// A pattern that does not match, or a partial function of the Prelude. `read` is left out: its
/// failure is how the Haskell assignment reports bad input.
fn haskell(lines: &[&str]) -> Option<Crash> {
    lines.iter().find_map(|line| match line.split_once(": Non-exhaustive patterns") {
        Some((before, _)) => {
            uncaught("non-exhaustive patterns", before.split_once(": ").map(|(_, place)| place))
        }
        None => line
            .split_once(": Prelude.")
            .filter(|(_, rest)| !rest.starts_with("read"))
            .and_then(|(_, rest)| uncaught(rest, None)),
    })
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
