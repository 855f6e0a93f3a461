//! Compiles hot loops, in a run whose steps nobody counts. The language is whole without this.
//!
//! `execute_statement` runs each line until `heat` finds a loop worth compiling. `lower` then
//! breaks that loop into single operations, `link` makes a chain of those, and `execute` runs it.
//! Whatever is unusual, an overflow or a variable still unassigned, is *handed back*:
//! `execute_statement` takes over at that line, and the loop is compiled afresh on a later turn.

mod execute;
mod heat;
mod link;
mod lower;
mod pick;
mod reciprocal;
#[cfg(test)]
mod tests;

use super::{Kind, Program, State, execute_statement};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::stage2::execute_assignment;
use heat::{Heat, Meter};
use std::cell::Cell;

/// If the next line is a `while`, runs that loop to its end. It and the loops inside it are
/// compiled once they are hot.
pub(super) fn run_loop(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    run_compiling(program, state, console, &mut Heat::is_hot)
}

/// The same, but it asks `should_compile` at each `while`. The tests ask in other ways.
fn run_compiling(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    should_compile: &mut impl FnMut(Heat) -> bool,
) -> Result<(), Halt> {
    let Some(first) = program.statement(state.next) else { return Ok(()) };
    if !matches!(first.kind, Kind::While(_)) {
        return Ok(());
    }
    let lines = state.next..first.partner + 1;
    let mut meter = Meter::new(program, lines.clone());
    while lines.contains(&state.next) {
        let Some(statement) = program.statement(state.next) else {
            state.next += 1; // a blank line
            continue;
        };
        if let Kind::While(_) = statement.kind {
            let heat = meter.count_turn(state.next, statement.partner);
            if should_compile(heat) {
                meter.count_compiling(state.next, statement.partner);
                compile_and_run(program, state, console)?;
                if state.next > statement.partner {
                    continue;
                }
            }
        }
        // The line is not in a hot loop, or the compiled loop has handed it back.
        meter.count_line(state.next);
        if let Some(statement) = program.statement(state.next) {
            state.next = execute_statement(program, statement, state, console)?;
        }
    }
    Ok(())
}

/// Compiles the loop that runs next, and runs it until it ends or hands a line back.
fn compile_and_run(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let lowered = lower::lower(program, state);
    let registers: Vec<_> = lowered.registers.iter().copied().map(Cell::new).collect();
    let (line, outcome) = link::run(&lowered, &registers, console);
    for (&slot, &register) in &lowered.variables {
        execute_assignment(&mut state.memory, slot, registers[register].get());
    }
    state.next = line;
    outcome
}
