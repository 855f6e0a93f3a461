//! Parses SPL, and settles which declaration each name refers to.

use super::tree::{Block, Expr, Kind, Stmt};
use super::value::Value;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::number::{integer_constant, is_digits, parse_float};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Grammar, parse_expression, parse_parenthesized};
use crate::base::expressions::tree::{Prefix, Shape};
use crate::base::machine::bindings::Names;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::source::Source;
use std::collections::HashMap;
use std::rc::Rc;

const KEYWORDS: [&str; 9] = ["var", "print", "if", "else", "while", "true", "false", "and", "or"];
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

/// The names met so far. Each declaration has a slot of its own, so shadowing costs a run nothing.
#[derive(Default)]
struct Parser {
    names: Names,
    /// For each open block, innermost last, the slots of what it has declared so far.
    scopes: Vec<HashMap<String, usize>>,
}

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<(Block, Names), Diagnostic> {
    let tokens: Vec<_> = scan(source, source.whole(), "//").collect();
    let (mut parser, mut cursor) = (Parser::default(), Cursor::new(source, &tokens));
    let program = parser.block(&mut cursor)?;
    match cursor.rest().first() {
        Some(brace) => Err(brace.is_not("a statement").help("this `}` closes nothing")),
        None => Ok((program, parser.names)),
    }
}

impl Parser {
    /// block = (declaration | statement)*
    fn block(&mut self, cursor: &mut Cursor) -> Result<Block, Diagnostic> {
        self.scopes.push(HashMap::new());
        let mut statements = vec![];
        while !matches!(cursor.peek().text, "" | "}") {
            let is_declaration = cursor.peek().text == "var";
            statements.push(if is_declaration {
                self.declaration(cursor)?
            } else {
                self.statement(cursor)?
            });
        }
        Ok(Block::new(statements.into(), self.scopes.pop().map_or(0, |scope| scope.len())))
    }

    /// declaration = "var" name ["=" expression] ";"
    fn declaration(&mut self, cursor: &mut Cursor) -> Result<Rc<Stmt>, Diagnostic> {
        let first = cursor.advance();
        let name = cursor.expect_name(
            is_keyword,
            "a name",
            "a name is letters, digits and `_`, and no keyword",
        )?;
        let value = if cursor.accept("=") { Some(parse_expression(self, cursor)?) } else { None };
        end_statement(cursor, first)?;
        let kind = Kind::Declare { slot: self.declare(name.text), name: name.span, value };
        Ok(Rc::new(Stmt::new(kind, cursor.since(first.span))))
    }

    /// statement = "{" block "}" | "if" condition statement ["else" statement]
    ///           | "while" condition statement | ["print"] expression ";"
    fn statement(&mut self, cursor: &mut Cursor) -> Result<Rc<Stmt>, Diagnostic> {
        let first = cursor.peek();
        let kind = if cursor.accept("{") {
            let block = cursor.nested(first.span, |cursor| self.block(cursor))?;
            cursor.close(first)?;
            Kind::Block(block)
        } else if cursor.accept("if") {
            let (condition, then) = (self.condition(cursor)?, self.branch(cursor, first)?);
            let otherwise =
                if cursor.accept("else") { Some(self.branch(cursor, first)?) } else { None };
            Kind::If(condition, then, otherwise)
        } else if cursor.accept("while") {
            Kind::While(self.condition(cursor)?, self.branch(cursor, first)?)
        } else {
            let kind = if cursor.accept("print") { Kind::Print } else { Kind::Expression };
            let expression = parse_expression(self, cursor)?;
            end_statement(cursor, first)?;
            kind(expression)
        };
        Ok(Rc::new(Stmt::new(kind, cursor.since(first.span))))
    }

    /// condition = "(" expression ")"
    fn condition(&mut self, cursor: &mut Cursor) -> Result<Expr, Diagnostic> {
        parse_parenthesized(
            self,
            cursor,
            "a condition stands in parentheses, as in `while (x > 0)`",
        )
    }

    /// The statement that an `if` or a `while` governs.
    fn branch(&mut self, cursor: &mut Cursor, keyword: Token) -> Result<Rc<Stmt>, Diagnostic> {
        if cursor.peek().text == "var" {
            let message = "a declaration stands only in a block or the program";
            return Err(
                Diagnostic::error(message, cursor.peek().span).help("put `{` and `}` around it")
            );
        }
        cursor.nested(keyword.span, |cursor| self.statement(cursor))
    }

    /// The slot for a declaration in the innermost scope. A repeated one gets the same slot,
    /// and so fails when it runs.
    fn declare(&mut self, name: &str) -> usize {
        let Some(scope) = self.scopes.last_mut() else { return self.names.slot(name) };
        *scope.entry(name.to_string()).or_insert_with(|| self.names.fresh_slot(name))
    }

    /// The slot of the nearest declaration so far. Without one it is a slot that stays undefined.
    fn resolve(&mut self, name: &str) -> usize {
        let declared = self.scopes.iter().rev().find_map(|scope| scope.get(name));
        declared.copied().unwrap_or_else(|| self.names.slot(name))
    }
}

impl Grammar for Parser {
    type Value = Value;
    const PREFIXES: &[Prefix] = &[Prefix::Negate, Prefix::Not];

    /// One of SPL's operators, `=` included.
    fn operator(text: &str) -> Option<Operator> {
        Operator::find(text, &OPERATORS)
    }

    /// operand = number | string | "true" | "false" | name
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Value>, Diagnostic> {
        let next = cursor.peek();
        let value = match next.text {
            "true" | "false" => Value::Boolean(next.text == "true"),
            _ if next.is_string() => Value::Text(Rc::new(next.string_contents()?.to_string())),
            _ if next.starts_with_digit() => number(next)?,
            "else" => return Err(next.is_not("a value").help("this `else` follows no `if`")),
            _ => {
                let help = "a value is a number, a \"string\", `true`, `false`, a name or `( … )`";
                return Ok(Shape::Variable(
                    self.resolve(cursor.expect_name(is_keyword, "a value", help)?.text),
                ));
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
    match parse_float(token.text).filter(|_| is_digits(whole) && is_digits(fraction)) {
        Some(float) if float.is_finite() => Ok(Value::Float(float)),
        Some(_) => Err(Diagnostic::error("this number is too large for a float", token.span)),
        None => Err(token
            .is_not("a number")
            .help("a float has digits on both sides of its point: `1.5`")),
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
    let advice = match cursor.peek().text {
        "&&" | "||" => "SPL writes `and` and `or` as words",
        "%" => "SPL has no remainder operator",
        _ => "every statement ends with `;`",
    };
    let keywords = KEYWORDS.into_iter().filter(|_| !is_keyword(first.text) && first.text.len() > 2);
    Err(cursor.expected("`;`", &suggestion_or(first.text, keywords, advice)))
}
