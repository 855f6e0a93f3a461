//! What looks wrong in a `lists` program before it runs.

use super::syntax::{Action, Instruction};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, fixed_condition};
use crate::base::text::source::Source;

/// Warns of names that nothing declares, and of loops that cannot end.
pub fn doubts(source: &Source, instructions: &[Instruction]) -> Vec<Diagnostic> {
    let actions = || instructions.iter().map(|instruction| instruction.action);
    let declared = actions().filter_map(|action| match action {
        Action::Integer(id) | Action::NewList(id) | Action::NewId(id) => Some(id),
        _ => None,
    });
    let used = actions().flat_map(operands).flatten();
    let mut doubts = Survey::new(source, declared).undefined_names(used, "declares");
    let writes = Survey::new(source, actions().filter_map(|action| operands(action)[1]));
    // Another jump or `HLT` may be a way out of a loop, and `COMBINE` may change any list.
    let mut plain_since = 0;
    for (index, instruction) in instructions.iter().enumerate() {
        match instruction.action {
            Action::If(id, first) if (plain_since..=index).contains(&first) => {
                let is_fixed =
                    !writes.is_written(id.slot, instructions[first].span.to(instruction.span));
                doubts.extend(is_fixed.then(|| fixed_condition(id.span)));
            }
            Action::If(..) | Action::Halt | Action::Combine(..) => {}
            _ => continue,
        }
        plain_since = index + 1;
    }
    doubts
}

/// The identifier that an instruction only reads, and the one that it changes.
fn operands(action: Action) -> [Option<Id>; 2] {
    match action {
        Action::Integer(id)
        | Action::NewList(id)
        | Action::NewId(id)
        | Action::Assign(id, _)
        | Action::ChangeSign(id) => [None, Some(id)],
        Action::Combine(from, to)
        | Action::Copy(from, to)
        | Action::Head(from, to)
        | Action::Tail(from, to)
        | Action::Add(to, from) => [Some(from), Some(to)],
        Action::If(id, _) => [Some(id), None],
        Action::Halt => [None, None],
    }
}
