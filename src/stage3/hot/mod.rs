//! Compiles hot loops, in a run whose steps nobody counts. The language is whole without this.
//!
//! The plain interpreter runs everything until a loop has turned often enough. `lower` then
//! breaks that loop into single operations, and `link` makes a chain of closures of those.
//! Whatever is unusual, an overflow or a variable still unassigned, is *handed back*: the plain
//! interpreter takes over at that line, and the loop is compiled afresh on a later turn.

mod link;
mod lower;
#[cfg(test)]
mod tests;

use super::{Kind, Program, State, Statement, execute_program};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::stage2::execute_assignment;
use std::cell::Cell;

/// Tests of a loop's condition before it counts as hot.
const HOT_TURNS: u64 = 30;
/// The text of the longest loop that is compiled. A longer one would take too much memory.
const LOOP_BYTES: usize = 3 << 19;

/// Runs a program to its end.
pub(super) fn run(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    // Compiling takes time in proportion to a loop's length. So that it can never outweigh the
    // running, a loop waits until the plain interpreter has again taken that many steps.
    run_compiling(program, state, console, |turns, steps, lines| turns > HOT_TURNS && steps > lines)
}

/// Runs a program, asking at each `while` whether to compile it. `is_hot` is told that loop's
/// turns, the plain steps since it was last compiled, and the loop's lines.
fn run_compiling(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    mut is_hot: impl FnMut(u64, u64, u64) -> bool,
) -> Result<(), Halt> {
    let (mut loops, mut steps) = (vec![(0, 0); program.statements.len()], 0);
    while let Some(statement) = program.statement(state.next) {
        if let Kind::While(_) = statement.kind {
            let (turns, compiled_at) = &mut loops[state.next];
            *turns += 1;
            let lines = (statement.partner - state.next) as u64;
            if is_hot(*turns, steps - *compiled_at, lines) && is_short_enough(program, statement) {
                *compiled_at = steps;
                run_loop(program, state, console)?;
            }
        }
        execute_program(program, state, console, &mut 1)?;
        steps += 1;
    }
    Ok(())
}

/// Says whether a loop's text is within `LOOP_BYTES`.
fn is_short_enough(program: &Program, head: &Statement) -> bool {
    let end = program.statement(head.partner).map_or(head.span, |end| end.span);
    program.source.slice(head.span.to(end)).len() <= LOOP_BYTES
}

/// Compiles the loop that runs next, and runs it until it ends or hands a line back.
fn run_loop(program: &Program, state: &mut State, console: &mut dyn Console) -> Result<(), Halt> {
    let lowered = lower::lower(program, state);
    let registers: Vec<_> = lowered.registers.iter().copied().map(Cell::new).collect();
    let (line, outcome) = link::run(&lowered.steps, &registers, console);
    for (&slot, &register) in &lowered.variables {
        execute_assignment(&mut state.memory, slot, registers[register].get());
    }
    state.next = line;
    outcome
}
