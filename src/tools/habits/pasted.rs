//! What comes along with a whole pasted program. It is reported once, not for each line.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::expressions::number::is_digits;
use crate::base::syntax::token::{Token, words};
use crate::base::text::source::{Source, Span};

/// The instructions of the `lists` course's later languages that ours lacks.
const LATER_INSTRUCTIONS: [&str; 4] = ["VARINT", "VARLIST", "MERGE", "LIST"];
/// Those that it shares with ours.
const SHARED_INSTRUCTIONS: [&str; 9] =
    ["INTEGER", "COMBINE", "COPY", "HEAD", "TAIL", "ASSIGN", "CHS", "ADD", "IF"];
/// Lines looked at to tell whether a program is numbered.
const SAMPLED_LINES: usize = 20;

/// Replaces all the errors that have one such cause by the first of them, reworded.
pub fn fold(source: &Source, language: &str, errors: &mut Errors) {
    let lines =
        || source.lines().filter(|&line| words(source, line).next().is_some()).take(SAMPLED_LINES);
    let is_numbered =
        2 * lines().filter_map(|line| line_number(source, line)).count() > lines().count();
    let is_later = ["lists", "spl"].contains(&language)
        && lines().any(|line| first_is(source, line, &LATER_INSTRUCTIONS).is_some());
    let cause = |line: Span| {
        let later = || {
            first_is(source, line, &LATER_INSTRUCTIONS).or(first_is(
                source,
                line,
                &SHARED_INSTRUCTIONS,
            ))
        };
        fence(source, line)
            .or_else(|| colour_code(source, line))
            .or_else(|| line_number(source, line).filter(|_| is_numbered).map(numbered))
            .or_else(|| later().filter(|_| is_later).map(later_language))
    };
    let mut reported = vec![];
    errors.0.retain_mut(|error| {
        let Some(reworded) = error.line(source).and_then(|line| cause(source.line(line))) else {
            return true;
        };
        let is_first = !reported.contains(&reworded.message);
        reported.push(reworded.message.clone());
        *error = reworded;
        is_first
    });
}

/// Words the error for a line that is a Markdown fence.
fn fence(source: &Source, line: Span) -> Option<Diagnostic> {
    let first = words(source, line)
        .next()
        .filter(|first| first.text.starts_with("```") || first.text.starts_with("~~~"))?;
    Some(
        Diagnostic::error("this is a Markdown fence", first.span)
            .help("remove the fence, here and at the other end of the program"),
    )
}

/// Words the error for a line that has a terminal's code for a colour.
fn colour_code(source: &Source, line: Span) -> Option<Diagnostic> {
    let start = line.start() + source.slice(line).find("\x1b[")?;
    let error = Diagnostic::error("this is a terminal's colour code", Span::new(start, start + 2));
    Some(error.help("the text was saved from coloured output: copy it again as plain text"))
}

/// The `1`, `1.`, `1:` or `Line 0:` that starts a line.
fn line_number(source: &Source, line: Span) -> Option<Span> {
    let mut tokens = words(source, line);
    let first = tokens.next()?;
    let number = if first.text == "Line" { tokens.next()? } else { first };
    let is_operand = tokens
        .next()
        .is_some_and(|next| next.text.starts_with(['=', '+', '-', '*', '/', '<', '>']));
    (is_digits(number.text.trim_end_matches(['.', ':', ')', '|'])) && !is_operand)
        .then(|| first.span.to(number.span))
}

/// Words the error for line numbers.
fn numbered(span: Span) -> Diagnostic {
    Diagnostic::error("these look like line numbers", span)
        .help("remove the number from the start of each line")
}

/// A line's first word, if it is one of these instructions and the last word is none.
fn first_is<'a>(source: &'a Source, line: Span, instructions: &[&str]) -> Option<Token<'a>> {
    let is_among =
        |token: &Token, all: &[&str]| all.iter().any(|each| each.eq_ignore_ascii_case(token.text));
    let (first, last) = (words(source, line).next()?, words(source, line).skip(1).last()?);
    let is_ours = is_among(&last, &SHARED_INSTRUCTIONS)
        || is_among(&last, &["NEWL", "NEWID"])
        || last.text.ends_with([';', '{']);
    Some(first).filter(|first| is_among(first, instructions) && !is_ours)
}

/// Words the error for a program whose instructions come first.
fn later_language(instruction: Token) -> Diagnostic {
    Diagnostic::error(
        "this is the course's WL (2023) or PPL (2025), a different language, which we don't run",
        instruction.span,
    )
    .help("in `lists` the instruction comes last, as in `x INTEGER` and `x l COMBINE`")
}
