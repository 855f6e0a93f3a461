//! Reads the command line.

use super::help::command_name;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::spelling::suggestion_or;
use crate::tools::Stage;
use crate::tools::grade;
use crate::tools::languages::{self, LANGUAGES, Language, Wishes};
use crate::tools::trace::Format;
use std::ffi::OsString;
use std::iter::Peekable;
use std::path::PathBuf;
use std::time::Duration;

/// Whether an option has a value.
#[derive(Clone, Copy)]
enum Value {
    Never,
    Always,
    /// It may be left out, so the next argument counts only if it names a format.
    Format,
}

/// The options of `simpl6`, each with the one that it means nothing without. The first two are
/// every stage's.
const KNOWN: &[(&str, Value, &str)] = &[
    ("--help", Value::Never, ""),
    ("--version", Value::Never, ""),
    ("--lang", Value::Always, ""),
    ("--extended", Value::Never, ""),
    ("--check", Value::Never, ""),
    ("--typecheck", Value::Never, ""),
    ("--outcomes", Value::Never, ""),
    ("--max-steps", Value::Always, ""),
    ("--trace", Value::Format, ""),
    ("--debug", Value::Never, ""),
    ("--web", Value::Never, ""),
    ("--port", Value::Always, "--web"),
    ("--grade", Value::Always, ""),
    ("--stage", Value::Always, "--grade"),
    ("--seed", Value::Always, "--grade"),
    ("--timeout", Value::Always, "--grade"),
    ("--json", Value::Never, "--grade"),
    ("--report", Value::Always, "--grade"),
    ("--cases", Value::Always, "--grade"),
    ("--save", Value::Always, "--grade"),
    ("--each", Value::Always, "--grade"),
    ("--build", Value::Always, "--grade"),
];
const SHORT: [(&str, &str); 4] =
    [("-h", "--help"), ("-V", "--version"), ("-l", "--lang"), ("-x", "--extended")];

const QUOTING: &str = "put the whole command in double quotes: `--grade \"python3 tli.py {}\"`";

/// The options of which a call may have only one.
const MODES: [&str; 6] = ["--check", "--outcomes", "--trace", "--debug", "--web", "--grade"];

/// What the command is asked to do.
#[derive(Default, PartialEq)]
pub enum Mode {
    #[default]
    Run,
    Help,
    Version,
    Check,
    Outcomes,
    Trace(Format),
    Debug,
    Web,
    Grade(String),
}

/// The command line, understood.
#[derive(Default)]
pub struct Options {
    pub mode: Mode,
    pub file: Option<PathBuf>,
    pub language: Option<&'static Language>,
    pub extended: bool,
    pub wishes: Wishes,
    pub port: Option<u16>,
    pub grading: grade::Settings,
}

/// Reads a command's arguments.
pub fn parse(
    stage: Stage,
    arguments: impl Iterator<Item = OsString>,
) -> Result<Options, Diagnostic> {
    let (mut options, mut given, mut arguments) =
        (Options::default(), vec![], arguments.peekable());
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        if text == "--" {
            arguments.try_for_each(|file| options.set_file(file))?;
        } else if text.starts_with('-') && text != "-" {
            let (name, value) = split_option(stage, &text, &mut arguments)?;
            options.set(name, &value)?;
            given.push(name);
        } else {
            options.set_file(argument)?;
        }
        if matches!(options.mode, Mode::Help | Mode::Version) {
            return Ok(options);
        }
    }
    if given.contains(&"--grade") && (options.file.is_some() || options.wishes.max_steps.is_some())
    {
        return Err(Diagnostic::unplaced(
            "`--grade` takes no FILE and no `--max-steps`: it has its own programs",
        )
        .help(QUOTING));
    }
    check_together(&given).map(|()| options)
}

/// Finds an option's full name and its value, which follows a `=` or is the next argument.
fn split_option(
    stage: Stage,
    text: &str,
    arguments: &mut Peekable<impl Iterator<Item = OsString>>,
) -> Result<(&'static str, OsString), Diagnostic> {
    let (written, attached) =
        text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    let (name, takes) = find_option(stage, written)?;
    let value = match (takes, attached) {
        (Value::Never, Some(_)) => {
            return Err(Diagnostic::unplaced(format!("`{name}` takes no value")));
        }
        (_, Some(value)) => Some(value.into()),
        (Value::Never, None) => Some(OsString::new()),
        (Value::Always, None) => arguments.next(),
        (Value::Format, None) => {
            arguments.next_if(|next| next == "text" || next == "json").or(Some("text".into()))
        }
    };
    Ok((name, value.ok_or_else(|| Diagnostic::unplaced(format!("`{name}` needs a value")))?))
}

