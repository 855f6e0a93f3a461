//! A faulty line as tokens, cut in a way that suits any language that it may have come from.

use crate::base::syntax::token::{Token, cut_tokens, length_until, span_of};
use crate::base::text::characters::is_name_character;
use crate::base::text::source::{Source, Span};
use std::ops::Range;

/// Symbols of several characters, the longest first. `<-` is one only before a space.
const SYMBOLS: [&str; 30] = [
    "<!--", "\"\"\"", "===", "!==", "==", "!=", "<=", ">=", "=>", "=<", "=!", "<>", ":=", "+=",
    "-=", "*=", "/=", "%=", "++", "--", "**", "//", "/*", "*/", "(*", "&&", "||", "<<", ">>",
    "<- ",
];
/// What can stand between two operands of one value, in one language or another.
const OPERATORS: &str = "+ - * / % ** ^ << >> < > <= >= == != <> === !== => =< =! mod div is in";
/// The words that code, but not prose, may have right after a value; and the words for values.
const CODE_WORDS: &str = "and or mod div is in if then else do goto go print \
                          true false nil null none undefined";

/// The tokens of a line.
pub struct Line<'a> {
    pub source: &'a Source,
    pub span: Span,
    pub tokens: Vec<Token<'a>>,
    /// For each token, whether a statement may begin there.
    starts: Vec<bool>,
}

impl<'a> Line<'a> {
    /// Cuts a line into tokens, up to what starts a `comment` in its language, if anything does.
    pub fn new(source: &'a Source, span: Span, comment: &str) -> Line<'a> {
        let mut line = Line { source, span, tokens: vec![], starts: vec![] };
        for token in cut_tokens(source, span, token_length) {
            if token.text == comment {
                break;
            }
            line.starts.push(line.may_start_next());
            line.tokens.push(token);
        }
        line
    }

    /// Says whether a statement may begin after the tokens so far.
    fn may_start_next(&self) -> bool {
        let Some(last) = self.tokens.len().checked_sub(1) else { return true };
        if self.text(last) != "(" {
            return self.is_one_of(last, ") ; : { } then else do");
        }
        // A bracket holds statements if it stands where one could, or after a loop's heading.
        self.starts[last] || self.is_number(last - 1) || self.is_one_of(last - 1, "fork for")
    }

    /// A token's text; empty past the end.
    pub fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// Where a run of tokens is.
    pub fn span_of(&self, run: &Range<usize>) -> Span {
        span_of(&self.tokens[run.clone()])
    }

    /// Says whether a token is one of some words with spaces between them, in any letter case.
    pub fn is_one_of(&self, at: usize, words: &str) -> bool {
        let text = self.text(at);
        words.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(text))
    }

    /// Says whether a token is a name, or a keyword.
    pub fn is_name(&self, at: usize) -> bool {
        self.text(at).starts_with(|first: char| first.is_alphabetic() || first == '_')
    }

    /// Says whether a token is a name, and none that is likely to be a keyword.
    pub fn is_word(&self, at: usize) -> bool {
        self.is_name(at) && !self.is_one_of(at, CODE_WORDS)
    }

    /// Says whether a token is such a word, and none that begins a statement either.
    pub fn is_variable(&self, at: usize) -> bool {
        self.is_word(at) && !self.is_one_of(at, "while until read input let var return")
    }

    /// Says whether a token starts with a digit.
    pub fn is_number(&self, at: usize) -> bool {
        self.text(at).starts_with(|first: char| first.is_ascii_digit())
    }

    /// Says whether a token is digits and then letters, such as `2x`.
    pub fn is_number_and_name(&self, at: usize) -> bool {
        let letters = self.text(at).trim_start_matches(char::is_numeric);
        self.is_number(at) && !letters.is_empty() && letters.chars().all(char::is_alphabetic)
    }

    /// Says whether a token is a name to be assigned: at a statement's start, or after `let`.
    pub fn is_target(&self, at: usize) -> bool {
        self.is_name(at) && (self.starts_statement(at) || self.is_one_of(at - 1, "let"))
    }

