//! Cuts Java into tokens, and pairs its brackets.

use crate::base::syntax::token::{Token, cut_tokens, length_until};
use crate::base::text::source::Source;

/// A Java text's tokens, without its comments.
pub struct Tokens<'a> {
    all: Vec<Token<'a>>,
    /// For each opening bracket that is closed, the index of the one that closes it.
    closers: Vec<Option<u32>>,
}

impl<'a> Tokens<'a> {
    /// Cuts a text. Any text will do, even one that is no Java.
    pub fn of(source: &'a Source) -> Tokens<'a> {
        let is_comment =
            |token: &Token| token.text.starts_with("//") || token.text.starts_with("/*");
        let cut = cut_tokens(source, source.whole(), token_length);
        let all: Vec<Token> = cut.filter(|token| !is_comment(token)).collect();
        Tokens { closers: pair_brackets(&all), all }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The token with an index. Past the end it is an empty one, right after the last.
    pub fn at(&self, index: usize) -> Token<'a> {
        let end = self.all.last().map(|last| last.span.after()).unwrap_or_default();
        self.all.get(index).copied().unwrap_or(Token { text: "", span: end })
    }

    /// That token's text.
    pub fn text(&self, index: usize) -> &'a str {
        self.at(index).text
    }

    /// The text of the token before it.
    pub fn before(&self, index: usize) -> &'a str {
        if index == 0 { "" } else { self.text(index - 1) }
    }

    /// The index of the bracket that closes the one with this index.
    pub fn closer(&self, index: usize) -> Option<usize> {
        Some((*self.closers.get(index)?)? as usize)
    }
}

/// The length of the first token of a text. Any symbol is a token by itself.
fn token_length(text: &str) -> usize {
    let is_in_a_word = |each: char| each.is_alphanumeric() || each == '_' || each == '$';
    match text.chars().next().unwrap_or_default() {
        '/' if text.starts_with("//") => length_until(text, |each| each == '\n'),
        '/' if text.starts_with("/*") => length_through(text, "/*".len(), "*/"),
        '"' if text.starts_with("\"\"\"") => length_through(text, "\"\"\"".len(), "\"\"\""),
        quote @ ('"' | '\'') => quoted_length(text, quote),
        first if is_in_a_word(first) => length_until(text, |each| !is_in_a_word(each)),
        first => first.len_utf8(),
    }
}

/// The length of a text up to the end of the first `closer` after its opening; or else all of it.
fn length_through(text: &str, opening: usize, closer: &str) -> usize {
    text[opening..].find(closer).map_or(text.len(), |inside| opening + inside + closer.len())
}

/// The length of a string or a character, with its quotes. One that is not closed ends its line.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (offset, character) in text.char_indices().skip(1) {
        if character == '\n' {
            return offset;
        }
        if character == quote && !is_escaped {
            return offset + 1;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    text.len()
}

/// Finds each bracket's closer. A `}` gives up on any `(` that is still open inside its block.
fn pair_brackets(tokens: &[Token]) -> Vec<Option<u32>> {
    let mut closers = vec![None; tokens.len()];
    let mut open: Vec<usize> = vec![];
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" => open.push(index),
            ")" if open.last().is_some_and(|&last| tokens[last].text == "(") => {
                closers[open.pop().unwrap_or_default()] = Some(index as u32);
            }
            "}" => {
                while let Some(opener) = open.pop() {
                    if tokens[opener].text == "{" {
                        closers[opener] = Some(index as u32);
                        break;
                    }
                }
            }
            _ => {}
        }
    }
    closers
}
