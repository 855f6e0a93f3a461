//! Words the errors of a run.

use super::{Kind, Operation, Program};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::machine::bindings::Id;
use std::collections::BTreeSet;

/// Words the error for an overflow or a division by zero.
#[cold]
pub(super) fn no_result(operation: &Operation, left: i64, right: i64) -> Box<Diagnostic> {
    Box::new(operation.operator.integer_error(left, right, operation.span))
}

/// Words the error for reading an unassigned variable, suggesting one that the program assigns.
#[cold]
pub(super) fn undefined_variable(program: &Program, variable: &Id) -> Box<Diagnostic> {
    let (name, targets) = (program.source.slice(variable.span), targets(program));
    let label =
        if targets.contains(&variable.slot) { "not assigned yet" } else { "never assigned" };
    let candidates = targets.iter().map(|&slot| program.table.name(&program.source, slot));
    let advice = format!("give it a value before this line, such as `{name} = 0`");
    let error = Diagnostic::error(format!("undefined variable {name}"), variable.span);
    Box::new(error.label(label).help(suggestion_or(name, candidates, advice)))
}

/// The slots of the variables that some line gives a value.
fn targets(program: &Program) -> BTreeSet<usize> {
    let target = |kind: &Kind| match kind {
        Kind::Assignment(target, _) | Kind::Read(target) => Some(target.slot),
        _ => None,
    };
    program.statements.iter().flatten().filter_map(|statement| target(&statement.kind)).collect()
}
