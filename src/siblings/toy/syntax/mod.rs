//! Parses the toy language: sequences here, and each family of statements in a file beside this.

mod calls;
mod control;
mod declarations;
mod expressions;
mod switch;
mod syntax_errors;
pub mod words;

use super::tree::{Body, Kind, Program, Sequence, Stmt, StmtId, SymTable, Verb};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::expressions::parser::{parse_expression, parse_parenthesized};
use crate::base::expressions::tree::Expr;
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::{Source, Span};
use std::collections::HashSet;
use std::rc::Rc;
use words::{accept_separators, accept_word, is_assigned_next, is_at, is_opener, is_reserved};

const COMMENT: &str = "//";
/// What an exam paper writes between its procedures and the rest.
const HEADING: [&str; 5] = ["and", "the", "main", "program", "is"];

/// The program so far.
pub struct Parser {
    program: Program,
    /// The variables of the main program, or of the procedure being parsed.
    names: Names,
    procedure_names: Names,
    /// The names that a declaration has introduced.
    declared: HashSet<String>,
    /// Whether this is inside a branch, a loop, a `fork` or a procedure.
    is_inside: bool,
    /// Where an `else` was last looked for in vain, so that nested `If`s need not look again.
    lacks_else: Span,
}

type Parsed<T> = Result<T, Diagnostic>;

/// What ends a sequence, besides a closing bracket.
#[derive(Clone, Copy, PartialEq)]
enum Until {
    Bracket,
    EndOfLine(Span),
    Word(&'static [&'static str]),
    /// A `while`, unless it comes right after the `do` at this place, and so starts an inner loop.
    WhileOfDo(Span),
}

/// Parses a whole program.
pub fn parse(source: &Rc<Source>) -> Result<Program, Errors> {
    let mut parser = Parser {
        program: Program::new(source),
        names: Names::default(),
        procedure_names: Names::default(),
        declared: HashSet::new(),
        is_inside: false,
        lacks_else: Span::default(),
    };
    let code = without_heading(source);
    let mut cursor = Cursor::new(&code, code.whole(), COMMENT);
    let statement = parser.sequence(&mut cursor, Until::Bracket)?;
    if !cursor.peek().text.is_empty() {
        return Err(syntax_errors::closes_nothing(source, cursor.peek()));
    }
    parser.program.main = Body { statement, table: SymTable::new(parser.names) };
    Ok(parser.program)
}

/// A program with blanks in place of an exam paper's heading, so that the rest keeps its place.
fn without_heading(source: &Rc<Source>) -> Rc<Source> {
    let Some(heading) = source.lines().find_map(|line| heading_at(source, line)) else {
        return Rc::clone(source);
    };
    let blanks = " ".repeat(source.slice(heading).len());
    let mut text = source.text.clone();
    text.replace_range(heading.start()..heading.end(), &blanks);
    Rc::new(Source::new(&source.name, &text))
}

/// The heading that starts a line, if one does.
fn heading_at(source: &Source, line: Span) -> Option<Span> {
    let mut cursor = Cursor::new(source, line, COMMENT);
    let first = cursor.peek().span;
    for word in HEADING {
        let token = cursor.advance();
        if !token.text.eq_ignore_ascii_case(word) {
            return None;
        }
    }
    Some(cursor.since(first))
}

/// Says whether a sequence ends before the next token.
fn is_at_end(cursor: &Cursor, until: Until) -> bool {
    if matches!(cursor.peek().text, "" | ")" | "}") {
        return true;
    }
    match until {
        Until::Bracket => false,
        Until::EndOfLine(line) => cursor.peek().span.start() > line.end(),
        Until::Word(words) => is_at(cursor, words),
        Until::WhileOfDo(keyword) => is_at(cursor, &["while"]) && cursor.last().span != keyword,
    }
}

impl Parser {
    /// sequence = statement (separator statement)*, where a line end or a bracket separates too
    fn sequence(&mut self, cursor: &mut Cursor, until: Until) -> Parsed<Option<StmtId>> {
        let mut statements = vec![];
        accept_separators(cursor);
        while !is_at_end(cursor, until) {
            self.statements(cursor, &mut statements)?;
            let is_set_off = cursor.at_line_start() || matches!(cursor.last().text, ")" | "}");
            let has_separator = accept_separators(cursor);
            if !has_separator && !is_set_off && !is_at_end(cursor, until) {
                return Err(syntax_errors::no_separator(cursor));
            }
        }
        Ok(self.as_one(&statements))
    }

