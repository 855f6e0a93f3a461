//! Runs a program straight through, for speed, when nobody counts or watches its steps.
//!
//! It shares the tree, the operators and the environment's rules with `step`; a property test
//! holds the two to the same output and error.

use super::environment::{Environment, assign, declare, look_up};
use super::tree::{Block, Expr, Kind, Stmt};
use super::value::{Evaluated, Value, apply, apply_prefix};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::Shape;
use crate::base::io::console::Console;

/// Runs a block's statements, then forgets its variables.
pub fn run_block(
    block: &Block,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    for statement in block.statements() {
        run_statement(statement, environment, console)?;
    }
    environment.forget_latest(block.variables);
    Ok(())
}

/// Runs one statement to its end. The most common kind takes no call.
#[inline(always)]
fn run_statement(
    statement: &Stmt,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    match &statement.kind {
        Kind::Expression(expr) => Ok(evaluate(expr, environment).map(drop)?),
        _ => run_other(statement, environment, console),
    }
}

/// Runs a statement of any kind.
fn run_other(
    statement: &Stmt,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    match &statement.kind {
        Kind::Declare { slot, name, value } => {
            let initial =
                value.as_ref().map_or(Ok(Value::Nil), |expr| evaluate(expr, environment))?;
            declare(environment, *slot, *name, initial)?;
        }
        Kind::Expression(expr) => drop(evaluate(expr, environment)?),
        Kind::Print(expr) => console.print(&evaluate(expr, environment)?.printed())?,
        Kind::If(condition, then, otherwise) => {
            if let Some(branch) =
                if holds(condition, environment)? { Some(then) } else { otherwise.as_ref() }
            {
                run_statement(branch, environment, console)?;
            }
        }
        Kind::While(condition, body) => {
            while holds(condition, environment)? {
                run_statement(body, environment, console)?;
            }
        }
        Kind::Block(block) => run_block(block, environment, console)?,
    }
    Ok(())
}

/// The truth of a condition.
#[inline(always)]
fn holds(condition: &Expr, environment: &mut Environment) -> Evaluated<bool> {
    evaluate(condition, environment)?.truth(condition.span)
}

/// The value of an expression. Leaves, the most common nodes, take no call.
#[inline(always)]
fn evaluate(expr: &Expr, environment: &mut Environment) -> Evaluated<Value> {
    match &expr.shape {
        Shape::Value(value) => Ok(value.clone()),
        Shape::Variable(slot) => look_up(environment, *slot, expr.span).cloned(),
        Shape::Unary(..) | Shape::Binary(..) => evaluate_operator(expr, environment),
    }
}

/// The value of an expression with an operator.
fn evaluate_operator(expr: &Expr, environment: &mut Environment) -> Evaluated<Value> {
    match &expr.shape {
        Shape::Unary(prefix, operand) => {
            apply_prefix(*prefix, &evaluate(operand, environment)?, expr.span)
        }
        Shape::Binary(Operator::Assign, target, source) => {
            let value = evaluate(source, environment)?;
            assign(environment, target, &value).map(|()| value)
        }
        Shape::Binary(operator, left, right) => apply(
            *operator,
            &evaluate(left, environment)?,
            &evaluate(right, environment)?,
            expr.span,
        ),
        Shape::Value(_) | Shape::Variable(_) => evaluate(expr, environment),
    }
}
