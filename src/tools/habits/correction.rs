//! Corrects a faulty line, if it has just one sensible reading.
//!
//! It fixes what the error points at, and loads the program again, until the line has no error.
//! So nothing is changed that was not wrong, and no line is offered that does not load.

use super::line::Line;
use super::search::{Found, Habits};
use super::tidy::tidied;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::diagnostics::look_alikes::without_look_alikes;
use crate::base::io::console::Recording;
use crate::base::limits::{CORRECTED_LINE, CORRECTED_PROGRAM};
use crate::base::text::source::{Source, Span};
use crate::tools::Stage;
use crate::tools::languages::{Language, Layout};
use std::rc::Rc;

/// The most fixed lines tried for one error.
const MOST_TRIES: usize = 10;

/// An error's line as it should be, in a program for this stage of the language.
pub fn correction(
    habits: &Habits,
    stage: Stage,
    source: &Source,
    error: &Diagnostic,
) -> Option<Box<str>> {
    let number = error.line(source)?;
    let line = source.line(number);
    let written = source.slice(line);
    let is_too_long = written.len() > CORRECTED_LINE || source.text.len() > CORRECTED_PROGRAM;
    if is_too_long || (habits.language.comment == "//" && may_divide(source, line)) {
        return None;
    }
    let plain = without_look_alikes(written);
    let untried = if plain == written { fixes(habits, source, error) } else { vec![plain] };
    match &readings(habits, stage, source, number, untried)?[..] {
        [only] if !only.trim().is_empty() => Some(only.as_str().into()),
        _ => None,
    }
}

/// Every way to write line `number` that loads, found by fixing the `untried` lines further.
/// There is no answer if the search had to be given up, since it may have missed one.
fn readings(
    habits: &Habits,
    stage: Stage,
    source: &Source,
    number: usize,
    mut untried: Vec<String>,
) -> Option<Vec<String>> {
    let mut readings = vec![];
    let mut tries = 0;
    while let Some(fixed) = untried.pop() {
        tries += 1;
        if tries > MOST_TRIES || fixed.len() > CORRECTED_LINE {
            return None;
        }
        let patched = with_line(source, number, &fixed);
        let errors = errors_in(&patched, habits.language, stage).0;
        // Where only the first error is reported, one on an earlier line hides this line's.
        let fails_earlier = errors.iter().any(|error| error.line(&patched) < Some(number));
        if let Some(error) = errors.iter().find(|error| error.line(&patched) == Some(number)) {
            untried.extend(fixes(habits, &patched, error));
        } else if habits.language.layout == Layout::Lines || !fails_earlier {
            readings.push(fixed);
        }
    }
    Some(readings)
}

/// A program with one of its lines replaced.
fn with_line(source: &Source, number: usize, replacement: &str) -> Rc<Source> {
    let line = source.line(number);
    let mut text = source.text.clone();
    text.replace_range(line.start()..line.end(), replacement);
    Rc::new(Source::new("", &text))
}

/// An error's line with one mistake fixed, in each way that it can be.
fn fixes(habits: &Habits, source: &Source, error: &Diagnostic) -> Vec<String> {
    if let Some(found) = habits.behind(error, source) {
        return found.habit.fixes.iter().map(|fix| with_fix(&found, fix)).collect();
    }
    if error.is_about_a_name() {
        return vec![];
    }
    let span = source.line_at(error.span.unwrap_or_default());
    Vec::from_iter(tidied(&Line::new(source, span, habits.language.comment), habits.language))
}

/// What keeps a program from loading. An early stage is run to find that out: it has no loops.
fn errors_in(program: &Rc<Source>, language: &Language, stage: Stage) -> Errors {
    let Some(early) = language.early_stage(stage) else {
        return (language.load)(program).err().unwrap_or_default();
    };
    match (early.run)(program, &mut Recording::new("")) {
        Err(Halt::Program(errors)) => errors,
        _ => Errors::default(),
    }
}

/// Says whether the `//` that starts a line's comment may have been meant as Python's division.
fn may_divide(source: &Source, span: Span) -> bool {
    let line = Line::new(source, span, "");
    let Some(at) = line.tokens.iter().position(|token| token.text == "//") else { return false };
    line.follows_operand(at) && line.may_be_code(at + 1)
}

/// A line with a fix in place of the habit that was found in it.
fn with_fix(found: &Found, fix: &str) -> String {
    let text = &found.line.source.text;
    let before = &text[found.line.span.start()..found.span().start()];
    let after = &text[found.span().end()..found.line.span.end()];
    let mut line = String::new();
    for piece in [before, &found.fill(fix), after] {
        // A word must not run into its neighbour.
        if line.ends_with(char::is_alphanumeric) && piece.starts_with(char::is_alphanumeric) {
            line += " ";
        }
        line += piece;
    }
    line.trim_end().to_string()
}
