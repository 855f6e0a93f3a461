//! `--trace`: the state at the start and after each step, as text or as JSON.

use super::json::{Json, object};
use super::run::{Run, Status};
use super::variables::variables;
use crate::base::io::console::{Console, Wanted, append_line};
use crate::base::limits::TRACED_TEXT;
use crate::base::text::characters::escaped;
use crate::base::text::source::Source;
use std::io;

/// How a trace is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Json,
}

/// Holds back what one step prints, so that it can go in that step's record.
struct StepOutput<'a> {
    printed: Vec<u8>,
    console: &'a mut dyn Console,
}

impl Console for StepOutput<'_> {
    /// Holds a line back.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        append_line(&mut self.printed, parts);
        Ok(())
    }

    /// Reads from the real console.
    fn read_word(&mut self, wanted: &Wanted) -> io::Result<Option<String>> {
        self.console.read_word(wanted)
    }
}

/// Runs to the end, writing a record for the start and for each step.
pub fn trace(
    run: &mut Run,
    source: &Source,
    format: Format,
    console: &mut dyn Console,
) -> io::Result<()> {
    let mut step_output = StepOutput { printed: vec![], console };
    loop {
        let output = String::from_utf8_lossy(&step_output.printed);
        let record = match format {
            Format::Text => text_record(run, source, &output),
            Format::Json => json_record(run, source, &output).to_string(),
        };
        step_output.console.print(&record)?;
        if run.status != Status::Running {
            return Ok(());
        }
        step_output.printed.clear();
        run.advance(1, &mut step_output)?;
    }
}

/// A heading, the state in the language's own terms, and what the step printed.
fn text_record(run: &Run, source: &Source, output: &str) -> String {
    let mut lines = vec![heading(run, source)];
    lines.extend(run.machine.describe(source, TRACED_TEXT));
    lines.extend(output.lines().map(|line| format!("Output: {line}")));
    lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\n")
}

/// One line that says where a run is.
pub fn heading(run: &Run, source: &Source) -> String {
    let place = match (run.error(), run.line(source)) {
        (Some(error), _) => format!("error: {}", error.message),
        (None, Some(line)) => format!("before line {line}"),
        (None, None) => "finished".to_string(),
    };
    format!("-- step {}, {place}", run.steps)
}

/// The record that `docs/cli.md` describes.
fn json_record(run: &Run, source: &Source, output: &str) -> Json {
    let variables = variables(&*run.machine, TRACED_TEXT).into_iter();
    let mut record = object! {
        "step": run.steps,
        "line": run.line(source),
        "code": run.machine.code(source, TRACED_TEXT),
        "variables": Json::array(variables.map(|each| object! {"name": each.name, "value": each.value})),
        "output": output,
        "status": run.status.name(),
    };
    for (name, data) in run.machine.fields(TRACED_TEXT) {
        record = record.with(name, data);
    }
    if let Some(error) = run.error() {
        record = record.with("error", error.message.as_str());
    }
    record
}
