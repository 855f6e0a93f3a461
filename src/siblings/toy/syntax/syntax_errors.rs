//! Explains toy text that goes wrong in its separators, its branches or its brackets.

use super::COMMENT;
use super::words::{is_one_of, is_opener, keywords};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::closest;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};

/// Writes the error for an `Else` where a statement should start.
pub fn stray_else(word: Token) -> Diagnostic {
    let help = "a branch is one statement; a branch of two needs brackets: \
                `If a Then (v=1; v=2) Else v=3`";
    Diagnostic::error("this `Else` follows no `If`", word.span).help(help)
}

/// Writes the error for a statement that starts with a name, but goes on without `=`.
pub fn no_equals(cursor: &Cursor) -> Diagnostic {
    let word = cursor.last().text;
    let mut help = String::new();
    if cursor.peek().text == "(" {
        help = format!("to run a procedure, write `call {word}(…)`");
    }
    if is_one_of(word, &["case", "default"]) {
        help = "put each case of a `switch` in brackets: `(case 1: a; b)`".to_string();
    } else if word.len() > 2 {
        if let Some(meant) = closest(word, keywords()) {
            return cursor.expected("`=`", "").meaning(cursor.last().span, meant);
        }
    }
    cursor.expected("`=`", &help)
}

/// Writes the error for a statement that something other than a separator follows.
pub fn no_separator(cursor: &Cursor) -> Diagnostic {
    if is_one_of(cursor.peek().text, &["else"]) {
        return stray_else(cursor.peek());
    }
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

/// Writes the error for a bracket that is left over, and points at the likelier one to remove.
pub fn closes_nothing(source: &Source, closer: Token) -> Errors {
    let error = Diagnostic::error(format!("this `{}` closes nothing", closer.text), closer.span);
    let Some(early) = early_fork_end(source, closer.span) else {
        return error.help("remove it, or add the bracket that it should close").into();
    };
    let likely = Diagnostic::warning("this `)` may be the one too many", early)
        .label("it closes a `fork` in the middle of a line");
    Errors(vec![error.label("left over"), likely.help("remove it if the `fork` should go on")])
}

/// A bracket that is open.
#[derive(Clone, Copy, Default)]
struct Bracket {
    is_a_forks: bool,
    /// Whether a `;` stands directly in it.
    has_several: bool,
}

/// The `)` that closes a `fork` right after another `)`, with more on its line: the last before
/// `end` that leaves its `fork` a single statement, or else the last of all.
fn early_fork_end(source: &Source, end: Span) -> Option<Span> {
    let mut open: Vec<Bracket> = vec![];
    let mut after_one_statement = None;
    let mut after_several = None;
    let mut previous = "";
    for token in scan(source, Span::new(0, end.start()), COMMENT) {
        if is_opener(token) {
            open.push(Bracket { is_a_forks: is_one_of(previous, &["fork"]), has_several: false });
        } else if token.text == ";" {
            if let Some(innermost) = open.last_mut() {
                innermost.has_several = true;
            }
        } else if token.text == ")" || token.text == "}" {
            let closed = open.pop().unwrap_or_default();
            let rest = source.text[token.span.end()..].trim_start_matches([';', ' ', '\t']);
            let is_early = closed.is_a_forks && previous == ")" && !rest.starts_with(['\n', ')']);
            if is_early && closed.has_several {
                after_several = Some(token.span);
            } else if is_early {
                after_one_statement = Some(token.span);
            }
        }
        previous = token.text;
    }
    after_one_statement.or(after_several)
}
