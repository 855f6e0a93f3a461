//! The value of an expression, or an error in the handout's words.

use super::heap::Heap;
use super::tree::{Kind, Program, SymTable};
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
            Shape::Variable(slot) => {
                self.table.get(slot).copied().ok_or_else(|| {
                    not_defined(self.program, self.table, Id { slot, span: node.span })
                })
            }
            Shape::Unary(prefix, operand) => self.unary(prefix, operand, node.span),
            Shape::Binary(operator, left, right) => self.binary(operator, left, right, node.span),
        }
    }

    /// An operator before its operand.
    fn unary(&self, prefix: Prefix, operand: Expr, span: Span) -> Evaluated<Value> {
        match prefix {
            Prefix::ReadHeap => self.read_heap(operand),
            Prefix::Not => Ok(Value::Bool(!self.boolean(operand, "Operand1 is not a boolean")?)),
            Prefix::Negate => {
                let number = self.integer(operand, "Operand1 is not an integer")?;
                let negated = calculate(Operator::Subtract, 0, number, span)?;
                Ok(Value::Int(self.noting_wrap(negated, span)))
            }
        }
    }

    /// An operator between two operands. The left is evaluated and checked before the right.
    fn binary(&self, operator: Operator, left: Expr, right: Expr, span: Span) -> Evaluated<Value> {
        if let Operator::And | Operator::Or = operator {
            let left = self.boolean(left, "Operand1 is not a boolean")?;
            let right = self.boolean(right, "Operand2 is not a boolean")?;
            return Ok(Value::Bool(if operator == Operator::And {
                left && right
            } else {
                left || right
            }));
        }
        let left = self.integer(left, "Operand1 is not an integer")?;
        let right = self.integer(right, "Operand2 is not an integer")?;
        Ok(match operator.compare(left, right) {
            Some(truth) => Value::Bool(truth),
            None => Value::Int(self.noting_wrap(arithmetic(operator, left, right, span)?, span)),
        })
    }

    /// Passes on a result, noting the first that Java's `int` could not hold.
    pub fn noting_wrap(&self, result: i64, span: Span) -> i64 {
        if i32::try_from(result).is_err() && self.wrapped.get().is_none() {
            self.wrapped.set(Some((result, span)));
        }
        result
    }

    /// The value of an expression that must be an integer, or else an error with this message.
    #[inline(always)]
    pub fn integer(&self, expr: Expr, message: &str) -> Evaluated<i64> {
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
        self.heap
            .read(address)
            .ok_or_else(|| null_reference(self.program.expressions[operand].span))
    }

    /// Words an error about the type of an expression's value.
    #[cold]
    pub fn wrong_type(
        &self,
        message: &str,
        expr: Expr,
        value: Value,
        wanted: Type,
    ) -> Box<Diagnostic> {
        let (found, text) = (value.type_of(), shortened(&value.text(&self.program.source)));
        let error = Diagnostic::error(message, self.program.expressions[expr].span);
        Box::new(
            error.label(format!("this is the {found} {text}")).help(how_to_convert(found, wanted)),
        )
    }
}

/// Applies an arithmetic operator.
#[inline(always)]
fn arithmetic(operator: Operator, left: i64, right: i64, span: Span) -> Evaluated<i64> {
    Ok(match (operator, right) {
        (Operator::Divide, 0) => {
            return Err(
                Diagnostic { message: "Division by 0".into(), ..division_by_zero(span) }.into()
            );
        }
        (Operator::Mul, _) => {
            let [product, sum] =
                [Operator::Multiply, Operator::Add].map(|each| calculate(each, left, right, span));
            calculate(Operator::Subtract, product?, sum?, span)?
        }
        _ => calculate(operator, left, right, span)?,
    })
}

/// Words the help for a value of one type where another is needed.
pub fn how_to_convert(found: Type, wanted: Type) -> String {
    match (found, wanted) {
        _ if found.inner() == Some(wanted) => {
            "to get what a reference points to, write `rH(…)`".to_string()
        }
        _ if wanted.inner() == Some(found) => {
            format!("this needs a `{wanted}`, such as a variable that `new` has set")
        }
        (Type::STRING, Type::INT) => {
            "this needs an `int`: strings have no operators, and cannot be joined".to_string()
        }
        (Type::INT, Type::BOOL) => {
            "this needs a `bool`, such as the comparison `v != 0`".to_string()
        }
        _ => format!("this needs a value of type `{wanted}`"),
    }
}

/// Words the error for following a reference that points nowhere.
#[cold]
pub fn null_reference(span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error("the reference is null", span).label("its address is 0");
    Box::new(error.help("give it a cell first, with `new(v,…)`"))
}

/// Words the error for reading a variable that was never declared.
#[cold]
pub fn not_defined(program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = shortened(program.source.slice(id.span));
    Box::new(unknown(format!("variable {name} is not defined"), program, table, id))
}

/// Words the error for assigning to one.
#[cold]
pub fn not_declared(program: &Program, table: &SymTable, id: Id) -> Diagnostic {
    let name = shortened(program.source.slice(id.span));
    unknown(format!("Variable {name} is not declared"), program, table, id)
}

/// Makes an error about an unknown variable, with the help that suits it.
fn unknown(message: String, program: &Program, table: &SymTable, id: Id) -> Diagnostic {
    let name = shortened(program.source.slice(id.span));
    let has_declarations = program
        .statements
        .iter()
        .any(|each| each.is_written && matches!(each.kind, Kind::Declare(..)));
    let papers = "this program has no declarations, as exam papers before autumn 2019 had none; \
                  add one for each variable";
    let error = Diagnostic::error(message, id.span).about_an_unknown_name();
    error
        .help(table.suggestion_or(id.slot, format!("declare it first, as in `int {name}`")))
        .help(if has_declarations { "" } else { papers })
}
