//! SIMPL as a `Machine`. Stepping and running are the same loop, with or without a counter.

use super::{Program, execute_program, tune};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::machine::{Machine, Next};
use crate::base::text::source::Span;
use crate::stage2::{Memory, Values, evaluate_expression_element};
use std::rc::Rc;

/// A SIMPL program and the state of its run.
#[derive(Clone)]
pub struct Simpl {
    program: Rc<Program>,
    memory: Memory,
    /// The index of the statement to run next.
    next: usize,
}

impl Simpl {
    /// Starts at the first statement.
    pub(super) fn new(program: Program) -> Simpl {
        Simpl { memory: program.table.new_memory(), program: Rc::new(program), next: 0 }
    }
}

impl Machine for Simpl {
    /// Runs the loop, pausing before a statement that begins one step too many.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let (program, mut left) = (&*self.program, *steps_left);
        let origins = program.code.origins.as_slice();
        let count_step = |index: usize| {
            let after = left
                .checked_sub(origins.get(index).is_some_and(|origin| origin.begins_step).into());
            left = after.unwrap_or(0);
            after.is_some()
        };
        let outcome = execute_program(
            program,
            &program.code,
            &mut self.next,
            &mut self.memory,
            console,
            count_step,
        );
        *steps_left = left + u64::from(outcome.is_err());
        outcome
    }

    /// Runs the loop on tuned code, with the counter compiled out.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        let code = tune::tuned(&self.program.code);
        execute_program(&self.program, &code, &mut 0, &mut self.memory, console, |_| true)
    }

    /// The line that runs next.
    fn next(&self) -> Option<Next> {
        self.program.code.origins.get(self.next).map(|origin| Next::statement(origin.line))
    }

    /// Where the lines that take a step are.
    fn statements(&self) -> Vec<Span> {
        let origins = self.program.code.origins.iter();
        origins.filter(|origin| origin.begins_step).map(|origin| origin.line).collect()
    }

    /// A variable's name, in order of first assignment.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.memory.assigned.order.get(index).map(|&variable| self.program.name(variable))
    }

    /// Its value.
    fn variable_value(&self, index: usize, _room: usize) -> String {
        evaluate_expression_element(&self.memory.values, self.memory.assigned.order[index])
            .to_string()
    }

    /// Copies the memory and shares the program.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// The array of values is nearly all of it.
    fn size(&self) -> usize {
        size_of::<Values>()
    }
}
