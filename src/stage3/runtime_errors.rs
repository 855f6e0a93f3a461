//! Writes the messages for the errors that stop a SIMPL run.

use super::Program;
use super::warnings::analyse;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::machine::bindings::Id;
use std::collections::BTreeSet;

/// Writes the error for reading an unassigned variable, suggesting one that the program assigns.
#[cold]
pub(super) fn undefined_variable(program: &Program, variable: Id) -> Box<Diagnostic> {
    let name = program.source.slice(variable.span);
    let targets: BTreeSet<_> =
        analyse(program).targets().iter().map(|target| target.slot).collect();
    let label =
        if targets.contains(&variable.slot) { "not assigned yet" } else { "never assigned" };
    let candidates = targets.iter().map(|&slot| program.table.name(&program.source, slot));
    let advice = format!("give it a value before this line, such as `{name} = 0`");
    let error = Diagnostic::error(format!("undefined variable {name}"), variable.span);
    Box::new(unknown_name(error.label(label), name, candidates, &advice))
}
