//! Cuts lines as each edition does, and so finds which edition a program is in.

use super::editions::{EDITIONS, Edition, Form, Verb};
use crate::base::expressions::number::is_digits;
use crate::base::syntax::token::{Token, cut_tokens, length_until, span_of, words};
use crate::base::text::characters::{is_name, is_space};
use crate::base::text::source::{Source, Span};
use std::path::Path;

/// Lines looked at to tell the edition of a program that has errors in every one.
const SAMPLED_LINES: usize = 1_000;

/// The parts of a line that is not blank.
pub struct Line<'a> {
    /// The `0.` that starts it, in an edition that allows one.
    pub number: Option<Token<'a>>,
    /// What stands where the instruction's word belongs, and the instruction, if it is one.
    pub word: Token<'a>,
    pub form: Option<&'static Form>,
    pub operands: Vec<Token<'a>>,
    /// The word and the operands.
    pub span: Span,
}

impl<'a> Line<'a> {
    /// Cuts a line as an edition does; `None` if it is blank.
    pub fn read(source: &'a Source, line: Span, edition: &Edition) -> Option<Line<'a>> {
        let mut tokens = tokens_of(source, without_comment(source, line, edition), edition);
        let mut number = None;
        if edition.may_be_numbered && tokens.len() > 1 && is_numbering(tokens[0]) {
            number = Some(tokens.remove(0));
        }
        if tokens.is_empty() {
            return None;
        }
        let span = span_of(&tokens);
        let place = if edition.word_comes_first { 0 } else { tokens.len() - 1 };
        let word = tokens.remove(place);
        if edition.has_commas {
            tokens.retain(|token| token.text != ",");
        }
        Some(Line { number, word, form: edition.form_of(word.text), operands: tokens, span })
    }

    /// Says whether the line has an instruction's word, and as many operands as that takes.
    pub fn fits(&self) -> bool {
        self.form.is_some_and(|form| form.takes(self.operands.len()))
    }
}

/// Cuts a stretch of text at its blanks, and around its commas if the edition has those.
fn tokens_of<'a>(source: &'a Source, code: Span, edition: &Edition) -> Vec<Token<'a>> {
    if edition.has_commas {
        cut_tokens(source, code, comma_or_word).collect()
    } else {
        words(source, code).collect()
    }
}

/// The length of the comma, or of the word, that starts a text.
fn comma_or_word(text: &str) -> usize {
    length_until(text, |character| is_space(character) || character == ',').max(1)
}

/// A line up to its `#`, in an edition that has comments.
fn without_comment(source: &Source, line: Span, edition: &Edition) -> Span {
    if !edition.has_comments {
        return line;
    }
    let length = length_until(source.slice(line), |character| character == '#');
    Span::new(line.start(), line.start() + length)
}

/// Says whether a token is digits and a full stop.
fn is_numbering(token: Token) -> bool {
    token.text.strip_suffix('.').is_some_and(is_digits)
}

/// Where a program's instructions stand: on every line that is not blank or a comment.
pub fn instruction_lines(source: &Source, edition: &Edition) -> Vec<Span> {
    let has_code = |&line: &Span| {
        let code = without_comment(source, line, edition);
        words(source, code).next().is_some()
    };
    source.lines().filter(has_code).collect()
}

/// Those lines, cut into their parts.
pub fn read_lines<'a>(source: &'a Source, edition: &Edition) -> impl Iterator<Item = Line<'a>> {
    source.lines().filter_map(|line| Line::read(source, line, edition))
}

/// The oldest edition that every line fits, or else the likeliest.
pub fn edition_of(source: &Source) -> &'static Edition {
    for edition in EDITIONS {
        if read_lines(source, edition).all(|line| line.fits()) {
            return edition;
        }
    }
    let mut likeliest = &EDITIONS[0];
    let mut strongest = (0, false);
    for edition in EDITIONS {
        let found = evidence(source, edition);
        if found > strongest {
            likeliest = edition;
            strongest = found;
        }
    }
    likeliest
}

/// What speaks for an edition: the lines that have one of its words, and then the file's name.
fn evidence(source: &Source, edition: &Edition) -> (usize, bool) {
    let sample = read_lines(source, edition).take(SAMPLED_LINES);
    let known_words = sample.filter(|line| line.form.is_some()).count();
    let extension = Path::new(&source.name).extension().unwrap_or_default();
    (known_words, extension.eq_ignore_ascii_case(edition.extension))
}

/// Says whether a file's first line is a list instruction, which tells it from the other SPL.
pub fn starts_with_instruction(source: &Source) -> bool {
    EDITIONS.iter().any(|edition| {
        let Some(line) = read_lines(source, edition).next() else { return false };
        let Some(form) = line.form else { return false };
        // The other SPL starts statements with these words too.
        let is_shared = edition.word_comes_first && matches!(form.verb, Verb::Print | Verb::If);
        let first_operand = line.operands.first().unwrap_or(&line.word);
        line.fits() && is_name(first_operand.text) && !is_shared
    })
}
