//! Shows a run's state as the course does: as lines of text, and in a trace.

use super::round::State;
use super::synchronisers::Sort;
use super::thread::Thread;
use super::tree::{Kind, Program, Verb};
use super::types::{Address, Value};
use super::write::stack_text;
use crate::base::machine::panel::Data;
use crate::base::text::clipped::{clip, clip_joined};

/// Each table of synchronisers: what makes an entry, its kind, and the table's name.
const TABLES: [(Verb, Sort, &str); 4] = [
    (Verb::NewLock, Sort::Lock, "LockTable"),
    (Verb::NewLatch, Sort::Latch, "LatchTable"),
    (Verb::NewBarrier, Sort::Barrier, "BarrierTable"),
    (Verb::CreateSemaphore, Sort::Semaphore, "SemaphoreTable"),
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
        stack_text(self.program, &thread.exe_stack, room)
    }

    /// The whole state, a line for each part.
    pub fn lines(self, room: usize) -> Vec<String> {
        let mut lines = vec![];
        for thread in &self.state.threads {
            let mut indent = "";
            if self.uses.threads {
                let heading = format!("Thread {} {}", thread.id, self.note(thread));
                lines.push(heading.trim_end().to_string());
                indent = "  ";
            }
            lines.push(format!("{indent}ExeStack={{{}}}", self.stack(thread, room)));
            lines.push(format!("{indent}SymTable={{{}}}", arrows(self.variables(thread), room)));
        }
        if self.uses.heap {
            lines.push(format!("Heap={{{}}}", arrows(self.cells(), room)));
        }
        if self.uses.files {
            let names = self.state.shared.files.iter().map(|file| file.name.clone());
            lines.push(format!("FileTable={{{}}}", clip_joined(names, ",", room)));
        }
        for (title, entries) in self.tables() {
            lines.push(format!("{title}={{{}}}", arrows(entries, room)));
        }
        lines.push(format!("Out={{{}}}", out_text(self.state, room)));
        lines
    }

    /// The fields `threads` and `heap` of a trace's record.
    pub fn fields(self, room: usize) -> Vec<(&'static str, Data)> {
        let mut fields = vec![];
        if self.uses.threads {
            let threads = self.state.threads.iter().map(|thread| self.thread_record(thread, room));
            fields.push(("threads", Data::List(threads.collect())));
        }
        if self.uses.heap {
            let cells = self.state.shared.heap.cells();
            let records = cells.map(|(address, value)| self.cell_record(address, value, room));
            fields.push(("heap", Data::List(records.collect())));
        }
        fields
    }

    /// One thread in a trace's record.
    fn thread_record(self, thread: &'a Thread, room: usize) -> Data {
        let mut variables = vec![];
        for (name, value) in self.variables(thread) {
            let value = clip(value, room);
            variables
                .push(Data::Record(vec![("name", Data::Text(name)), ("value", Data::Text(value))]));
        }
        Data::Record(vec![
            ("id", Data::Number(thread.id)),
            ("code", Data::Text(self.stack(thread, room))),
            ("variables", Data::List(variables)),
        ])
    }

    /// One cell of the heap in a trace's record.
    fn cell_record(self, address: Address, value: Value, room: usize) -> Data {
        let value = clip(self.text(value), room);
        Data::Record(vec![("address", Data::Number(address)), ("value", Data::Text(value))])
    }

    /// What a thread waits for, or that it has ended.
    pub fn note(self, thread: &Thread) -> String {
        if thread.has_ended() {
            return "has ended".to_string();
        }
        self.state.waiting(thread).unwrap_or_default()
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
    pub fn tables(self) -> Vec<(&'static str, Entries<'a>)> {
        let mut tables = vec![];
        for (index, &(_, sort, title)) in TABLES.iter().enumerate() {
            if self.uses.tables[index] {
                tables.push((title, self.synchronisers(sort)));
            }
        }
        tables
    }

    /// The synchronisers of one kind, by index.
    fn synchronisers(self, sort: Sort) -> Entries<'a> {
        let all = self.state.shared.synchronisers.iter().enumerate();
        let own = all.filter(move |(_, each)| each.sort() == sort);
        Box::new(own.map(|(before, each)| ((before + 1).to_string(), each.text())))
    }

    /// A value as text.
    pub fn text(self, value: Value) -> String {
        value.text(&self.program.source)
    }
}

/// Entries as `a->1,b->2`.
fn arrows(entries: Entries, room: usize) -> String {
    clip_joined(entries.map(|(key, value)| format!("{key}->{value}")), ",", room)
}