    /// Adds what one piece of text stands for: a procedure is no statement, and `int a, b` is two.
    fn statements(&mut self, cursor: &mut Cursor, statements: &mut Vec<StmtId>) -> Parsed<()> {
        if is_at(cursor, &["procedure"]) {
            self.procedure(cursor)
        } else if declarations::is_at_type(cursor) {
            self.declarations(cursor, statements)
        } else {
            let statement = self.statement(cursor)?;
            statements.push(statement);
            Ok(())
        }
    }

    /// The one statement that is a branch or a loop's body.
    fn part(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        let first = cursor.peek().span;
        let mut statements = vec![];
        self.statements(cursor, &mut statements)?;
        let whole = self.as_one(&statements);
        Ok(self.or_nop(whole, first))
    }

    /// statement = group | "nop" | "print" "(" exp ")" | call | verb "(" operands ")"
    ///           | one that holds others | assignment
    fn statement(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        let first = cursor.peek();
        if is_opener(first) {
            return self.group(cursor);
        }
        let kind = if is_assigned_next(cursor) {
            self.assignment(cursor)?
        } else if accept_word(cursor, "nop") {
            Kind::Nop
        } else if accept_word(cursor, "print") {
            let help = "write `Print(v)`, with the parentheses";
            Kind::Print(parse_parenthesized(self, cursor, help)?)
        } else if accept_word(cursor, "call") {
            self.call(cursor)?
        } else if let Some(verb) = Verb::named(first.text) {
            self.verb(cursor, verb)?
        } else if is_at(cursor, &control::WORDS) {
            cursor.nested(first.span, |cursor| self.control(cursor))?
        } else {
            self.assignment(cursor)?
        };
        Ok(self.add(kind, cursor.since(first.span)))
    }

    /// group = "(" sequence ")" | "{" sequence "}"
    fn group(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        let opener = cursor.advance();
        let inside = cursor.nested(opener.span, |cursor| self.sequence(cursor, Until::Bracket))?;
        cursor.close(opener)?;
        Ok(self.or_nop(inside, cursor.since(opener.span)))
    }

    /// assignment = id "=" exp ["?" exp ":" exp]
    fn assignment(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        if words::is_one_of(cursor.peek().text, &["else"]) {
            return Err(syntax_errors::stray_else(cursor.peek()));
        }
        let target = self.id(cursor, "a statement", "")?;
        if !cursor.accept("=") {
            return Err(syntax_errors::no_equals(cursor));
        }
        self.value_for(target, cursor)
    }

    /// What follows an assignment's `=`.
    fn value_for(&mut self, target: Id, cursor: &mut Cursor) -> Parsed<Kind> {
        let value = parse_expression(self, cursor)?;
        if cursor.accept("?") {
            self.choice(target, value, cursor)
        } else {
            Ok(Kind::Assign(target, value))
        }
    }

    /// Takes a variable's name, or says that `expected` should have been there.
    fn id(&mut self, cursor: &mut Cursor, expected: &str, help: &str) -> Parsed<Id> {
        let name = cursor.expect_name(is_reserved, expected, help)?;
        Ok(self.names.id(name))
    }

    /// Any number of statements as one; `None` if there are none.
    fn as_one(&mut self, statements: &[StmtId]) -> Option<StmtId> {
        match *statements {
            [] => None,
            [only] => Some(only),
            _ => Some(self.compound(statements)),
        }
    }

    /// Adds the compound of two statements or more.
    fn compound(&mut self, statements: &[StmtId]) -> StmtId {
        let start = self.program.members.len() as u32;
        self.program.members.extend(statements);
        let end = self.program.members.len() as u32;
        let span = self.program[statements[0]].span;
        self.add_unwritten(Kind::Compound(Sequence { start, end }), span)
    }

    /// A statement, or else a `nop` at this place.
    fn or_nop(&mut self, statement: Option<StmtId>, span: Span) -> StmtId {
        match statement {
            Some(statement) => statement,
            None => self.add_unwritten(Kind::Nop, span),
        }
    }

    /// Adds a statement that stands in the text.
    fn add(&mut self, kind: Kind, span: Span) -> StmtId {
        self.program.statements.push(Stmt { kind, span, is_written: true });
        self.program.statements.len() as StmtId - 1
    }

    /// Adds a statement that only stands for a part of another.
    fn add_unwritten(&mut self, kind: Kind, span: Span) -> StmtId {
        self.program.statements.push(Stmt { kind, span, is_written: false });
        self.program.statements.len() as StmtId - 1
    }

    /// Where an expression is.
    fn span_of(&self, expr: Expr) -> Span {
        self.program.expressions[expr].span
    }
}
