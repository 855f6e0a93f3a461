//! A run's state, and its step: one *round*, in which each unfinished thread runs one statement.

use super::files::OpenFile;
use super::rules::{Shared, Step};
use super::synchronisers::Synchroniser;
use super::thread::Thread;
use super::tree::Program;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::machine::MAIN_THREAD;
use crate::base::text::clipped::clip_joined;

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
        let main = Thread::new(MAIN_THREAD, program.main.statement, program.main.table.clone());
        let live_threads = if main.has_ended() { 0 } else { 1 };
        let slots = main.sym_table.slots().len();
        let tasks = main.exe_stack.len();
        let shared =
            Shared { last_thread: main.id, live_threads, slots, tasks, ..Shared::default() };
        State { threads: vec![main], shared, failed: None }
    }

    /// Says whether every thread has ended.
    pub fn has_ended(&self) -> bool {
        self.shared.live_threads == 0
    }

    /// The thread that stands for the run: one that failed, else the oldest that is unfinished.
    pub fn foremost(&self) -> &Thread {
        if let Some(index) = self.failed {
            return &self.threads[index];
        }
        let unfinished = self.threads.iter().find(|thread| !thread.has_ended());
        unfinished.unwrap_or(&self.threads[0])
    }

    /// Takes one step, with the threads in order of age. A new thread waits for the next round.
    #[inline(always)]
    pub fn round(&mut self, program: &Program, console: &mut dyn Console) -> Result<(), Halt> {
        self.begin_round();
        let mut has_effect = false;
        for index in 0..self.threads.len() {
            has_effect |= self.step_thread(index, program, console)?;
        }
        if has_effect { Ok(()) } else { Err(self.deadlock(program).into()) }
    }

    /// Takes rounds while there is only one thread, so that each is just its next statement.
    pub fn lone_rounds(
        &mut self,
        program: &Program,
        console: &mut dyn Console,
        steps_left: &mut u64,
    ) -> Result<(), Halt> {
        self.begin_round();
        let has_effect = self.run_thread(0, program, console, steps_left)?;
        if has_effect { Ok(()) } else { Err(self.deadlock(program).into()) }
    }

    /// Lets go of the threads that ended in the last round.
    pub fn begin_round(&mut self) {
        self.shared.heap.collected.clear();
        if self.threads.len() == self.shared.live_threads {
            return;
        }
        for thread in &self.threads {
            if thread.has_ended() {
                self.shared.forget(&thread.sym_table);
            }
        }
        self.threads.retain(|thread| !thread.has_ended());
    }

    /// Runs one statement of one thread, and says whether it did more than wait.
    pub fn step_thread(
        &mut self,
        index: usize,
        program: &Program,
        console: &mut dyn Console,
    ) -> Result<bool, Halt> {
        let mut one_step = 1;
        self.run_thread(index, program, console, &mut one_step)
    }

    /// The same for up to so many statements. It stops once the thread ends, forks or only waits.
    fn run_thread(
        &mut self,
        index: usize,
        program: &Program,
        console: &mut dyn Console,
        steps_left: &mut u64,
    ) -> Result<bool, Halt> {
        let mut step = Step {
            program,
            thread: &mut self.threads[index],
            shared: &mut self.shared,
            console,
            forked: None,
            has_effect: true,
        };
        if let Err(halt) = step.take_several(steps_left) {
            self.failed = Some(index);
            return Err(self.naming_the_thread(halt, index));
        }
        let Step { thread, forked, has_effect, .. } = step;
        if thread.has_ended() {
            self.shared.live_threads -= 1;
        }
        if let Some(forked) = forked {
            self.threads.push(*forked);
        }
        Ok(has_effect)
    }

    /// Says in which thread an error happened, once there has been more than one.
    fn naming_the_thread(&self, halt: Halt, index: usize) -> Halt {
        match halt {
            Halt::Program(mut errors) if self.shared.last_thread > MAIN_THREAD => {
                for error in &mut errors.0 {
                    error.message += &format!(", in thread {}", self.threads[index].id);
                }
                Halt::Program(errors)
            }
            other => other,
        }
    }

    /// Says what a thread waits for, if anything.
    pub fn waiting(&self, thread: &Thread) -> Option<String> {
        let index = thread.waits_for?;
        Some(self.shared.synchronisers[index - 1].awaited(index))
    }

    /// Writes the error for a round in which every thread only waited.
    pub fn deadlock(&self, program: &Program) -> Diagnostic {
        let wait = |thread: &Thread| {
            format!("thread {} {}", thread.id, self.waiting(thread).unwrap_or_default())
        };
        let waits = clip_joined(self.threads.iter().map(wait), "; ", DEADLOCK_TEXT);
        let mut error = Diagnostic::unplaced(format!("deadlock: {waits}")).label("waits for ever");
        error.span = self.foremost().next(program).map(|next| next.span);
        error
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        let threads: usize = self.threads.iter().map(Thread::size).sum();
        let synchronisers: usize = self.shared.synchronisers.iter().map(Synchroniser::size).sum();
        let files: usize = self.shared.files.iter().map(OpenFile::size).sum();
        threads + self.shared.heap.size() + synchronisers + files + self.shared.out.len()
    }
}
