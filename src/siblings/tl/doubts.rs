//! What looks wrong in a TL program before it runs.

use super::memory::Memory;
use super::tree::{Action, Expr, Item, Stmt, Talk};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::survey::causes::stuck_loops;
use crate::base::machine::survey::names::{undefined_names, unread_names};
use crate::base::machine::survey::{Branch, Formula, Survey, Write};
use crate::base::text::source::{Source, Span};

/// Warns of unknown labels, of names that are misspelt, and of loops that cannot end.
pub fn doubts(
    source: &Source,
    statements: &[Stmt],
    labels: &[Span],
    survey: &Survey,
) -> Vec<Diagnostic> {
    let mut doubts = undefined_names(source, &survey.reads, &survey.targets(), "binds");
    for statement in statements {
        let Action::If { label, target: None, .. } = statement.action else { continue };
        if doubts.len() < ERRORS_SHOWN {
            doubts.push(doubtful_jump(source, label, labels));
        }
    }
    doubts.extend(unread_names(source, survey));
    doubts.extend(stuck_loops(source, survey));
    doubts
}

/// What a program reads, writes and repeats.
pub fn survey(statements: &[Stmt], memory: &Memory) -> Survey {
    let mut survey = Survey::default();
    for statement in statements {
        for expr in expressions(statement) {
            let operands = if expr.operator.is_some() { 2 } else { 1 };
            let operands = [expr.left, expr.right].into_iter().take(operands);
            survey.reads.extend(operands.filter(|operand| memory.is_variable(operand.slot)));
        }
        match statement.action {
            Action::Let(target, ref value) => {
                survey.writes.push(Write { target, value: formula(value) })
            }
            Action::If { ref condition, target, .. } => {
                let target = target.and_then(|index| statements.get(index)).map(|each| each.span);
                survey.branches.push(Branch::jump(statement.span, formula(condition), target));
            }
            Action::Talk(Talk::Input(target)) => survey.add_input(target),
            Action::Talk(Talk::Print(_)) => {}
        }
    }
    survey.in_order()
}

/// An expression, as the survey knows it.
fn formula(expr: &Expr) -> Formula {
    let operation = expr.operator.map(|operator| (expr.left.span, operator, expr.right.span));
    Formula { span: expr.span(), operation }
}

/// The expressions that a statement evaluates.
fn expressions(statement: &Stmt) -> Vec<&Expr> {
    match &statement.action {
        Action::Let(_, expr) | Action::If { condition: expr, .. } => vec![expr],
        Action::Talk(Talk::Print(items)) => items.iter().filter_map(expression_of).collect(),
        Action::Talk(Talk::Input(_)) => vec![],
    }
}

/// The expression that an item is, unless it is a string.
fn expression_of(item: &Item) -> Option<&Expr> {
    match item {
        Item::Number(expr) => Some(expr),
        Item::Text(_) => None,
    }
}

/// Words the error for a jump to a label that is not there.
pub fn unknown_label(source: &Source, label: Span, labels: &[Span]) -> Diagnostic {
    let name = source.slice(label);
    let meant = closest(name, labels.iter().map(|&span| source.slice(span)));
    let advice = format!("write `{}:` before the statement to jump to", shortened(name));
    let error = Diagnostic::error(format!("unknown label {}", shortened(name)), label);
    error.meaning_or(label, meant, advice)
}

/// The same as a warning, for a jump that would fail if taken.
fn doubtful_jump(source: &Source, label: Span, labels: &[Span]) -> Diagnostic {
    let warning = unknown_label(source, label, labels).into_warning();
    warning.of_kind(Kind::JumpsAhead).label("an error if the jump is taken")
}
