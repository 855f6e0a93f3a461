//! The tokens, names and expressions of the extended dialect.

use super::Program;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::number::integer_constant;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Grammar, parse_expression};
use crate::base::expressions::tree::{Expr, Expressions, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use crate::stage1::{LONGEST_VARIABLE, Tokens, add_token};
use crate::stage2::syntax_errors::unusable_name;
use crate::stage2::{RESERVED_WORDS, VariableTable};
use std::rc::Rc;

const COMMENT: &str = "#";

const OPERATORS: [Operator; 11] = [
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
];

/// Fills the array of tokens. Spaces are optional, and `#` starts a comment.
pub fn tokenize<'a>(
    source: &'a Source,
    line: Span,
    tokens: &mut Tokens<'a>,
) -> Result<(), Diagnostic> {
    tokens.clear();
    for token in scan(source, line, COMMENT) {
        add_token(tokens, token)?;
    }
    Ok(())
}

/// variable = letter (letter | digit | "_")*
pub fn variable(name: Token, table: &mut VariableTable) -> Result<Id, Diagnostic> {
    let text = name.text;
    if text.starts_with(char::is_alphabetic) {
        if is_name(text) && text.len() <= LONGEST_VARIABLE && !RESERVED_WORDS.contains(&text) {
            return table.enter(name);
        }
        if let Some(error) = unusable_name(name) {
            return Err(error);
        }
    }
    Err(name.is_not("a variable").help("a name is a letter, then letters, digits and `_`"))
}

/// Parses an expression that must take up all of a stretch of a line.
pub(super) fn expression(program: &mut Program, stretch: Span) -> Result<Expr, Diagnostic> {
    let source = Rc::clone(&program.source);
    let mut cursor = Cursor::new(&source, stretch, COMMENT);
    let expression = parse_expression(program, &mut cursor)?;
    let help = match cursor.peek().text {
        "" => return Ok(expression),
        "=" => "to compare two values, write `==`",
        ")" => "this `)` has no `(`",
        _ => "the operators are `+ - * / % < > <= >= == !=`",
    };
    Err(cursor.expected("an operator or the end of the line", help))
}

impl Grammar for Program {
    type Value = i64;
    const PREFIXES: &[Prefix] = &[Prefix::Negate];

    /// One of the extended dialect's operators.
    fn operator(text: &str) -> Option<Operator> {
        Operator::find(text, &OPERATORS)
    }

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<i64> {
        &mut self.expressions
    }

    /// operand = constant | variable
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<i64>, Diagnostic> {
        let next = cursor.peek();
        if next.starts_with_digit() {
            cursor.advance();
            Ok(Shape::Value(integer_constant(next)?))
        } else if next.text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            cursor.advance();
            let id = variable(next, &mut self.table)?;
            Ok(Shape::Variable(id.slot))
        } else {
            Err(cursor.expected("a value", "a value is a variable, a constant or `( … )`"))
        }
    }
}
