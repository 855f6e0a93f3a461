//! Fixes the typos that are no other language's habit: a capital letter, a space, a missing `;`.

use super::line::Line;
use crate::tools::languages::{Language, Punctuation};

/// A faulty line with one such kind of typo fixed, if it has any.
pub fn tidied(line: &Line, language: &Language) -> Option<String> {
    let written = line.source.slice(line.span);
    let mut tidy = with_keywords_lowered(line, language);
    if tidy == written {
        tidy = match language.punctuation {
            Punctuation::SpacesBetweenTokens => with_spaces(line),
            Punctuation::ClosingSemicolon => with_semicolon(line),
            Punctuation::Nothing => return None,
        };
    }
    if tidy == written { None } else { Some(tidy) }
}

/// A line with each keyword in lower case, where no variable could stand in its place.
fn with_keywords_lowered(line: &Line, language: &Language) -> String {
    let mut text = line.source.slice(line.span).to_string();
    if language.ignores_case {
        return text;
    }
    let keywords = (language.keywords)().join(" ");
    for (at, token) in line.tokens.iter().enumerate() {
        let is_no_variable = line.starts_statement(at) || line.follows_operand(at);
        if is_no_variable && !line.is_assigned(at) && line.is_one_of(at, &keywords) {
            let start = token.span.start() - line.span.start();
            text[start..start + token.text.len()].make_ascii_lowercase();
        }
    }
    text
}

/// A line with a space between each two tokens, but for a label's `:` and a number's sign.
fn with_spaces(line: &Line) -> String {
    let written = line.source.slice(line.span);
    let indent = written.len() - written.trim_start().len();
    let mut text = written[..indent].to_string();
    for (at, token) in line.tokens.iter().enumerate() {
        if at > 0 && token.text != ":" && !is_negative_number(line, at) {
            text += " ";
        }
        text += token.text;
    }
    text
}

/// Says whether a token, not the first, is a number whose `-` is a sign.
fn is_negative_number(line: &Line, at: usize) -> bool {
    line.is_number(at) && line.text(at - 1) == "-" && !line.follows_operand(at - 1)
}

/// A line with a `;` after its last token. One that ends in `;`, even in a comment, has its own.
fn with_semicolon(line: &Line) -> String {
    let mut text = line.source.slice(line.span).to_string();
    let Some(last) = line.tokens.last() else { return text };
    if last.text != ";" && !text.trim_end().ends_with(';') {
        text.insert(last.span.end() - line.span.start(), ';');
    }
    text
}
