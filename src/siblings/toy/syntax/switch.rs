//! Parses `switch`, and builds the chain of `If`s that it stands for.

use super::words::{accept_separators, is_at, is_one_of, is_opener};
use super::{Parsed, Parser, Until};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::parser::parse_expression;
use crate::base::expressions::tree::Shape;
use crate::base::syntax::cursor::Cursor;
use crate::siblings::toy::tree::{Cases, Kind, Sugar};

const CASE_WORDS: &[&str] = &["case", "default"];

impl Parser {
    /// switch = "switch" exp bracketed*, which is `If exp==a Then s Else (If exp==b Then t Else u)`
    pub(super) fn switch(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let keyword = cursor.last().span;
        let subject = parse_expression(self, cursor)?;
        let mut cases = Cases::default();
        while opens_cases(&past_separators(cursor)) {
            self.bracketed_cases(cursor, &mut cases)?;
        }
        if cases.listed.is_empty() && cases.default.is_none() {
            return Err(cursor.expected("a case", "write `switch(e) (case 1: …) (default: …)`"));
        }
        let mut chain = self.or_nop(cases.default, keyword);
        for &(value, statement) in cases.listed.iter().rev() {
            let span = self.span_of(value);
            let test =
                self.program.expressions.add(Shape::Binary(Operator::Equal, subject, value), span);
            chain = self.add_unwritten(Kind::If(test, statement, chain), span);
        }
        Ok(Kind::Sugar(Box::new(Sugar::Switch(subject, cases)), chain))
    }

    /// bracketed = bracket (bracketed | case)* bracket
    fn bracketed_cases(&mut self, cursor: &mut Cursor, cases: &mut Cases) -> Parsed<()> {
        accept_separators(cursor);
        let opener = cursor.advance();
        loop {
            accept_separators(cursor);
            if opens_cases(cursor) {
                cursor.nested(opener.span, |cursor| self.bracketed_cases(cursor, cases))?;
            } else if is_at(cursor, CASE_WORDS) {
                cursor.nested(opener.span, |cursor| self.case(cursor, cases))?;
            } else {
                return cursor.close(opener);
            }
        }
    }

    /// case = ("case" exp | "default") [":"] sequence
    fn case(&mut self, cursor: &mut Cursor, cases: &mut Cases) -> Parsed<()> {
        let word = cursor.advance();
        let mut value = None;
        if is_one_of(word.text, &["case"]) {
            value = Some(parse_expression(self, cursor)?);
        }
        let statements = self.sequence(cursor, Until::Word(CASE_WORDS))?;
        let statement = self.or_nop(statements, word.span);
        if let Some(value) = value {
            cases.listed.push((value, statement));
        } else if cases.default.is_none() {
            cases.default = Some(statement);
        } else {
            return Err(Diagnostic::error("this `switch` has a `default` already", word.span));
        }
        Ok(())
    }
}

/// A cursor that has taken any separators which come next.
fn past_separators<'a>(cursor: &Cursor<'a>) -> Cursor<'a> {
    let mut ahead = cursor.clone();
    accept_separators(&mut ahead);
    ahead
}

/// Says whether one or two opening brackets come next, and then a case.
fn opens_cases(cursor: &Cursor) -> bool {
    if !is_opener(cursor.peek()) {
        return false;
    }
    let inside = cursor.ahead();
    is_at(&inside, CASE_WORDS) || (is_opener(inside.peek()) && is_at(&inside.ahead(), CASE_WORDS))
}
