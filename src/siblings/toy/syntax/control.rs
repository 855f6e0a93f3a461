//! Parses the statements that hold others, and builds what each of the exam's stands for.

use super::declarations::{is_at_type, parse_type};
use super::words::{accept_separators, accept_word, is_at, is_opener};
use super::{Parsed, Parser, Until};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::parser::parse_expression;
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::Span;
use crate::siblings::toy::tree::{Kind, StmtId, Sugar};
use crate::siblings::toy::types::{Type, Value};

/// The words that begin these statements.
pub const WORDS: [&str; 6] = ["if", "while", "for", "repeat", "switch", "fork"];
const CASE_WORDS: &[&str] = &["case", "default"];

/// A `switch`'s cases so far, and its default.
type Cases = (Vec<(Expr, StmtId)>, Option<StmtId>);

impl Parser {
    /// The statement that one of `WORDS` begins.
    pub(super) fn control(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let follows_bracket = cursor.last().text == "(";
        match cursor.advance().text.to_ascii_lowercase().as_str() {
            "if" => self.conditional(cursor),
            "while" => self.while_loop(cursor, follows_bracket),
            "for" => self.for_loop(cursor, follows_bracket),
            "repeat" => self.repeat(cursor),
            "switch" => self.switch(cursor),
            _ if is_opener(cursor.peek()) => self.group(cursor).map(Kind::Fork),
            _ => {
                Err(cursor.expected("`(`", "write `fork(…)`, with the thread's statements inside"))
            }
        }
    }

    /// conditional = "if" exp ["then"] statement [[";"] "else" statement]
    fn conditional(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let (keyword, condition) = (cursor.last().span, parse_expression(self, cursor)?);
        accept_word(cursor, "then");
        let then = self.part(cursor)?;
        let mut ahead = cursor.clone();
        if self.lacks_else != cursor.peek().span {
            accept_separators(&mut ahead);
        }
        if !accept_word(&mut ahead, "else") {
            self.lacks_else = cursor.peek().span;
            return Ok(Kind::If(condition, then, self.or_nop(None, keyword)));
        }
        *cursor = ahead;
        Ok(Kind::If(condition, then, self.part(cursor)?))
    }

    /// while = "while" exp ["do"] body
    fn while_loop(&mut self, cursor: &mut Cursor, follows_bracket: bool) -> Parsed<Kind> {
        let condition = parse_expression(self, cursor)?;
        accept_word(cursor, "do");
        let is_short = !follows_bracket && !is_opener(cursor.peek());
        let body = self.body(cursor, follows_bracket)?;
        // The loop itself is the next statement to be added.
        self.program
            .short_loops
            .extend(is_short.then_some(self.program.statements.len() as StmtId));
        Ok(Kind::While(condition, body))
    }

    /// A loop's body. In `(while (e) a; b)` it runs to the closing bracket, as the course writes it.
    fn body(&mut self, cursor: &mut Cursor, follows_bracket: bool) -> Parsed<StmtId> {
        if !follows_bracket || is_opener(cursor.peek()) {
            return self.part(cursor);
        }
        let first = cursor.peek().span;
        let body = self.sequence(cursor, Until::Bracket)?;
        Ok(self.or_nop(body, first))
    }

    /// for = "for" "(" id "=" exp ";" exp ";" id "=" exp ")" body,
    /// which is `int v; v=start; (while(test) (body; step))`
    fn for_loop(&mut self, cursor: &mut Cursor, follows_bracket: bool) -> Parsed<Kind> {
        let (keyword, opener, form) =
            (cursor.last().span, cursor.peek(), "write `for(v=0;v<3;v=v+1)`");
        cursor.expect("(", form)?;
        if is_at_type(cursor) {
            parse_type(cursor)?;
        }
        let (variable, start, first) = self.setting(cursor, form)?;
        cursor.expect(";", form)?;
        let test = parse_expression(self, cursor)?;
        cursor.expect(";", form)?;
        let (_, _, step) = self.setting(cursor, form)?;
        cursor.close(opener)?;
        accept_word(cursor, "do");
        let body = self.body(cursor, follows_bracket)?;
        let turn = self.pair(body, step);
        let declaration = self.add(Kind::Declare(Type::INT, variable), variable.span, false);
        let repetition = self.add(Kind::While(test, turn), cursor.since(keyword), false);
        let whole = self.compound(vec![declaration, first, repetition]).unwrap_or(first);
        Ok(Kind::Sugar(Box::new(Sugar::For { variable, start, test, step, body }), whole))
    }

    /// `v=exp` in a `for`'s heading: the variable, the value, and the assignment.
    fn setting(&mut self, cursor: &mut Cursor, form: &str) -> Parsed<(Id, Expr, StmtId)> {
        let variable = self.id(cursor, "a variable", form)?;
        cursor.expect("=", form)?;
        let value = parse_expression(self, cursor)?;
        Ok((
            variable,
            value,
            self.add(Kind::Assign(variable, value), cursor.since(variable.span), false),
        ))
    }

