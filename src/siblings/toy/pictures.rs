//! A run's state as pictures for the page: the threads, the heap and the other tables.

use super::show::{Entries, View};
use super::thread::Thread;
use super::types::{Address, Value};
use super::write::task_text;
use crate::base::limits::{DRAWN_LISTS, DRAWN_THREADS, INSPECTED_TEXT, PANEL_ROWS};
use crate::base::machine::panel::{BoxContent, BoxRow, Panel, Picture, ThreadView};
use crate::base::text::clipped::clip;

/// Bytes of text in one box.
const BOX_TEXT: usize = 40;

/// A variable that points to a cell, and the threads in which it points there.
struct Pointer<'a> {
    name: &'a str,
    value: Value,
    threads: Vec<String>,
}

impl<'a> View<'a> {
    /// A picture of each part of the state that the program uses.
    pub fn panels(self) -> Vec<Panel> {
        let mut panels = vec![];
        if self.uses.threads {
            panels.push(self.threads_panel());
        } else {
            panels.push(self.stack_panel(self.state.foremost()));
        }
        if self.uses.heap {
            panels.push(Panel { title: "Heap", picture: Picture::Boxes(self.heap_rows()) });
        }
        if self.uses.files {
            let files = self.state.shared.files.iter();
            let entries =
                files.map(|file| (file.name.clone(), format!("{} read", file.lines_read)));
            panels.push(table("FileTable", Box::new(entries)));
        }
        for (title, entries) in self.tables() {
            panels.push(table(title, entries));
        }
        panels
    }

    /// The first threads, side by side.
    fn threads_panel(self) -> Panel {
        let all = &self.state.threads;
        let drawn = all.iter().take(DRAWN_THREADS).map(|thread| self.thread_view(thread));
        Panel { title: "Threads", picture: Picture::Threads(drawn.collect(), all.len()) }
    }

    /// One thread, and what it waits for.
    fn thread_view(self, thread: &'a Thread) -> ThreadView {
        ThreadView {
            id: thread.id,
            place: thread.next(self.program).map(|next| next.span),
            note: self.note(thread),
            panels: vec![self.stack_panel(thread), table("SymTable", self.variables(thread))],
        }
    }

    /// A thread's ExeStack as a stack.
    fn stack_panel(self, thread: &Thread) -> Panel {
        let from_top = thread.exe_stack.iter().rev().take(PANEL_ROWS);
        let items = from_top.map(|&task| task_text(self.program, task, INSPECTED_TEXT));
        Panel { title: "ExeStack", picture: Picture::Stack(items.collect()) }
    }

    /// A row for each cell, live or just collected, and then for each variable that points to one.
    fn heap_rows(self) -> Vec<BoxRow> {
        let heap = &self.state.shared.heap;
        let mut cells: Vec<_> = heap.cells().take(DRAWN_LISTS).collect();
        cells.extend(heap.collected.iter().take(DRAWN_LISTS));
        cells.sort_by_key(|&(address, _)| address);
        let content = |value| match row_of(&cells, value) {
            Some(row) => BoxContent::Arrow(row),
            None => BoxContent::Text(clip(self.text(value), BOX_TEXT)),
        };
        let mut rows = vec![];
        for &(address, value) in &cells {
            let is_collected = heap.read(address).is_none();
            rows.push(BoxRow { is_collected, ..row(address.to_string(), content(value)) });
        }
        if heap.count() > DRAWN_LISTS {
            let more = format!("{} more", heap.count() - DRAWN_LISTS);
            rows.push(row("…".to_string(), BoxContent::Text(more)));
        }
        for pointer in self.pointers(&cells).iter().take(DRAWN_LISTS) {
            let mut name = pointer.name.to_string();
            if self.uses.threads {
                name += &format!(" in {}", pointer.threads.join(","));
            }
            rows.push(row(name, content(pointer.value)));
        }
        rows
    }

    /// The variables that point to these cells. Threads that agree on one share it.
    fn pointers(self, cells: &[(Address, Value)]) -> Vec<Pointer<'a>> {
        let mut pointers: Vec<Pointer> = vec![];
        for thread in self.state.threads.iter().take(DRAWN_THREADS) {
            let pointing =
                thread.sym_table.iter().filter(|(_, value)| row_of(cells, **value).is_some());
            for (name, &value) in pointing.take(DRAWN_LISTS) {
                let id = thread.id.to_string();
                match pointers.iter_mut().find(|known| known.name == name && known.value == value) {
                    Some(known) => known.threads.push(id),
                    None => pointers.push(Pointer { name, value, threads: vec![id] }),
                }
            }
        }
        pointers
    }
}

/// Which of the cells a value points to, if any.
fn row_of(cells: &[(Address, Value)], value: Value) -> Option<usize> {
    cells.iter().position(|&(address, _)| Some(address) == value.address())
}

/// A row of one box.
fn row(name: String, content: BoxContent) -> BoxRow {
    BoxRow { names: vec![name], boxes: vec![content], is_collected: false }
}

/// Entries as a picture.
fn table(title: &'static str, entries: Entries) -> Panel {
    let rows = entries.take(PANEL_ROWS).map(|(key, value)| (key, clip(value, INSPECTED_TEXT)));
    Panel { title, picture: Picture::Table(rows.collect()) }
}
