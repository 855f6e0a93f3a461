//! Finds tokens where spaces between them are optional: extended SIMPL, toy and SPL.

use super::token::{Token, cut_tokens, length_until, string_length};
use crate::base::text::characters::is_name_character;
use crate::base::text::source::{Source, Span};

const TWO_CHARACTER_SYMBOLS: [&str; 6] = ["<=", ">=", "==", "!=", "&&", "||"];

/// Cuts a stretch of source into tokens, leaving out what `comment` starts on a line.
pub fn scan<'a>(
    source: &'a Source,
    stretch: Span,
    comment: &str,
) -> impl Iterator<Item = Token<'a>> {
    let measure = move |rest: &str| {
        if rest.starts_with(comment) {
            length_until(rest, |character| character == '\n')
        } else {
            token_length(rest)
        }
    };
    cut_tokens(source, stretch, measure).filter(move |token| !token.text.starts_with(comment))
}

/// The length of the first token of a text. An unknown character is a token by itself.
fn token_length(text: &str) -> usize {
    match text.chars().next().unwrap_or_default() {
        '"' => string_length(text),
        '0'..='9' => {
            length_until(text, |next| !next.is_alphanumeric() && next != '.' && next != '_')
        }
        first if is_word_character(first) => length_until(text, |next| !is_word_character(next)),
        _ if TWO_CHARACTER_SYMBOLS.iter().any(|symbol| text.starts_with(symbol)) => 2,
        first => first.len_utf8(),
    }
}

/// Letters of any alphabet keep a word whole, so that an error can quote all of `größe`.
fn is_word_character(character: char) -> bool {
    is_name_character(character) || character.is_alphabetic()
}