    /// repeat = "repeat" sequence "until" exp, which is `body; while(!exp) body`
    fn repeat(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let (keyword, body) = (cursor.last().span, self.sequence(cursor, Until::Word(&["until"]))?);
        if !accept_word(cursor, "until") {
            return Err(cursor.expected("`until`", "write `repeat … until v==3`"));
        }
        let (body, until) = (self.or_nop(body, keyword), parse_expression(self, cursor)?);
        let goes_on = self.like(until, Shape::Unary(Prefix::Not, until));
        let repetition = self.add(Kind::While(goes_on, body), cursor.since(keyword), false);
        Ok(Kind::Sugar(Box::new(Sugar::Repeat(body, until)), self.pair(body, repetition)))
    }

    /// switch = "switch" exp cases, which is `If exp==a Then s Else (If exp==b Then t Else u)`
    fn switch(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let (keyword, subject) = (cursor.last().span, parse_expression(self, cursor)?);
        let mut cases = Cases::default();
        self.cases(cursor, &mut cases, false)?;
        if cases.0.is_empty() && cases.1.is_none() {
            return Err(cursor.expected("a case", "write `switch(e) (case 1: …) (default: …)`"));
        }
        let mut chain = self.or_nop(cases.1, keyword);
        for &(value, statement) in cases.0.iter().rev() {
            let test = self.like(value, Shape::Binary(Operator::Equal, subject, value));
            chain = self.add(Kind::If(test, statement, chain), self.span_of(value), false);
        }
        Ok(Kind::Sugar(Box::new(Sugar::Switch(subject, cases.0, cases.1)), chain))
    }

    /// cases = (bracket cases bracket | case)*, where a bare case needs a bracket around it
    fn cases(&mut self, cursor: &mut Cursor, cases: &mut Cases, is_bracketed: bool) -> Parsed<()> {
        loop {
            let mut ahead = cursor.clone();
            accept_separators(&mut ahead);
            let (opener, inside) = (ahead.peek(), ahead.ahead());
            let opens_case = is_at(&inside, CASE_WORDS)
                || is_opener(inside.peek()) && is_at(&inside.ahead(), CASE_WORDS);
            if is_opener(opener) && opens_case {
                *cursor = inside;
                cursor.nested(opener.span, |cursor| self.cases(cursor, cases, true))?;
                accept_separators(cursor);
                cursor.close(opener)?;
            } else if is_bracketed && is_at(&ahead, CASE_WORDS) {
                *cursor = ahead;
                self.case(cursor, cases)?;
            } else {
                return Ok(());
            }
        }
    }

    /// case = ("case" exp | "default") [":"] sequence
    fn case(&mut self, cursor: &mut Cursor, (cases, default): &mut Cases) -> Parsed<()> {
        let word = cursor.advance();
        let value = word
            .text
            .eq_ignore_ascii_case("case")
            .then(|| parse_expression(self, cursor))
            .transpose()?;
        let statements = self.sequence(cursor, Until::Word(CASE_WORDS))?;
        let statement = self.or_nop(statements, word.span);
        match value {
            Some(value) => cases.push((value, statement)),
            None if default.replace(statement).is_none() => {}
            None => {
                return Err(Diagnostic::error("this `switch` has a `default` already", word.span));
            }
        }
        Ok(())
    }

    /// What follows `v=e?`, which is `If e Then v=a Else v=b`.
    pub(super) fn choice(
        &mut self,
        target: Id,
        condition: Expr,
        cursor: &mut Cursor,
    ) -> Parsed<Kind> {
        let first = parse_expression(self, cursor)?;
        cursor.expect(":", "write `v=e?a:b`")?;
        let second = parse_expression(self, cursor)?;
        let [then, otherwise] = [first, second]
            .map(|value| self.add(Kind::Assign(target, value), self.span_of(value), false));
        let whole =
            self.add(Kind::If(condition, then, otherwise), cursor.since(target.span), false);
        Ok(Kind::Sugar(Box::new(Sugar::Choose(target, [condition, first, second])), whole))
    }

    /// `first; second`
    fn pair(&mut self, first: StmtId, second: StmtId) -> StmtId {
        self.compound(vec![first, second]).unwrap_or(first)
    }

    /// Adds an expression that is not in the text, at the place of one that is.
    fn like(&mut self, written: Expr, shape: Shape<Value>) -> Expr {
        let span = self.span_of(written);
        self.program.expressions.add(shape, span)
    }

    /// Where an expression is.
    fn span_of(&self, expr: Expr) -> Span {
        self.program.expressions[expr].span
    }
}
