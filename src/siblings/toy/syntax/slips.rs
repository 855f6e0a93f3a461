//! Names what is wrong with toy text from exam papers and students' own notes. Nothing is guessed.

use super::COMMENT;
use super::words::{is_one_of, is_opener};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::characters::{is_name, is_name_character};
use crate::base::text::source::{Source, Span};

/// Prefers a likelier cause to the parser's own error.
pub fn explain(source: &Source, error: Diagnostic) -> Diagnostic {
    let Some(span) = error.span else { return error };
    java(source, span)
        .or_else(|| unquoted_file(source, span))
        .or_else(|| stray_else(source, span))
        .unwrap_or(error)
}

/// Words the error for a statement that something other than a separator follows.
pub fn no_separator(cursor: &Cursor) -> Diagnostic {
    let help = match cursor.peek().text {
        "=" => "to compare two values, write `==`",
        "(" if is_name(cursor.last().text) => "the only functions are `rH` and `MUL`",
        next if is_name(next) || is_opener(cursor.peek()) => {
            "separate statements with `;` or a new line"
        }
        _ => "",
    };
    cursor.expected("`;`", help)
}

/// Finds `new CompStmt(`, on the error's line or the next.
fn java(source: &Source, error: Span) -> Option<Diagnostic> {
    let line = source.line_number(error);
    let lines = source.line(line).to(source.line(source.line_count().clamp(line, line + 1)));
    let mut cursor = Cursor::new(source, lines, COMMENT);
    while !cursor.advance().text.is_empty() {
        if cursor.last().text == "new"
            && cursor.peek().text.starts_with(char::is_uppercase)
            && cursor.ahead().peek().text == "("
        {
            let error = Diagnostic::error(
                "this is Java, not toy text",
                cursor.last().span.to(cursor.peek().span),
            );
            let help = "write the program itself, such as `int v; v=2; Print(v)`, \
                        not the Java that builds it";
            return Some(error.help(help));
        }
    }
    None
}

/// Finds `test.in` where the error is at its dot.
fn unquoted_file(source: &Source, error: Span) -> Option<Diagnostic> {
    let is_part = |character| is_name_character(character) || matches!(character, '.' | '/' | '\\');
    let (before, after) = source.text.split_at(error.start());
    let span = Span::new(
        before.trim_end_matches(is_part).len(),
        source.text.len() - after.trim_start_matches(is_part).len(),
    );
    let (name, (_, extension)) = (source.slice(span), source.slice(span).rsplit_once('.')?);
    let is_file = after.starts_with('.')
        && (1..=4).contains(&extension.len())
        && !source.text[span.end()..].starts_with('(');
    is_file.then(|| {
        Diagnostic::error("a file's name needs quotes", span)
            .help(format!("write `\"{}\"`", shortened(name)))
    })
}

/// Explains an `Else` that no `If` is waiting for.
fn stray_else(source: &Source, error: Span) -> Option<Diagnostic> {
    is_one_of(source.slice(error), &["else"]).then(|| {
        Diagnostic::error("this `Else` follows no `If`", error).help(
            "a branch is one statement; a branch of two needs brackets: \
                   `If a Then (v=1; v=2) Else v=3`",
        )
    })
}

/// Words the error for a bracket that is left over, and points at the likelier one to remove.
pub fn closes_nothing(source: &Source, closer: Token) -> Errors {
    let error = Diagnostic::error(format!("this `{}` closes nothing", closer.text), closer.span);
    let Some(early) = early_fork_end(source, closer.span) else {
        return error.help("remove it, or add the bracket that it should close").into();
    };
    let likely = Diagnostic::warning("this `)` may be the one too many", early)
        .label("it closes a `fork` in the middle of a line");
    Errors(vec![error.label("left over"), likely.help("remove it if the `fork` should go on")])
}

/// The `)` that closes a `fork` right after another `)`, with more on its line: the last before
/// `end` that leaves its `fork` a single statement, or else the last of all.
fn early_fork_end(source: &Source, end: Span) -> Option<Span> {
    // For each open bracket, whether it is a `fork`'s, and whether a `;` stands directly in it.
    let (mut open, mut best, mut last) = (Vec::<(bool, bool)>::new(), None::<(bool, Span)>, "");
    for token in scan(source, Span::new(0, end.start()), COMMENT) {
        match token.text {
            "(" | "{" => open.push((is_one_of(last, &["fork"]), false)),
            ";" => open.last_mut().into_iter().for_each(|innermost| innermost.1 = true),
            ")" | "}" => {
                let (is_fork, has_several) = open.pop().unwrap_or_default();
                let rest = source.text[token.span.end()..].trim_start_matches([';', ' ', '\t']);
                let is_candidate = is_fork && last == ")" && !rest.starts_with(['\n', ')']);
                if is_candidate && best.is_none_or(|(is_single, _)| !is_single || !has_several) {
                    best = Some((!has_several, token.span));
                }
            }
            _ => {}
        }
        last = token.text;
    }
    best.map(|(_, span)| span)
}