    /// Says whether a token is a name or a number.
    pub fn is_value(&self, at: usize) -> bool {
        self.is_name(at) || self.is_number(at)
    }

    /// Says whether a token is a string between two of these quotes.
    pub fn is_quoted(&self, at: usize, quote: char) -> bool {
        self.text(at).len() > 1 && self.text(at).starts_with(quote)
    }

    /// Says whether a token is a name that is being assigned, and so is no keyword.
    pub fn is_assigned(&self, at: usize) -> bool {
        self.is_name(at) && self.text(at + 1) == "="
    }

    /// Says whether a statement may begin at a token.
    pub fn starts_statement(&self, at: usize) -> bool {
        self.starts.get(at) == Some(&true)
    }

    /// Says whether a statement may end before a token.
    pub fn ends_statement(&self, at: usize) -> bool {
        at == self.tokens.len() || self.is_one_of(at, "; } ) else # // /*")
    }

    /// Says whether a token follows a `)`, or a value that is not a statement's first word.
    pub fn follows_operand(&self, at: usize) -> bool {
        let Some(before) = at.checked_sub(1) else { return false };
        self.text(before) == ")" || (self.is_value(before) && !self.starts_statement(before))
    }

    /// Says whether the rest of the line, from a token on, may be an operand and not prose.
    /// Prose has two words side by side.
    pub fn may_be_code(&self, at: usize) -> bool {
        let is_prose = self.is_word(at + 1) || self.is_number(at + 1);
        self.is_one_of(at, "( -") || (self.is_value(at) && !is_prose)
    }

    /// Where the longest expression that starts at a token ends. It stops at `and`, `or` and `=`.
    pub fn expression_end(&self, at: usize) -> Option<usize> {
        let mut end = self.operand_end(at)?;
        while self.is_one_of(end, OPERATORS) {
            end = self.operand_end(end + 1)?;
        }
        Some(end)
    }

    /// The same for one with one comparison, and no division that another language might skip.
    pub fn test_end(&self, start: usize) -> Option<usize> {
        let end = self.expression_end(start)?;
        let count = |words| (start..end).filter(|&at| self.is_one_of(at, words)).count();
        let is_test = count("< > <= >= == !=") == 1 && count("and or not && || ! / % mod div") == 0;
        if is_test { Some(end) } else { None }
    }

    /// Where the operand that starts at a token ends: a value, a string, a call or a bracket.
    pub fn operand_end(&self, mut at: usize) -> Option<usize> {
        while self.is_one_of(at, "- + !") {
            at += 1;
        }
        if self.is_name(at) && self.text(at + 1) == "(" {
            at += 1;
        }
        let is_operand = self.is_value(at) || self.text(at).starts_with(['(', '"', '\'']);
        if is_operand { self.piece_end(at) } else { None }
    }

    /// Where one token ends, or the whole bracket that it opens; `None` at the end of a statement.
    pub fn piece_end(&self, start: usize) -> Option<usize> {
        let mut depth = 0;
        for at in start..self.tokens.len() {
            match self.text(at) {
                ";" | "{" | "}" => return None,
                ")" if depth == 0 => return None,
                ")" => depth -= 1,
                "(" | "(*" => depth += 1,
                _ => {}
            }
            if depth == 0 {
                return Some(at + 1);
            }
        }
        None
    }
}

/// The length of the first token of a text.
fn token_length(text: &str) -> usize {
    if let Some(symbol) = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        return symbol.trim_end().len();
    }
    let first = text.chars().next().unwrap_or_default();
    match first {
        // A quote that is never closed is a token by itself.
        '"' | '\'' => text[1..].find(first).map_or(1, |inside| inside + 2),
        '0'..='9' => length_until(text, |next| !is_name_character(next) && next != '.'),
        _ if first.is_alphanumeric() || first == '_' => {
            length_until(text, |next| !next.is_alphanumeric() && next != '_')
        }
        _ => first.len_utf8(),
    }
}
