//! The one door through which tools reach a language.

pub mod bindings;
pub mod panel;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::text::clipped::{clip, clipped, write_joined};
use crate::base::text::source::{Source, Span};
use panel::Panel;
use std::fmt::Write;
use std::io;

/// A loaded program and its state.
pub trait Machine {
    /// Takes steps, counting `steps_left` down, until it is 0 or the program ends. It may return
    /// sooner after a costly step. A step that halts is not counted, and stays the next one.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt>;

    /// What runs next; `None` at the end.
    fn next(&self) -> Option<Next>;

    /// Every statement that a step of a fresh machine may begin: the places for breakpoints.
    fn statements(&self) -> Vec<Span>;

    /// The name of the variable that was defined `index`th; `None` past the last.
    fn variable_name(&self, index: usize) -> Option<&str>;

    /// That variable's value as the language shows it, cut to `room` bytes.
    fn variable_value(&self, index: usize, room: usize) -> String;

    /// A copy that runs on independently.
    fn snapshot(&self) -> Box<dyn Machine>;

    /// Roughly how many bytes a snapshot takes.
    fn size(&self) -> usize;

    /// Runs a fresh machine to its end without counting. It may leave no state worth showing.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        while self.next().is_some() {
            self.run(console, &mut { u64::MAX })?;
        }
        Ok(())
    }

    /// Prints whatever closes a run, well ended or not, and may give a warning.
    fn finish(&self, _console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        Ok(None)
    }

    /// What runs next, as text cut to `room` bytes.
    fn code(&self, source: &Source, room: usize) -> String {
        self.next().map_or(String::new(), |next| clip(source.slice(next.span), room))
    }

    /// The state in the language's own terms, as lines for a terminal.
    fn describe(&self, source: &Source, room: usize) -> Vec<String> {
        let names = (0..).map_while(|index| Some((index, self.variable_name(index)?)));
        let variables = clipped(room, |out| {
            write_joined(out, ", ", names, |out, (index, name)| {
                write!(out, "{name} = {}", self.variable_value(index, room))
            })
        });
        let next = self.next().map(|_| format!("Next: {}", self.code(source, room)));
        next.into_iter().chain([format!("Variables: {{{variables}}}")]).collect()
    }

    /// Pictures of the state that only this language has.
    fn panels(&self) -> Vec<Panel> {
        vec![]
    }
}

/// What a machine runs next.
#[derive(Clone, Copy)]
pub struct Next {
    pub span: Span,
    /// The statement that the step begins. There is none in the middle of one, so that a
    /// breakpoint stops once for a statement of many steps.
    pub begins: Option<Span>,
}

impl Next {
    /// The start of the statement at `span`.
    pub fn statement(span: Span) -> Next {
        Next { span, begins: Some(span) }
    }
}

/// A program that is ready to run.
pub struct Loaded {
    pub machine: Box<dyn Machine>,
    pub warnings: Vec<Diagnostic>,
    /// Warnings for `--check` alone, about what a run reports only if it gets there.
    pub doubts: Vec<Diagnostic>,
}

impl Loaded {
    /// Wraps a machine and the warnings from loading it.
    pub fn new(machine: impl Machine + 'static, warnings: Vec<Diagnostic>) -> Loaded {
        Loaded { machine: Box::new(machine), warnings, doubts: vec![] }
    }
}
