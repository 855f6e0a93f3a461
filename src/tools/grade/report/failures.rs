//! Shows one failing program, and what went wrong with it.

use super::quoting::{contrasted, first_lines, last_lines, visible};
use crate::base::limits::{GRADED_KEPT, GRADED_OUTPUT};
use crate::base::text::characters::escaped;
use crate::base::text::clipped::clip;
use crate::tools::grade::assignments::assignment::Program;
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::assignments::origin::origin_of;
use crate::tools::grade::process::child::Output;
use crate::tools::grade::results::verdict::{Difference, Evidence, Failure, Problem};

/// A failing program, and what went wrong with it.
pub fn failure_lines(sample: &Sample, failure: &Failure) -> Vec<String> {
    let mut lines = program_lines(&sample.program);
    match &failure.evidence {
        Evidence::Process(output) => lines.extend(process_lines(&failure.problem, output)),
        Evidence::State { expected, actual, java } => {
            lines.extend(state_lines(sample.expectation, expected, actual, java))
        }
    }
    lines
}

/// A program, with its input and its files.
pub fn program_lines(program: &Program) -> Vec<String> {
    let mut lines = first_lines("The program:", &program.text);
    if program.text.is_empty() {
        lines.push("  The program is empty.".to_string());
    } else if !program.text.ends_with('\n') {
        lines.push("    (no newline at the end)".to_string());
    }
    lines.extend(first_lines("Its input:", &program.input));
    for file in &program.files {
        let values: Vec<&str> = file.text.lines().collect();
        let holds = if values.is_empty() { "nothing".to_string() } else { values.join(", ") };
        lines.push(escaped(&clip(format!("  Its file {} holds {holds}.", file.name), GRADED_KEPT)));
    }
    lines
}

/// What went wrong in a process, and the end of what it wrote to standard error.
fn process_lines(problem: &Problem, output: &Output) -> Vec<String> {
    let mut lines = vec![escaped(&format!("  {}", summary(problem)))];
    if let Problem::Difference(difference) = problem {
        lines.extend(difference_lines(difference, &output.printed));
    }
    lines.extend(last_lines("It wrote to standard error:", &output.errors));
    lines
}

/// The line that differs. If it is missing, the end of what was printed is shown, since it may be
/// there in a form that we did not recognise.
fn difference_lines(difference: &Difference, printed: &str) -> Vec<String> {
    let expected = difference.expected.as_deref();
    let actual = difference.actual.as_deref();
    let mut lines = vec![format!("    expected: {}", contrasted(expected, actual))];
    if actual.is_some() || printed.trim().is_empty() {
        lines.push(format!("    yours:    {}", contrasted(actual, expected)));
    } else {
        lines.extend(last_lines("It printed:", printed));
    }
    lines
}

/// The steps that make the expected line of a failure: each one's line of the program, and beside
/// it what the step does.
pub fn step_lines(sample: &Sample, failure: &Failure) -> Vec<String> {
    let Problem::Difference(difference) = &failure.problem else { return vec![] };
    if !sample.assignment.shows_steps || !sample.expectation.is_for_valid_programs() {
        return vec![];
    }
    let Some(steps) = difference.expected_line.and_then(|line| origin_of(sample, line)) else {
        return vec![];
    };
    let places: Vec<String> = steps
        .iter()
        .map(|step| format!("line {}: {}", step.line, visible(&step.code, &[])))
        .collect();
    let room = places.iter().map(|place| place.chars().count()).max().unwrap_or(0);
    let mut lines = vec!["  The expected line comes from these steps:".to_string()];
    for (place, step) in places.iter().zip(steps) {
        lines.push(format!("    {place:<room$}    {}", visible(&step.explanation, &[])));
    }
    lines
}

/// What a Java project should do and what it does, and then the program, ready to be pasted.
fn state_lines(expectation: Expectation, expected: &str, actual: &str, java: &str) -> Vec<String> {
    let way = match expectation {
        Expectation::Controller | Expectation::Collection => "Run by your controller",
        Expectation::Types => "Checked, and not run",
        _ => "Run step by step, with no type check",
    };
    let mut lines = vec![
        format!("  {way}:"),
        format!("    expected: {expected}"),
        format!("    yours:    {actual}"),
    ];
    if !java.is_empty() {
        lines.push("  In your own classes:".to_string());
    }
    lines.extend(java.lines().map(|line| format!("    {line}")));
    lines.iter().map(|line| escaped(line)).collect()
}

/// Says in one sentence what went wrong.
pub fn summary(problem: &Problem) -> String {
    match problem {
        Problem::Crash(crash) | Problem::Exception(crash) => {
            format!("Your interpreter crashed with {crash}.")
        }
        Problem::Overrun(place) => {
            format!("It did not crash, but a sanitizer caught it at {place}.")
        }
        Problem::Timeout { limit, .. } => format!(
            "Your interpreter timed out after {} s: does it loop for ever?",
            limit.as_secs_f64()
        ),
        Problem::Flood => {
            format!("Your interpreter wrote over {GRADED_OUTPUT} bytes: does it loop for ever?")
        }
        Problem::WrongState => "Your interpreter does not do what it should.".to_string(),
        Problem::MissingRole(role) => format!("Your project has no class for the role `{role}`."),
        Problem::Difference(difference) => match difference.line {
            Some(line) => format!("Line {line} of your output is the first that differs:"),
            None => "A line is missing from your output:".to_string(),
        },
    }
}
