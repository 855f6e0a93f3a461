//! Tells a program of the course's later languages, WL and PPL, whose instructions come first.

use super::syntax::{form_of, instruction_lines};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::syntax::token::{Token, words};
use crate::base::text::source::{Source, Span};

/// Their instructions that ours lacks.
const LATER_INSTRUCTIONS: [&str; 4] = ["VARINT", "VARLIST", "MERGE", "LIST"];
/// Lines looked at to find one of those.
const SAMPLED_LINES: usize = 20;

/// The error for a line that starts with an instruction, in a program of a later language.
pub fn later_edition(source: &Source, line: Span) -> Option<Diagnostic> {
    let instruction = leading_instruction(source, line)?;
    let sample = instruction_lines(source).take(SAMPLED_LINES);
    let mut leading = sample.filter_map(|line| leading_instruction(source, line));
    if !leading.any(is_later) {
        return None;
    }
    let message =
        "this is the course's WL (2023) or PPL (2025), a different language, which we don't run";
    let help = "in `lists` the instruction comes last, as in `x INTEGER` and `x l COMBINE`";
    Some(Diagnostic::error(message, instruction.span).help(help))
}

/// A line's first word, if it is an instruction, and the line does not end as ours or SPL's do.
fn leading_instruction(source: &Source, line: Span) -> Option<Token<'_>> {
    let mut tokens = words(source, line);
    let first = tokens.next()?;
    let last = tokens.last()?;
    let is_instruction = is_later(first) || form_of(&first).is_some();
    let ends_as_usual = form_of(&last).is_some() || last.text.ends_with([';', '{']);
    if is_instruction && !ends_as_usual { Some(first) } else { None }
}

/// Says whether a word is an instruction that only the later languages have.
fn is_later(word: Token) -> bool {
    LATER_INSTRUCTIONS.iter().any(|each| each.eq_ignore_ascii_case(word.text))
}
