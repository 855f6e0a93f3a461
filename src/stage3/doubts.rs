//! What looks wrong in a SIMPL program before it runs.

use super::{Kind, Program, Statement};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, variables_in};
use crate::base::text::source::Span;

/// Warns of names that nothing assigns, and of loops whose condition cannot change.
pub(super) fn doubts(program: &Program) -> Vec<Diagnostic> {
    let survey = Survey::new(&program.source, targets(program));
    let fixed = |statement: &Statement| {
        let Kind::While(condition) = statement.kind else { return None };
        let last = program.source.line(program.source.line_count().min(statement.partner + 1));
        survey.fixed_condition(&program.expressions, condition, Span::to(statement.span, last))
    };
    let mut doubts = survey.undefined_names(variables_in(&program.expressions), "assigns");
    doubts.extend(program.statements.iter().flatten().filter_map(|statement| fixed(statement)));
    doubts
}

/// Every place that gives a variable a value.
pub(super) fn targets(program: &Program) -> impl Iterator<Item = Id> {
    program.statements.iter().flatten().filter_map(|statement| match statement.kind {
        Kind::Assignment(target, _) | Kind::Read(target) => Some(target),
        _ => None,
    })
}
