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

/// How far a case's statements go.
enum Extent {
    /// Or else to a closing bracket.
    ToNextCase,
    OneStatement,
}

impl Parser {
    /// switch = "switch" exp (bracketed* | case*),
    /// which is `If exp==a Then s Else (If exp==b Then t Else u)`
    pub(super) fn switch(&mut self, cursor: &mut Cursor, follows_bracket: bool) -> Parsed<Kind> {
        let keyword = cursor.last().span;
        let subject = parse_expression(self, cursor)?;
        let mut cases = Cases::default();
        if opens_cases(&past_separators(cursor)) {
            while opens_cases(&past_separators(cursor)) {
                self.bracketed_cases(cursor, &mut cases)?;
            }
        } else {
            self.bare_cases(cursor, &mut cases, follows_bracket)?;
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
                cursor
                    .nested(opener.span, |cursor| self.case(cursor, cases, Extent::ToNextCase))?;
            } else {
                return cursor.close(opener);
            }
        }
    }

    /// Cases without brackets. The last is one statement, or as a loop's body may, it runs to the
    /// bracket that closes the whole `switch`.
    fn bare_cases(
        &mut self,
        cursor: &mut Cursor,
        cases: &mut Cases,
        follows_bracket: bool,
    ) -> Parsed<()> {
        while is_at(&past_separators(cursor), CASE_WORDS) {
            accept_separators(cursor);
            if follows_bracket || has_another_case(cursor.ahead()) {
                self.case(cursor, cases, Extent::ToNextCase)?;
            } else {
                self.case(cursor, cases, Extent::OneStatement)?;
            }
        }
        Ok(())
    }

    /// case = ("case" exp | "default") [":"] (sequence | statement)
    fn case(&mut self, cursor: &mut Cursor, cases: &mut Cases, extent: Extent) -> Parsed<()> {
        let word = cursor.advance();
        let mut value = None;
        if is_one_of(word.text, &["case"]) {
            value = Some(parse_expression(self, cursor)?);
        }
        cursor.accept(":");
        let statements = match extent {
            Extent::ToNextCase => self.sequence(cursor, Until::Word(CASE_WORDS))?,
            Extent::OneStatement => Some(self.part(cursor)?),
        };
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

/// Says whether a case comes at this depth of brackets, before any other `switch`.
fn has_another_case(mut cursor: Cursor) -> bool {
    let mut depth = 0;
    loop {
        let token = cursor.advance();
        let is_closer = token.text == ")" || token.text == "}";
        if token.text.is_empty() || is_one_of(token.text, &["switch"]) || (is_closer && depth == 0)
        {
            return false;
        }
        if is_opener(token) {
            depth += 1;
        } else if is_closer {
            depth -= 1;
        }
        if depth == 0 && is_at(&cursor, CASE_WORDS) {
            return true;
        }
    }
}

/// Says whether one or two opening brackets come next, and then a case.
fn opens_cases(cursor: &Cursor) -> bool {
    if !is_opener(cursor.peek()) {
        return false;
    }
    let inside = cursor.ahead();
    is_at(&inside, CASE_WORDS) || (is_opener(inside.peek()) && is_at(&inside.ahead(), CASE_WORDS))
}