/// Looks up an option, long or short, among those of a stage.
fn find_option(stage: Stage, written: &str) -> Result<(&'static str, Value), Diagnostic> {
    let long = SHORT.iter().find(|(short, _)| *short == written).map_or(written, |(_, long)| long);
    let known = if stage == Stage::Three { KNOWN } else { &KNOWN[..2] };
    known.iter().find(|row| row.0 == long).map(|row| (row.0, row.1)).ok_or_else(|| {
        let advice = format!("`{} --help` lists the options", command_name(stage));
        let help = suggestion_or(written, known.iter().map(|row| row.0), advice);
        Diagnostic::unplaced(format!("unknown option {}", quoted(written))).help(help)
    })
}

/// Checks that the options given make sense together.
fn check_together(given: &[&str]) -> Result<(), Diagnostic> {
    if let [first, second, ..] =
        MODES.iter().filter(|mode| given.contains(mode)).collect::<Vec<_>>()[..]
    {
        return Err(Diagnostic::unplaced(format!(
            "`{first}` and `{second}` cannot be used together"
        )));
    }
    match KNOWN.iter().find(|(option, _, other)| {
        given.contains(option) && !other.is_empty() && !given.contains(other)
    }) {
        Some((option, _, other)) => {
            Err(Diagnostic::unplaced(format!("`{option}` works only with `{other}`")))
        }
        None => Ok(()),
    }
}

impl Options {
    /// Takes note of one known option.
    fn set(&mut self, name: &str, given: &OsString) -> Result<(), Diagnostic> {
        let value = &*given.to_string_lossy();
        let bad = |expected: &str| {
            Diagnostic::unplaced(format!("`{name}` needs {expected}, not {}", quoted(value)))
        };
        let whole_number = || value.parse().map_err(|_| bad("a whole number, 0 or more"));
        match name {
            "--help" => self.mode = Mode::Help,
            "--version" => self.mode = Mode::Version,
            "--lang" => self.language = Some(language(value)?),
            "--extended" => self.extended = true,
            "--check" => self.mode = Mode::Check,
            "--max-steps" => self.wishes.max_steps = Some(whole_number()?),
            "--trace" => {
                self.mode = Mode::Trace(format(value).ok_or_else(|| bad("`text` or `json`"))?)
            }
            "--typecheck" => self.wishes.typecheck = true,
            "--outcomes" => self.mode = Mode::Outcomes,
            "--debug" => self.mode = Mode::Debug,
            "--web" => self.mode = Mode::Web,
            "--port" => {
                self.port = Some(value.parse().map_err(|_| bad("a number from 0 to 65535"))?)
            }
            "--grade" => self.mode = Mode::Grade(value.to_string()),
            "--stage" => self.grading.stage = Some(stage(value).ok_or_else(|| bad("1, 2 or 3"))?),
            "--seed" => self.grading.seed = Some(whole_number()?),
            "--timeout" => {
                self.grading.timeout =
                    Some(seconds(value).ok_or_else(|| bad("seconds, above 0 and up to 3600"))?)
            }
            "--cases" => self.grading.cases = Some(given.into()),
            "--save" => self.grading.save = Some(given.into()),
            "--each" => self.grading.each = Some(given.into()),
            "--build" => self.grading.build = Some(value.to_string()),
            "--report" => {
                self.grading.report = grade::Format::named(value)
                    .ok_or_else(|| bad("text, json, csv, junit or gradescope"))?
            }
            _ => self.grading.report = grade::Format::Json,
        }
        Ok(())
    }

    /// Takes note of the program's file.
    fn set_file(&mut self, file: OsString) -> Result<(), Diagnostic> {
        if self.file.is_some() {
            let extra = quoted(&file.to_string_lossy());
            return Err(Diagnostic::unplaced(format!(
                "one program at a time, but {extra} is a second"
            ))
            .help(if let Mode::Grade(_) = self.mode {
                QUOTING
            } else {
                "put double quotes around a file name that has spaces"
            }));
        }
        self.file = Some(file.into());
        Ok(())
    }
}

/// Reads the value of `--lang`.
fn language(name: &str) -> Result<&'static Language, Diagnostic> {
    languages::find(name, false).ok_or_else(|| {
        let names: Vec<_> =
            LANGUAGES.iter().filter(|row| !row.extended).map(|row| row.name).collect();
        Diagnostic::unplaced(format!("unknown language {}", quoted(name)))
            .help(format!("the languages are {}", names.join(", ")))
    })
}

/// Reads the value of `--trace`.
fn format(value: &str) -> Option<Format> {
    match value {
        "text" => Some(Format::Text),
        "json" => Some(Format::Json),
        _ => None,
    }
}

/// Reads the value of `--stage`.
fn stage(value: &str) -> Option<Stage> {
    [Stage::One, Stage::Two, Stage::Three]
        .into_iter()
        .find(|&stage| value.parse() == Ok(stage as u8))
}

/// Reads the value of `--timeout`.
fn seconds(value: &str) -> Option<Duration> {
    value
        .parse()
        .ok()
        .filter(|&seconds| seconds > 0.0 && seconds <= 3600.0)
        .map(Duration::from_secs_f64)
}
