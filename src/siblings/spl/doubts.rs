//! What looks wrong in an SPL program before it runs.

use super::tree::{Kind, Program, Stmt};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Node, Shape};
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, variables_in};
use crate::base::text::source::Source;

/// Warns of names that nothing declares, and of loops whose condition cannot change.
pub fn doubts(program: &Program, source: &Source) -> Vec<Diagnostic> {
    let expressions = &program.expressions;
    let declared = declared(program);
    let declarations = Survey::new(source, &declared);
    let mut doubts = declarations.undefined_names(variables_in(expressions), "in scope declares");
    let writes = Survey::new(source, &[declared, assigned(program)].concat());
    for statement in &program.statements {
        let Kind::While(condition, _) = statement.kind else { continue };
        if let Some(warning) = writes.fixed_condition(expressions, condition, statement.span) {
            doubts.push(warning);
        }
    }
    doubts
}

/// The name in each declaration.
fn declared(program: &Program) -> Vec<Id> {
    let name = |statement: &Stmt| match statement.kind {
        Kind::Declare(name, _) => Id::of(&program.expressions[name]),
        _ => None,
    };
    program.statements.iter().filter_map(name).collect()
}

/// The target of each assignment.
fn assigned(program: &Program) -> Vec<Id> {
    let target = |node: &Node<_>| match node.shape {
        Shape::Binary(Operator::Assign, target, _) => Id::of(&program.expressions[target]),
        _ => None,
    };
    program.expressions.iter().filter_map(target).collect()
}
