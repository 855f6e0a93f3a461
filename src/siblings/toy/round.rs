//! A run's state, and its step: one *round*, in which each unfinished thread runs one statement.

use super::rules::{Shared, Step};
use super::thread::Thread;
use super::tree::Program;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::text::clipped::{clipped, write_joined};
use std::fmt::Write;

/// Bytes of the message that says who waits for what.
const DEADLOCK_TEXT: usize = 1_000;

/// Everything that changes as a program runs.
#[derive(Clone)]
pub struct State {
    /// Oldest first. One that has ended stays until the next round begins.
    pub threads: Vec<Thread>,
    pub shared: Shared,
    /// The index of the thread whose error ended the run.
    failed: Option<usize>,
}

impl State {
    /// Starts with the whole program on the first thread's ExeStack.
    pub fn new(program: &Program) -> State {
        let main = Thread::new(1, program.main.statement, program.main.table.clone());
        let (live_threads, entries) =
            (usize::from(!main.has_ended()), main.sym_table.slots().len());
        let shared = Shared { last_thread: 1, live_threads, entries, ..Shared::default() };
        State { threads: vec![main], shared, failed: None }
    }

    /// Says whether every thread has ended.
    pub fn has_ended(&self) -> bool {
        self.shared.live_threads == 0
    }

    /// The thread that stands for the run: one that failed, else the oldest that is unfinished.
    pub fn foremost(&self) -> &Thread {
        let unfinished = || self.threads.iter().position(|thread| !thread.has_ended());
        &self.threads[self.failed.or_else(unfinished).unwrap_or(0)]
    }

    /// Takes one step, with the threads in order of age. A new thread waits for the next round.
    pub fn round(&mut self, program: &Program, console: &mut dyn Console) -> Result<(), Halt> {
        let mut has_effect = false;
        for index in 0..self.begin_round() {
            has_effect |= self.step_thread(index, program, console)?;
        }
        if has_effect { Ok(()) } else { Err(self.deadlock(program).into()) }
    }

    /// Lets go of the threads that ended in the last round, and counts the others.
    pub fn begin_round(&mut self) -> usize {
        self.shared.heap.collected.clear();
        if self.threads.len() > self.shared.live_threads {
            self.threads
                .iter()
                .filter(|thread| thread.has_ended())
                .for_each(|ended| self.shared.forget(&ended.sym_table));
            self.threads.retain(|thread| !thread.has_ended());
        }
        self.threads.len()
    }

    /// Runs one statement of one thread, and says whether it did more than wait.
    pub fn step_thread(
        &mut self,
        index: usize,
        program: &Program,
        console: &mut dyn Console,
    ) -> Result<bool, Halt> {
        let (thread, shared) = (&mut self.threads[index], &mut self.shared);
        let mut step = Step { program, thread, shared, console, forked: None, has_effect: true };
        if let Err(halt) = step.take() {
            self.failed = Some(index);
            return Err(self.naming_the_thread(halt, index));
        }
        let Step { thread, forked, has_effect, .. } = step;
        self.shared.live_threads -= usize::from(thread.has_ended());
        if let Some(forked) = forked {
            self.threads.push(*forked);
        }
        Ok(has_effect)
    }

    /// Says in which thread an error happened, once there has been more than one.
    fn naming_the_thread(&self, mut halt: Halt, index: usize) -> Halt {
        if let (Halt::Fault(errors), 2..) = (&mut halt, self.shared.last_thread) {
            errors.0.iter_mut().for_each(|error| {
                error.message += &format!(", in thread {}", self.threads[index].id)
            });
        }
        halt
    }

    /// Says what a thread waits for, if anything.
    pub fn waiting(&self, thread: &Thread) -> Option<String> {
        thread.waits_for.map(|index| self.shared.synchronisers[index - 1].awaited(index))
    }

    /// Words the error for a round in which every thread only waited.
    pub fn deadlock(&self, program: &Program) -> Diagnostic {
        let waits = clipped(DEADLOCK_TEXT, |out| {
            write_joined(out, "; ", &self.threads, |out, thread| {
                write!(out, "thread {} {}", thread.id, self.waiting(thread).unwrap_or_default())
            })
        });
        let error = Diagnostic::unplaced(format!("deadlock: {waits}")).label("waits for ever");
        Diagnostic { span: self.foremost().next(program).map(|next| next.span), ..error }
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        let Shared { heap, synchronisers, out, .. } = &self.shared;
        self.threads.iter().map(Thread::size).sum::<usize>()
            + heap.size()
            + size_of_val(&synchronisers[..])
            + out.len()
    }
}
