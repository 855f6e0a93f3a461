//! The patterns of `habits.txt`, which are words with spaces between them.
//!
//! A pattern is matched as `scanf` matches its format. Each word in turn takes its tokens or
//! fails, and none ever gives a token back.

use super::line::Line;
use std::ops::Range;

/// One word of a pattern. A test is told the index of a token.
#[derive(Clone, Copy)]
pub enum Word {
    /// `while`: that token, in any letter case, unless it is a variable that is being assigned.
    Exactly(&'static str),
    /// `[for foreach]`: any one of those.
    OneOf(&'static str),
    /// One token that passes the test.
    Token(fn(&Line, usize) -> bool),
    /// No token, at a place that passes the test.
    Place(fn(&Line, usize) -> bool),
    /// Tokens up to the end that the function finds.
    Run(fn(&Line, usize) -> Option<usize>),
    /// Some code within one statement, up to where the next word fits outside all brackets.
    Anything,
    /// Any text up to where the next word fits, or the line ends. Only this may a fix drop.
    Comment,
}

/// Where a pattern matched, by the indices of tokens.
pub struct Match {
    pub whole: Range<usize>,
    /// What each word took, but for the exact ones and the places.
    pub parts: Vec<Range<usize>>,
}

/// Reads a pattern.
pub fn read_pattern(mut text: &'static str) -> Vec<Word> {
    let mut words = vec![];
    while !text.is_empty() {
        let (first, mut rest) = text.split_once(' ').unwrap_or((text, ""));
        if first.starts_with('[') && first != "[" {
            let (list, after) = text[1..].split_once(']').unwrap_or_default();
            words.push(Word::OneOf(list));
            rest = after.trim_start();
        } else {
            words.push(read_word(first));
        }
        text = rest;
    }
    words
}

/// Reads a word that is no list. `line.rs` explains each test.
fn read_word(text: &'static str) -> Word {
    match text {
        "NAME" => Word::Token(|line, at| line.is_name(at)),
        "WORD" => Word::Token(|line, at| line.is_word(at)),
        "VARIABLE" => Word::Token(|line, at| line.is_variable(at)),
        "TARGET" => Word::Token(|line, at| line.is_target(at)),
        "NUMBER" => Word::Token(|line, at| line.is_number(at)),
        "NUMBER_NAME" => Word::Token(|line, at| line.is_number_and_name(at)),
        "VALUE" => Word::Token(|line, at| line.is_value(at)),
        "STRING" => Word::Token(|line, at| line.is_quoted(at, '"')),
        "QUOTED" => Word::Token(|line, at| line.is_quoted(at, '\'')),
        "ESCAPED" => Word::Token(|line, at| line.text(at).ends_with("\\\"")),
        "LINE" => Word::Place(|_, at| at == 0),
        "LINE_END" => Word::Place(|line, at| at == line.tokens.len()),
        "START" => Word::Place(|line, at| line.starts_statement(at)),
        "END" => Word::Place(|line, at| line.ends_statement(at)),
        "OPERAND" => Word::Place(|line, at| line.follows_operand(at)),
        "CODE" => Word::Place(|line, at| line.may_be_code(at)),
        "BARE" => Word::Place(|line, at| !line.text(at).starts_with('(')),
        "EXPR" => Word::Run(|line, at| line.expression_end(at)),
        "TEST" => Word::Run(|line, at| line.test_end(at)),
        "…" => Word::Anything,
        "COMMENT" => Word::Comment,
        _ => Word::Exactly(text),
    }
}

/// How exact a pattern is: the number of its words, but for those that match anything.
pub fn exactness(pattern: &[Word]) -> usize {
    pattern.iter().filter(|word| !matches!(word, Word::Anything | Word::Comment)).count()
}

/// Matches a pattern from one token on.
pub fn match_at(pattern: &[Word], line: &Line, start: usize) -> Option<Match> {
    let mut parts = vec![];
    let mut at = start;
    for (index, &word) in pattern.iter().enumerate() {
        let end = end_of(word, pattern.get(index + 1).copied(), line, at)?;
        if !matches!(word, Word::Exactly(_) | Word::Place(_)) {
            parts.push(at..end);
        }
        at = end;
    }
    Some(Match { whole: start..at, parts })
}

/// Where a word's tokens end, if it fits at a token. `next` is the word after it.
fn end_of(word: Word, next: Option<Word>, line: &Line, at: usize) -> Option<usize> {
    let may_end_at = |end: usize| match next {
        Some(next) => end_of(next, None, line, end).is_some(),
        None => end == line.tokens.len(),
    };
    match word {
        Word::Exactly(word) if word.eq_ignore_ascii_case(line.text(at)) => {
            after_a_keyword(line, at)
        }
        Word::OneOf(words) if line.is_one_of(at, words) => after_a_keyword(line, at),
        Word::Token(test) if test(line, at) => Some(at + 1),
        Word::Place(test) if test(line, at) => Some(at),
        Word::Run(find_end) => find_end(line, at),
        Word::Comment => (at..=line.tokens.len()).find(|&end| may_end_at(end)),
        Word::Anything => {
            let mut end = line.piece_end(at)?;
            while !may_end_at(end) {
                end = line.piece_end(end)?;
            }
            Some(end)
        }
        _ => None,
    }
}

/// The place after a token that is spelt as a keyword; `None` if it is a variable being assigned.
fn after_a_keyword(line: &Line, at: usize) -> Option<usize> {
    if line.is_assigned(at) { None } else { Some(at + 1) }
}
