//! A stretch of a run as a table: each step's statement, with what it bound and printed.

use super::{History, Moment, Stop};
use crate::base::limits::COMPARED_VARIABLES;
use crate::base::machine::Machine;
use crate::base::text::characters::is_name_character;
use crate::base::text::clipped::clip;
use crate::base::text::source::Source;
use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::time::Instant;

/// Bytes of text in one cell of the table.
const CELL_TEXT: usize = 60;
/// Bytes of a statement in which to look for the names that it may change.
const SEARCHED_TEXT: usize = 1_000;

/// One step. Step 0 is the start, and has no statement.
pub struct Row {
    pub step: u64,
    /// The line and the code that the step ran.
    pub ran: (Option<usize>, String),
    pub bindings: String,
    pub output: String,
    /// The error, if the step failed.
    pub failure: Option<String>,
    /// The line and the code that run next; or else how the run ended.
    pub next: (Option<usize>, String),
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
        for step in first..=last {
            rows.push(self.row(reader, step, source, deadline));
            if Instant::now() > deadline {
                break;
            }
        }
        rows
    }

    /// Takes the step that leads to `step`, and says what it did.
    fn row(&mut self, reader: &mut Moment, step: u64, source: &Source, deadline: Instant) -> Row {
        let machine = &*reader.run.machine;
        let ran = if step == 0 {
            (None, "start".to_string())
        } else {
            (reader.run.line(source), running(machine, source))
        };
        let (names, printed) = (names_at_stake(machine, source), reader.output.length);
        let before: Vec<_> = names.iter().map(|name| machine.values_of(name, CELL_TEXT)).collect();
        self.seek(reader, step, deadline);
        let changed = names.iter().zip(before).filter_map(|(name, old)| {
            let new = reader.run.machine.values_of(name, CELL_TEXT);
            (new != old && !new.is_empty()).then(|| format!("{name} = {}", new.join(" | ")))
        });
        let bindings = clip(changed.collect::<Vec<_>>().join(", "), 2 * CELL_TEXT);
        let output = clip(reader.output.since(printed).0.trim_end_matches('\n'), CELL_TEXT);
        let failure = reader.run.error().map(|error| error.message.clone());
        Row {
            step,
            ran,
            bindings,
            output,
            failure,
            next: (reader.run.line(source), upcoming(reader, source)),
        }
    }
}

/// The text of what each thread runs next.
fn running(machine: &dyn Machine, source: &Source) -> String {
    let mut pieces = vec![];
    machine.each_next(&mut |next| pieces.push(clip(source.slice(next.span), CELL_TEXT)));
    match pieces.len() {
        1 => machine.step_text(source, CELL_TEXT),
        _ => clip(pieces.join(" | "), 2 * CELL_TEXT),
    }
}

/// What runs next, or how the run ended.
fn upcoming(moment: &Moment, source: &Source) -> String {
    match moment.run.error() {
        Some(error) => format!("error: {}", error.message),
        None if moment.is_running() => moment.run.machine.code(source, CELL_TEXT),
        None => "finished".to_string(),
    }
}

/// The names that the next step may change: those that it mentions and, since sharing or a scope's
/// end can change others, the first variables too. Comparing all would be slow in a huge program.
fn names_at_stake(machine: &dyn Machine, source: &Source) -> Vec<String> {
    let mut names: Vec<_> = (0..COMPARED_VARIABLES)
        .map_while(|index| machine.variable_name(index))
        .map(String::from)
        .collect();
    machine.each_next(&mut |next| {
        let text = clip(source.slice(next.span), SEARCHED_TEXT);
        names.extend(text.split(|character| !is_name_character(character)).map(String::from));
    });
    let mut seen = HashSet::new();
    names.retain(|name| !name.is_empty() && seen.insert(name.clone()));
    names
}
