//! Parses the toy language, in all the spellings that its students use.

use super::tree::{Kind, Stmt, Value};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::number::integer_constant;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::parser::{Grammar, parse_expression, parse_parenthesized};
use crate::base::expressions::tree::{Prefix, Shape};
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::source::Source;
use std::rc::Rc;

const KEYWORDS: [&str; 11] =
    ["int", "bool", "print", "if", "then", "else", "nop", "true", "false", "and", "or"];

/// What the course's later assignments add, and the tokens that give each away.
const LATER_FEATURES: [(&str, &[&str]); 6] = [
    ("strings", &["string"]),
    ("files", &["openrfile", "readfile", "closerfile"]),
    ("comparisons", &["<", "<=", ">", ">=", "==", "!="]),
    ("`while` loops", &["while"]),
    ("references (`Ref`) and a heap", &["ref", "new", "rh", "wh", "readheap", "writeheap"]),
    ("threads (`fork`)", &["fork"]),
];

/// The names met so far.
#[derive(Default)]
struct Parser {
    names: Names,
}

/// Parses a whole program. An empty one has no statement.
pub fn parse(source: &Source) -> Result<(Option<Stmt>, Names), Diagnostic> {
    let mut tokens: Vec<_> = scan(source, source.whole(), "//").collect();
    tokens.dedup_by(|next, last| is_separator(next) && is_separator(last));
    let (mut parser, mut cursor) = (Parser::default(), Cursor::new(source, &tokens));
    match parser.sequence(&mut cursor) {
        Ok(program) if cursor.rest().is_empty() => Ok((program, parser.names)),
        Ok(_) => Err(cursor.peek().is_not("a statement").help("this bracket closes nothing")),
        Err(error) => {
            Err(later_feature(cursor.peek()).or(later_feature(cursor.last())).unwrap_or(error))
        }
    }
}

impl Parser {
    /// sequence = statement ((";" | ":" | line end) statement)*
    fn sequence(&mut self, cursor: &mut Cursor) -> Result<Option<Stmt>, Diagnostic> {
        let mut statements = vec![];
        accept_separator(cursor);
        while !ends_sequence(cursor.peek()) {
            statements.push(self.statement(cursor)?);
            let is_set_off = cursor.at_line_start() || cursor.last().text == "}";
            if !accept_separator(cursor) && !is_set_off && !ends_sequence(cursor.peek()) {
                return Err(cursor.expected("`;`", "separate statements with `;` or a new line"));
            }
        }
        Ok(Stmt::sequence(statements.into(), 0))
    }

    /// statement = group | type id | id "=" exp | "print" "(" exp ")" | conditional | "nop"
    fn statement(&mut self, cursor: &mut Cursor) -> Result<Stmt, Diagnostic> {
        let first = cursor.peek();
        let kind = if cursor.accept("(") || cursor.accept("{") {
            let group = cursor.nested(first.span, |cursor| self.sequence(cursor))?;
            cursor.close(first)?;
            return Ok(group.unwrap_or(Stmt { kind: Kind::Nop, span: cursor.since(first.span) }));
        } else if accept_word(cursor, "int") {
            Kind::Declare(Value::Int(0), self.declared(cursor)?)
        } else if accept_word(cursor, "bool") {
            Kind::Declare(Value::Bool(false), self.declared(cursor)?)
        } else if accept_word(cursor, "print") {
            Kind::Print(parse_parenthesized(
                self,
                cursor,
                "write `Print(v)`, with the parentheses",
            )?)
        } else if accept_word(cursor, "if") {
            cursor.nested(first.span, |cursor| self.conditional(cursor))?
        } else if accept_word(cursor, "nop") {
            Kind::Nop
        } else {
            self.assignment(cursor)?
        };
        Ok(Stmt { kind, span: cursor.since(first.span) })
    }

    /// The variable that a declaration introduces.
    fn declared(&mut self, cursor: &mut Cursor) -> Result<Id, Diagnostic> {
        let id =
            self.id(cursor, "a variable", "a name is letters, digits and `_`, and no keyword")?;
        match cursor.peek().text {
            "=" => Err(cursor.expected("`;`", "declare first and assign after: `int v; v=2`")),
            _ => Ok(id),
        }
    }

