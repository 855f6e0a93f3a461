//! What comes along with a whole pasted program. It is reported once, not for each line.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::number::is_digits;
use crate::base::syntax::token::words;
use crate::base::text::source::{Source, Span};
use crate::tools::languages::Language;

/// Lines looked at to tell whether a program is numbered.
const SAMPLED_LINES: usize = 20;

/// What can make many lines of a program faulty at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Fence,
    ColourCodes,
    LineNumbers,
}

/// The cause on an error's line, if there is one, and the error to report for it.
pub fn cause_of(
    language: &Language,
    source: &Source,
    error: &Diagnostic,
) -> Option<(Cause, Diagnostic)> {
    let place = error.span?;
    let line = source.line_at(place);
    if let Some(error) = fence(source, line) {
        return Some((Cause::Fence, error));
    }
    if let Some(error) = colour_code(source, line) {
        return Some((Cause::ColourCodes, error));
    }
    let error = numbering(language, source, line, place)?;
    Some((Cause::LineNumbers, error))
}

/// Writes the error for a line that is a Markdown fence.
fn fence(source: &Source, line: Span) -> Option<Diagnostic> {
    let first = words(source, line).next()?;
    if !first.text.starts_with("```") && !first.text.starts_with("~~~") {
        return None;
    }
    let help = "remove the fence, here and at the other end of the program";
    Some(Diagnostic::error("this is a Markdown fence", first.span).help(help))
}

/// Writes the error for a line that has a terminal's code for a colour.
fn colour_code(source: &Source, line: Span) -> Option<Diagnostic> {
    let start = line.start() + source.slice(line).find("\x1b[")?;
    let error = Diagnostic::error("this is a terminal's colour code", Span::new(start, start + 2));
    Some(error.help("the text was saved from coloured output: copy it again as plain text"))
}

/// Writes the error for a line that starts with a number, if most lines do.
fn numbering(language: &Language, source: &Source, line: Span, place: Span) -> Option<Diagnostic> {
    let number = line_number(source, line)?;
    let is_accepted = language.has_line_numbers && place.start() >= number.end();
    if is_accepted {
        return None;
    }
    let not_blank = source.lines().filter(|&line| words(source, line).next().is_some());
    let sample: Vec<Span> = not_blank.take(SAMPLED_LINES).collect();
    let numbered = sample.iter().filter_map(|&line| line_number(source, line)).count();
    if 2 * numbered <= sample.len() {
        return None;
    }
    let help = "remove the number from the start of each line";
    Some(Diagnostic::error("these look like line numbers", number).help(help))
}

/// The `1`, `1.`, `1:` or `Line 0:` that starts a line.
fn line_number(source: &Source, line: Span) -> Option<Span> {
    let mut tokens = words(source, line);
    let first = tokens.next()?;
    let number = if first.text == "Line" { tokens.next()? } else { first };
    let following = tokens.next().unwrap_or_default();
    let is_operand = following.text.starts_with(['=', '+', '-', '*', '/', '<', '>']);
    if is_operand || !is_digits(number.text.trim_end_matches(['.', ':', ')', '|'])) {
        return None;
    }
    Some(first.span.to(number.span))
}
