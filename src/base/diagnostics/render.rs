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

/// Draws a diagnostic as lines of text. Without a source, only its words are shown.
pub fn render(diagnostic: &Diagnostic, source: Option<&Source>, colour: bool) -> String {
    let paint = |code: &str, text: &str| match colour {
        true => format!("\x1b[{code}m{text}\x1b[0m"),
        false => text.to_string(),
    };
    let (kind, tint) = if diagnostic.is_warning { ("warning", YELLOW) } else { ("error", RED) };
    let mut lines = vec![format!("{}: {}", paint(tint, kind), escaped(&diagnostic.message))];
    let mut margin = " ".to_string();
    if let Some((source, span)) = source.zip(diagnostic.span) {
        let (number, column) = (source.line_number(span), source.column(span));
        let (text, carets) = excerpt(source, span);
        let carets = format!("{carets} {}", escaped(&diagnostic.label));
        let bar = paint(BLUE, "|");
        margin = " ".repeat(number.to_string().len());
        let place = format!("{}:{number}:{column}", escaped(&source.name));
        lines.push(format!("{margin}{} {place}", paint(BLUE, "-->")));
        lines.push(format!("{margin} {bar}"));
        lines.push(format!("{} {bar} {text}", paint(BLUE, &number.to_string())));
        lines.push(format!("{margin} {bar} {}", paint(tint, carets.trim_end())));
    }
    for help in &diagnostic.helps {
        lines.push(format!("{margin} {} help: {}", paint(BLUE, "="), escaped(help)));
    }
    if let Some(corrected) = &diagnostic.correction {
        let number = source.and_then(|source| diagnostic.line(source)).unwrap_or_default();
        lines.push(format!("{margin} {} try:", paint(BLUE, "=")));
        for line in corrected.split('\n') {
            lines.push(format!(
                "{} {}",
                paint(BLUE, &format!("{number} |")),
                paint(GREEN, &escaped(line))
            ));
        }
    }
    lines.join("\n") + "\n"
}

/// The line on which a span starts, cut to a window, and the carets to go under it.
pub fn excerpt(source: &Source, span: Span) -> (String, String) {
    let line = source.line(source.line_number(span));
    let end = span.end().min(line.end());
    underlined(
        &last_characters(&source.text[line.start()..span.start()]),
        &first_characters(&source.text[span.start()..end]),
        &first_characters(&source.text[end..line.end()]),
    )
}

/// Joins three parts into one printable line, and makes the carets for the middle one.
pub fn underlined(before: &str, marked: &str, after: &str) -> (String, String) {
    let [before, marked, after] =
        [before, marked, after].map(|part| escaped(part).replace('\t', "    "));
    let carets = " ".repeat(width(&before)) + &"^".repeat(width(&marked).max(1));
    (before + &marked + &after, carets)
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
