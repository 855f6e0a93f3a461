//! `Machine`: the interface through which tools step through a program of any language.

pub mod analysis;
pub mod bindings;
pub mod panel;
pub mod reason;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::text::clipped::{clip, clip_joined};
use crate::base::text::source::{Source, Span};
use analysis::Analysis;
use panel::{Data, Panel};
use reason::Reason;
use std::collections::BTreeSet;
use std::io;

/// A loaded program and its state.
pub trait Machine {
    /// Takes steps, counting `steps_left` down, until it is 0 or the program ends. It returns
    /// sooner after a costly step. A step that halts is not counted, and stays the next one.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt>;

    /// What runs next; `None` at the end.
    fn next(&self) -> Option<Next>;

    /// Why the next step will go as it does, in each thread. Only a debugger asks.
    fn reasons(&self, source: &Source) -> Vec<Reason>;

    /// Every statement that a step of a fresh machine may begin: the places for breakpoints.
    fn statements(&self) -> Vec<Span>;

    /// The name of the variable that was defined `index`th; `None` past the last.
    fn variable_name(&self, index: usize) -> Option<&str>;

    /// That variable's value as the language shows it, cut to `room` bytes.
    fn variable_value(&self, index: usize, room: usize) -> String;

    /// The value of a thread's own variable with a name, if it is defined.
    fn value_of(&self, thread: ThreadId, name: &str, room: usize) -> Option<String>;

    /// Warnings about a fresh machine's program, of what a run would find only by getting there.
    fn warnings(&self, source: &Source) -> Vec<Diagnostic>;

    /// What its program reads, writes and repeats.
    fn analyse(&self) -> Analysis;

    /// A copy that runs on independently.
    fn snapshot(&self) -> Box<dyn Machine>;

    /// Roughly how many bytes a snapshot takes.
    fn size(&self) -> usize;

    /// Runs on to the end without counting. It may leave no state worth showing.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        while self.next().is_some() {
            let mut steps_left = u64::MAX;
            self.run(console, &mut steps_left)?;
        }
        Ok(())
    }

    /// What runs next in each thread.
    fn next_in_each_thread(&self) -> Vec<Next> {
        Vec::from_iter(self.next())
    }

    /// The threads that have variables, oldest first.
    fn threads(&self) -> Vec<ThreadId> {
        vec![MAIN_THREAD]
    }

    /// The thread that `next` and the variables are about, if the program can have several.
    fn foremost_thread(&self) -> Option<ThreadId> {
        None
    }

    /// What the language's type checker finds, if its row says that it has one.
    fn type_errors(&self) -> Vec<Diagnostic> {
        vec![]
    }

    /// Every result that the rest of the run can have, if the language's row says it has threads.
    fn outcomes(&self, _max_steps: Option<u64>, _console: &mut dyn Console) -> Outcomes {
        Outcomes::default()
    }

    /// The work that costly steps have done so far, counted in ordinary steps.
    fn extra_work(&self) -> u64 {
        0
    }

    /// The number of the first statement, in a language whose jumps go by such numbers.
    fn first_number(&self) -> Option<usize> {
        None
    }

    /// Fields that only this language adds to a trace's record.
    fn fields(&self, _room: usize) -> Vec<(&'static str, Data)> {
        vec![]
    }

    /// Prints whatever closes a run, well ended or not, and may give a warning.
    fn finish(&self, _console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        Ok(None)
    }

    /// What runs next, as text cut to `room` bytes.
    fn code(&self, source: &Source, room: usize) -> String {
        match self.next() {
            Some(next) => clip(source.slice(next.span), room),
            None => String::new(),
        }
    }

    /// The same, but only as much as the next step works on.
    fn step_text(&self, source: &Source, room: usize) -> String {
        self.code(source, room)
    }

    /// The state in the language's own terms, as lines for a terminal.
    fn describe(&self, source: &Source, room: usize) -> Vec<String> {
        let mut lines = vec![];
        if self.next().is_some() {
            lines.push(format!("Next: {}", self.code(source, room)));
        }
        let binding = |index| {
            let name = self.variable_name(index)?;
            Some(format!("{name} = {}", self.variable_value(index, room)))
        };
        let variables = clip_joined((0..).map_while(binding), ", ", room);
        lines.push(format!("Variables: {{{variables}}}"));
        lines
    }

    /// Pictures of the state that only this language has.
    fn panels(&self) -> Vec<Panel> {
        vec![]
    }
}

/// A thread's number. They count up from the main thread's, which most languages have alone.
pub type ThreadId = u64;
pub const MAIN_THREAD: ThreadId = 1;

/// What a machine runs next.
#[derive(Clone, Copy)]
pub struct Next {
    pub span: Span,
    /// The statement that the step begins. There is none in the middle of one, so that a
    /// breakpoint stops once for a statement of many steps.
    pub begins: Option<Span>,
    /// Whether the step begins the test of the loop at `span`, if one is there.
    pub may_test: bool,
    pub thread: ThreadId,
    /// The calls in progress in that thread.
    pub depth: usize,
}

impl Next {
    /// The start of the statement at `span`.
    pub fn statement(span: Span) -> Next {
        Next { span, begins: Some(span), may_test: true, thread: MAIN_THREAD, depth: 0 }
    }
}

/// The results that a program can have.
#[derive(Default)]
pub struct Outcomes {
    pub results: BTreeSet<String>,
    pub has_failure: bool,
    /// The limit that ended the search, if one did.
    pub cut_short: Option<Diagnostic>,
}

/// A program that is ready to run.
pub struct Loaded {
    pub machine: Box<dyn Machine>,
    pub warnings: Vec<Diagnostic>,
}

impl Loaded {
    /// Wraps a machine and the warnings from loading it.
    pub fn new(machine: impl Machine + 'static, warnings: Vec<Diagnostic>) -> Loaded {
        Loaded { machine: Box::new(machine), warnings }
    }
}
