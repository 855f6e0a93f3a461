//! A stretch of a run as a table: each step's statement, why it went so, and its effects.

use super::{Explanation, History, Moment, Stop, explain};
use crate::base::limits::COMPARED_VARIABLES;
use crate::base::machine::Machine;
use crate::base::text::characters::is_name_character;
use crate::base::text::clipped::{clip, clip_joined};
use crate::base::text::source::Source;
use crate::tools::variables::{bindings, changed, in_each_thread};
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
    pub ran: Code,
    /// The reason of each thread.
    pub why: Vec<String>,
    pub bindings: String,
    pub output: String,
    /// The error, if the step failed.
    pub failure: Option<String>,
    /// What runs next; or else how the run ended.
    pub next: Code,
}

/// A piece of a program, and its line.
pub struct Code {
    pub line: Option<usize>,
    pub text: String,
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
        let first = *steps.start();
        let last = self.furthest.min(*steps.end());
        if first > last {
            return vec![];
        }
        let stop = self.seek(reader, first.saturating_sub(1), deadline);
        if stop != Stop::Arrived {
            return vec![];
        }
        let mut rows = vec![];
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
            Code { line: None, text: "start".to_string() }
        } else {
            Code { line: reader.run.line(source), text: running(machine, source) }
        };
        let reasons = if step == 0 { vec![] } else { machine.reasons(source) };
        let names = names_at_stake(machine, source);
        let before: Vec<_> =
            names.iter().map(|name| in_each_thread(machine, name, CELL_TEXT)).collect();
        let printed_before = reader.output.length;

        self.seek(reader, step, deadline);

        let machine = &*reader.run.machine;
        let mut changes = vec![];
        for (name, old) in names.iter().zip(before) {
            let new = in_each_thread(machine, name, CELL_TEXT);
            changes.extend(bindings(machine, name, changed(&old, &new)));
        }
        let (printed, _cut) = reader.output.since(printed_before);
        Row {
            step,
            ran,
            why: explain(reasons, &reader.run).iter().map(Explanation::with_thread).collect(),
            bindings: clip(changes.join(", "), 2 * CELL_TEXT),
            output: clip(printed.trim_end_matches('\n'), CELL_TEXT),
            failure: reader.run.error().map(|error| error.message.clone()),
            next: Code { line: reader.run.line(source), text: upcoming(reader, source) },
        }
    }
}

/// The text of what each thread runs next.
fn running(machine: &dyn Machine, source: &Source) -> String {
    let all = machine.next_in_each_thread();
    if all.len() == 1 {
        return machine.step_text(source, CELL_TEXT);
    }
    let pieces = all.iter().map(|next| clip(source.slice(next.span), CELL_TEXT));
    clip_joined(pieces, " | ", 2 * CELL_TEXT)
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
    for next in machine.next_in_each_thread() {
        let text = clip(source.slice(next.span), SEARCHED_TEXT);
        names.extend(text.split(|character| !is_name_character(character)).map(String::from));
    }
    let mut seen = HashSet::new();
    let mut different = vec![];
    for name in &names {
        let is_new = seen.insert(name);
        if is_new && !name.is_empty() {
            different.push(name.clone());
        }
    }
    different
}
