//! Parses the statements that hold others, and builds what each of the exam's stands for.

use super::declarations::{is_at_type, parse_type};
use super::words::{accept_separators, accept_word, is_opener};
use super::{Parsed, Parser, Until};
use crate::base::expressions::parser::parse_expression;
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::Span;
use crate::siblings::toy::tree::{Kind, Repetition, StmtId, Sugar};
use crate::siblings::toy::types::Type;

/// The words that begin these statements.
pub const WORDS: [&str; 7] = ["if", "while", "for", "repeat", "do", "switch", "fork"];
const FOR_FORM: &str = "write `for(v=0;v<3;v=v+1)`";

/// `v=exp` in a `for`'s heading.
struct Setting {
    variable: Id,
    value: Expr,
    assignment: StmtId,
}

impl Parser {
    /// The statement that one of `WORDS` begins.
    pub(super) fn control(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let follows_bracket = cursor.last().text == "(";
        let keyword = cursor.advance().text.to_ascii_lowercase();
        let was_inside = self.is_inside;
        self.is_inside = true;
        let kind = match keyword.as_str() {
            "if" => self.conditional(cursor)?,
            "while" => self.while_loop(cursor, follows_bracket)?,
            "for" => self.for_loop(cursor, follows_bracket)?,
            "repeat" => self.repeat(cursor)?,
            "do" => self.do_while(cursor)?,
            "switch" => self.switch(cursor, follows_bracket)?,
            _ => self.fork(cursor)?,
        };
        self.is_inside = was_inside;
        Ok(kind)
    }

    /// fork = "fork" group
    fn fork(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        if !is_opener(cursor.peek()) {
            return Err(
                cursor.expected("`(`", "write `fork(…)`, with the thread's statements inside")
            );
        }
        let body = self.group(cursor)?;
        Ok(Kind::Fork(body))
    }

    /// conditional = "if" exp ["then"] [":"] statement [[";"] "else" [":"] statement]
    fn conditional(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let keyword = cursor.last().span;
        let condition = parse_expression(self, cursor)?;
        accept_word(cursor, "then");
        cursor.accept(":");
        let then = self.part(cursor)?;
        let mut ahead = cursor.clone();
        if self.lacks_else != cursor.peek().span {
            accept_separators(&mut ahead);
        }
        if !accept_word(&mut ahead, "else") {
            self.lacks_else = cursor.peek().span;
            let nop = self.add_unwritten(Kind::Nop, keyword);
            return Ok(Kind::If(condition, then, nop));
        }
        *cursor = ahead;
        cursor.accept(":");
        let otherwise = self.part(cursor)?;
        Ok(Kind::If(condition, then, otherwise))
    }

    /// while = "while" exp ["do"] body
    fn while_loop(&mut self, cursor: &mut Cursor, follows_bracket: bool) -> Parsed<Kind> {
        let condition = parse_expression(self, cursor)?;
        accept_word(cursor, "do");
        let is_short = !follows_bracket && !is_opener(cursor.peek());
        let body = self.body(cursor, follows_bracket)?;
        if is_short {
            // The loop itself is the next statement to be added.
            self.program.short_loops.push(self.program.statements.len() as StmtId);
        }
        Ok(Kind::While(condition, body))
    }

    /// A loop's body. In `(while (e) a; b)` it runs to the last bracket, as the course writes it.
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
        let keyword = cursor.last().span;
        let opener = cursor.peek();
        cursor.expect("(", FOR_FORM)?;
        if is_at_type(cursor) {
            parse_type(cursor)?;
        }
        let first = self.setting(cursor)?;
        cursor.expect(";", FOR_FORM)?;
        let test = parse_expression(self, cursor)?;
        cursor.expect(";", FOR_FORM)?;
        let step = self.setting(cursor)?.assignment;
        cursor.close(opener)?;
        accept_word(cursor, "do");
        let body = self.body(cursor, follows_bracket)?;

        let variable = first.variable;
        let turn = self.compound(&[body, step]);
        let declaration = self.add_unwritten(Kind::Declare(Type::INT, variable), variable.span);
        let repetition = self.add_unwritten(Kind::While(test, turn), cursor.since(keyword));
        let meaning = self.compound(&[declaration, first.assignment, repetition]);
        let sugar = Sugar::For { variable, start: first.value, test, step, body };
        Ok(Kind::Sugar(Box::new(sugar), meaning))
    }

    /// setting = id "=" exp
    fn setting(&mut self, cursor: &mut Cursor) -> Parsed<Setting> {
        let variable = self.id(cursor, "a variable", FOR_FORM)?;
        cursor.expect("=", FOR_FORM)?;
        let value = parse_expression(self, cursor)?;
        let assignment =
            self.add_unwritten(Kind::Assign(variable, value), cursor.since(variable.span));
        Ok(Setting { variable, value, assignment })
    }

    /// repeat = "repeat" sequence ("until" | "as") exp
    fn repeat(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let keyword = cursor.last().span;
        let statements = self.sequence(cursor, Until::Word(&["until", "as"]))?;
        let body = self.or_nop(statements, keyword);
        if accept_word(cursor, "until") {
            self.test_after(Repetition::Until, keyword, body, cursor)
        } else if accept_word(cursor, "as") {
            self.test_after(Repetition::As, keyword, body, cursor)
        } else {
            Err(cursor.expected("`until` or `as`", "write `repeat … until v==3`"))
        }
    }

    /// do = "do" sequence "while" exp
    fn do_while(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let keyword = cursor.last().span;
        let statements = self.sequence(cursor, Until::WhileOfDo(keyword))?;
        let body = self.or_nop(statements, keyword);
        if !accept_word(cursor, "while") {
            return Err(cursor.expected("`while`", "write `do … while (v<3)`"));
        }
        self.test_after(Repetition::DoWhile, keyword, body, cursor)
    }

    /// The test that ends such a loop, which is `body; while(exp) body`, with `!exp` for `until`.
    fn test_after(
        &mut self,
        repetition: Repetition,
        keyword: Span,
        body: StmtId,
        cursor: &mut Cursor,
    ) -> Parsed<Kind> {
        let test = parse_expression(self, cursor)?;
        let mut goes_on = test;
        if repetition == Repetition::Until {
            let span = self.span_of(test);
            goes_on = self.program.expressions.add(Shape::Unary(Prefix::Not, test), span);
        }
        let again = self.add_unwritten(Kind::While(goes_on, body), cursor.since(keyword));
        let meaning = self.compound(&[body, again]);
        Ok(Kind::Sugar(Box::new(Sugar::Repeat(repetition, body, test)), meaning))
    }

    /// What follows `v=e?`, which is `If e Then v=a Else v=b`.
    pub(super) fn choice(
        &mut self,
        variable: Id,
        condition: Expr,
        cursor: &mut Cursor,
    ) -> Parsed<Kind> {
        let first = parse_expression(self, cursor)?;
        cursor.expect(":", "write `v=e?a:b`")?;
        let second = parse_expression(self, cursor)?;

        let then = self.add_unwritten(Kind::Assign(variable, first), self.span_of(first));
        let otherwise = self.add_unwritten(Kind::Assign(variable, second), self.span_of(second));
        let meaning =
            self.add_unwritten(Kind::If(condition, then, otherwise), cursor.since(variable.span));
        let sugar = Sugar::Choose { variable, condition, first, second };
        Ok(Kind::Sugar(Box::new(sugar), meaning))
    }
}
