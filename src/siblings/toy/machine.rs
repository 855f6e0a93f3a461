//! Toy as a `Machine`, which is how the tools reach it.

use super::round::State;
use super::show::{Uses, View};
use super::tree::Program;
use super::write::Writer;
use super::{doubts, outcomes, typecheck};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::machine::panel::{Data, Panel};
use crate::base::machine::{Machine, Next, Outcomes};
use crate::base::text::clipped::{clip, clipped};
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
        Toy { uses: Uses::of(&program), state: State::new(&program), program: Rc::new(program) }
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
            statements += self.state.threads.len();
            self.state.round(&self.program, console)?;
            *steps_left -= 1;
        }
        Ok(())
    }

    /// Warns if the student's own interpreter would have wrapped a result.
    fn finish(&self, _console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        Ok(self.state.shared.wrapped.get().map(|(result, span)| {
            Diagnostic::warning(format!("{result} does not fit in Java's `int`"), span).help(
                format!(
                    "integers here have 64 bits; an interpreter that uses `int` gets {}",
                    result as i32
                ),
            )
        }))
    }

    /// The top of the foremost thread's ExeStack.
    fn next(&self) -> Option<Next> {
        self.state.foremost().next(&self.program)
    }

    /// The top of each thread's.
    fn each_next(&self, visit: &mut dyn FnMut(Next)) {
        self.state.threads.iter().filter_map(|thread| thread.next(&self.program)).for_each(visit);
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
        let value = self.state.foremost().sym_table.nth(index);
        value.map_or(String::new(), |(_, value)| clip(value.text(&self.program.source), room))
    }

    /// The different values that a name has in the threads, the oldest's first.
    fn values_of(&self, name: &str, room: usize) -> Vec<String> {
        let mut values = vec![];
        for value in self.state.threads.iter().filter_map(|thread| thread.sym_table.find(name)) {
            values.extend((!values.contains(&value)).then_some(value));
        }
        values.into_iter().map(|value| clip(value.text(&self.program.source), room)).collect()
    }

    /// Type errors, and loops that cannot end.
    fn doubts(&self, _source: &Source) -> Vec<Diagnostic> {
        doubts::doubts(&self.program)
    }

    /// What the course's type checker finds.
    fn type_errors(&self) -> Option<Vec<Diagnostic>> {
        Some(typecheck::type_errors(&self.program))
    }

    /// Every result that some order of the threads gives.
    fn outcomes(&self, max_steps: Option<u64>, console: &mut dyn Console) -> Option<Outcomes> {
        Some(outcomes::outcomes(&self.program, &self.state, max_steps, console))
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
        let top = self.state.foremost().exe_stack.last();
        clipped(room, |out| {
            top.map_or(Ok(()), |&task| Writer { program: &self.program, out }.task(task))
        })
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
