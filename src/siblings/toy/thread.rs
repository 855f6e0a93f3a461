//! One thread: the course's `PrgState`, without what all threads share.

use super::tree::{Kind, Program, Sequence, StmtId, SymTable};
use crate::base::machine::{Next, ThreadId};
use std::hash::{Hash, Hasher};

/// An item of an ExeStack. Those that no text stands for name the statement that pushed them.
#[derive(Clone, Copy, Debug, Hash)]
pub enum Task {
    Run(StmtId),
    /// What is left of a compound: two statements or more.
    Split(Sequence),
    Sleep(StmtId, i64),
    Wait(StmtId, i64),
    PrintThenWait(StmtId, i64),
    Print(StmtId, i64),
    Return(StmtId),
}

/// A thread.
#[derive(Clone)]
pub struct Thread {
    pub id: ThreadId,
    /// Its top is the vector's end.
    pub exe_stack: Vec<Task>,
    pub sym_table: SymTable,
    /// The SymTables of the calls in progress below it, outermost first.
    pub callers: Vec<SymTable>,
    /// The index of the lock, latch, barrier or semaphore that it waited for in its last step.
    pub waits_for: Option<usize>,
}

impl Thread {
    /// Makes a thread that will run one statement, if there is one.
    pub fn new(id: ThreadId, statement: Option<StmtId>, sym_table: SymTable) -> Thread {
        let exe_stack = Vec::from_iter(statement.map(Task::Run));
        Thread { id, exe_stack, sym_table, callers: vec![], waits_for: None }
    }

    /// Says whether it has nothing left to run.
    pub fn has_ended(&self) -> bool {
        self.exe_stack.is_empty()
    }

    /// All of its SymTables.
    pub fn tables(&self) -> impl Iterator<Item = &SymTable> {
        self.callers.iter().chain([&self.sym_table])
    }

    /// Where the top of its ExeStack is. Neither a split nor waiting on begins a statement.
    pub fn next(&self, program: &Program) -> Option<Next> {
        let (id, may_begin) = match *self.exe_stack.last()? {
            Task::Run(id) => (id, self.waits_for.is_none()),
            Task::Split(rest) => (program.members[rest.start as usize], false),
            Task::Sleep(id, _)
            | Task::Wait(id, _)
            | Task::PrintThenWait(id, _)
            | Task::Print(id, _)
            | Task::Return(id) => (id, false),
        };
        let statement = &program[id];
        let is_a_start =
            may_begin && statement.is_written && !matches!(statement.kind, Kind::Compound(_));
        let begins = if is_a_start { Some(statement.span) } else { None };
        let is_a_loop = matches!(statement.kind, Kind::While(..));
        Some(Next {
            span: statement.span,
            begins,
            may_test: may_begin && is_a_loop,
            thread: self.id,
            depth: self.callers.len(),
        })
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        size_of::<Thread>()
            + size_of_val(&self.exe_stack[..])
            + size_of_val(&self.callers[..])
            + self.tables().map(SymTable::size).sum::<usize>()
    }
}

impl Hash for Thread {
    /// Takes in all that bears on what the thread will do.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.id.hash(hasher);
        self.exe_stack.hash(hasher);
        for table in self.tables() {
            table.slots().hash(hasher);
        }
    }
}
