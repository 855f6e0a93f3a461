//! The direct evaluator's short way with integers, which makes and drops no `Value`.
//!
//! It changes nothing. So for anything else, an overflow too, it can give `None`, and leave the
//! whole expression to the evaluator.

use super::environment::Environment;
use super::value::Value;
use crate::base::expressions::operator::Operator::{self, Add, Multiply, Subtract};
use crate::base::expressions::tree::{Expr, Expressions, Shape};

/// All that an expression can see.
#[derive(Clone, Copy)]
pub struct Integers<'a> {
    pub expressions: &'a Expressions<Value>,
    pub environment: &'a Environment,
}

impl Integers<'_> {
    /// The truth of a comparison of integers.
    #[inline(always)]
    pub fn comparison(self, expr: Expr) -> Option<bool> {
        let (operator, left, right) = self.parts(expr)?;
        operator.compare(left, right)
    }

    /// The value of a sum, a difference or a product of integers. A quotient may be a float.
    #[inline(always)]
    pub fn arithmetic(self, expr: Expr) -> Option<i64> {
        let (operator, left, right) = self.parts(expr)?;
        match operator {
            Add | Subtract | Multiply => operator.on_integers(left, right),
            _ => None,
        }
    }

    /// An expression's operator, and its two operands' values.
    #[inline(always)]
    fn parts(self, expr: Expr) -> Option<(Operator, i64, i64)> {
        let Shape::Binary(operator, left, right) = self.expressions[expr].shape else {
            return None;
        };
        Some((operator, self.operand(left)?, self.operand(right)?))
    }

    /// The value of an operand. A number or a variable takes no call.
    #[inline(always)]
    fn operand(self, expr: Expr) -> Option<i64> {
        let value = match &self.expressions[expr].shape {
            Shape::Value(value) => value,
            Shape::Variable(slot) => self.environment.get(*slot)?,
            Shape::Unary(..) | Shape::Binary(..) => return self.nested(expr),
        };
        if let Value::Integer(number) = *value { Some(number) } else { None }
    }

    /// The value of an operand that has an operator itself.
    #[inline(never)]
    fn nested(self, expr: Expr) -> Option<i64> {
        self.arithmetic(expr)
    }
}
