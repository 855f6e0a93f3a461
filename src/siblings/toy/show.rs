//! Shows a run's state as the course does: as lines of text, as pictures, and in a trace.

use super::round::State;
use super::thread::{Task, Thread};
use super::tree::{Kind, Program, Verb};
use super::types::{Address, Value};
use super::write::Writer;
use crate::base::limits::{DRAWN_LISTS, DRAWN_THREADS, INSPECTED_TEXT, PANEL_ROWS};
use crate::base::machine::panel::{BoxContent, BoxRow, Data, Panel, Picture, ThreadView};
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
    threads: bool,
    heap: bool,
    files: bool,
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
type Entries<'a> = Box<dyn Iterator<Item = (String, String)> + 'a>;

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

    /// The threads, the heap and the other tables, as pictures.
    pub fn panels(self) -> Vec<Panel> {
        let thread = |thread: &'a Thread| {
            let panels = vec![self.stack_panel(thread), table("SymTable", self.variables(thread))];
            ThreadView {
                id: thread.id,
                place: thread.next(self.program).map(|next| next.span),
                note: self.note(thread),
                panels,
            }
        };
        let mut panels = vec![match self.uses.threads {
            true => Panel {
                title: "Threads",
                picture: Picture::Threads(
                    self.state.threads.iter().take(DRAWN_THREADS).map(thread).collect(),
                    self.state.threads.len(),
                ),
            },
            false => self.stack_panel(self.state.foremost()),
        }];
        panels.extend(
            self.uses
                .heap
                .then(|| Panel { title: "Heap", picture: Picture::Boxes(self.heap_rows()) }),
        );
        let files = self
            .state
            .shared
            .files
            .iter()
            .map(|file| (file.name.clone(), format!("{} read", file.lines_read)));
        panels.extend(self.uses.files.then(|| table("FileTable", Box::new(files))));
        panels.extend(self.tables().map(|(title, entries)| table(title, entries)));
        panels
    }

    /// A thread's ExeStack as a stack.
    fn stack_panel(self, thread: &Thread) -> Panel {
        let item = |&task: &Task| {
            clipped(INSPECTED_TEXT, |out| Writer { program: self.program, out }.task(task))
        };
        Panel {
            title: "ExeStack",
            picture: Picture::Stack(
                thread.exe_stack.iter().rev().take(PANEL_ROWS).map(item).collect(),
            ),
        }
    }

    /// A row for each cell, live or just collected, and then for each variable that points to one.
    fn heap_rows(self) -> Vec<BoxRow> {
        let heap = &self.state.shared.heap;
        let mut cells: Vec<_> = heap
            .cells()
            .take(DRAWN_LISTS)
            .chain(heap.collected.iter().copied().take(DRAWN_LISTS))
            .collect();
        cells.sort_by_key(|&(address, _)| address);
        let row_of =
            |value: Value| cells.iter().position(|&(address, _)| Some(address) == value.address());
        let row = |name: String, value: Value, is_collected| {
            let content = row_of(value)
                .map_or_else(|| BoxContent::Text(clip(self.text(value), 40)), BoxContent::Arrow);
            BoxRow { names: vec![name], boxes: vec![content], is_collected }
        };
        let cell = |&(address, value): &(Address, Value)| {
            row(address.to_string(), value, heap.read(address).is_none())
        };
        let mut pointers: Vec<(&str, Value, Vec<String>)> = vec![];
        for thread in self.state.threads.iter().take(DRAWN_THREADS) {
            for (name, &value) in thread
                .sym_table
                .iter()
                .filter(|(_, value)| row_of(**value).is_some())
                .take(DRAWN_LISTS)
            {
                match pointers.iter_mut().find(|known| (known.0, known.1) == (name, value)) {
                    Some(known) => known.2.push(thread.id.to_string()),
                    None => pointers.push((name, value, vec![thread.id.to_string()])),
                }
            }
        }
        let pointer = |(name, value, threads): (&str, Value, Vec<String>)| {
            row(
                if self.uses.threads {
                    format!("{name} in {}", threads.join(","))
                } else {
                    name.to_string()
                },
                value,
                false,
            )
        };
        let more = (heap.count() > DRAWN_LISTS).then(|| BoxRow {
            names: vec!["…".to_string()],
            boxes: vec![BoxContent::Text(format!("{} more", heap.count() - DRAWN_LISTS))],
            is_collected: false,
        });
        cells
            .iter()
            .map(cell)
            .chain(more)
            .chain(pointers.into_iter().take(DRAWN_LISTS).map(pointer))
            .collect()
    }

    /// What a thread waits for, or that it has ended.
    fn note(self, thread: &Thread) -> String {
        if thread.has_ended() {
            "has ended".to_string()
        } else {
            self.state.waiting(thread).unwrap_or_default()
        }
    }

    /// A thread's SymTable.
    fn variables(self, thread: &'a Thread) -> Entries<'a> {
        Box::new(
            thread.sym_table.iter().map(move |(name, &value)| (name.to_string(), self.text(value))),
        )
    }

    /// The heap's cells.
    fn cells(self) -> Entries<'a> {
        Box::new(
            self.state
                .shared
                .heap
                .cells()
                .map(move |(address, value)| (address.to_string(), self.text(value))),
        )
    }

    /// The tables of synchronisers that the program uses, each with its name.
    fn tables(self) -> impl Iterator<Item = (&'static str, Entries<'a>)> {
        TABLES.into_iter().zip(self.uses.tables).filter(|(_, is_used)| *is_used).map(
            move |((_, kind, title), _)| {
                let own = (1_usize..)
                    .zip(&self.state.shared.synchronisers)
                    .filter(move |(_, each)| each.kind() == kind);
                (
                    title,
                    Box::new(own.map(|(index, each)| (index.to_string(), each.text()))) as Entries,
                )
            },
        )
    }

    /// A value as text.
    fn text(self, value: Value) -> String {
        value.text(&self.program.source)
    }
}

/// Entries as `a->1,b->2`.
fn arrows(entries: Entries, room: usize) -> String {
    clipped(room, |out| {
        write_joined(out, ",", entries, |out, (key, value)| write!(out, "{key}->{value}"))
    })
}

/// Entries as a picture.
fn table(title: &'static str, entries: Entries) -> Panel {
    let rows = entries.take(PANEL_ROWS).map(|(key, value)| (key, clip(value, INSPECTED_TEXT)));
    Panel { title, picture: Picture::Table(rows.collect()) }
}
