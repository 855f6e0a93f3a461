//! SIMPL as a `Machine`, which is how the tools take a program a few steps at a time.

use super::{
    Dialect, Kind, Program, State, Statement, execute_program, execute_statement, read_program,
    reasons, warnings,
};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::io::console::Console;
use crate::base::limits::VARIABLES;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::reason::Reason;
use crate::base::machine::{Loaded, Machine, Next, ThreadId};
use crate::base::text::source::{Source, Span};
use crate::stage2::get_variable_value;
use std::rc::Rc;

/// A SIMPL program and the state of its run.
#[derive(Clone)]
struct Simpl {
    program: Rc<Program>,
    state: State,
}

/// Reads a program, and makes a machine that stands at its first line that is not blank.
pub fn load(source: &Rc<Source>, dialect: Dialect) -> Result<Loaded, Errors> {
    let program = read_program(source, dialect)?;
    let warnings = program.warnings.clone();
    let next = program.statements.iter().take_while(|line| line.is_none()).count();
    let state = State { memory: program.table.new_memory(), next };
    Ok(Loaded::new(Simpl { program: Rc::new(program), state }, warnings))
}

/// Runs statements until the program ends, or until just before one step more than `steps_left`.
pub(super) fn take_steps(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    steps_left: &mut u64,
) -> Result<(), Halt> {
    while let Some(line) = program.statements.get(state.next) {
        let Some(statement) = line else {
            state.next += 1; // a blank line
            continue;
        };
        let steps = if is_step(statement) { 1 } else { 0 };
        if steps > *steps_left {
            break;
        }
        state.next = execute_statement(program, statement, state, console)?;
        *steps_left -= steps;
    }
    Ok(())
}

/// Says whether running a statement counts as a step. Lines that only end a block do not.
fn is_step(statement: &Statement) -> bool {
    !matches!(statement.kind, Kind::EndWhile | Kind::Else | Kind::EndIf)
}

impl Machine for Simpl {
    /// Runs statements, and counts them.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        take_steps(&self.program, &mut self.state, console, steps_left)
    }

    /// Runs the rest of the program, in which hot loops are compiled.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        execute_program(&self.program, &mut self.state, console)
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
        all.filter(|statement| is_step(statement)).map(|statement| statement.span).collect()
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
