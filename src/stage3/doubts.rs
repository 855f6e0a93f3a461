//! What looks wrong in a SIMPL program before it runs.

use super::{Kind, Program};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, variables_in};

/// Warns of names that nothing assigns, and of loops whose condition cannot change.
pub(super) fn doubts(program: &Program) -> Vec<Diagnostic> {
    let survey = Survey::new(&program.source, &targets(program));
    let mut doubts = survey.undefined_names(uses(program), "assigns");
    for statement in program.statements.iter().flatten() {
        let Kind::While(condition) = statement.kind else { continue };
        let Some(endwhile) = program.statement(statement.partner) else { continue };
        let whole = statement.span.to(endwhile.span);
        if let Some(warning) = survey.fixed_condition(&program.expressions, condition, whole) {
            doubts.push(warning);
        }
    }
    doubts
}

/// Every place that reads a variable, in the order of the text.
fn uses(program: &Program) -> Vec<Id> {
    let mut uses: Vec<Id> = variables_in(&program.expressions).collect();
    for statement in program.statements.iter().flatten() {
        if let Kind::Print(variable) = statement.kind {
            uses.push(variable);
        }
    }
    uses.sort_by_key(|variable| variable.span.start());
    uses
}

/// Every place that gives a variable a value.
pub(super) fn targets(program: &Program) -> Vec<Id> {
    let mut targets = vec![];
    for statement in program.statements.iter().flatten() {
        if let Kind::Assignment(target, _) | Kind::Read(target) = statement.kind {
            targets.push(target);
        }
    }
    targets
}
