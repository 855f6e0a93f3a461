//! What looks wrong in a `lists` program before it runs.

use super::syntax::{Action, Instruction};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, fixed_condition};
use crate::base::text::source::Source;

/// Warns of names that nothing declares, and of loops that cannot end.
pub fn doubts(source: &Source, instructions: &[Instruction]) -> Vec<Diagnostic> {
    let mut declared = vec![];
    let mut used = vec![];
    let mut changed = vec![];
    for instruction in instructions {
        if let Action::Integer(id) | Action::NewList(id) | Action::NewId(id) = instruction.action {
            declared.push(id);
        }
        if let Some(id) = only_read(instruction.action) {
            used.push(id);
        }
        if let Some(id) = target(instruction.action) {
            used.push(id);
            changed.push(id);
        }
    }
    let mut doubts = Survey::new(source, &declared).undefined_names(used, "declares");
    doubts.extend(fixed_loops(instructions, &Survey::new(source, &changed)));
    doubts
}

/// Warns of each jump back over instructions that leave its identifier as it is.
fn fixed_loops(instructions: &[Instruction], changes: &Survey) -> Vec<Diagnostic> {
    let mut warnings = vec![];
    // Another jump or `HLT` may be a way out of a loop, and `COMBINE` may change any list.
    let mut plain_since = 0;
    for (index, instruction) in instructions.iter().enumerate() {
        if let Action::If(id, first) = instruction.action {
            let whole = instructions[first].span.to(instruction.span);
            if (plain_since..=index).contains(&first) && !changes.is_written(id.slot, whole) {
                warnings.push(fixed_condition(id.span));
            }
        }
        if let Action::If(..) | Action::Halt | Action::Combine(..) = instruction.action {
            plain_since = index + 1;
        }
    }
    warnings
}

/// The identifier that an instruction only reads.
fn only_read(action: Action) -> Option<Id> {
    match action {
        Action::Combine(id, _)
        | Action::Copy(id, _)
        | Action::Head(id, _)
        | Action::Tail(id, _)
        | Action::Add(_, id)
        | Action::If(id, _) => Some(id),
        _ => None,
    }
}

/// The identifier that an instruction changes.
fn target(action: Action) -> Option<Id> {
    match action {
        Action::Integer(id)
        | Action::NewList(id)
        | Action::NewId(id)
        | Action::Assign(id, _)
        | Action::ChangeSign(id)
        | Action::Combine(_, id)
        | Action::Copy(_, id)
        | Action::Head(_, id)
        | Action::Tail(_, id)
        | Action::Add(id, _) => Some(id),
        Action::If(..) | Action::Halt => None,
    }
}
