//! What looks wrong in an SPL program before it runs.

use super::tree::{Kind, Program, Stmt};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Node, Shape};
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, variables_in};
use crate::base::text::source::Source;

/// Warns of names that nothing declares, and of loops whose condition cannot change.
pub fn doubts(program: &Program, source: &Source) -> Vec<Diagnostic> {
    let all = &program.expressions;
    let id = |expr: Expr| match all[expr] {
        Node { shape: Shape::Variable(slot), span } => Some(Id { slot, span }),
        _ => None,
    };
    let declared = || {
        program
            .statements
            .iter()
            .filter_map(|each| if let Kind::Declare(name, _) = each.kind { id(name) } else { None })
    };
    let assigned = all.iter().filter_map(|node| {
        if let Shape::Binary(Operator::Assign, target, _) = node.shape { id(target) } else { None }
    });
    let mut doubts =
        Survey::new(source, declared()).undefined_names(variables_in(all), "in scope declares");
    let writes = Survey::new(source, declared().chain(assigned));
    let fixed = |each: &Stmt| {
        if let Kind::While(condition, _) = each.kind {
            writes.fixed_condition(all, condition, each.span)
        } else {
            None
        }
    };
    doubts.extend(program.statements.iter().filter_map(fixed));
    doubts
}
