//! Parses SPL.

use super::scopes::Scopes;
use super::tree::{Block, Kind, Program, Stmt, StmtId};
use super::value::Value;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::number::{integer_constant, is_digits, parse_float};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Grammar, parse_expression, parse_parenthesized};
use crate::base::expressions::tree::{Expr, Expressions, Prefix, Shape};
use crate::base::machine::bindings::Names;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use std::rc::Rc;

const COMMENT: &str = "//";
pub const KEYWORDS: [&str; 9] =
    ["var", "print", "if", "else", "while", "true", "false", "and", "or"];
const OPERATORS: [Operator; 13] = [
    Assign,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
];

/// The program so far.
#[derive(Default)]
pub struct Parser {
    program: Program,
    scopes: Scopes,
}

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<(Program, Names), Diagnostic> {
    let mut parser = Parser::default();
    let mut cursor = Cursor::new(source, source.whole(), COMMENT);
    match parser.block(&mut cursor) {
        Ok(top) => parser.program.top = top,
        Err(error) => return Err(unclosed_string(source, &error).unwrap_or(error)),
    }
    if !cursor.peek().text.is_empty() {
        return Err(cursor.peek().is_not("a statement").help("this `}` closes nothing"));
    }
    Ok((parser.program, parser.scopes.names))
}

/// Blames a string that spans lines for an error right after it: its closing quote is likely
/// another string's opening one.
fn unclosed_string(source: &Source, error: &Diagnostic) -> Option<Diagnostic> {
    let start = error.span?.start();
    let before =
        scan(source, source.whole(), COMMENT).take_while(|token| token.span.end() <= start);
    let string = before.last()?;
    if !string.is_string() || !string.text.contains('\n') {
        return None;
    }
    let message =
        format!("the string on line {} is probably not closed", source.line_number(string.span));
    Some(Diagnostic::error(message, string.span).help("end it with `\"`"))
}

impl Parser {
    /// block = (declaration | statement)*
    fn block(&mut self, cursor: &mut Cursor) -> Result<Block, Diagnostic> {
        self.scopes.enter();
        let mut statements = vec![];
        loop {
            let statement = match cursor.peek().text {
                "" | "}" => break,
                "var" => self.declaration(cursor)?,
                _ => self.statement(cursor)?,
            };
            statements.push(statement);
        }
        let variables = self.scopes.leave(cursor.source) as u32;
        let start = self.program.members.len() as u32;
        self.program.members.extend(statements);
        let end = self.program.members.len() as u32;
        Ok(Block { start, end, variables })
    }

    /// declaration = "var" name ["=" expression] ";"
    fn declaration(&mut self, cursor: &mut Cursor) -> Result<StmtId, Diagnostic> {
        let first = cursor.advance();
        let help = "a name is letters, digits and `_`, and no keyword";
        let name = cursor.expect_name(is_keyword, "a name", help)?;
        let mut value = None;
        if cursor.accept("=") {
            value = Some(parse_expression(self, cursor)?);
        }
        end_statement(cursor, first)?;
        let slot = self.scopes.declare(name);
        let variable = self.program.expressions.add(Shape::Variable(slot), name.span);
        Ok(self.add(Kind::Declare(variable, value), cursor.since(first.span)))
    }

    /// statement = "{" block "}" | "if" condition statement ["else" statement]
    ///           | "while" condition statement | ["print"] expression ";"
    fn statement(&mut self, cursor: &mut Cursor) -> Result<StmtId, Diagnostic> {
        let first = cursor.peek();
        let kind = if cursor.accept("{") {
            let block = cursor.nested(first.span, |cursor| self.block(cursor))?;
            cursor.close(first)?;
            Kind::Block(block)
        } else if cursor.accept("if") {
            let condition = self.condition(cursor)?;
            let then = self.branch(cursor, first)?;
            if cursor.accept("else") {
                let otherwise = self.branch(cursor, first)?;
                Kind::IfElse(condition, then, otherwise)
            } else {
                Kind::If(condition, then)
            }
        } else if cursor.accept("while") {
            let condition = self.condition(cursor)?;
            let body = self.branch(cursor, first)?;
            Kind::While(condition, body)
        } else {
            let prints = cursor.accept("print");
            let expression = parse_expression(self, cursor)?;
            end_statement(cursor, first)?;
            if prints { Kind::Print(expression) } else { Kind::Expression(expression) }
        };
        Ok(self.add(kind, cursor.since(first.span)))
    }

