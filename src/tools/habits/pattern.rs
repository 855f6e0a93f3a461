//! Matches a pattern against one line of text that does not load.
//!
//! A pattern is words with spaces between them. Those marked * are captured, in order.
//!
//! | Word | What it matches |
//! |---|---|
//! | `while` | That token, in any letter case |
//! | `a~b` * | Any one of those, which may be kinds too |
//! | `a?`, `!a` | `a` or nothing; and nothing, where `a` does not match |
//! | `NAME`, `NUMBER`, `VALUE`, `STRING`, `QUOTED` * | One token of that kind; a value is a name or a number |
//! | `NUMBER_NAME`, `ESCAPED` * | A token such as `2x`; a string that ends in `\"` |
//! | `EXPR`, `SUM`, `TEST` * | Tokens whose brackets pair up; with no comparison; with exactly one |
//! | `REST` * | All that is left of the line |
//! | `LINE`, `START`, `END`, `LINE_END` | Nothing, at the start or end of the line or of a statement |
//! | `SPACE`, `OPERAND` | Nothing, after a space; after a value or a `)` |

use crate::base::syntax::token::{Token, cut_tokens, length_until};
use crate::base::text::characters::is_name_character;
use crate::base::text::source::{Source, Span};
use std::ops::Range;

/// Symbols of several characters, the longest first.
const SYMBOLS: [&str; 30] = [
    "<!--", "\"\"\"", "===", "!==", "==", "!=", "<=", ">=", "=>", "=<", "=!", "<>", ":=", "+=",
    "-=", "*=", "/=", "%=", "++", "--", "**", "//", "/*", "*/", "(*", "&&", "||", "<<", ">>",
    "<- ",
];
const COMPARISONS: [&str; 6] = ["<", ">", "<=", ">=", "==", "!="];
/// What a `SUM` or a `TEST` cannot hold. Division could fail where another language skips it.
const NOT_IN_A_TEST: [&str; 12] =
    ["and", "or", "not", "&&", "||", "!", "=", "/", "%", "then", "do", "goto"];
/// Tries after which a pattern gives up, so that no line takes long.
const TRIES: usize = 5_000;

/// Where a pattern matched, and what it captured, by the indices of tokens.
pub struct Match {
    pub whole: Range<usize>,
    pub captures: Vec<Range<usize>>,
}

/// A match in progress.
struct Matcher<'a> {
    tokens: &'a [Token<'a>],
    captures: Vec<Range<usize>>,
    tries: usize,
}

/// Cuts a line into the tokens of any language, up to a comment of its own.
pub fn tokens<'a>(source: &'a Source, line: Span, comment: &str) -> Vec<Token<'a>> {
    let is_code = |token: &Token| comment.is_empty() || !token.text.starts_with(comment);
    cut_tokens(source, line, token_length).take_while(is_code).collect()
}

/// The length of the first token of a text.
fn token_length(text: &str) -> usize {
    let first = text.chars().next().unwrap_or_default();
    let symbol = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol));
    match (symbol, first) {
        (Some(symbol), _) => symbol.trim_end().len(),
        (None, '"' | '\'') => text[1..].find(first).map_or(1, |inside| inside + 2),
        (None, '0'..='9') => length_until(text, |next| !is_name_character(next) && next != '.'),
        _ => {
            length_until(text, |next| !next.is_alphanumeric() && next != '_').max(first.len_utf8())
        }
    }
}

/// Every match of a pattern, from left to right.
pub fn matches<'a>(pattern: &'a str, tokens: &'a [Token]) -> impl Iterator<Item = Match> + 'a {
    let (words, mut matcher) =
        (Vec::from_iter(pattern.split(' ')), Matcher { tokens, captures: vec![], tries: 0 });
    (0..tokens.len()).filter_map(move |start| {
        let end = matcher.rest(&words, start)?;
        Some(Match { whole: start..end, captures: std::mem::take(&mut matcher.captures) })
    })
}

