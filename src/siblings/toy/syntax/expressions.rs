//! Toy's expressions, for the shared parser.

use super::Parser;
use super::words::{READ_HEAP, is_one_of};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::number::integer_constant;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Function, Grammar};
use crate::base::expressions::tree::{Expressions, Prefix, Shape};
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::token::Token;
use crate::base::text::source::Span;
use crate::siblings::toy::types::Value;

const OPERATORS: [Operator; 10] =
    [Add, Subtract, Multiply, Divide, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual];

impl Grammar for Parser {
    type Value = Value;
    const PREFIXES: &[Prefix] = &[Prefix::Negate, Prefix::Not];

    /// An arithmetic operator, a comparison, or `and` or `or` in any of their spellings.
    fn operator(text: &str) -> Option<Operator> {
        if is_one_of(text, &["and", "&&"]) {
            Some(And)
        } else if is_one_of(text, &["or", "||"]) {
            Some(Or)
        } else {
            Operator::find(text, &OPERATORS)
        }
    }

    /// All six comparisons bind alike.
    fn precedence(operator: Operator) -> u8 {
        if operator.is_comparison() { Less.precedence() } else { operator.precedence() }
    }

    /// `rH(` or `MUL(`, unless the program has a variable of just that name.
    fn function(&self, cursor: &Cursor) -> Option<Function> {
        let name = cursor.peek().text;
        let function = if is_one_of(name, &READ_HEAP) {
            Function::OfOne(Prefix::ReadHeap)
        } else if is_one_of(name, &["MUL"]) {
            Function::OfTwo(Mul)
        } else {
            return None;
        };
        let is_call = cursor.ahead().peek().text == "(" && !self.declared.contains(name);
        if is_call { Some(function) } else { None }
    }

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<Value> {
        &mut self.program.expressions
    }

    /// operand = number | string | "true" | "false" | id
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Value>, Diagnostic> {
        let next = cursor.peek();
        let value = if next.starts_with_digit() {
            Value::Int(integer_constant(next)?)
        } else if next.is_string() {
            Value::String(string_contents(next)?)
        } else if is_one_of(next.text, &["true"]) {
            Value::Bool(true)
        } else if is_one_of(next.text, &["false"]) {
            Value::Bool(false)
        } else {
            let help = "a value is a number, a \"string\", `true`, `false`, a variable or `( … )`";
            let variable = self.id(cursor, "a value", help)?;
            return Ok(Shape::Variable(variable.slot));
        };
        cursor.advance();
        Ok(Shape::Value(value))
    }
}

/// Where the text between a string's quotes is. It must end on the line where it starts.
fn string_contents(string: Token) -> Result<Span, Diagnostic> {
    let first_line = string.text.lines().next().unwrap_or_default();
    let contents = Token { text: first_line, span: string.span }.string_contents()?;
    let start = string.span.start() + 1;
    Ok(Span::new(start, start + contents.len()))
}
