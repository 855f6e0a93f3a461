//! What looks wrong in a TL program before it runs.

use super::memory::Memory;
use super::tree::{Action, Expr, Item, Stmt, Talk};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::{Survey, fixed_condition};
use crate::base::text::source::{Source, Span};

/// Warns of unknown labels, of names that nothing binds, and of loops that cannot end.
pub fn doubts(
    source: &Source,
    statements: &[Stmt],
    labels: &[Span],
    memory: &Memory,
) -> Vec<Diagnostic> {
    let targets: Vec<Id> = statements.iter().filter_map(target).collect();
    let survey = Survey::new(source, &targets);
    let read = statements.iter().flat_map(expressions).flat_map(|expr| variables(expr, memory));
    let mut doubts = survey.undefined_names(read, "binds");
    let mut after_last_jump = 0;
    for (index, statement) in statements.iter().enumerate() {
        let Action::If { condition, label, target } = &statement.action else { continue };
        match *target {
            None if doubts.len() < ERRORS_SHOWN => {
                doubts.push(unknown_label(source, *label, labels))
            }
            // With another jump inside it, a loop may have another way out.
            Some(first) if (after_last_jump..=index).contains(&first) => {
                let whole = statements[first].span.to(statement.span);
                if is_stuck(condition, whole, &survey, memory) {
                    doubts.push(fixed_condition(condition.span()));
                }
            }
            _ => {}
        }
        after_last_jump = index + 1;
    }
    doubts
}

/// Says whether nothing in a loop changes its condition, unless that is a plain 0.
fn is_stuck(condition: &Expr, whole: Span, survey: &Survey, memory: &Memory) -> bool {
    let changes = variables(condition, memory).any(|id| survey.is_written(id.slot, whole));
    let is_off = condition.operator.is_none() && memory.values[condition.left.slot] == 0.0;
    !changes && !is_off
}

/// The variables that an expression reads: those operands that have no value before the run.
fn variables(expr: &Expr, memory: &Memory) -> impl Iterator<Item = Id> {
    [expr.left, expr.right].into_iter().filter(|operand| memory.is_undefined(operand.slot))
}

/// The variable that a statement binds.
fn target(statement: &Stmt) -> Option<Id> {
    match statement.action {
        Action::Let(id, _) | Action::Talk(Talk::Input(id)) => Some(id),
        _ => None,
    }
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

/// Words the warning for a jump that would fail if taken.
fn unknown_label(source: &Source, label: Span, labels: &[Span]) -> Diagnostic {
    let name = source.slice(label);
    Diagnostic::warning(format!("unknown label {}", shortened(name)), label)
        .label("an error if the jump is taken")
        .help(label_help(source, name, labels))
}

/// Suggests the label that was meant, or else says how to write one.
pub fn label_help(source: &Source, name: &str, labels: &[Span]) -> String {
    let advice = format!("write `{}:` before the statement to jump to", shortened(name));
    suggestion_or(name, labels.iter().map(|&span| source.slice(span)), advice)
}
