//! Compiles hot loops, in a run whose steps nobody counts. The language is whole without this.
//!
//! The plain interpreter runs everything until `heat` finds a loop worth compiling. `lower` then
//! breaks that loop into single operations, `link` makes a chain of those, and `execute` runs it.
//! Whatever is unusual, an overflow or a variable still unassigned, is *handed back*: the plain
//! interpreter takes over at that line, and the loop is compiled afresh on a later turn.

mod execute;
mod heat;
mod link;
mod lower;
mod pick;
mod reciprocal;
#[cfg(test)]
mod tests;

use super::{Kind, Program, State, execute_program};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::stage2::execute_assignment;
use heat::{Heat, Meter};
use std::cell::Cell;

/// Runs a program to its end.
pub(super) fn run(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    run_compiling(program, state, console, Heat::is_hot)
}

/// Runs a program, asking `should_compile` at each `while`. The tests ask in other ways.
fn run_compiling(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    mut should_compile: impl FnMut(Heat) -> bool,
) -> Result<(), Halt> {
    let mut meter = Meter::new(program);
    while let Some(statement) = program.statement(state.next) {
        let mut steps = 1;
        if let Kind::While(_) = statement.kind {
            let heat = meter.count_turn(state.next, statement.partner);
            if should_compile(heat) {
                meter.count_compiling(state.next, statement.partner);
                run_loop(program, state, console)?;
                // After the loop's end, only go on to the next step, which may be a `while`.
                if state.next > statement.partner {
                    steps = 0;
                }
            }
        }
        if steps > 0 {
            meter.count_line(state.next);
        }
        execute_program(program, state, console, &mut steps)?;
    }
    Ok(())
}

/// Compiles the loop that runs next, and runs it until it ends or hands a line back.
fn run_loop(program: &Program, state: &mut State, console: &mut dyn Console) -> Result<(), Halt> {
    let lowered = lower::lower(program, state);
    let registers: Vec<_> = lowered.registers.iter().copied().map(Cell::new).collect();
    let (line, outcome) = link::run(&lowered, &registers, console);
    for (&slot, &register) in &lowered.variables {
        execute_assignment(&mut state.memory, slot, registers[register].get());
    }
    state.next = line;
    outcome
}
