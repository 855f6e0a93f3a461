//! A stretch of a run as a table: for each step, what it bound and printed, and what comes next.

use super::{History, Moment, Stop};
use crate::base::text::clipped::clip;
use crate::base::text::source::Source;
use crate::tools::variables::{Variable, changes, variables};
use std::ops::RangeInclusive;
use std::time::Instant;

/// Bytes of text in one cell of the table.
const CELL_TEXT: usize = 60;

/// One step. Step 0 is the start.
pub struct Row {
    pub step: u64,
    /// The line that runs next, and its code; or else how the run ended.
    pub line: Option<usize>,
    pub next: String,
    pub bindings: String,
    pub output: String,
}

impl History {
    /// The rows of those `steps` that have been reached; fewer, or none, if time runs out.
    pub fn rows(
        &mut self,
        reader: &mut Moment,
        steps: RangeInclusive<u64>,
        source: &Source,
        deadline: Instant,
    ) -> Vec<Row> {
        let (first, last) = (*steps.start(), self.furthest.min(*steps.end()));
        let mut rows = vec![];
        if first > last || self.seek(reader, first.saturating_sub(1), deadline) != Stop::Arrived {
            return rows;
        }
        let mut before = variables(&*reader.run.machine, CELL_TEXT);
        for step in first..=last {
            let printed = reader.output.length;
            self.seek(reader, step, deadline);
            let after = variables(&*reader.run.machine, CELL_TEXT);
            rows.push(row(reader, source, &bindings(&before, &after), printed));
            before = after;
            if Instant::now() > deadline {
                break;
            }
        }
        rows
    }
}

/// Lists the variables that a step defined or changed.
fn bindings(before: &[Variable], after: &[Variable]) -> String {
    let changed = changes(before, after).map(|(new, _)| format!("{} = {}", new.name, new.value));
    changed.collect::<Vec<_>>().join(", ")
}

/// The row of the step that led to a moment, before which `printed` bytes had been printed.
fn row(moment: &Moment, source: &Source, bindings: &str, printed: u64) -> Row {
    let run = &moment.run;
    let next = match run.error() {
        Some(error) => format!("error: {}", error.message),
        None if moment.is_running() => run.machine.code(source, CELL_TEXT),
        None => "finished".to_string(),
    };
    let output = clip(moment.output.since(printed).0.trim_end_matches('\n'), CELL_TEXT);
    Row {
        step: run.steps,
        line: run.line(source),
        next,
        bindings: clip(bindings, 2 * CELL_TEXT),
        output,
    }
}
