//! What looks wrong in a `lists` program before it runs.

use super::editions::{Declaring, Edition};
use super::program::{Action, Instruction};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::survey::{Survey, fixed_condition};
use crate::base::text::source::Source;

/// Warns of names that nothing creates, and of loops that cannot end.
pub fn doubts(source: &Source, edition: &Edition, instructions: &[Instruction]) -> Vec<Diagnostic> {
    let mut created = vec![];
    let mut used = vec![];
    let mut changed = vec![];
    for Instruction { action, .. } in instructions {
        if edition.declaring == Declaring::Always {
            created.extend(action.declared());
        } else {
            created.extend(action.bound());
        }
        used.extend(action.read());
        used.extend(action.bound());
        changed.extend(action.changed());
    }
    let verb = if edition.declaring == Declaring::Never { "assigns" } else { "declares" };
    let mut doubts = Survey::new(source, &created).undefined_names(used, verb);
    doubts.extend(fixed_loops(instructions, &Survey::new(source, &changed)));
    doubts
}

/// Warns of each jump back over instructions that leave its identifier as it is.
fn fixed_loops(instructions: &[Instruction], changes: &Survey) -> Vec<Diagnostic> {
    let mut warnings = vec![];
    // Another jump or `HLT` may be a way out of a loop, and `COMBINE` may change any list.
    let mut plain_since = 0;
    for (index, instruction) in instructions.iter().enumerate() {
        match instruction.action {
            Action::If(id, first) if (plain_since..=index).contains(&first) => {
                if !changes.is_written(id.slot, instructions[first].span.to(instruction.span)) {
                    warnings.push(fixed_condition(id.span));
                }
                plain_since = index + 1;
            }
            Action::If(..) | Action::Goto(_) | Action::Halt | Action::Combine { .. } => {
                plain_since = index + 1;
            }
            _ => {}
        }
    }
    warnings
}
