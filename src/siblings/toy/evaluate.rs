//! The handout's rules E1 to E3: the value of an expression, or an error in its words.

use super::tree::{Exp, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::expressions::operator::{Operator, calculate, division_by_zero};
use crate::base::expressions::tree::Shape;
use crate::base::machine::bindings::Bindings;

pub type SymTable = Bindings<Value>;

/// The value of an expression. The left operand is evaluated and checked before the right.
pub fn evaluate(exp: &Exp, table: &SymTable) -> Result<Value, Diagnostic> {
    match &exp.shape {
        Shape::Value(value) => Ok(*value),
        Shape::Variable(slot) => table.get(*slot).copied().ok_or_else(|| {
            let message = format!("variable {} is not defined", shortened(table.name(*slot)));
            Diagnostic::error(message, exp.span).help(how_to_declare(*slot, table))
        }),
        Shape::Unary(_, operand) => {
            calculate(Operator::Subtract, 0, integer(1, operand, table)?, exp.span).map(Value::Int)
        }
        Shape::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
            let (left, right) = (boolean(1, left, table)?, boolean(2, right, table)?);
            Ok(Value::Bool(if *operator == Operator::And { left && right } else { left || right }))
        }
        Shape::Binary(operator, left, right) => {
            let (left, right) = (integer(1, left, table)?, integer(2, right, table)?);
            if (*operator, right) == (Operator::Divide, 0) {
                return Err(Diagnostic {
                    message: "Division by 0".into(),
                    ..division_by_zero(exp.span)
                });
            }
            calculate(*operator, left, right, exp.span).map(Value::Int)
        }
    }
}

/// The value of operand number `position`, which must be an integer.
fn integer(position: u8, operand: &Exp, table: &SymTable) -> Result<i64, Diagnostic> {
    match evaluate(operand, table)? {
        Value::Int(number) => Ok(number),
        other => Err(wrong_type(format!("Operand{position} is not an integer"), operand, other)
            .help("`+`, `-`, `*` and `/` work on `int` values")),
    }
}

/// The value of operand number `position`, which must be a boolean.
fn boolean(position: u8, operand: &Exp, table: &SymTable) -> Result<bool, Diagnostic> {
    match evaluate(operand, table)? {
        Value::Bool(truth) => Ok(truth),
        other => Err(wrong_type(format!("Operand{position} is not a boolean"), operand, other)
            .help("`and` and `or` work on `bool` values")),
    }
}

/// Words an error about the type of an expression's value.
pub fn wrong_type(message: impl Into<String>, exp: &Exp, value: Value) -> Diagnostic {
    Diagnostic::error(message, exp.span).label(format!("this is the {} {value}", value.type_name()))
}

/// Words the help for a variable that was never declared.
pub fn how_to_declare(slot: usize, table: &SymTable) -> String {
    let name = shortened(table.name(slot));
    table.suggestion_or(slot, format!("declare it first: `int {name}` or `bool {name}`"))
}
