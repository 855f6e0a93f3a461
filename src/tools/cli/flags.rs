//! The options that there are, and how each is written.

use super::help::command_name;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::spelling::suggestion_or;
use crate::tools::Stage;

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
    Trace,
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
    /// The option that it means nothing without.
    needs: Option<Flag>,
}

/// The options of every stage.
const COMMON: usize = 2;
/// The options of `simpl6`, the common ones first.
const TABLE: &[Row] = &[
    Row { flag: Flag::Help, name: "--help", value: Value::Never, needs: None },
    Row { flag: Flag::Version, name: "--version", value: Value::Never, needs: None },
    Row { flag: Flag::Lang, name: "--lang", value: Value::Always, needs: None },
    Row { flag: Flag::Extended, name: "--extended", value: Value::Never, needs: None },
    Row { flag: Flag::Check, name: "--check", value: Value::Never, needs: None },
    Row { flag: Flag::Typecheck, name: "--typecheck", value: Value::Never, needs: None },
    Row { flag: Flag::Outcomes, name: "--outcomes", value: Value::Never, needs: None },
    Row { flag: Flag::MaxSteps, name: "--max-steps", value: Value::Always, needs: None },
    Row { flag: Flag::Trace, name: "--trace", value: Value::Format, needs: None },
    Row { flag: Flag::Debug, name: "--debug", value: Value::Never, needs: None },
    Row { flag: Flag::Web, name: "--web", value: Value::Never, needs: None },
    Row { flag: Flag::Port, name: "--port", value: Value::Always, needs: Some(Flag::Web) },
    Row { flag: Flag::Grade, name: "--grade", value: Value::Always, needs: None },
    Row { flag: Flag::Stage, name: "--stage", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Seed, name: "--seed", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Timeout, name: "--timeout", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Json, name: "--json", value: Value::Never, needs: Some(Flag::Grade) },
    Row { flag: Flag::Report, name: "--report", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Cases, name: "--cases", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Save, name: "--save", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Each, name: "--each", value: Value::Always, needs: Some(Flag::Grade) },
    Row { flag: Flag::Build, name: "--build", value: Value::Always, needs: Some(Flag::Grade) },
];

/// The options of which a call may have only one.
const MODES: [Flag; 6] =
    [Flag::Check, Flag::Outcomes, Flag::Trace, Flag::Debug, Flag::Web, Flag::Grade];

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
        long => long,
    };
    let known = if stage == Stage::Three { TABLE } else { &TABLE[..COMMON] };
    if let Some(row) = known.iter().find(|row| row.name == name) {
        return Ok(row);
    }
    let advice = format!("`{} --help` lists the options", command_name(stage));
    let help = suggestion_or(written, known.iter().map(|row| row.name), advice);
    Err(Diagnostic::unplaced(format!("unknown option {}", quoted(written))).help(help))
}

/// Checks that the options given make sense together.
pub fn check_together(given: &[Flag]) -> Result<(), Diagnostic> {
    let modes: Vec<Flag> = MODES.into_iter().filter(|mode| given.contains(mode)).collect();
    if let [first, second, ..] = modes[..] {
        let message = format!("`{}` and `{}` cannot be used together", first.name(), second.name());
        return Err(Diagnostic::unplaced(message));
    }
    for row in TABLE {
        let Some(needed) = row.needs else { continue };
        if given.contains(&row.flag) && !given.contains(&needed) {
            let message = format!("`{}` works only with `{}`", row.name, needed.name());
            return Err(Diagnostic::unplaced(message));
        }
    }
    Ok(())
}
