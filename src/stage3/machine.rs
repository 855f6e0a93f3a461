//! SIMPL as a `Machine`, which is how the tools reach it.

use super::{Program, State, execute_program, reasons, warnings};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::limits::VARIABLES;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::reason::Reason;
use crate::base::machine::{Machine, Next, ThreadId};
use crate::base::text::source::{Source, Span};
use crate::stage2::get_variable_value;
use std::rc::Rc;

/// A SIMPL program and the state of its run.
#[derive(Clone)]
pub struct Simpl {
    program: Rc<Program>,
    state: State,
}

impl Simpl {
    /// Starts at the first line that is not blank.
    pub(super) fn new(program: Program) -> Simpl {
        let next = program.statements.iter().take_while(|line| line.is_none()).count();
        let state = State { memory: program.table.new_memory(), next };
        Simpl { program: Rc::new(program), state }
    }
}

impl Machine for Simpl {
    /// Runs the plain interpreter.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        execute_program(&self.program, &mut self.state, console, steps_left)
    }

    /// Lets hot loops be compiled.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        super::hot::run(&self.program, &mut self.state, console)
    }

    /// The line that runs next.
    fn next(&self) -> Option<Next> {
        self.program.statement(self.state.next).map(|statement| Next::statement(statement.span))
    }

    /// That line's values, and its result.
    fn reasons(&self, _source: &Source) -> Vec<Reason> {
        match self.program.statement(self.state.next) {
            Some(statement) => vec![reasons::reason(&self.program, &self.state, statement)],
            None => vec![],
        }
    }

    /// Where the lines that take a step are.
    fn statements(&self) -> Vec<Span> {
        let all = self.program.statements.iter().flatten();
        all.filter(|statement| statement.is_step()).map(|statement| statement.span).collect()
    }

    /// A variable's name, in order of first assignment.
    fn variable_name(&self, index: usize) -> Option<&str> {
        let slot = *self.state.memory.assigned.get(index)?;
        Some(self.program.table.name(&self.program.source, slot))
    }

    /// Its value.
    fn variable_value(&self, index: usize, _room: usize) -> String {
        let memory = &self.state.memory;
        get_variable_value(memory, memory.assigned[index]).unwrap_or_default().to_string()
    }

    /// The value of the variable with a name.
    fn value_of(&self, _thread: ThreadId, name: &str, _room: usize) -> Option<String> {
        let slot = self.program.table.find(name)?;
        let value = get_variable_value(&self.state.memory, slot)?;
        Some(value.to_string())
    }

    /// Misspelt names, loops that cannot end, and the like.
    fn warnings(&self, _source: &Source) -> Vec<Diagnostic> {
        warnings::warnings(&self.program)
    }

    /// Its variables and its blocks.
    fn analyse(&self) -> Analysis {
        warnings::analyse(&self.program)
    }

    /// Copies the memory and shares the program.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the array of values and the order of assignment.
    fn size(&self) -> usize {
        size_of::<[Option<i64>; VARIABLES.most]>() + size_of_val(&self.state.memory.assigned[..])
    }
}
