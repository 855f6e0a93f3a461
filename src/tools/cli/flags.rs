//! The options that there are, and how each is written.

use super::help::command_name;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::spelling::{did_you_mean, suggestion_or};
use crate::tools::{Stage, languages};

/// An option, without its value.
#[derive(Clone, Copy, PartialEq)]
pub enum Flag {
    Help,
    Version,
    Lang,
    Extended,
    Check,
    Typecheck,
    Outcomes,
    MaxSteps,
    Example,
    Trace,
    Interactive,
    Debug,
    Web,
    Port,
    Grade,
    Stage,
    Seed,
    Timeout,
    Json,
    Report,
    Cases,
    Save,
    Each,
    Feedback,
    Build,
}

/// Whether an option has a value.
#[derive(Clone, Copy)]
pub enum Value {
    Never,
    Always,
    /// It may be left out, so the next argument counts only if it names a format.
    Format,
}

/// How an option is written.
pub struct Row {
    pub flag: Flag,
    pub name: &'static str,
    pub value: Value,
    /// It means nothing without one of these options, if there are any.
    needs: &'static [Flag],
}

/// The options that start the grader.
const GRADING: &[Flag] = &[Flag::Grade, Flag::Each];
/// The options of every stage.
const COMMON: usize = 2;
/// The options of `simpl6`, the common ones first.
const TABLE: &[Row] = &[
    Row { flag: Flag::Help, name: "--help", value: Value::Never, needs: &[] },
    Row { flag: Flag::Version, name: "--version", value: Value::Never, needs: &[] },
    Row { flag: Flag::Lang, name: "--lang", value: Value::Always, needs: &[] },
    Row { flag: Flag::Extended, name: "--extended", value: Value::Never, needs: &[] },
    Row { flag: Flag::Check, name: "--check", value: Value::Never, needs: &[] },
    Row { flag: Flag::Typecheck, name: "--typecheck", value: Value::Never, needs: &[] },
    Row { flag: Flag::Outcomes, name: "--outcomes", value: Value::Never, needs: &[] },
    Row { flag: Flag::MaxSteps, name: "--max-steps", value: Value::Always, needs: &[] },
    Row { flag: Flag::Example, name: "--example", value: Value::Always, needs: &[] },
    Row { flag: Flag::Trace, name: "--trace", value: Value::Format, needs: &[] },
    Row { flag: Flag::Interactive, name: "--interactive", value: Value::Never, needs: &[] },
    Row { flag: Flag::Debug, name: "--debug", value: Value::Never, needs: &[] },
    Row { flag: Flag::Web, name: "--web", value: Value::Never, needs: &[] },
    Row { flag: Flag::Port, name: "--port", value: Value::Always, needs: &[Flag::Web] },
    Row { flag: Flag::Grade, name: "--grade", value: Value::Always, needs: &[] },
    Row { flag: Flag::Stage, name: "--stage", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Seed, name: "--seed", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Timeout, name: "--timeout", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Json, name: "--json", value: Value::Never, needs: GRADING },
    Row { flag: Flag::Report, name: "--report", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Cases, name: "--cases", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Save, name: "--save", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Each, name: "--each", value: Value::Always, needs: &[] },
    Row { flag: Flag::Feedback, name: "--feedback", value: Value::Always, needs: GRADING },
    Row { flag: Flag::Build, name: "--build", value: Value::Always, needs: &[Flag::Grade] },
];

/// The options of which a call may have only one, but that the last two go together.
const MODES: [Flag; 8] = [
    Flag::Check,
    Flag::Outcomes,
    Flag::Trace,
    Flag::Interactive,
    Flag::Debug,
    Flag::Web,
    Flag::Grade,
    Flag::Each,
];

impl Flag {
    /// Its long name.
    pub fn name(self) -> &'static str {
        TABLE.iter().find(|row| row.flag == self).map_or("", |row| row.name)
    }
}

/// Looks up an option, long or short, among those of a stage.
pub fn find(stage: Stage, written: &str) -> Result<&'static Row, Diagnostic> {
    let name = match written {
        "-h" => Flag::Help.name(),
        "-V" => Flag::Version.name(),
        "-l" => Flag::Lang.name(),
        "-x" => Flag::Extended.name(),
        "-i" => Flag::Interactive.name(),
        long => long,
    };
    let known = if stage == Stage::Three { TABLE } else { &TABLE[..COMMON] };
    if let Some(row) = known.iter().find(|row| row.name == name) {
        return Ok(row);
    }
    let advice = format!("`{} --help` lists the options", command_name(stage));
    let word = written.trim_start_matches('-');
    let help = match languages::named(word) {
        Some(_) if stage == Stage::Three => did_you_mean(&format!("--lang {word}")),
        _ => suggestion_or(written, known.iter().map(|row| row.name), advice),
    };
    Err(Diagnostic::unplaced(format!("unknown option {}", quoted(written))).help(help))
}

/// Checks that the options given make sense together.
pub fn check_together(given: &[Flag]) -> Result<(), Diagnostic> {
    let mut modes: Vec<Flag> = MODES.into_iter().filter(|mode| given.contains(mode)).collect();
    if modes == GRADING {
        modes.pop();
    }
    if let [first, second, ..] = modes[..] {
        let message = format!("`{}` and `{}` cannot be used together", first.name(), second.name());
        return Err(Diagnostic::unplaced(message));
    }
    for row in TABLE.iter().filter(|row| given.contains(&row.flag) && !row.needs.is_empty()) {
        if !row.needs.iter().any(|needed| given.contains(needed)) {
            let names: Vec<&str> = row.needs.iter().map(|needed| needed.name()).collect();
            let message = format!("`{}` works only with `{}`", row.name, names.join("` or `"));
            return Err(Diagnostic::unplaced(message));
        }
    }
    Ok(())
}
