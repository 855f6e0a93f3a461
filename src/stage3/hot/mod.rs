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
use crate::base::limits::KIB;
use crate::stage2::execute_assignment;
use std::cell::Cell;

/// Tests of a loop's condition before it counts as hot.
const HOT_TURNS: u64 = 30;
/// The text of the longest loop that is compiled. A longer one would take too much memory.
const LOOP_BYTES: usize = 1536 * KIB;

/// What the plain interpreter has seen of one loop.
#[derive(Clone, Copy, Default)]
struct Record {
    /// The tests of its condition.
    turns: u64,
    /// The count of plain steps when it was last compiled.
    compiled_at: u64,
}

/// What decides whether a loop is compiled now.
struct Heat {
    turns: u64,
    /// The plain steps since it was last compiled.
    steps: u64,
    lines: u64,
}

/// Runs a program to its end.
pub(super) fn run(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    run_compiling(program, state, console, is_hot)
}

/// Says whether a loop is worth compiling. That takes time in proportion to its length, so it
/// waits until the plain interpreter has again taken as many steps as the loop has lines.
fn is_hot(heat: Heat) -> bool {
    heat.turns > HOT_TURNS && heat.steps > heat.lines
}

/// Runs a program, asking `should_compile` at each `while`. The tests ask in other ways.
fn run_compiling(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    mut should_compile: impl FnMut(Heat) -> bool,
) -> Result<(), Halt> {
    let mut records = vec![Record::default(); program.statements.len()];
    let mut steps = 0;
    while let Some(statement) = program.statement(state.next) {
        if let Kind::While(_) = statement.kind {
            let record = &mut records[state.next];
            record.turns += 1;
            let heat = Heat {
                turns: record.turns,
                steps: steps - record.compiled_at,
                lines: (statement.partner - state.next) as u64,
            };
            if should_compile(heat) && is_short_enough(program, statement) {
                record.compiled_at = steps;
                run_loop(program, state, console)?;
            }
        }
        let mut one_step = 1;
        execute_program(program, state, console, &mut one_step)?;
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
