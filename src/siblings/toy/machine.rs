//! Toy as a `Machine`, which is how the tools reach it.

use super::round::State;
use super::show::{Uses, View};
use super::tree::Program;
use super::write::task_text;
use super::{outcomes, reasons, typecheck, warnings};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::panel::{Data, Panel};
use crate::base::machine::reason::Reason;
use crate::base::machine::{Machine, Next, Outcomes, ThreadId};
use crate::base::text::clipped::clip;
use crate::base::text::source::{Source, Span};
use std::io;
use std::rc::Rc;

/// Statements after which `run` returns, so that a front end stays responsive with many threads.
const STATEMENTS_PER_RUN: usize = 100_000;

/// A toy program and the state of its run.
#[derive(Clone)]
pub struct Toy {
    program: Rc<Program>,
    uses: Uses,
    state: State,
}

impl Toy {
    /// Starts with the whole program on one ExeStack.
    pub fn new(program: Program) -> Toy {
        let uses = Uses::of(&program);
        let state = State::new(&program);
        Toy { program: Rc::new(program), uses, state }
    }

    /// The state, ready to be shown.
    fn view(&self) -> View<'_> {
        View { program: &self.program, state: &self.state, uses: self.uses }
    }
}

impl Machine for Toy {
    /// Runs rounds.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let mut statements = 0;
        while *steps_left > 0 && !self.state.has_ended() && statements < STATEMENTS_PER_RUN {
            if self.state.shared.live_threads == 1 {
                self.state.lone_rounds(&self.program, console, steps_left)?;
            } else {
                statements += self.state.threads.len();
                self.state.round(&self.program, console)?;
                *steps_left -= 1;
            }
        }
        Ok(())
    }

    /// Warns if the student's own interpreter would have wrapped a result.
    fn finish(&self, _console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        let Some((result, span)) = self.state.shared.wrapped.get() else { return Ok(None) };
        let in_java = result as i32;
        let message = format!("{result} does not fit in Java's `int`");
        let help =
            format!("integers here have 64 bits; an interpreter that uses `int` gets {in_java}");
        Ok(Some(Diagnostic::warning(message, span).help(help)))
    }

    /// The top of the foremost thread's ExeStack.
    fn next(&self) -> Option<Next> {
        self.state.foremost().next(&self.program)
    }

    /// The top of each thread's.
    fn next_in_each_thread(&self) -> Vec<Next> {
        self.state.threads.iter().filter_map(|thread| thread.next(&self.program)).collect()
    }

    /// The values and the result of each.
    fn reasons(&self, _source: &Source) -> Vec<Reason> {
        reasons::reasons(&self.program, &self.state)
    }

    /// Where the statements are, at every depth.
    fn statements(&self) -> Vec<Span> {
        self.program
            .statements
            .iter()
            .filter(|each| each.is_written)
            .map(|each| each.span)
            .collect()
    }

    /// A name in the foremost thread's SymTable, in order of declaration.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.state.foremost().sym_table.nth(index).map(|(name, _)| name)
    }

    /// Its value.
    fn variable_value(&self, index: usize, room: usize) -> String {
        match self.state.foremost().sym_table.nth(index) {
            Some((_, value)) => clip(value.text(&self.program.source), room),
            None => String::new(),
        }
    }

    /// The value of a name in one thread's SymTable.
    fn value_of(&self, thread: ThreadId, name: &str, room: usize) -> Option<String> {
        let index = self.state.threads.binary_search_by_key(&thread, |each| each.id).ok()?;
        let value = self.state.threads[index].sym_table.find(name)?;
        Some(clip(value.text(&self.program.source), room))
    }

    /// Those that run, and those that ended in the last round.
    fn threads(&self) -> Vec<ThreadId> {
        self.state.threads.iter().map(|thread| thread.id).collect()
    }

    /// Only a program with a `fork` tells its threads apart.
    fn foremost_thread(&self) -> Option<ThreadId> {
        if self.uses.threads { Some(self.state.foremost().id) } else { None }
    }

    /// Type errors, and loops that cannot end.
    fn warnings(&self, _source: &Source) -> Vec<Diagnostic> {
        warnings::warnings(&self.program)
    }

    /// Its variables, its heap, its branches and its loops.
    fn analyse(&self) -> Analysis {
        warnings::analyse(&self.program)
    }

    /// What the course's type checker finds.
    fn type_errors(&self) -> Vec<Diagnostic> {
        typecheck::type_errors(&self.program)
    }

    /// Every result that some order of the threads gives.
    fn outcomes(&self, max_steps: Option<u64>, console: &mut dyn Console) -> Outcomes {
        outcomes::outcomes(&self.program, &self.state, max_steps, console)
    }

    /// Copies the state and shares the program.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the state.
    fn size(&self) -> usize {
        self.state.size()
    }

    /// The foremost thread's whole ExeStack.
    fn code(&self, _source: &Source, room: usize) -> String {
        self.view().stack(self.state.foremost(), room)
    }

    /// Only its top.
    fn step_text(&self, _source: &Source, room: usize) -> String {
        match self.state.foremost().exe_stack.last() {
            Some(&top) => task_text(&self.program, top, room),
            None => String::new(),
        }
    }

    /// The state as the course writes it.
    fn describe(&self, _source: &Source, room: usize) -> Vec<String> {
        self.view().lines(room)
    }

    /// `threads` and `heap`, for a program that has them.
    fn fields(&self, room: usize) -> Vec<(&'static str, Data)> {
        self.view().fields(room)
    }

    /// The ExeStack or the threads, and the tables in use.
    fn panels(&self) -> Vec<Panel> {
        self.view().panels()
    }
}
