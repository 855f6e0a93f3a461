//! One step of one thread: pop the top of its ExeStack, and apply the rule for it.
//! A rule that fails changes nothing.

mod basic;
mod control;
mod files;
mod heap;
mod procedures;
mod synchronise;

use super::evaluate::{Evaluated, Scope};
use super::files::FileTable;
use super::heap::Heap;
use super::runtime_errors::not_declared;
use super::synchronisers::Synchroniser;
use super::thread::{Task, Thread};
use super::tree::{Kind, Program, StmtId, SymTable, Verb};
use super::types::Value;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::tree::Expr;
use crate::base::io::console::Console;
use crate::base::machine::ThreadId;
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;
use std::cell::Cell;

/// What all threads share.
#[derive(Clone, Default)]
pub struct Shared {
    pub heap: Heap,
    pub files: FileTable,
    pub synchronisers: Vec<Synchroniser>,
    /// The start of Out, each value followed by a comma. No more is kept than is ever shown.
    pub out: String,
    /// The number of values in the whole of Out.
    pub printed: u64,
    pub last_thread: ThreadId,
    pub live_threads: usize,
    /// The slots of all the SymTables in use, and the items of all the ExeStacks.
    pub slots: usize,
    pub tasks: usize,
    /// The first result that would not fit Java's `int`, and its place.
    pub wrapped: Cell<Option<(i64, Span)>>,
}

/// All that a rule works on.
pub struct Step<'a> {
    pub program: &'a Program,
    pub thread: &'a mut Thread,
    pub shared: &'a mut Shared,
    pub console: &'a mut dyn Console,
    /// The thread that this step started.
    pub forked: Option<Box<Thread>>,
    /// False if the thread only waited.
    pub has_effect: bool,
}

impl Shared {
    /// Lets go of a SymTable, whose thread or call has ended.
    pub fn forget(&mut self, table: &SymTable) {
        for (_, &value) in table.iter() {
            self.heap.release(value);
        }
        self.slots -= table.slots().len();
    }
}

impl Step<'_> {
    /// Takes steps until none is left, or until the round has something to see to. One in which the
    /// thread only waits is not counted.
    #[inline(always)]
    pub fn take_several(&mut self, steps_left: &mut u64) -> Result<(), Halt> {
        loop {
            self.take()?;
            if !self.has_effect {
                return Ok(());
            }
            *steps_left -= 1;
            if *steps_left == 0 || self.thread.has_ended() || self.forked.is_some() {
                return Ok(());
            }
            self.shared.heap.collected.clear();
        }
    }

    /// Takes one step. A statement that fails goes back on the ExeStack.
    #[inline(always)]
    fn take(&mut self) -> Result<(), Halt> {
        let Some(task) = self.thread.exe_stack.pop() else { return Ok(()) };
        self.shared.tasks -= 1;
        self.thread.waits_for = None;
        if let Err(halt) = self.apply(task) {
            self.push(task);
            return Err(halt);
        }
        Ok(())
    }

    /// Applies the rule for an item of the ExeStack.
    #[inline(always)]
    fn apply(&mut self, task: Task) -> Result<(), Halt> {
        match task {
            Task::Run(id) => self.run(id)?,
            Task::Split(sequence) => self.split(sequence),
            Task::Sleep(id, turns) => self.sleep(id, turns),
            Task::Wait(id, number) => self.wait(id, number),
            Task::PrintThenWait(id, number) => {
                self.push(Task::Wait(id, number - 1));
                self.push(Task::Print(id, number));
            }
            Task::Print(_, number) => self.print(Value::Int(number))?,
            Task::Return(_) => self.return_to_caller(),
        }
        Ok(())
    }

    /// Applies the rule for a statement.
    #[inline(always)]
    fn run(&mut self, id: StmtId) -> Result<(), Halt> {
        match self.program[id].kind {
            Kind::Compound(sequence) => self.split(sequence),
            Kind::Declare(declared, variable) => self.declare(declared, variable)?,
            Kind::Assign(variable, value) => self.assign(variable, value)?,
            Kind::Print(expr) => {
                let value = self.scope().evaluate(expr)?;
                self.print(value)?;
            }
            Kind::If(condition, then, otherwise) => self.branch(condition, then, otherwise)?,
            Kind::Nop => {}
            Kind::While(condition, body) => self.repeat_while(id, condition, body)?,
            Kind::Fork(body) => self.fork(id, body)?,
            Kind::Do(verb, ref operands) => self.perform(id, verb, operands)?,
            Kind::Call(ref call) => self.call(id, call)?,
            Kind::Sugar(ref sugar, meaning) => self.expand(sugar, meaning),
        }
        Ok(())
    }

    /// Applies the rule for a statement written as a call. The parser has counted its operands.
    #[inline(never)] // which keeps the usual statements quick
    fn perform(&mut self, id: StmtId, verb: Verb, operands: &[Expr]) -> Result<(), Halt> {
        let first = operands[0];
        match verb {
            Verb::OpenFile => self.open_file(first)?,
            Verb::ReadFile => self.read_file(first, operands[1])?,
            Verb::CloseFile => self.close_file(first)?,
            Verb::New => self.new_cell(first, operands[1])?,
            Verb::WriteHeap => self.write_heap(first, operands[1])?,
            Verb::NewLock | Verb::NewLatch | Verb::NewBarrier | Verb::CreateSemaphore => {
                self.create(verb, first, &operands[1..])?
            }
            Verb::Lock
            | Verb::Unlock
            | Verb::Await
            | Verb::CountDown
            | Verb::Acquire
            | Verb::Release => self.synchronise(id, verb, first)?,
            Verb::Sleep => {
                let turns = self.scope().integer(first, "the sleep argument is not an integer")?;
                self.sleep(id, turns);
            }
            Verb::Wait => {
                let number = self.scope().integer(first, "the wait argument is not an integer")?;
                self.wait(id, number);
            }
        }
        Ok(())
    }

    /// What the thread's expressions can see.
    #[inline(always)]
    fn scope(&self) -> Scope<'_> {
        Scope {
            program: self.program,
            table: &self.thread.sym_table,
            heap: &self.shared.heap,
            wrapped: &self.shared.wrapped,
        }
    }

    /// Puts an item on top of the ExeStack.
    #[inline(always)]
    fn push(&mut self, task: Task) {
        self.thread.exe_stack.push(task);
        self.shared.tasks += 1;
    }

    /// The value of a variable that is about to get another.
    #[inline(always)]
    fn declared(&self, variable: Id) -> Evaluated<Value> {
        let table = &self.thread.sym_table;
        match table.get(variable.slot) {
            Some(&value) => Ok(value),
            None => Err(not_declared(self.program, table, variable)),
        }
    }

    /// Gives a variable a value, and tells the heap.
    #[inline(always)]
    fn set(&mut self, slot: usize, value: Value) {
        self.shared.heap.retain(value);
        if let Some(old) = self.thread.sym_table.set(slot, value) {
            self.shared.heap.release(old);
        }
    }

    /// The same for an operand that the parser has checked to be a variable.
    fn set_operand(&mut self, operand: Expr, value: Value) {
        if let Some(variable) = self.program.variable(operand) {
            self.set(variable.slot, value);
        }
    }

    /// Where an expression is.
    fn span_of(&self, expr: Expr) -> Span {
        self.program.expressions[expr].span
    }
}
