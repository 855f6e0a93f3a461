//! What looks wrong in a SIMPL program before it runs.

use super::block_errors::closed_too_late;
use super::{Kind, Program, Statement};
use crate::base::diagnostics::diagnostic::{Diagnostic, Reporter, nothing_to_run, shortened};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::tree::{Expr, Node, Shape};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::analysis::causes::stuck_loops;
use crate::base::machine::analysis::names::{undefined_names, unread_names};
use crate::base::machine::analysis::{Analysis, Branch, Formula, Write};

/// Shows the warnings that every run gets: of loops that are left open, and of an empty program.
pub(super) fn report_before_running(program: &Program, report: Reporter) {
    report(&program.warnings, Some(&program.source));
    if program.statements.iter().all(Option::is_none) {
        report(&[nothing_to_run()], Some(&program.source));
    }
}

/// Warns of names that are misspelt, loops that cannot end, chains of comparisons, and blocks
/// that end where their indentation does not.
pub(super) fn warnings(program: &Program) -> Vec<Diagnostic> {
    let source = &program.source;
    let analysis = analyse(program);
    let mut warnings = undefined_names(source, &analysis.reads, &analysis.targets(), "assigns");
    warnings.extend(unread_names(source, &analysis));
    warnings.extend(stuck_loops(source, &analysis));
    let chains = program.expressions.iter().filter_map(|node| chain(program, &analysis, node));
    warnings.extend(chains.take(ERRORS_SHOWN));
    let lines = program.statements.iter().flatten();
    warnings.extend(lines.filter_map(|line| closed_too_late(program, line)).take(ERRORS_SHOWN));
    warnings
}

/// What the program reads, writes and repeats.
pub(super) fn analyse(program: &Program) -> Analysis {
    let mut analysis = Analysis::of(&program.expressions);
    for statement in program.statements.iter().flatten() {
        match statement.kind {
            Kind::Assignment(target, value) => analysis
                .writes
                .push(Write { target, value: Formula::of(&program.expressions, value) }),
            Kind::Read(target) => analysis.add_input(target),
            Kind::Print(variable) => analysis.reads.push(variable),
            Kind::While(condition) | Kind::If(condition) => {
                analysis.branches.push(branch(program, statement, condition))
            }
            Kind::EndWhile | Kind::Else | Kind::EndIf => {}
        }
    }
    analysis.in_order()
}

/// A `while` up to its `endwhile`, or an `if` up to its `endif`.
fn branch(program: &Program, head: &Statement, condition: Expr) -> Branch {
    let mut end = program.statement(head.partner).unwrap_or(head);
    if let Kind::Else = end.kind {
        end = program.statement(end.partner).unwrap_or(end);
    }
    Branch {
        statement: head.span,
        condition: Formula::of(&program.expressions, condition),
        governs: head.span.to(end.span),
        is_loop: matches!(head.kind, Kind::While(_)),
    }
}

/// Writes the warning for `13 <= age <= 19`, which compares 19 with a 1 or a 0.
fn chain(program: &Program, analysis: &Analysis, node: &Node<i64>) -> Option<Diagnostic> {
    let Shape::Binary(second, first_half, last) = node.shape else { return None };
    let first_half = &program.expressions[first_half];
    let Shape::Binary(first, _, middle) = first_half.shape else { return None };
    let has_brackets = first_half.span.start() != node.span.start();
    let has_variables = !analysis.reads_in(first_half.span).is_empty();
    if !is_an_order(first) || !is_an_order(second) || has_brackets || !has_variables {
        return None;
    }
    let text = |span| shortened(program.source.slice(span));
    let left = text(first_half.span);
    let middle = text(program.expressions[middle].span);
    let last = text(program.expressions[last].span);
    let warning = Diagnostic::warning("comparisons do not chain", node.span)
        .label(format!("`{left}` gives 1 or 0, and that is compared with {last}"));
    Some(
        warning.help(format!(
            "to test both, write `({left}) * ({middle} {} {last})`",
            second.symbol()
        )),
    )
}

/// Says whether an operator asks which of two numbers is greater.
fn is_an_order(operator: Operator) -> bool {
    matches!(operator, Less | LessOrEqual | Greater | GreaterOrEqual)
}
