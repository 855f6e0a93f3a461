//! Toy's expressions, for the shared parser.

use super::Parser;
use super::words::{READ_HEAP, accept_word, is_one_of};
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
        match text {
            _ if is_one_of(text, &["and", "&&"]) => Some(And),
            _ if is_one_of(text, &["or", "||"]) => Some(Or),
            _ => Operator::find(text, &OPERATORS),
        }
    }

    /// All six comparisons bind alike.
    fn precedence(operator: Operator) -> u8 {
        if operator.is_comparison() { Less.precedence() } else { operator.precedence() }
    }

    /// `rH(` or `MUL(`, unless the program has a variable of just that name.
    fn function(&self, cursor: &Cursor) -> Option<Function> {
        let name = cursor.peek().text;
        let function = match is_one_of(name, &READ_HEAP) {
            true => Function::OfOne(Prefix::ReadHeap),
            false => is_one_of(name, &["MUL"]).then_some(Function::OfTwo(Mul))?,
        };
        (cursor.ahead().peek().text == "(" && !self.declared.contains(name)).then_some(function)
    }

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<Value> {
        &mut self.program.expressions
    }

    /// operand = number | string | "true" | "false" | id
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Value>, Diagnostic> {
        let next = cursor.peek();
        Ok(Shape::Value(if next.starts_with_digit() {
            Value::Int(integer_constant(cursor.advance())?)
        } else if next.is_string() {
            let line = next.text.lines().next().unwrap_or_default();
            let on_its_line = Token { text: line, ..cursor.advance() };
            let start = next.span.start() + 1;
            Value::String(Span::new(start, start + on_its_line.string_contents()?.len()))
        } else if accept_word(cursor, "true") || accept_word(cursor, "false") {
            Value::Bool(is_one_of(next.text, &["true"]))
        } else {
            let help = "a value is a number, a \"string\", `true`, `false`, a variable or `( … )`";
            return Ok(Shape::Variable(self.id(cursor, "a value", help)?.slot));
        }))
    }
}
