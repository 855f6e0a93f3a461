//! Loads a program of any language for a tool, and explains what stands in the way.

use super::Stage;
use super::endless::Prediction;
use super::habits;
use super::languages::{EarlyStage, JAVA, LANGUAGES, Language};
use super::run::{Limit, Run};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, nothing_to_run};
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::io::console::Console;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

const RUN_AS_JAVA: &str =
    "to run the toy programs in this Java, end the file's name in `.java`, or add `--example 1`";

/// The options that every run has, in any mode.
#[derive(Clone, Copy, Default)]
pub struct RunOptions {
    /// 0 is no limit, and `None` the language's own.
    pub max_steps: Option<u64>,
    pub typecheck: bool,
}

/// Loads a program, and gives its run and its warnings.
pub fn start(
    language: &'static Language,
    source: &Rc<Source>,
    run_options: RunOptions,
) -> Result<(Run, Vec<Diagnostic>), Errors> {
    let Loaded { machine, mut warnings } = match (language.load)(source) {
        Ok(loaded) => loaded,
        Err(errors) => return Err(habits::explain_errors(language, Stage::Three, source, errors)),
    };
    if run_options.typecheck && language.has_type_checker {
        let mut type_errors = machine.type_errors();
        if !type_errors.is_empty() {
            habits::explain_names(language, source, &mut type_errors);
            return Err(Errors(type_errors));
        }
    }
    if machine.next().is_none() {
        warnings.push(nothing_to_run());
    }
    let limit = match run_options.max_steps {
        Some(0) => None,
        Some(most) => Some(Limit::Steps(most)),
        None => language.default_work.map(Limit::Work),
    };
    Ok((Run::new(language, source, machine, limit), warnings))
}

/// Runs an early stage of a language on a program, and explains its errors.
pub fn run_early_stage(
    language: &Language,
    early: &EarlyStage,
    source: &Source,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let errors = match (early.run)(source, console) {
        Err(Halt::Program(errors)) => errors,
        other => return other,
    };
    let mut errors = habits::explain_errors(language, early.stage, source, errors);
    for error in &mut errors.0 {
        if error.kind != Kind::PastALimit {
            error.helps.push(early.reminder.to_string());
        }
    }
    Err(errors.into())
}

/// Warnings about a fresh run's program, besides the `given` ones: what it would find only by
/// getting there, and an endless loop that is in its `prediction`.
pub fn further_warnings(
    run: &Run,
    prediction: &Prediction,
    given: &[Diagnostic],
) -> Vec<Diagnostic> {
    let mut warnings = run.machine.warnings(&run.source);
    if let Prediction::Endless { cause, .. } = prediction {
        if !cause.is_among(&warnings) {
            warnings.push(cause.clone());
        }
    }
    warnings.retain(|warning| !warning.is_among(given));
    warnings.sort_by_key(|warning| warning.span.unwrap_or_default().start());
    warnings.truncate(ERRORS_SHOWN);
    habits::explain_names(run.language, &run.source, &mut warnings);
    warnings
}

/// Adds to the errors of a program that failed as `tried` the option that would help, if one would.
/// `loads_as` is what `other_that_loads` has found.
pub fn add_hints(
    tried: &Language,
    loads_as: Option<&Language>,
    source: &Rc<Source>,
    errors: &mut Errors,
) {
    let help = match loads_as {
        Some(other) if other.name != tried.name => {
            let title = other.as_written_in(source).title;
            format!("if this is meant to be {title}, it loads with `{}`", other.options())
        }
        None if !(JAVA.programs_in)(source).is_empty() => RUN_AS_JAVA.to_string(),
        _ => return suggest_extended(tried, source, errors),
    };
    if let Some(last) = errors.0.last_mut() {
        last.helps.push(help);
    }
}

/// The first other language in which a program is valid.
pub fn other_that_loads(tried: &Language, source: &Rc<Source>) -> Option<&'static Language> {
    for other in LANGUAGES {
        if other == tried {
            continue;
        }
        let Ok(Loaded { machine, .. }) = (other.load)(source) else { continue };
        let is_a_dialect = other.name == tried.name;
        if is_a_dialect {
            return Some(other);
        }
        // Unless it has statements and defines all of its names, it only happens to load.
        let warnings = machine.warnings(source);
        if machine.next().is_some() && !warnings.iter().any(Diagnostic::is_about_a_name) {
            return Some(other);
        }
    }
    None
}

/// Says so if the extended dialect accepts the program, or else the line of an error.
pub fn suggest_extended(tried: &Language, source: &Rc<Source>, errors: &mut Errors) {
    let Some(extended) = tried.extended_dialect().filter(|&row| row != tried) else { return };
    let Err(mut remaining) = (extended.load)(source) else {
        if let Some(last) = errors.0.last_mut() {
            last.helps.push("`--extended` allows all of this program".to_string());
        }
        return;
    };
    remaining.0.retain(|error| error.kind != Kind::Unfinished);
    for error in &mut errors.0 {
        if remaining.are_on_other_lines(source, error) {
            error.helps.push("`--extended` allows this line".to_string());
        }
    }
}
