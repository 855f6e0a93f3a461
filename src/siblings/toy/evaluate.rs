//! The value of an expression, or an error in the handout's words.

use super::heap::Heap;
use super::runtime_errors::{how_to_convert, not_defined, null_reference};
use super::tree::{Program, SymTable};
use super::types::{Address, Type, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::expressions::operator::{Operator, calculate, division_by_zero};
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;
use std::cell::Cell;

/// A result whose rare error is boxed, so that the usual value is small and quick to return.
pub type Evaluated<T> = Result<T, Box<Diagnostic>>;

/// All that an expression can see.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub program: &'a Program,
    pub table: &'a SymTable,
    pub heap: &'a Heap,
    /// The first result that would not fit Java's `int`, and its place.
    pub wrapped: &'a Cell<Option<(i64, Span)>>,
}

impl Scope<'_> {
    /// The value of an expression. Most are a value or a variable, which need no call.
    #[inline(always)]
    pub fn evaluate(&self, expr: Expr) -> Evaluated<Value> {
        let node = &self.program.expressions[expr];
        match node.shape {
            Shape::Value(value) => Ok(value),
            Shape::Variable(slot) => match self.table.get(slot) {
                Some(&value) => Ok(value),
                None => Err(not_defined(self.program, self.table, Id { slot, span: node.span })),
            },
            Shape::Unary(prefix, operand) => self.unary(prefix, operand, node.span),
            Shape::Binary(operator, left, right) => self.binary(operator, left, right, node.span),
        }
    }

    /// An operator before its operand.
    fn unary(&self, prefix: Prefix, operand: Expr, span: Span) -> Evaluated<Value> {
        match prefix {
            Prefix::ReadHeap => self.read_heap(operand),
            Prefix::Not => {
                let truth = self.boolean(operand, "Operand1 is not a boolean")?;
                Ok(Value::Bool(!truth))
            }
            Prefix::Negate => {
                let number = self.integer(operand, "Operand1 is not an integer")?;
                let negated = calculate(Operator::Subtract, 0, number, span)?;
                self.note_wrap(negated, span);
                Ok(Value::Int(negated))
            }
        }
    }

    /// An operator between two operands. The left is evaluated and checked before the right.
    fn binary(&self, operator: Operator, left: Expr, right: Expr, span: Span) -> Evaluated<Value> {
        if let Operator::And | Operator::Or = operator {
            let left = self.boolean(left, "Operand1 is not a boolean")?;
            let right = self.boolean(right, "Operand2 is not a boolean")?;
            let truth = if operator == Operator::And { left && right } else { left || right };
            return Ok(Value::Bool(truth));
        }
        let left = self.integer(left, "Operand1 is not an integer")?;
        let right = self.integer(right, "Operand2 is not an integer")?;
        if let Some(truth) = operator.compare(left, right) {
            return Ok(Value::Bool(truth));
        }
        let result = arithmetic(operator, left, right, span)?;
        self.note_wrap(result, span);
        Ok(Value::Int(result))
    }

    /// Notes a result if it is the first that Java's `int` could not hold.
    pub fn note_wrap(&self, result: i64, span: Span) {
        if i32::try_from(result).is_err() && self.wrapped.get().is_none() {
            self.wrapped.set(Some((result, span)));
        }
    }

    /// The value of an expression that must be an integer, or else an error with this message.
    #[inline(always)]
    pub fn integer(&self, expr: Expr, message: &str) -> Evaluated<i64> {
        let leaf = match &self.program.expressions[expr].shape {
            Shape::Value(value) => Some(value),
            Shape::Variable(slot) => self.table.get(*slot),
            Shape::Unary(..) | Shape::Binary(..) => None,
        };
        match leaf {
            Some(&Value::Int(number)) => Ok(number),
            _ => self.any_integer(expr, message),
        }
    }

    /// The same out of line, for all but the most common: a number, or a variable that holds one.
    #[inline(never)]
    fn any_integer(&self, expr: Expr, message: &str) -> Evaluated<i64> {
        match self.evaluate(expr)? {
            Value::Int(number) => Ok(number),
            other => Err(self.wrong_type(message, expr, other, Type::INT)),
        }
    }

    /// The same for a boolean.
    #[inline(always)]
    pub fn boolean(&self, expr: Expr, message: &str) -> Evaluated<bool> {
        match self.evaluate(expr)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(self.wrong_type(message, expr, other, Type::BOOL)),
        }
    }

    /// The same for a reference: the type of its cell, and its address.
    pub fn reference(&self, expr: Expr, message: &str) -> Evaluated<(Type, Address)> {
        match self.evaluate(expr)? {
            Value::Ref(inner, address) => Ok((inner, address)),
            other => Err(self.wrong_type(message, expr, other, other.type_of().reference())),
        }
    }

    /// `rH(e)`: the cell that a reference points to.
    fn read_heap(&self, operand: Expr) -> Evaluated<Value> {
        let (_, address) = self.reference(operand, "the rH argument is not a Ref Type")?;
        match self.heap.read(address) {
            Some(value) => Ok(value),
            None => Err(null_reference(self.program.expressions[operand].span)),
        }
    }

    /// Writes an error about the type of an expression's value.
    #[cold]
    pub fn wrong_type(
        &self,
        message: &str,
        expr: Expr,
        value: Value,
        wanted: Type,
    ) -> Box<Diagnostic> {
        let found = value.type_of();
        let text = shortened(&value.text(&self.program.source));
        let error = Diagnostic::error(message, self.program.expressions[expr].span);
        let help = how_to_convert(self.program, expr, found, wanted);
        Box::new(error.label(format!("this is the {found} {text}")).help(help))
    }
}

/// Applies an arithmetic operator.
#[inline(always)]
fn arithmetic(operator: Operator, left: i64, right: i64, span: Span) -> Evaluated<i64> {
    if operator == Operator::Divide && right == 0 {
        let mut error = division_by_zero(span);
        error.message = "Division by 0".to_string();
        return Err(Box::new(error));
    }
    if operator == Operator::Mul {
        let product = calculate(Operator::Multiply, left, right, span)?;
        let sum = calculate(Operator::Add, left, right, span)?;
        return calculate(Operator::Subtract, product, sum, span);
    }
    calculate(operator, left, right, span)
}
