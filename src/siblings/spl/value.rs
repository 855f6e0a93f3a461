//! SPL's values, and what its operators do to them.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::number::float_text;
use crate::base::expressions::operator::{Operator, calculate, division_by_zero};
use crate::base::expressions::tree::Prefix;
use crate::base::text::source::Span;
use std::fmt::{self, Display};
use std::rc::Rc;

/// A value. `Display` writes it as code; `printed` gives what `print` writes.
#[derive(Clone, Debug)]
// A wide tag copies far faster than a byte, and this one leaves a node room for its own.
#[repr(u32)]
pub enum Value {
    Nil,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    Text(Rc<String>),
}

use Value::*;

/// A result whose rare error is boxed, so that the usual value is small and quick to return.
pub type Evaluated<T> = Result<T, Box<Diagnostic>>;

impl Value {
    /// The value as `print` writes it: a string without quotes, a float as Python would.
    pub fn printed(&self) -> String {
        match self {
            Text(text) => text.to_string(),
            Float(number) => float_text(*number),
            other => other.to_string(),
        }
    }

    /// The value's type, as an error names it.
    pub fn kind(&self) -> &'static str {
        match self {
            Nil => "nil",
            Boolean(_) => "a boolean",
            Integer(_) => "an integer",
            Float(_) => "a float",
            Text(_) => "a string",
        }
    }

    /// The value as a float, if it is a number.
    fn as_float(&self) -> Option<f64> {
        match *self {
            Integer(number) => Some(number as f64),
            Float(number) => Some(number),
            _ => None,
        }
    }
}

impl Display for Value {
    /// Writes the value as it would stand in a program.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Nil => out.write_str("nil"),
            Boolean(truth) => truth.fmt(out),
            Integer(number) => number.fmt(out),
            // SPL has no exponents, so a float in code is written out in full.
            Float(number) if !number.is_finite() => out.write_str(&float_text(*number)),
            Float(number) if number.fract() == 0.0 => write!(out, "{number}.0"),
            Float(number) => write!(out, "{number}"),
            Text(text) => write!(out, "\"{text}\""),
        }
    }
}

/// Applies `-` or `!`.
pub fn apply_prefix(prefix: Prefix, operand: &Value, span: Span) -> Evaluated<Value> {
    match (prefix, operand) {
        (Prefix::Negate, Integer(number)) => {
            Ok(Integer(calculate(Operator::Subtract, 0, *number, span)?))
        }
        (Prefix::Negate, Float(number)) => Ok(Float(-number)),
        (Prefix::Not, Boolean(truth)) => Ok(Boolean(!truth)),
        (Prefix::Negate, other) => Err(mismatch("-", other.kind(), "a number", span)),
        (_, other) => Err(mismatch("!", other.kind(), "a boolean", span)),
    }
}

/// Applies any operator but `=`.
#[inline(always)]
pub fn apply(operator: Operator, left: &Value, right: &Value, span: Span) -> Evaluated<Value> {
    match (operator, left, right) {
        (Operator::And, Boolean(a), Boolean(b)) => Ok(Boolean(*a && *b)),
        (Operator::Or, Boolean(a), Boolean(b)) => Ok(Boolean(*a || *b)),
        (Operator::And | Operator::Or, ..) => Err(wrong_operands(operator, left, right, span)),
        (_, Integer(a), Integer(b)) => apply_to_integers(operator, *a, *b, span),
        _ => apply_to_others(operator, left, right, span),
    }
}

/// Compares or calculates with two integers. A quotient that is not whole is a float.
#[inline(always)]
fn apply_to_integers(operator: Operator, left: i64, right: i64, span: Span) -> Evaluated<Value> {
    if let Some(truth) = operator.compare(left, right) {
        return Ok(Boolean(truth));
    }
    if operator == Operator::Divide && left.checked_rem(right).is_some_and(|rest| rest != 0) {
        return Ok(Float(left as f64 / right as f64));
    }
    Ok(Integer(calculate(operator, left, right, span)?))
}

/// Compares or calculates with anything but two integers.
fn apply_to_others(
    operator: Operator,
    left: &Value,
    right: &Value,
    span: Span,
) -> Evaluated<Value> {
    if let (Some(a), Some(b)) = (left.as_float(), right.as_float()) {
        return apply_to_floats(operator, a, b, span);
    }
    let truth = match (operator, left, right) {
        (_, Text(a), Text(b)) => operator.compare(a, b),
        (Operator::Equal | Operator::NotEqual, Boolean(a), Boolean(b)) => operator.compare(a, b),
        _ => None,
    };
    match truth {
        Some(truth) => Ok(Boolean(truth)),
        None => Err(wrong_operands(operator, left, right, span)),
    }
}

/// Compares or calculates with two floats.
fn apply_to_floats(operator: Operator, left: f64, right: f64, span: Span) -> Evaluated<Value> {
    if let Some(truth) = operator.compare(left, right) {
        return Ok(Boolean(truth));
    }
    match operator.on_floats(left, right) {
        Some(result) => Ok(Float(result)),
        None => Err(division_by_zero(span).into()),
    }
}

/// Writes the error for two operands that an operator does not take.
#[cold]
fn wrong_operands(operator: Operator, left: &Value, right: &Value, span: Span) -> Box<Diagnostic> {
    let takes = match operator {
        Operator::And | Operator::Or => "two booleans",
        Operator::Equal | Operator::NotEqual => "two numbers, two strings or two booleans",
        _ if operator.is_comparison() => "two numbers or two strings",
        _ => "two numbers",
    };
    let help = match (left, right) {
        (Nil, _) | (_, Nil) => "a variable is nil until it is given a value",
        (Text(_), _) | (_, Text(_)) if operator == Operator::Add => {
            "strings cannot be joined: print each by itself"
        }
        (Boolean(_), Integer(_) | Float(_)) if operator.is_comparison() => {
            "for `a < b < c`, write `a < b and b < c`"
        }
        _ => "",
    };
    let given = format!("{} and {}", left.kind(), right.kind());
    Box::new(mismatch(operator.symbol(), &given, takes, span).help(help))
}

/// Writes the error for an operator that was `given` something other than what it `takes`.
fn mismatch(symbol: &str, given: &str, takes: &str, span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error(format!("cannot apply `{symbol}` to {given}"), span);
    Box::new(error.help(format!("`{symbol}` takes {takes}")))
}
