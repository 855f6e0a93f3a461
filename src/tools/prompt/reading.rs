//! Tells what an entry is: statements, the start of some, or an expression to show.

use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::syntax::scanner::scan;
use crate::base::text::characters::{is_name, is_space};
use crate::base::text::source::Source;
use crate::tools::languages::{Asking, Language, Punctuation};
use std::rc::Rc;

/// What an entry is. A text in it is what goes after the program so far.
pub enum Reading {
    Statements(String),
    Question(Question),
    /// It needs more lines, for the reason given.
    Unfinished(String, Diagnostic),
    Faulty(String),
}

/// A wish to see a value.
pub struct Question {
    /// The statement that works it out.
    pub statement: String,
    /// The variable that then has it, unless the statement prints it.
    pub variable: Option<String>,
}

/// Reads an entry that follows the `accepted` text.
pub fn read(language: &Language, accepted: &str, entry: &str) -> Reading {
    let question = match question_in(language, entry) {
        Some(question) if is_answerable(language, accepted, &question, entry) => {
            return Reading::Question(question);
        }
        other => other,
    };
    if let Punctuation::ClosingSemicolon = language.punctuation {
        // The end of a line may stand for a `;`.
        match as_statements(language, accepted, &with_semicolon(language, entry)) {
            Reading::Faulty(_) => {}
            reading => return reading,
        }
    }
    match (as_statements(language, accepted, entry), question) {
        // What is wrong with `1 + 2 + 3` is not that it is no statement.
        (Reading::Faulty(_), Some(question)) if looks_like_a_sum(entry) => {
            Reading::Faulty(question.statement)
        }
        (reading, _) => reading,
    }
}

/// The program that an entry makes.
pub fn joined(accepted: &str, entry: &str) -> Rc<Source> {
    Rc::new(Source::new("<prompt>", &format!("{accepted}{entry}")))
}

/// A file's text with a last line end, and a closer for each block that it leaves open.
pub fn closed(language: &Language, file: &str) -> String {
    let text = format!("{}\n", file.trim_end_matches('\n'));
    let Some(closer) = language.optional_closer else { return text };
    let Ok(loaded) = (language.load)(&joined("", &text)) else { return text };
    let open_blocks = loaded.warnings.iter().filter(|each| needs_more(each)).count();
    text + &format!("{closer}\n").repeat(open_blocks)
}

/// Reads an entry as statements.
fn as_statements(language: &Language, accepted: &str, entry: &str) -> Reading {
    let source = joined(accepted, entry);
    let problems = match (language.load)(&source) {
        Ok(loaded) if language.has_labels => loaded.machine.warnings(&source),
        Ok(loaded) => loaded.warnings,
        Err(errors) if errors.0.iter().all(needs_more) => errors.0,
        Err(_) => return Reading::Faulty(entry.to_string()),
    };
    let is_new = |each: &Diagnostic| each.span.is_some_and(|span| span.start() >= accepted.len());
    match problems.into_iter().find(|each| needs_more(each) && is_new(each)) {
        Some(lack) => Reading::Unfinished(entry.to_string(), lack),
        None => Reading::Statements(entry.to_string()),
    }
}

/// An entry with a `;` after its last token.
fn with_semicolon(language: &Language, entry: &str) -> String {
    let source = Source::new("", entry);
    let mut text = source.text.clone();
    if let Some(last) = scan(&source, source.whole(), language.comment).last() {
        text.insert(last.span.end(), ';');
    }
    text
}

/// Says whether more lines could put a problem right.
fn needs_more(problem: &Diagnostic) -> bool {
    matches!(problem.kind, Kind::Unfinished | Kind::JumpsAhead)
}

/// The question that an entry would be, if it is one line that assigns nothing.
fn question_in(language: &Language, entry: &str) -> Option<Question> {
    let source = Source::new("", entry);
    // No token starts with a line end, so that stands for having no comments.
    let comment = if language.comment.is_empty() { "\n" } else { language.comment };
    let mut tokens: Vec<_> = scan(&source, source.whole(), comment).collect();
    if tokens.last()?.text == ";" {
        tokens.pop();
    }
    if source.line_count() > 1 || tokens.iter().any(|token| matches!(token.text, "=" | ";")) {
        return None;
    }
    let expression = source.slice(tokens.first()?.span.to(tokens.last()?.span));
    let (form, variable) = match language.asking {
        Asking::Print(form) => (form, None),
        Asking::Assign(form, name) => (form, Some(name.to_string())),
        Asking::ByName if is_name(expression) => ("", Some(expression.to_string())),
        Asking::ByName => return None,
    };
    Some(Question { statement: form.replace("{}", expression) + "\n", variable })
}

/// Says whether a question loads, and does not just take a keyword for a variable.
fn is_answerable(language: &Language, accepted: &str, question: &Question, entry: &str) -> bool {
    let source = joined(accepted, &question.statement);
    let Ok(loaded) = (language.load)(&source) else { return false };
    let mut words = entry.split(|character: char| !character.is_alphanumeric() && character != '_');
    let first = words.find(|word| !word.is_empty()).unwrap_or_default();
    let is_first = |keyword: &&str| {
        *keyword == first || (language.ignores_case && keyword.eq_ignore_ascii_case(first))
    };
    if !(language.keywords)().iter().any(is_first) {
        return true;
    }
    let is_unknown = |warning: &Diagnostic| {
        warning.is_about_a_name() && warning.span.is_some_and(|span| source.slice(span) == first)
    };
    !matches!(language.asking, Asking::ByName)
        && !loaded.machine.warnings(&source).iter().any(is_unknown)
}

/// Says whether an entry starts with a number, or has an operator and a space after its first word.
fn looks_like_a_sum(entry: &str) -> bool {
    let mut words = entry.split(is_space).filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default();
    let second = words.next().unwrap_or_default();
    let is_number = first.starts_with(|first: char| first.is_ascii_digit());
    (is_number && !first.ends_with(['.', ':']) && !is_name(second))
        || ["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "!="].contains(&second)
}
