//! Gives one error, in place of many, to a file that is plainly in another language.

use super::argument_errors::as_argument;
use super::options::Options;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::text::source::Source;
use crate::tools::languages::{LANGUAGES, Language, Layout, of_file};
use std::path::Path;
use std::rc::Rc;

/// The languages that students write interpreters in: each one's name, extension, and two texts
/// that only its files have both of.
const HOSTS: [(&str, &str, [&str; 2]); 2] =
    [("C", "c", ["#include", "main("]), ("Python", "py", ["import sys", "def "])];
/// The errors that a file may have in the language that was asked for, and still be meant as that.
const FEW_ERRORS: usize = 2;
/// Another language with errors of its own must accept more faulty lines than this for each.
const ACCEPTED_FOR_EACH_ERROR: usize = 2;

/// The one error for a file that failed as `tried`, if it is plainly something else.
/// `loads_as` is another language in which it is valid.
pub fn other_language(
    options: &Options,
    tried: &Language,
    loads_as: Option<&'static Language>,
    source: &Rc<Source>,
    errors: &Errors,
) -> Option<Diagnostic> {
    // The type checker's errors are those of a program that does load.
    if options.run_options.typecheck {
        return None;
    }
    let first = errors.0.first()?;
    let is_stated = options.choice.named.is_some() || of_file(source).is_some();
    if let Some(error) = interpreter(source, is_stated) {
        return Some(Diagnostic { span: first.span, ..error });
    }
    if is_stated && errors.0.len() <= FEW_ERRORS {
        return None;
    }
    let other = loads_as.or_else(|| nearly_loads(source, errors))?;
    if other.name == tried.name {
        return None;
    }
    let message =
        format!("this looks like {}, not {}", other.as_written_in(source).title, tried.title);
    let how = if Path::new(&source.name).is_file() {
        format!("run it with `simpl6 {} {}`", other.options(), as_argument(&source.name))
    } else {
        format!("run it with `{}`", other.options())
    };
    let otherwise = format!("if it is meant to be {}: {}", tried.title, first.message);
    Some(Diagnostic { span: first.span, ..Diagnostic::unplaced(message) }.help(how).help(otherwise))
}

/// Writes the error for C or Python, which is probably the student's own interpreter.
fn interpreter(source: &Source, is_stated: bool) -> Option<Diagnostic> {
    let own = Path::new(&source.name).extension().unwrap_or_default();
    for (title, extension, marks) in HOSTS {
        let file = if own.eq_ignore_ascii_case(extension) {
            as_argument(&source.name)
        } else if !is_stated && marks.iter().all(|mark| source.text.contains(mark)) {
            format!("FILE.{extension}")
        } else {
            continue;
        };
        let help = format!("to test an interpreter that you wrote: `simpl6 --grade {file}`");
        return Some(
            Diagnostic::unplaced(format!("this is {title}, which simpl6 does not run")).help(help),
        );
    }
    None
}

/// A language that accepts most of the lines with these errors, though it has a few of its own.
fn nearly_loads(source: &Rc<Source>, errors: &Errors) -> Option<&'static Language> {
    for other in LANGUAGES.iter().filter(|row| row.layout == Layout::Lines && !row.extended) {
        let Err(remaining) = (other.load)(source) else { continue };
        let accepted =
            errors.0.iter().filter(|error| remaining.are_on_other_lines(source, error)).count();
        if accepted > ACCEPTED_FOR_EACH_ERROR * remaining.0.len() {
            return Some(other);
        }
    }
    None
}
