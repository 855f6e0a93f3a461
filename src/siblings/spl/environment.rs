//! The rules for variables and conditions, which stepping and the direct evaluator share.

use super::tree::Program;
use super::value::{Evaluated, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Node, Shape};
use crate::base::machine::bindings::Bindings;
use crate::base::text::source::Span;

/// The variables in scope, outermost first.
pub type Environment = Bindings<Value>;

/// Adds a variable to the innermost scope.
pub fn declare(environment: &mut Environment, name: &Node<Value>, value: Value) -> Evaluated<()> {
    let Shape::Variable(slot) = name.shape else { return Ok(()) };
    if environment.get(slot).is_some() {
        let text = shortened(environment.name(slot));
        let message = format!("variable {text} is already declared in this scope");
        let error = Diagnostic::error(message, name.span);
        return Err(error.help("to change its value, leave out `var`").into());
    }
    environment.set(slot, value);
    Ok(())
}

/// The value of a declared variable.
#[inline]
pub fn look_up(environment: &Environment, slot: usize, name: Span) -> Evaluated<&Value> {
    environment.get(slot).ok_or_else(|| undeclared(environment, slot, name))
}

/// Changes the declared variable that `target` names. The parser lets nothing else be a target.
#[inline(always)]
pub fn assign(environment: &mut Environment, target: &Node<Value>, value: &Value) -> Evaluated<()> {
    let Shape::Variable(slot) = target.shape else { return Ok(()) };
    match (environment.get_mut(slot), value) {
        // Changing a number in place is much the quicker, and by far the most common.
        (Some(Value::Integer(old)), Value::Integer(new)) => *old = *new,
        (Some(Value::Float(old)), Value::Float(new)) => *old = *new,
        (Some(variable), _) => *variable = value.clone(),
        (None, _) => return Err(undeclared(environment, slot, target.span)),
    }
    Ok(())
}

/// Writes the error for a name that no declaration in scope introduces.
#[cold]
fn undeclared(environment: &Environment, slot: usize, name: Span) -> Box<Diagnostic> {
    let text = shortened(environment.name(slot));
    let advice = format!("declare it first, in this block or one around it: `var {text};`");
    let error =
        Diagnostic::error(format!("undefined variable {text}"), name).label("not declared here");
    Box::new(unknown_name(error, environment.name(slot), environment.defined_names(), &advice))
}

/// The truth of a condition's value.
#[inline(always)]
pub fn condition_holds(value: &Value, condition: Expr, program: &Program) -> Evaluated<bool> {
    match value {
        Value::Boolean(truth) => Ok(*truth),
        other => Err(not_a_condition(other, &program.expressions[condition])),
    }
}

/// Writes the error for a condition that is no boolean.
#[cold]
fn not_a_condition(value: &Value, condition: &Node<Value>) -> Box<Diagnostic> {
    let help = match (&condition.shape, value) {
        (Shape::Binary(Operator::Assign, ..), _) => "`=` assigns; to compare, write `==`",
        (Shape::Value(Value::Integer(1)), _) => "write `true`",
        (_, Value::Nil) => "a variable is nil until it is given a value",
        (_, Value::Text(_)) => "compare it with something, as in `x != \"\"`",
        _ => "compare it with something, as in `x != 0`",
    };
    let message = format!("a condition must be a boolean, not {}", value.kind());
    Box::new(Diagnostic::error(message, condition.span).help(help))
}
