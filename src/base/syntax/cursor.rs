//! A parser's place in a run of tokens.

use super::brackets::{closer_of, lack_a_closer, never_closed};
use super::scanner::scan;
use super::token::{Token, look_alike_error};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, quoted};
use crate::base::limits::NESTING;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};

/// Scans tokens one by one, and counts how deeply the parser has nested. A copy can look ahead.
#[derive(Clone)]
pub struct Cursor<'a> {
    pub source: &'a Source,
    /// Where the text starts and ends, and what starts a comment in it.
    start: usize,
    end: usize,
    comment: &'static str,
    last: Token<'a>,
    next: Token<'a>,
    depth: usize,
}

impl<'a> Cursor<'a> {
    /// Starts before the first token of a stretch of text.
    pub fn new(source: &'a Source, stretch: Span, comment: &'static str) -> Cursor<'a> {
        let start = stretch.start();
        let none = Token::new(source, start, start);
        let mut cursor =
            Cursor { source, start, end: stretch.end(), comment, last: none, next: none, depth: 0 };
        cursor.scan_next();
        cursor
    }

    /// Finds the token after the one taken last.
    fn scan_next(&mut self) {
        let rest = Span::new(self.last.span.end(), self.end);
        self.next = match scan(self.source, rest, self.comment).next() {
            Some(token) => token,
            None => Token { text: "", span: self.last.span.after() },
        };
    }

    /// The next token. At the end it is an empty one, placed right after the last.
    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    /// A cursor that has taken one more token than this one.
    pub fn ahead(&self) -> Cursor<'a> {
        let mut copy = self.clone();
        copy.advance();
        copy
    }

    /// The token taken last.
    pub fn last(&self) -> Token<'a> {
        self.last
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Token<'a> {
        let token = self.next;
        if !token.text.is_empty() {
            self.last = token;
            self.scan_next();
        }
        token
    }

    /// Takes the next token if it is exactly `text`.
    pub fn accept(&mut self, text: &str) -> bool {
        if self.next.text != text {
            return false;
        }
        self.advance();
        true
    }

    /// Takes the next token, which must be exactly `text`.
    pub fn expect(&mut self, text: &str, help: &str) -> Result<(), Diagnostic> {
        if self.accept(text) { Ok(()) } else { Err(self.expected(&quoted(text), help)) }
    }

    /// Takes a name that is no keyword, or says that `expected` should have been there.
    pub fn expect_name(
        &mut self,
        is_keyword: fn(&str) -> bool,
        expected: &str,
        help: &str,
    ) -> Result<Token<'a>, Diagnostic> {
        let next = self.peek();
        if is_name(next.text) && !is_keyword(next.text) {
            return Ok(self.advance());
        }
        if let Some(error) = next.foreign_letters() {
            return Err(error);
        }
        Err(self.expected(expected, help))
    }

    /// Takes the bracket that closes `opener`, or says which one is not closed.
    pub fn close(&mut self, opener: Token) -> Result<(), Diagnostic> {
        if self.accept(closer_of(opener)) { Ok(()) } else { Err(self.unclosed(opener)) }
    }

    /// Writes the error for not finding that bracket next.
    #[cold]
    fn unclosed(&self, opener: Token) -> Diagnostic {
        let error = self.expected(&quoted(closer_of(opener)), "");
        let tokens_from = |start, end| -> Vec<Token> {
            scan(self.source, Span::new(start, end), self.comment).collect()
        };
        // If its line does close the bracket, the error is in what stands before that.
        let line = self.source.line_at(opener.span);
        let on_its_line = tokens_from(opener.span.start(), line.end().min(self.end));
        if error.kind == Kind::LookAlike || !lack_a_closer(&on_its_line, opener) {
            return error;
        }
        if lack_a_closer(&tokens_from(self.start, self.end), opener) {
            let tokens = tokens_from(opener.span.start(), self.end);
            return never_closed(self.source, &tokens, self.peek()).of_kind(error.kind);
        }
        let number = self.source.line_number(line);
        let column = self.source.column(opener.span);
        error
            .help(format!("the `{}` on line {number}, column {column}, is still open", opener.text))
    }

    /// Says whether a line ends between the token taken last and the next one.
    pub fn at_line_start(&self) -> bool {
        self.source.text[self.last().span.end()..self.peek().span.start()].contains('\n')
    }

    /// The span from `first` to the token taken last.
    pub fn since(&self, first: Span) -> Span {
        first.to(self.last().span)
    }

    /// Writes the error for not finding `what` next. What a line lacks is shown on that line.
    pub fn expected(&self, what: &str, help: &str) -> Diagnostic {
        let found = self.peek();
        if let Some(error) = look_alike_error(&[found]) {
            return error;
        }
        let line_has_ended = found.text.is_empty() || self.at_line_start();
        // What starts a line after one that is complete is an error of that line.
        let is_complete = !found.text.is_empty() && matches!(self.last.text, ";" | "{" | "}");
        if !line_has_ended || is_complete || self.last.text.is_empty() {
            return found.is_not(what).help(help);
        }
        let program_has_ended = found.text.is_empty() && self.end == self.source.text.len();
        let kind = if program_has_ended { Kind::Unfinished } else { Kind::Other };
        self.last.lacks(what).help(help).of_kind(kind)
    }

    /// Runs a parser one level deeper, refusing to go deep enough to overflow the stack.
    pub fn nested<T>(
        &mut self,
        opener: Span,
        parse: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        if self.depth == NESTING.most {
            return Err(NESTING.error_at(opener));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
