//! The tokens, names and expressions of the extended dialect.

use super::{Expression, Operation};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::number::integer_constant;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Grammar, parse_expression};
use crate::base::expressions::tree::{self, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use crate::stage1::{LONGEST_VARIABLE, Tokens, store_tokens};
use crate::stage2::slips::unusable_name;
use crate::stage2::{Element, RESERVED_WORDS, VariableTable};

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
    store_tokens(scan(source, line, "#"), tokens)
}

/// variable = letter (letter | digit | "_")*
pub fn variable(name: Token, table: &mut VariableTable) -> Result<Id, Diagnostic> {
    let text = name.text;
    let otherwise =
        || name.is_not("a variable").help("a name is a letter, then letters, digits and `_`");
    if !text.starts_with(char::is_alphabetic) {
        return Err(otherwise());
    }
    if is_name(text) && text.len() <= LONGEST_VARIABLE && !RESERVED_WORDS.contains(&text) {
        return table.enter(name);
    }
    Err(unusable_name(name).unwrap_or_else(otherwise))
}

/// Parses an expression that must take up all of the tokens.
pub(super) fn expression(
    source: &Source,
    tokens: &[Token],
    table: &mut VariableTable,
) -> Result<Expression, Diagnostic> {
    let mut cursor = Cursor::new(source, tokens);
    let expression = parse_expression(table, &mut cursor)?;
    let help = match cursor.peek().text {
        "" => return Ok(converted(&expression)),
        "=" => "to compare two values, write `==`",
        ")" => "this `)` has no `(`",
        "&&" | "||" | "and" | "or" => {
            "comparisons give 1 or 0: use `*` for \"and\", `+` for \"or\""
        }
        _ => "the operators are `+ - * / % < > <= >= == !=`",
    };
    Err(cursor.expected("an operator or the end of the line", help))
}

/// A parsed tree as stage 3 keeps it. `-x` becomes `0 - x`.
fn converted(parsed: &tree::Expression<i64>) -> Expression {
    let span = parsed.span;
    let (operator, [left, right]) = match &parsed.shape {
        Shape::Value(value) => return Expression::Element(Element::Constant(*value)),
        &Shape::Variable(slot) => return Expression::Element(Element::Variable(Id { slot, span })),
        Shape::Unary(_, operand) => {
            (Subtract, [Expression::Element(Element::Constant(0)), converted(operand)])
        }
        Shape::Binary(operator, left, right) => (*operator, [converted(left), converted(right)]),
    };
    Expression::Operation(Box::new(Operation { left, operator, right, span }))
}

impl Grammar for VariableTable {
    type Value = i64;
    const PREFIXES: &[Prefix] = &[Prefix::Negate];

    /// One of the extended dialect's operators.
    fn operator(text: &str) -> Option<Operator> {
        Operator::find(text, &OPERATORS)
    }

    /// operand = constant | variable
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<i64>, Diagnostic> {
        let next = cursor.peek();
        if next.starts_with_digit() {
            Ok(Shape::Value(integer_constant(cursor.advance())?))
        } else if next.text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            Ok(Shape::Variable(variable(cursor.advance(), self)?.slot))
        } else {
            Err(cursor.expected("a value", "a value is a variable, a constant or `( … )`"))
        }
    }
}
