//! The small-step rules: one step rewrites one node of the continuation.

use super::environment::{Environment, assign, declare, look_up};
use super::tree::{Block, Expr, Kind, Stmt, value_of};
use super::value::{Evaluated, Value, apply, apply_prefix};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::Shape;
use crate::base::io::console::Console;
use crate::base::text::source::Span;
use std::rc::Rc;

/// The part of the continuation that the next step rewrites.
#[derive(Clone, Copy)]
pub struct Focus<'a> {
    pub statement: &'a Stmt,
    /// The part of that statement's operand, if it is not yet a value.
    pub expr: Option<&'a Expr>,
}

/// Drops a block's first statement if that is reduced, and otherwise steps it.
pub fn step_block(
    block: &mut Block,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    match &mut block.first {
        Some(first) if !first.is_reduced() => {
            step_statement(Rc::make_mut(first), environment, console)?
        }
        _ => block.drop_first(),
    }
    Ok(())
}

/// Steps a statement's operand if that is not yet a value, and otherwise applies its own rule.
fn step_statement(
    statement: &mut Stmt,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let span = statement.span;
    statement.started = true;
    match &mut statement.kind {
        Kind::Expression(expr) => step_expr(expr, environment)?,
        Kind::Declare { slot, name, value } => {
            let mut nil = Expr { shape: Shape::Value(Value::Nil), span };
            let expr = value.as_mut().unwrap_or(&mut nil);
            let Some(initial) = value_of(expr) else { return Ok(step_expr(expr, environment)?) };
            declare(environment, *slot, *name, initial.clone())?;
            statement.kind = Kind::Expression(expr.clone());
        }
        Kind::Print(expr) => {
            let Some(value) = value_of(expr) else { return Ok(step_expr(expr, environment)?) };
            console.print(&value.printed())?;
            statement.kind = Kind::Expression(expr.clone());
        }
        Kind::If(condition, then, otherwise) => {
            let Some(value) = value_of(condition) else {
                return Ok(step_expr(condition, environment)?);
            };
            match if value.truth(condition.span)? { Some(&**then) } else { otherwise.as_deref() } {
                Some(branch) => *statement = branch.clone(),
                None => statement.kind = Kind::Block(Block::new(Rc::new([]), 0)),
            }
        }
        Kind::While(condition, body) => statement.kind = unfold(condition, body, span),
        Kind::Block(block) => match block.sole_statement() {
            Some(sole) => *statement = sole.clone(),
            None => step_scope(block, environment, console)?,
        },
    }
    Ok(())
}

/// Steps a block. Its variables go with the step that empties it.
fn step_scope(
    block: &mut Block,
    environment: &mut Environment,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    step_block(block, environment, console)?;
    if block.first.is_none() {
        environment.forget_latest(block.variables);
    }
    Ok(())
}

/// `while (c) s` becomes `if (c) { s while (c) s }`.
fn unfold(condition: &Expr, body: &Rc<Stmt>, span: Span) -> Kind {
    let again = Stmt::new(Kind::While(condition.clone(), Rc::clone(body)), span);
    let turn = Block::new(Rc::new([Rc::clone(body), Rc::new(again)]), 0);
    Kind::If(condition.clone(), Rc::new(Stmt::new(Kind::Block(turn), span)), None)
}

/// Steps an expression's first operand that is not yet a value, or else turns it into its value.
fn step_expr(expr: &mut Expr, environment: &mut Environment) -> Evaluated<()> {
    let value = match &mut expr.shape {
        Shape::Value(_) => return Ok(()),
        Shape::Variable(slot) => look_up(environment, *slot, expr.span)?.clone(),
        Shape::Unary(prefix, operand) => match value_of(operand) {
            Some(value) => apply_prefix(*prefix, value, expr.span)?,
            None => return step_expr(Rc::make_mut(operand), environment),
        },
        Shape::Binary(Operator::Assign, target, source) => match value_of(source) {
            Some(value) => assign(environment, target, value).map(|()| value.clone())?,
            None => return step_expr(Rc::make_mut(source), environment),
        },
        Shape::Binary(operator, left, right) => match (value_of(left), value_of(right)) {
            (Some(a), Some(b)) => apply(*operator, a, b, expr.span)?,
            (None, _) => return step_expr(Rc::make_mut(left), environment),
            (_, None) => return step_expr(Rc::make_mut(right), environment),
        },
    };
    expr.shape = Shape::Value(value);
    Ok(())
}

/// Finds what the next step of a block rewrites, without taking it; `None` if it is empty.
pub fn focus(block: &Block) -> Option<Focus<'_>> {
    let statement = block.first.as_deref()?;
    match &statement.kind {
        Kind::Block(inner) if inner.first.is_some() && inner.sole_statement().is_none() => {
            focus(inner)
        }
        _ => Some(Focus { statement, expr: statement.operand().and_then(focus_in) }),
    }
}

/// Finds what the next step of an expression rewrites; `None` if it is a value.
fn focus_in(expr: &Expr) -> Option<&Expr> {
    let inner = match &expr.shape {
        Shape::Value(_) => return None,
        Shape::Variable(_) => None,
        Shape::Unary(_, operand) | Shape::Binary(Operator::Assign, _, operand) => focus_in(operand),
        Shape::Binary(_, left, right) => focus_in(left).or_else(|| focus_in(right)),
    };
    inner.or(Some(expr))
}
