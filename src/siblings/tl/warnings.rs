//! What looks wrong in a TL program before it runs.

use super::memory::Memory;
use super::tree::{Action, Expr, Io, Item, Stmt};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::analysis::causes::stuck_loops;
use crate::base::machine::analysis::names::{undefined_names, unread_names};
use crate::base::machine::analysis::{Analysis, Branch, Formula, Write};
use crate::base::text::source::{Source, Span};

/// Warns of unknown labels, of names that are misspelt, and of loops that cannot end.
pub fn warnings(
    source: &Source,
    statements: &[Stmt],
    labels: &[Span],
    analysis: &Analysis,
) -> Vec<Diagnostic> {
    let mut warnings = undefined_names(source, &analysis.reads, &analysis.targets(), "binds");
    for statement in statements {
        let Action::If { label, target: None, .. } = statement.action else { continue };
        if warnings.len() < ERRORS_SHOWN {
            warnings.push(jump_warning(source, label, labels));
        }
    }
    warnings.extend(unread_names(source, analysis));
    warnings.extend(stuck_loops(source, analysis));
    warnings
}

/// What a program reads, writes and repeats.
pub fn analyse(statements: &[Stmt], memory: &Memory) -> Analysis {
    let mut analysis = Analysis::default();
    for statement in statements {
        for expr in expressions(statement) {
            let operands = if expr.operator.is_some() { 2 } else { 1 };
            let operands = [expr.left, expr.right].into_iter().take(operands);
            analysis.reads.extend(operands.filter(|operand| memory.is_variable(operand.slot)));
        }
        match statement.action {
            Action::Let(target, ref value) => {
                analysis.writes.push(Write { target, value: formula(value) })
            }
            Action::If { ref condition, target, .. } => {
                let target = target.and_then(|index| statements.get(index)).map(|each| each.span);
                analysis.branches.push(Branch::jump(statement.span, formula(condition), target));
            }
            Action::Io(Io::Input(target)) => analysis.add_input(target),
            Action::Io(Io::Print(_)) => {}
        }
    }
    analysis.in_order()
}

/// An expression, as the analysis knows it.
fn formula(expr: &Expr) -> Formula {
    let operation = expr.operator.map(|operator| (expr.left.span, operator, expr.right.span));
    Formula { span: expr.span(), operation }
}

/// The expressions that a statement evaluates.
fn expressions(statement: &Stmt) -> Vec<&Expr> {
    match &statement.action {
        Action::Let(_, expr) | Action::If { condition: expr, .. } => vec![expr],
        Action::Io(Io::Print(items)) => items.iter().filter_map(expression_of).collect(),
        Action::Io(Io::Input(_)) => vec![],
    }
}

/// The expression that an item is, unless it is a string.
fn expression_of(item: &Item) -> Option<&Expr> {
    match item {
        Item::Number(expr) => Some(expr),
        Item::Text(_) => None,
    }
}

/// Writes the error for a jump to a label that is not there.
pub fn unknown_label(source: &Source, label: Span, labels: &[Span]) -> Diagnostic {
    let name = source.slice(label);
    let meant = closest(name, labels.iter().map(|&span| source.slice(span)));
    let advice = format!("write `{}:` before the statement to jump to", shortened(name));
    let error = Diagnostic::error(format!("unknown label {}", shortened(name)), label);
    error.meaning_or(label, meant, advice)
}

/// The same as a warning, for a jump that would fail if taken.
fn jump_warning(source: &Source, label: Span, labels: &[Span]) -> Diagnostic {
    let warning = unknown_label(source, label, labels).into_warning();
    warning.of_kind(Kind::JumpsAhead).label("an error if the jump is taken")
}
