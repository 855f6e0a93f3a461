//! Tokens, and a way to cut a text into them by a rule that each language supplies.

use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::look_alikes::look_alike_in;
use crate::base::text::characters::is_space;
use crate::base::text::source::{Source, Span};

/// A word, number, string or symbol, with its place. Its text tells which it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// The token that covers these bytes of a source.
    pub fn new(source: &'a Source, start: usize, end: usize) -> Token<'a> {
        Token { text: &source.text[start..end], span: Span::new(start, end) }
    }

    /// Says whether this token opens with a double quote.
    pub fn is_string(&self) -> bool {
        self.text.starts_with('"')
    }

    /// Says whether this token opens with a digit.
    pub fn starts_with_digit(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }

    /// The text between a string token's quotes.
    pub fn string_contents(&self) -> Result<&'a str, Diagnostic> {
        let opened = self.text.strip_prefix('"').unwrap_or(self.text);
        if let Some(contents) = opened.strip_suffix('"') {
            return Ok(contents);
        }
        // A curly quote in it was probably meant to close it.
        if let Some(offset) = self.text.find(['“', '”']) {
            let curly_quote = look_alike_in(&self.text[offset..], self.span.start() + offset);
            if let Some(error) = curly_quote {
                return Err(error);
            }
        }
        Err(Diagnostic::error("this string is never closed", self.span).help("end it with `\"`"))
    }

    /// Says whether this token is letters of any alphabet, digits and `_`, with no digit first.
    pub fn is_word(&self) -> bool {
        let fits = |character: char| character.is_alphanumeric() || character == '_';
        !self.text.is_empty() && !self.starts_with_digit() && self.text.chars().all(fits)
    }

    /// Writes the error for a word that would be a name, but for its accents or its alphabet.
    pub fn foreign_letters(&self) -> Option<Diagnostic> {
        if !self.is_word() || self.text.is_ascii() {
            return None;
        }
        let message = format!("{} is not a variable name", quoted(self.text));
        Some(Diagnostic::error(message, self.span).help("use only the letters a to z and A to Z"))
    }

    /// Writes the error for finding this token in place of something else.
    pub fn is_not(&self, expected: &str) -> Diagnostic {
        Diagnostic::error(format!("expected {expected}, found {}", quoted(self.text)), self.span)
    }

    /// Writes the error for finding nothing after this token.
    pub fn lacks(&self, expected: &str) -> Diagnostic {
        let message = format!("expected {expected} after {}", quoted(self.text));
        Diagnostic::error(message, self.span.after())
    }
}

/// Finds the first look-alike among these tokens, strings aside, and writes its error.
pub fn look_alike_error(tokens: &[Token]) -> Option<Diagnostic> {
    let mut code = tokens.iter().filter(|token| !token.is_string());
    code.find_map(|token| look_alike_in(token.text, token.span.start()))
}

/// The span from the first of some tokens to the last.
pub fn span_of(tokens: &[Token]) -> Span {
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => first.span.to(last.span),
        _ => Span::default(),
    }
}

/// The tokens of a stretch of source, which are found one by one as a `for` loop asks for them.
struct Cutter<'a, Measure> {
    source: &'a Source,
    /// What has yet to be cut.
    rest: Span,
    measure: Measure,
}

impl<'a, Measure: Fn(&str) -> usize> Iterator for Cutter<'a, Measure> {
    type Item = Token<'a>;

    /// Skips any blanks, and takes one token.
    fn next(&mut self) -> Option<Token<'a>> {
        let text = self.source.slice(self.rest).trim_start_matches(is_space);
        if text.is_empty() {
            return None;
        }
        let start = self.rest.end() - text.len();
        let end = start + (self.measure)(text);
        self.rest = Span::new(end, self.rest.end());
        Some(Token::new(self.source, start, end))
    }
}

/// Cuts a stretch of source into tokens. `measure` gives the length of a text's first token.
pub fn cut_tokens(
    source: &Source,
    stretch: Span,
    measure: impl Fn(&str) -> usize,
) -> impl Iterator<Item = Token<'_>> {
    Cutter { source, rest: stretch, measure }
}

/// Cuts a line into runs of non-whitespace.
pub fn words(source: &Source, line: Span) -> impl Iterator<Item = Token<'_>> {
    cut_tokens(source, line, |rest| length_until(rest, is_space))
}

/// The length of a text up to its first character that `ends` accepts.
pub fn length_until(text: &str, ends: impl Fn(char) -> bool) -> usize {
    text.find(ends).unwrap_or(text.len())
}

/// The length of the string that opens a text, quotes included; all of it if never closed.
pub fn string_length(text: &str) -> usize {
    match text[1..].find('"') {
        Some(inside) => inside + 2,
        None => text.len(),
    }
}
