//! Parses the toy language: sequences here, and each family of statements in a file beside this.

mod calls;
mod control;
mod declarations;
mod expressions;
mod slips;
pub mod words;

use super::tree::{Body, Kind, Program, Sequence, Stmt, StmtId, SymTable, Verb};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::parser::{parse_expression, parse_parenthesized};
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::{Source, Span};
use std::collections::HashSet;
use std::rc::Rc;
use words::{accept_separators, accept_word, is_at, is_opener, is_reserved};

const COMMENT: &str = "//";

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
}

/// Parses a whole program.
pub fn parse(source: &Rc<Source>) -> Result<Program, Errors> {
    let (expressions, statements, members, main, procedures, short_loops) = Default::default();
    let program = Program {
        source: Rc::clone(source),
        expressions,
        statements,
        members,
        main,
        procedures,
        short_loops,
    };
    let (names, procedure_names, declared, is_inside, lacks_else) = Default::default();
    let mut parser = Parser { program, names, procedure_names, declared, is_inside, lacks_else };
    let mut cursor = Cursor::new(source, source.whole(), COMMENT);
    let statement = parser
        .sequence(&mut cursor, Until::Bracket)
        .map_err(|error| slips::explain(source, error))?;
    if !cursor.peek().text.is_empty() {
        return Err(slips::closes_nothing(source, cursor.peek()));
    }
    parser.program.procedures.resize_with(parser.procedure_names.count(), || None);
    Ok(Program { main: Body { statement, table: SymTable::new(parser.names) }, ..parser.program })
}

impl Parser {
    /// sequence = statement (separator statement)*, where a line end or a bracket separates too
    fn sequence(&mut self, cursor: &mut Cursor, until: Until) -> Parsed<Option<StmtId>> {
        let mut statements = vec![];
        let ends = |cursor: &Cursor| match until {
            _ if matches!(cursor.peek().text, "" | ")" | "}") => true,
            Until::Bracket => false,
            Until::EndOfLine(line) => cursor.peek().span.start() > line.end(),
            Until::Word(words) => is_at(cursor, words),
        };
        accept_separators(cursor);
        while !ends(cursor) {
            self.statements(cursor, &mut statements)?;
            let is_set_off = cursor.at_line_start() || matches!(cursor.last().text, ")" | "}");
            if !accept_separators(cursor) && !is_set_off && !ends(cursor) {
                return Err(slips::no_separator(cursor));
            }
        }
        Ok(self.compound(statements))
    }

    /// Adds what one piece of text stands for: a procedure is no statement, and `int a, b` is two.
    fn statements(&mut self, cursor: &mut Cursor, statements: &mut Vec<StmtId>) -> Parsed<()> {
        if is_at(cursor, &["procedure"]) {
            self.procedure(cursor)
        } else if declarations::is_at_type(cursor) {
            self.declarations(cursor, statements)
        } else {
            self.statement(cursor).map(|statement| statements.push(statement))
        }
    }

    /// The one statement that is a branch or a loop's body.
    fn part(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        let (first, mut statements) = (cursor.peek().span, vec![]);
        self.statements(cursor, &mut statements)?;
        let whole = self.compound(statements);
        Ok(self.or_nop(whole, first))
    }

    /// statement = group | "nop" | "print" "(" exp ")" | call | verb "(" operands ")"
    ///           | one that holds others | assignment
    fn statement(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        let first = cursor.peek();
        let verb = Verb::named(first.text).filter(|_| is_at(cursor, &[first.text]));
        let kind = if is_opener(first) {
            return self.group(cursor);
        } else if accept_word(cursor, "nop") {
            Kind::Nop
        } else if accept_word(cursor, "print") {
            Kind::Print(parse_parenthesized(
                self,
                cursor,
                "write `Print(v)`, with the parentheses",
            )?)
        } else if accept_word(cursor, "call") {
            self.call(cursor)?
        } else if let Some(verb) = verb {
            self.verb(cursor, verb)?
        } else if is_at(cursor, &control::WORDS) {
            cursor.nested(first.span, |cursor| self.inside(|this| this.control(cursor)))?
        } else {
            self.assignment(cursor)?
        };
        Ok(self.add(kind, cursor.since(first.span), true))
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
        let target = self.id(cursor, "a statement", "")?;
        if !cursor.accept("=") {
            let (word, next) = (cursor.last().text, cursor.peek().text);
            let advice = if next == "(" {
                format!("to run a procedure, write `call {word}(…)`")
            } else {
                String::new()
            };
            let keywords = words::keywords().into_iter().filter(|_| word.len() > 2);
            return Err(cursor.expected("`=`", &suggestion_or(word, keywords, advice)));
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
        Ok(self.names.id(cursor.expect_name(is_reserved, expected, help)?))
    }

    /// Parses something that is not at the top level.
    fn inside<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let was_inside = std::mem::replace(&mut self.is_inside, true);
        let parsed = parse(self);
        self.is_inside = was_inside;
        parsed
    }

    /// Some statements as one; `None` if there are none.
    fn compound(&mut self, statements: Vec<StmtId>) -> Option<StmtId> {
        let [first, _, ..] = statements[..] else { return statements.first().copied() };
        let start = self.program.members.len() as u32;
        self.program.members.extend(statements);
        let sequence = Sequence { start, end: self.program.members.len() as u32 };
        Some(self.add(Kind::Compound(sequence), self.program[first].span, false))
    }

    /// A statement, or else a `nop` at this place.
    fn or_nop(&mut self, statement: Option<StmtId>, span: Span) -> StmtId {
        statement.unwrap_or_else(|| self.add(Kind::Nop, span, false))
    }

    /// Adds a statement to the program.
    fn add(&mut self, kind: Kind, span: Span, is_written: bool) -> StmtId {
        self.program.statements.push(Stmt { kind, span, is_written });
        self.program.statements.len() as StmtId - 1
    }
}
