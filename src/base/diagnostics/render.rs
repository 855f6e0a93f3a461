//! Draws a diagnostic: file, line, column, source, carets and help.

use super::diagnostic::Diagnostic;
use crate::base::text::characters::{escaped, width};
use crate::base::text::source::{Source, Span};

/// Characters of a long line shown before the carets, over them, and after them.
const WINDOW: usize = 50;

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const GREEN: &str = "32";
const BLUE: &str = "1;34";

/// Whether text is drawn in colour.
#[derive(Clone, Copy)]
pub enum Style {
    Plain,
    Coloured,
}

/// Draws a diagnostic as lines of text. Without a source, only its words are shown.
pub fn render(diagnostic: &Diagnostic, source: Option<&Source>, style: Style) -> String {
    let heading = if diagnostic.is_warning { "warning" } else { "error" };
    let heading = paint(style, colour_of(diagnostic), heading);
    let mut text = format!("{heading}: {}\n", escaped(&diagnostic.message));
    let mut number = 0;
    if let (Some(source), Some(span)) = (source, diagnostic.span) {
        number = source.line_number(span);
        text += &draw_place(diagnostic, source, span, style);
    }
    let bullet = format!("{} {}", margin_for(number), paint(style, BLUE, "="));
    for help in &diagnostic.helps {
        text += &format!("{bullet} help: {}\n", escaped(help));
    }
    if let Some(corrected) = &diagnostic.correction {
        let gutter = paint(style, BLUE, &format!("{number} |"));
        text += &format!("{bullet} try:\n");
        text += &format!("{gutter} {}\n", paint(style, GREEN, &escaped(corrected)));
    }
    text
}

/// Draws the file, line and column of a diagnostic, and that line with carets under it.
fn draw_place(diagnostic: &Diagnostic, source: &Source, span: Span, style: Style) -> String {
    let number = source.line_number(span);
    let margin = margin_for(number);
    let arrow = paint(style, BLUE, "-->");
    let bar = paint(style, BLUE, "|");
    let (line, carets) = excerpt(source, span);
    let marking = format!("{carets} {}", escaped(&diagnostic.label));
    let marking = paint(style, colour_of(diagnostic), marking.trim_end());

    let name = escaped(&source.name);
    let mut text = format!("{margin}{arrow} {name}:{number}:{}\n", source.column(span));
    text += &format!("{margin} {bar}\n");
    text += &format!("{} {bar} {line}\n", paint(style, BLUE, &number.to_string()));
    text += &format!("{margin} {bar} {marking}\n");
    text
}

/// As many spaces as a line's number has digits.
fn margin_for(number: usize) -> String {
    " ".repeat(number.to_string().len())
}

/// The colour of a diagnostic's heading and carets.
fn colour_of(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_warning { YELLOW } else { RED }
}

/// A text in a colour, if the style has colours.
fn paint(style: Style, colour: &str, text: &str) -> String {
    match style {
        Style::Plain => text.to_string(),
        Style::Coloured => format!("\x1b[{colour}m{text}\x1b[0m"),
    }
}

/// The line on which a span starts, cut to a window, and the carets to go under it.
pub fn excerpt(source: &Source, span: Span) -> (String, String) {
    let line = source.line_at(span);
    let end = span.end().min(line.end());
    underlined(
        &last_characters(&source.text[line.start()..span.start()]),
        &first_characters(&source.text[span.start()..end]),
        &first_characters(&source.text[end..line.end()]),
    )
}

/// Joins three parts into one printable line, and makes the carets for the middle one.
pub fn underlined(before: &str, marked: &str, after: &str) -> (String, String) {
    let before = printable(before);
    let marked = printable(marked);
    let after = printable(after);
    let carets = " ".repeat(width(&before)) + &"^".repeat(width(&marked).max(1));
    (format!("{before}{marked}{after}"), carets)
}

/// A text whose width is known: control characters are spelt out, and a tab is four spaces.
fn printable(text: &str) -> String {
    escaped(text).replace('\t', "    ")
}

/// Keeps the start of a text that is wider than the window.
fn first_characters(text: &str) -> String {
    match text.char_indices().nth(WINDOW) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_string(),
    }
}

/// Keeps the end of a text that is wider than the window.
fn last_characters(text: &str) -> String {
    match text.char_indices().nth_back(WINDOW - 1) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text.to_string(),
    }
}
