//! Parses SPL, and settles which declaration each name refers to.

use super::tree::{Block, Kind, Program, Stmt, StmtId};
use super::value::Value;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::suggestion_or;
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
use std::collections::HashMap;
use std::rc::Rc;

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

/// The names met so far. Each declaration has a slot of its own, so shadowing costs a run nothing.
#[derive(Default)]
pub struct Parser {
    program: Program,
    names: Names,
    /// For each name, its declarations in the open blocks, innermost last: their depths and slots.
    declarations: HashMap<String, Vec<(usize, usize)>>,
    /// For each open block, innermost last, the names that it has declared so far.
    scopes: Vec<Vec<Span>>,
}

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<(Program, Names), Diagnostic> {
    let (mut parser, mut cursor) = (Parser::default(), Cursor::new(source, source.whole(), "//"));
    parser.program.top = parser
        .block(&mut cursor)
        .map_err(|error| unclosed_string(source, &error).unwrap_or(error))?;
    match cursor.peek().text {
        "" => Ok((parser.program, parser.names)),
        _ => Err(cursor.peek().is_not("a statement").help("this `}` closes nothing")),
    }
}

/// Blames a string that spans lines for an error right after it: its closing quote is likely
/// another string's opening one.
fn unclosed_string(source: &Source, error: &Diagnostic) -> Option<Diagnostic> {
    let start = error.span?.start();
    let before = scan(source, source.whole(), "//").take_while(|token| token.span.end() <= start);
    let string = before.last().filter(|last| last.is_string() && last.text.contains('\n'))?;
    let message =
        format!("the string on line {} is probably not closed", source.line_number(string.span));
    Some(Diagnostic::error(message, string.span).help("end it with `\"`"))
}

impl Parser {
    /// block = (declaration | statement)*
    fn block(&mut self, cursor: &mut Cursor) -> Result<Block, Diagnostic> {
        self.scopes.push(vec![]);
        let mut statements = vec![];
        while !matches!(cursor.peek().text, "" | "}") {
            let is_declaration = cursor.peek().text == "var";
            statements.push(if is_declaration {
                self.declaration(cursor)?
            } else {
                self.statement(cursor)?
            });
        }
        let declared = self.scopes.pop().unwrap_or_default();
        for &name in &declared {
            self.declarations.get_mut(cursor.source.slice(name)).and_then(Vec::pop);
        }
        let start = self.program.members.len() as u32;
        self.program.members.extend(statements);
        Ok(Block {
            start,
            end: self.program.members.len() as u32,
            variables: declared.len() as u32,
        })
    }

    /// declaration = "var" name ["=" expression] ";"
    fn declaration(&mut self, cursor: &mut Cursor) -> Result<StmtId, Diagnostic> {
        let first = cursor.advance();
        let name = cursor.expect_name(
            is_keyword,
            "a name",
            "a name is letters, digits and `_`, and no keyword",
        )?;
        let value = if cursor.accept("=") { Some(parse_expression(self, cursor)?) } else { None };
        end_statement(cursor, first)?;
        let variable = Shape::Variable(self.declare(name));
        let kind = Kind::Declare(self.program.expressions.add(variable, name.span), value);
        Ok(self.add(kind, cursor.since(first.span)))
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
            let (condition, then) = (self.condition(cursor)?, self.branch(cursor, first)?);
            match cursor.accept("else") {
                true => Kind::IfElse(condition, then, self.branch(cursor, first)?),
                false => Kind::If(condition, then),
            }
        } else if cursor.accept("while") {
            Kind::While(self.condition(cursor)?, self.branch(cursor, first)?)
        } else {
            let kind = if cursor.accept("print") { Kind::Print } else { Kind::Expression };
            let expression = parse_expression(self, cursor)?;
            end_statement(cursor, first)?;
            kind(expression)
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
        parse_parenthesized(
            self,
            cursor,
            "a condition stands in parentheses, as in `while (x > 0)`",
        )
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

    /// The slot for a declaration in the innermost scope. A repeated one gets the same slot,
    /// and so fails when it runs.
    fn declare(&mut self, name: Token) -> usize {
        let (depth, earlier) =
            (self.scopes.len(), self.declarations.entry(name.text.to_string()).or_default());
        if let Some(&(_, slot)) = earlier.last().filter(|(at, _)| *at == depth) {
            return slot;
        }
        let slot = self.names.fresh_slot(name.text);
        earlier.push((depth, slot));
        self.scopes[depth - 1].push(name.span);
        slot
    }

    /// The slot of the nearest declaration so far. Without one it is a slot that stays undefined.
    fn resolve(&mut self, name: &str) -> usize {
        let declared = self.declarations.get(name).and_then(|all| all.last());
        declared.map_or_else(|| self.names.slot(name), |&(_, slot)| slot)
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
    let next = cursor.peek().text;
    let rest_of_line =
        cursor.source.text[cursor.last().span.end()..].lines().next().unwrap_or_default().trim();
    let advice = match next {
        _ if rest_of_line.starts_with("//") && rest_of_line.ends_with(';') => {
            "`//` starts a comment; to divide, write `/`"
        }
        ")" => "this `)` has no `(`",
        "(" if is_name(cursor.last().text) => "SPL has no functions to call",
        "" | "}" | "var" | "print" | "if" | "else" | "while" => "every statement ends with `;`",
        _ if cursor.at_line_start() => "every statement ends with `;`",
        _ => "",
    };
    // Only a lone word that something follows can be a misspelt keyword.
    let may_be_keyword =
        cursor.last().span == first.span && first.text.len() > 2 && !is_keyword(first.text);
    let keywords = ["var", "print", "if", "else", "while"].into_iter().filter(|_| may_be_keyword);
    Err(cursor.expected("`;`", &suggestion_or(first.text, keywords, advice)))
}
