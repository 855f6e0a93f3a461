//! A piece of extra output, such as `Read 12 lines`, in which some words may change.

use crate::tools::grade::assignments::case::Sample;

/// The tokens of a text. The blanks between them do not count.
#[derive(Clone, PartialEq)]
pub struct Pattern(Vec<Part>);

/// One token of a pattern.
#[derive(Clone, PartialEq)]
enum Part {
    Fixed(String),
    /// Any word, in place of one that changes from program to program.
    AnyWord,
}

impl Pattern {
    /// Makes the pattern of a text that was printed for a sample.
    pub fn new(text: &str, sample: &Sample) -> Pattern {
        let mut parts = vec![];
        for token in tokens(text) {
            if may_change(token, sample) {
                parts.push(Part::AnyWord);
            } else {
                parts.push(Part::Fixed(token.to_string()));
            }
        }
        Pattern(parts)
    }

    /// Splits off what is repeated at its end: `wait` and `.` for `wait...`, or `go` for `go go`.
    pub fn split_off_repeats(self) -> Vec<Pattern> {
        for length in 1..=self.0.len() / 2 {
            let repeated = &self.0[self.0.len() - length..];
            let mut start = &self.0[..];
            while let Some(shorter) = start.strip_suffix(repeated) {
                start = shorter;
            }
            if self.0.len() - start.len() > length {
                let pieces = [start, repeated].into_iter().filter(|piece| !piece.is_empty());
                return pieces.map(|piece| Pattern(piece.to_vec())).collect();
            }
        }
        vec![self]
    }

    /// What follows the pattern in a line that starts with it.
    pub fn after<'a>(&self, line: &'a str) -> Option<&'a str> {
        let mut rest = line;
        for part in &self.0 {
            let (token, after) = first_token(rest)?;
            let fits = match part {
                Part::Fixed(fixed) => token == fixed,
                Part::AnyWord => is_a_word(token),
            };
            if !fits {
                return None;
            }
            rest = after;
        }
        Some(rest)
    }

    /// What stands before the pattern in a line that ends with it.
    pub fn before<'a>(&self, line: &'a str) -> Option<&'a str> {
        let mut rest = line;
        while !self.is_all_of(rest) {
            (_, rest) = first_token(rest)?;
        }
        line.strip_suffix(rest)
    }

    /// Says whether a line is the pattern, and no more.
    pub fn is_all_of(&self, line: &str) -> bool {
        self.after(line).is_some_and(|rest| rest.trim().is_empty())
    }
}

/// Says whether a token would be another for another program: it has a digit, as a count or a time
/// does, or it is one of the program's names.
pub fn may_change(token: &str, sample: &Sample) -> bool {
    let is_a_keyword = (sample.assignment.language.keywords)().contains(&token);
    let mut programs_words = sample.program.text.split(|each: char| !each.is_alphanumeric());
    token.contains(char::is_numeric) || (!is_a_keyword && programs_words.any(|word| word == token))
}

/// Splits a text into tokens. A token is a word, a number such as `3.5`, or any other character.
pub fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = vec![];
    let mut rest = text;
    while let Some((token, after)) = first_token(rest) {
        tokens.push(token);
        rest = after;
    }
    tokens
}

/// The first token of a text, and what follows it.
pub fn first_token(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let first = text.chars().next()?;
    if !first.is_alphanumeric() {
        return Some(text.split_at(first.len_utf8()));
    }
    let mut rest = text.trim_start_matches(char::is_alphanumeric);
    if let Some(fraction) = rest.strip_prefix('.') {
        if first.is_numeric() && fraction.starts_with(char::is_numeric) {
            rest = fraction.trim_start_matches(char::is_alphanumeric);
        }
    }
    Some(text.split_at(text.len() - rest.len()))
}

/// Says whether a token is a word or a number.
pub fn is_a_word(token: &str) -> bool {
    token.starts_with(char::is_alphanumeric)
}