impl Matcher<'_> {
    /// Matches some words from a token on, and gives where the match ends.
    fn rest(&mut self, words: &[&str], at: usize) -> Option<usize> {
        let Some((&word, later)) = words.split_first() else { return Some(at) };
        let is_captured = word.contains('~')
            || word.starts_with(char::is_uppercase) && self.position_fits(word, 0).is_none();
        for end in self.ends(word, at) {
            self.tries += 1;
            self.captures.extend(is_captured.then_some(at..end));
            match self.rest(later, end) {
                Some(last) => return Some(last),
                None if is_captured => _ = self.captures.pop(),
                None => {}
            }
        }
        None
    }

    /// Each place at which one word's match could end, the likeliest first.
    fn ends(&self, word: &str, at: usize) -> Vec<usize> {
        match (word, self.position_fits(word, at)) {
            _ if self.tries > TRIES => vec![],
            (_, Some(fits)) => Vec::from_iter(fits.then_some(at)),
            ("REST", _) => vec![self.tokens.len()],
            ("EXPR" | "SUM" | "TEST", _) => {
                self.balanced_ends(at).filter(|&end| self.suits(word, at..end)).collect()
            }
            _ => match (word.strip_prefix('!'), word.strip_suffix('?')) {
                (Some(refused @ ("=" | "(" | "-" | "END")), _) => {
                    Vec::from_iter(self.ends(refused, at).is_empty().then_some(at))
                }
                (_, Some(optional)) if !optional.is_empty() => {
                    [self.ends(optional, at), vec![at]].concat()
                }
                _ => Vec::from_iter(
                    word.split('~').any(|each| is_kind(self.text(at), each)).then_some(at + 1),
                ),
            },
        }
    }

    /// Says whether a word that matches nothing fits here; `None` if it is not such a word.
    fn position_fits(&self, word: &str, at: usize) -> Option<bool> {
        let (before, next) = (self.text(at.wrapping_sub(1)), self.text(at));
        Some(match word {
            "LINE" => at == 0,
            "START" if before == "(" => {
                let opener = self.text(at.wrapping_sub(2));
                !is_kind(opener, "NAME")
                    || ["fork", "for", "then", "else"].iter().any(|each| is_kind(opener, each))
            }
            "START" => {
                at == 0
                    || [")", ";", ":", "{", "}", "then", "else", "do"]
                        .iter()
                        .any(|each| is_kind(before, each))
            }
            "END" => {
                ["", ";", "}", ")"].contains(&next)
                    || is_kind(next, "else")
                    || ["//", "#"].contains(&next)
            }
            "LINE_END" => next.is_empty(),
            "SPACE" => {
                at > 0
                    && self
                        .tokens
                        .get(at)
                        .is_some_and(|token| token.span.start() > self.tokens[at - 1].span.end())
            }
            "OPERAND" => before == ")" || is_kind(before, "VALUE") && at > 1,
            _ => return None,
        })
    }

    /// The ends of the runs from a token on whose brackets pair up, within one statement.
    fn balanced_ends(&self, at: usize) -> impl Iterator<Item = usize> {
        let depths = (at..self.tokens.len()).scan(0, |depth, index| {
            *depth += i32::from(self.text(index) == "(") - i32::from(self.text(index) == ")");
            (*depth >= 0 && !matches!(self.text(index), ";" | "{" | "}"))
                .then_some((*depth, index + 1))
        });
        depths.filter(|&(depth, _)| depth == 0).map(|(_, end)| end)
    }

    /// Says whether a run of tokens has as many comparisons as its word allows.
    fn suits(&self, word: &str, run: Range<usize>) -> bool {
        let count = |among: &[&str]| {
            run.clone()
                .filter(|&index| among.iter().any(|each| is_kind(self.text(index), each)))
                .count()
        };
        match word {
            "SUM" => {
                count(&COMPARISONS) == 0
                    && count(&["=", "then", "do", "goto"]) == 0
                    && !self.has_neighbours(run.clone())
            }
            "TEST" => count(&COMPARISONS) == 1 && count(&NOT_IN_A_TEST) == 0,
            _ => true,
        }
    }

    /// Says whether a run has two operands side by side, and so is more than one expression.
    fn has_neighbours(&self, run: Range<usize>) -> bool {
        run.skip(1).any(|index| {
            self.position_fits("OPERAND", index) == Some(true) && is_kind(self.text(index), "VALUE")
        })
    }

    /// A token's text; empty outside the line.
    fn text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| token.text)
    }
}

/// Says whether a token is of a kind, or is a certain word.
fn is_kind(text: &str, kind: &str) -> bool {
    match kind {
        "NAME" => text.starts_with(|first: char| first.is_alphabetic() || first == '_'),
        "NUMBER" => text.starts_with(|first: char| first.is_ascii_digit()),
        "NUMBER_NAME" => {
            is_kind(text, "NUMBER")
                && text.trim_start_matches(char::is_numeric).chars().all(char::is_alphabetic)
                && text.ends_with(char::is_alphabetic)
        }
        "ESCAPED" => is_kind(text, "STRING") && text.ends_with("\\\""),
        "VALUE" => is_kind(text, "NAME") || is_kind(text, "NUMBER"),
        "STRING" => text.len() > 1 && text.starts_with('"'),
        "QUOTED" => text.len() > 1 && text.starts_with('\''),
        word => !text.is_empty() && text.eq_ignore_ascii_case(word),
    }
}