    /// assignment = id "=" exp
    fn assignment(&mut self, cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
        let forms =
            "a statement is `int v`, `bool v`, `v=…`, `Print(…)`, `If … Then … Else …` or `nop`";
        let id = self.id(cursor, "a statement", forms)?;
        if !cursor.accept("=") {
            return Err(cursor.expected("`=`", &suggestion_or(cursor.last().text, KEYWORDS, forms)));
        }
        Ok(Kind::Assign(id, parse_expression(self, cursor)?))
    }

    /// conditional = "if" exp ["then"] statement [[";"] "else" statement]
    fn conditional(&mut self, cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
        let first = cursor.last().span;
        let condition = parse_expression(self, cursor)?;
        accept_word(cursor, "then");
        let then = self.statement(cursor)?;
        let upcoming = cursor.rest().iter().find(|token| !is_separator(token));
        let otherwise = if upcoming.is_some_and(|token| token.text.eq_ignore_ascii_case("else")) {
            accept_separator(cursor);
            cursor.advance();
            self.statement(cursor)?
        } else {
            Stmt { kind: Kind::Nop, span: first }
        };
        Ok(Kind::If(condition, Rc::new(then), Rc::new(otherwise)))
    }

    /// Takes a variable's name, or says that `expected` should have been there.
    fn id(&mut self, cursor: &mut Cursor, expected: &str, help: &str) -> Result<Id, Diagnostic> {
        Ok(self.names.id(cursor.expect_name(is_keyword, expected, help)?))
    }
}

impl Grammar for Parser {
    type Value = Value;
    const PREFIXES: &[Prefix] = &[Prefix::Negate];

    /// An arithmetic operator, or `and` or `or` in any of their spellings.
    fn operator(text: &str) -> Option<Operator> {
        match text {
            _ if text == "&&" || text.eq_ignore_ascii_case("and") => Some(And),
            _ if text == "||" || text.eq_ignore_ascii_case("or") => Some(Or),
            _ => Operator::find(text, &[Add, Subtract, Multiply, Divide]),
        }
    }

    /// operand = number | "true" | "false" | id
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Value>, Diagnostic> {
        Ok(if cursor.peek().starts_with_digit() {
            Shape::Value(Value::Int(integer_constant(cursor.advance())?))
        } else if accept_word(cursor, "true") {
            Shape::Value(Value::Bool(true))
        } else if accept_word(cursor, "false") {
            Shape::Value(Value::Bool(false))
        } else {
            let help = "a value is a number, `true`, `false`, a variable or `( … )`";
            Shape::Variable(self.id(cursor, "a value", help)?.slot)
        })
    }
}

/// Says whether a word is a keyword, in any letter case.
fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Takes the next token if it is this keyword, in any letter case.
fn accept_word(cursor: &mut Cursor, keyword: &str) -> bool {
    let next = cursor.peek().text;
    next.eq_ignore_ascii_case(keyword) && cursor.accept(next)
}

/// Says whether a token separates statements. The handout's examples have both kinds.
fn is_separator(token: &Token) -> bool {
    matches!(token.text, ";" | ":")
}

/// Takes the next token if it is a separator.
fn accept_separator(cursor: &mut Cursor) -> bool {
    cursor.accept(";") || cursor.accept(":")
}

/// Says whether a token closes a group, or is the end of the program.
fn ends_sequence(token: Token) -> bool {
    matches!(token.text, "" | ")" | "}")
}

/// Explains a token that belongs to one of the course's later assignments.
fn later_feature(token: Token) -> Option<Diagnostic> {
    let word = if token.is_string() { "string".to_string() } else { token.text.to_lowercase() };
    let (feature, _) = LATER_FEATURES.iter().find(|(_, words)| words.contains(&word.as_str()))?;
    Some(Diagnostic::error(format!("{feature} are not part of this toy language"), token.span)
        .help("a later assignment adds them; this one has `int`, `bool`, `=`, `Print`, `If` and `nop`"))
}