    /// Adds a statement to the program.
    fn add(&mut self, kind: Kind, span: Span) -> StmtId {
        self.program.statements.push(Stmt { kind, span });
        self.program.statements.len() as StmtId - 1
    }

    /// condition = "(" expression ")"
    fn condition(&mut self, cursor: &mut Cursor) -> Result<Expr, Diagnostic> {
        let help = "a condition stands in parentheses, as in `while (x > 0)`";
        parse_parenthesized(self, cursor, help)
    }

    /// The statement that an `if` or a `while` governs.
    fn branch(&mut self, cursor: &mut Cursor, keyword: Token) -> Result<StmtId, Diagnostic> {
        if cursor.peek().text == "var" {
            let message = "a declaration stands only in a block or the program";
            return Err(
                Diagnostic::error(message, cursor.peek().span).help("put `{` and `}` around it")
            );
        }
        cursor.nested(keyword.span, |cursor| self.statement(cursor))
    }
}

impl Grammar for Parser {
    type Value = Value;
    const PREFIXES: &[Prefix] = &[Prefix::Negate, Prefix::Not];

    /// One of SPL's operators, `=` included.
    fn operator(text: &str) -> Option<Operator> {
        Operator::find(text, &OPERATORS)
    }

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<Value> {
        &mut self.program.expressions
    }

    /// operand = number | string | "true" | "false" | name
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Value>, Diagnostic> {
        let next = cursor.peek();
        let value = match next.text {
            "true" | "false" => Value::Boolean(next.text == "true"),
            _ if next.is_string() => Value::Text(Rc::new(next.string_contents()?.to_string())),
            _ if next.starts_with_digit() => number(next)?,
            "else" => {
                let help = "a branch is one statement; a branch of two needs `{ }` around them";
                return Err(Diagnostic::error("this `else` follows no `if`", next.span).help(help));
            }
            _ => {
                let help = "a value is a number, a \"string\", `true`, `false`, a name or `( … )`";
                let name = cursor.expect_name(is_keyword, "a value", help)?;
                let slot = self.scopes.resolve(name.text);
                return Ok(Shape::Variable(slot));
            }
        };
        cursor.advance();
        Ok(Shape::Value(value))
    }
}

/// number = digits ["." digits]
fn number(token: Token) -> Result<Value, Diagnostic> {
    let Some((whole, fraction)) = token.text.split_once('.') else {
        return integer_constant(token).map(Value::Integer);
    };
    if !is_digits(whole) || !is_digits(fraction) {
        let help = "a float has digits on both sides of its point: `1.5`";
        return Err(token.is_not("a number").help(help));
    }
    match parse_float(token.text) {
        Some(float) if float.is_finite() => Ok(Value::Float(float)),
        _ => Err(Diagnostic::error("this number is too large for a float", token.span)),
    }
}

/// Says whether a word is a keyword.
fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// Takes the `;` that ends the statement which began with `first`.
fn end_statement(cursor: &mut Cursor, first: Token) -> Result<(), Diagnostic> {
    if cursor.accept(";") {
        return Ok(());
    }
    let help = why_no_semicolon(cursor);
    // Only a lone word that something follows can be a misspelt keyword.
    if cursor.last().span == first.span && first.text.len() > 2 && !is_keyword(first.text) {
        if let Some(meant) = closest(first.text, ["var", "print", "if", "else", "while"]) {
            return Err(cursor.expected("`;`", "").meaning(first.span, meant));
        }
    }
    Err(cursor.expected("`;`", help))
}

/// The likely reason that a `;` does not come next; empty if there is none.
fn why_no_semicolon(cursor: &Cursor) -> &'static str {
    let rest = &cursor.source.text[cursor.last().span.end()..];
    let rest_of_line = rest.lines().next().unwrap_or_default().trim();
    if rest_of_line.starts_with(COMMENT) && rest_of_line.ends_with(';') {
        return "`//` starts a comment; to divide, write `/`";
    }
    match cursor.peek().text {
        ")" => "this `)` has no `(`",
        "(" if is_name(cursor.last().text) => "SPL has no functions to call",
        "" | "}" | "var" | "print" | "if" | "else" | "while" => "every statement ends with `;`",
        _ if cursor.at_line_start() => "every statement ends with `;`",
        _ => "",
    }
}
