//! Why a line goes as it does, for the debuggers.

use super::{Kind, Program, State, Statement, evaluate_expression};
use crate::base::expressions::tree::{Expr, Shape};
use crate::base::expressions::working::work_out;
use crate::base::expressions::writer::ExpressionWriter;
use crate::base::machine::reason::{Choice, IF, IF_ELSE, LOOP, Reason};
use crate::stage2::get_variable_value;
use std::fmt::Write;

/// The reason for the step that runs a statement.
pub(super) fn reason(program: &Program, state: &State, statement: &Statement) -> Reason {
    let mut reason = Reason::at(statement.span);
    match statement.kind {
        Kind::Assignment(_, expression) => reason.stages = working(program, state, expression),
        Kind::Print(variable) => {
            if let Some(value) = get_variable_value(&state.memory, variable.slot) {
                reason.add(format!("prints {value}"));
            }
        }
        Kind::While(condition) => test(program, state, condition, LOOP, &mut reason),
        Kind::If(condition) => {
            let closer = program.statement(statement.partner);
            let has_else = closer.is_some_and(|closer| matches!(closer.kind, Kind::Else));
            let choice = if has_else { IF_ELSE } else { IF };
            test(program, state, condition, choice, &mut reason);
        }
        Kind::Read(target) => reason.sets = Some(program.source.slice(target.span).to_string()),
        Kind::EndWhile | Kind::Else | Kind::EndIf => {}
    }
    reason
}

/// Gives a reason the working of a condition, and where that sends the run.
fn test(program: &Program, state: &State, condition: Expr, choice: Choice, reason: &mut Reason) {
    reason.stages = working(program, state, condition);
    let Ok(value) = evaluate_expression(program, condition, &state.memory) else { return };
    // A comparison gives 1 or 0, which true or false says better.
    if let Shape::Binary(operator, ..) = program.expressions[condition].shape {
        if operator.is_comparison() {
            reason.stages.pop();
        }
    }
    reason.decide(value != 0, choice);
}

/// The working of an expression.
fn working(program: &Program, state: &State, expression: Expr) -> Vec<String> {
    let writer =
        ExpressionWriter::<Program>::new(&program.source, &program.expressions, |out, value, _| {
            write!(out, "{value}")
        });
    work_out(&writer, expression, &|part| evaluate_expression(program, part, &state.memory).ok())
}
