//! Recognises habits from other languages in any of ours, and shows the corrected line.
//!
//! Each language writes its own errors, by what it expected. This then looks at the line of each
//! for a habit in `habits.txt`, which is the likelier cause.

mod correction;
mod line;
mod pasted;
mod pattern;
mod search;
mod table;
#[cfg(test)]
mod tests;
mod tidy;

use super::Stage;
use super::languages::Language;
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::text::characters::mentions;
use crate::base::text::source::Source;
use correction::correction;
use search::{Found, Habits};

/// Rewords the errors of a program that a stage does not load, unless it is past a limit.
pub fn explain_errors(
    language: &Language,
    stage: Stage,
    source: &Source,
    errors: Errors,
) -> Errors {
    if errors.0.iter().any(|error| error.kind == Kind::PastALimit) {
        return errors;
    }
    let habits = Habits::of(language.as_written_in(source));
    let mut explained = Errors::default();
    let mut reported = vec![];
    for error in errors.0 {
        if let Some((cause, reworded)) = pasted::cause_of(habits.language, source, &error) {
            if !reported.contains(&cause) {
                reported.push(cause);
                explained.add(reworded);
            }
        } else if error.is_warning {
            explained.add(error);
        } else {
            explained.add(explain(&habits, stage, source, &error));
        }
    }
    explained
}

/// Rewords the help of those errors and warnings that are about a name without a value.
pub fn explain_names(language: &Language, source: &Source, diagnostics: &mut [Diagnostic]) {
    // Most runs have no such name, and then the table is never read.
    if !diagnostics.iter().any(Diagnostic::is_about_a_name) {
        return;
    }
    let habits = Habits::of(language.as_written_in(source));
    for diagnostic in diagnostics {
        if diagnostic.is_about_a_name() {
            *diagnostic = explain(&habits, Stage::Three, source, diagnostic);
        }
    }
}

/// An error in the words of the habit behind it, if there is one, and with its line corrected.
fn explain(habits: &Habits, stage: Stage, source: &Source, error: &Diagnostic) -> Diagnostic {
    let mut explained = match habits.behind(error, source) {
        Some(found) => reworded(error, &found, habits.language),
        None => error.clone(),
    };
    explained.correction = correction(habits, stage, source, error);
    explained
}

/// An error in a habit's words. One about a name keeps its own message, and gets only other help.
fn reworded(error: &Diagnostic, found: &Found, language: &Language) -> Diagnostic {
    let habit = found.habit;
    let mut reworded = error.clone();
    if !habit.is_about_a_name {
        let first_word = found.line.text(found.at.whole.start);
        let message = match habit.message {
            "" => format!("{} has no `{first_word}`", language.title),
            template => found.fill(&template.replace("{L}", language.title)),
        };
        reworded = Diagnostic::error(shortened(&message), found.span());
    } else if !habit.adds_help {
        reworded.helps.clear();
        reworded.respelling = None;
    } else if error.kind == Kind::MisspeltName || is_used_elsewhere(error, found.line.source) {
        return reworded;
    }
    reworded.helps.extend(habit.helps.iter().map(|help| found.fill(help)));
    reworded
}

/// Says whether the name that an error points at stands in other places too, as a variable's would.
fn is_used_elsewhere(error: &Diagnostic, source: &Source) -> bool {
    mentions(&source.text, source.slice(error.span.unwrap_or_default())) > 1
}
