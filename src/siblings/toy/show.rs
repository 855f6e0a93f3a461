//! Shows a run's state as the course does: as lines of text, and in a trace.

use super::round::State;
use super::thread::Thread;
use super::tree::{Kind, Program, Verb};
use super::types::Value;
use super::write::Writer;
use crate::base::machine::panel::Data;
use crate::base::text::clipped::{clip, clipped, write_joined};
use std::fmt::Write;

/// Each table of synchronisers: what makes an entry, what that is called, and the table's name.
const TABLES: [(Verb, &str, &str); 4] = [
    (Verb::NewLock, "lock", "LockTable"),
    (Verb::NewLatch, "latch", "LatchTable"),
    (Verb::NewBarrier, "barrier", "BarrierTable"),
    (Verb::CreateSemaphore, "semaphore", "SemaphoreTable"),
];

/// Which parts of the state a program uses. No others are shown.
#[derive(Clone, Copy)]
pub struct Uses {
    pub threads: bool,
    pub heap: bool,
    pub files: bool,
    tables: [bool; TABLES.len()],
}

/// A state, ready to be shown.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub program: &'a Program,
    pub state: &'a State,
    pub uses: Uses,
}

/// A table's keys and values, made only as far as they are wanted.
pub type Entries<'a> = Box<dyn Iterator<Item = (String, String)> + 'a>;

impl Uses {
    /// Looks through a program.
    pub fn of(program: &Program) -> Uses {
        let threads = program.has(|kind| matches!(kind, Kind::Fork(_)));
        let tables = TABLES.map(|(verb, ..)| program.uses(verb));
        Uses { threads, heap: program.uses(Verb::New), files: program.uses(Verb::OpenFile), tables }
    }
}

/// Out's values, with commas between them.
pub fn out_text(state: &State, room: usize) -> String {
    clip(state.shared.out.strip_suffix(',').unwrap_or_default(), room)
}

impl<'a> View<'a> {
    /// A thread's whole ExeStack, top first.
    pub fn stack(self, thread: &Thread, room: usize) -> String {
        let from_top = thread.exe_stack.iter().rev();
        clipped(room, |out| {
            write_joined(out, " | ", from_top, |out, &task| {
                Writer { program: self.program, out }.task(task)
            })
        })
    }

    /// The whole state, a line for each part.
    pub fn lines(self, room: usize) -> Vec<String> {
        let mut lines = vec![];
        for thread in &self.state.threads {
            let (note, indent) = (self.note(thread), if self.uses.threads { "  " } else { "" });
            lines.extend(
                self.uses
                    .threads
                    .then(|| format!("Thread {} {note}", thread.id).trim_end().to_string()),
            );
            lines.push(format!("{indent}ExeStack={{{}}}", self.stack(thread, room)));
            lines.push(format!("{indent}SymTable={{{}}}", arrows(self.variables(thread), room)));
        }
        lines.extend(self.uses.heap.then(|| format!("Heap={{{}}}", arrows(self.cells(), room))));
        let files = self
            .state
            .shared
            .files
            .iter()
            .map(|file| file.name.as_str())
            .collect::<Vec<_>>()
            .join(",");
        lines.extend(self.uses.files.then(|| format!("FileTable={{{}}}", clip(files, room))));
        lines.extend(
            self.tables().map(|(title, entries)| format!("{title}={{{}}}", arrows(entries, room))),
        );
        lines.push(format!("Out={{{}}}", out_text(self.state, room)));
        lines
    }

    /// The fields `threads` and `heap` of a trace's record.
    pub fn fields(self, room: usize) -> Vec<(&'static str, Data)> {
        let variable = |(name, value)| {
            Data::Record(vec![("name", Data::Text(name)), ("value", Data::Text(clip(value, room)))])
        };
        let thread = |thread: &'a Thread| {
            let (code, variables) = (
                Data::Text(self.stack(thread, room)),
                Data::List(self.variables(thread).map(variable).collect()),
            );
            Data::Record(vec![
                ("id", Data::Number(thread.id)),
                ("code", code),
                ("variables", variables),
            ])
        };
        let cell = |(address, value)| {
            Data::Record(vec![
                ("address", Data::Number(address)),
                ("value", Data::Text(clip(self.text(value), room))),
            ])
        };
        let threads = self
            .uses
            .threads
            .then(|| ("threads", Data::List(self.state.threads.iter().map(thread).collect())));
        let heap = self
            .uses
            .heap
            .then(|| ("heap", Data::List(self.state.shared.heap.cells().map(cell).collect())));
        threads.into_iter().chain(heap).collect()
    }

    /// What a thread waits for, or that it has ended.
    pub fn note(self, thread: &Thread) -> String {
        let ended = thread.has_ended().then(|| "has ended".to_string());
        ended.or_else(|| self.state.waiting(thread)).unwrap_or_default()
    }

    /// A thread's SymTable.
    pub fn variables(self, thread: &'a Thread) -> Entries<'a> {
        Box::new(
            thread.sym_table.iter().map(move |(name, &value)| (name.to_string(), self.text(value))),
        )
    }

    /// The heap's cells.
    fn cells(self) -> Entries<'a> {
        let cells = self.state.shared.heap.cells();
        Box::new(cells.map(move |(address, value)| (address.to_string(), self.text(value))))
    }

    /// The tables of synchronisers that the program uses, each with its name.
    pub fn tables(self) -> impl Iterator<Item = (&'static str, Entries<'a>)> {
        let used = TABLES.into_iter().zip(self.uses.tables).filter(|(_, is_used)| *is_used);
        used.map(move |((_, kind, title), _)| (title, self.synchronisers(kind)))
    }

    /// The synchronisers of one kind, by index.
    fn synchronisers(self, kind: &'static str) -> Entries<'a> {
        let all = (1_usize..).zip(&self.state.shared.synchronisers);
        let own = all.filter(move |(_, each)| each.kind() == kind);
        Box::new(own.map(|(index, each)| (index.to_string(), each.text())))
    }

    /// A value as text.
    pub fn text(self, value: Value) -> String {
        value.text(&self.program.source)
    }
}

/// Entries as `a->1,b->2`.
fn arrows(entries: Entries, room: usize) -> String {
    clipped(room, |out| {
        write_joined(out, ",", entries, |out, (key, value)| write!(out, "{key}->{value}"))
    })
}
