//! Reads the command line.

use super::cli::Stage;
use super::help::command_name;
use super::languages::{self, LANGUAGES, Language};
use crate::base::diagnostic::{Diagnostic, quoted};
use crate::base::spelling::suggestion_or;
use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;

/// The options of `simpl6`, each with whether it takes a value. The first two are every stage's.
const KNOWN: &[(&str, bool)] = &[
    ("--help", false),
    ("--version", false),
    ("--lang", true),
    ("--extended", false),
    ("--check", false),
    ("--max-steps", true),
];
const SHORT: [(&str, &str); 4] =
    [("-h", "--help"), ("-V", "--version"), ("-l", "--lang"), ("-x", "--extended")];

/// What the command is asked to do.
#[derive(Default, PartialEq)]
pub enum Mode {
    #[default]
    Run,
    Help,
    Version,
    Check,
}

/// The command line, understood.
#[derive(Default)]
pub struct Options {
    pub mode: Mode,
    pub file: Option<PathBuf>,
    pub language: Option<&'static Language>,
    pub extended: bool,
    pub max_steps: Option<u64>,
}

/// Reads a command's arguments.
pub fn parse(
    stage: Stage,
    mut arguments: impl Iterator<Item = OsString>,
) -> Result<Options, Diagnostic> {
    let mut options = Options::default();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        if text == "--" {
            arguments.try_for_each(|file| options.set_file(file))?;
        } else if text.starts_with('-') && text != "-" {
            let (name, value) = split_option(stage, &text, &mut arguments)?;
            options.set(name, value.as_deref())?;
        } else {
            options.set_file(argument)?;
        }
        if matches!(options.mode, Mode::Help | Mode::Version) {
            break;
        }
    }
    Ok(options)
}

/// Finds an option's full name and its value, which follows a `=` or is the next argument.
fn split_option(
    stage: Stage,
    text: &str,
    arguments: &mut impl Iterator<Item = OsString>,
) -> Result<(&'static str, Option<String>), Diagnostic> {
    let (written, value) =
        text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    let long = SHORT.iter().find(|(short, _)| *short == written).map_or(written, |(_, long)| long);
    let known = if stage == Stage::Three { KNOWN } else { &KNOWN[..2] };
    let Some(&(name, takes_value)) = known.iter().find(|(name, _)| *name == long) else {
        let advice = format!("`{} --help` lists the options", command_name(stage));
        let help = suggestion_or(written, known.iter().map(|(name, _)| *name), advice);
        return Err(Diagnostic::unplaced(format!("unknown option {}", quoted(written))).help(help));
    };
    match value {
        Some(_) if !takes_value => Err(Diagnostic::unplaced(format!("`{name}` takes no value"))),
        None if takes_value => match arguments.next() {
            Some(next) => Ok((name, Some(next.to_string_lossy().into_owned()))),
            None => Err(Diagnostic::unplaced(format!("`{name}` needs a value"))),
        },
        _ => Ok((name, value.map(String::from))),
    }
}

impl Options {
    /// Takes note of one known option.
    fn set(&mut self, name: &str, value: Option<&str>) -> Result<(), Diagnostic> {
        let value = value.unwrap_or_default();
        match name {
            "--help" => self.mode = Mode::Help,
            "--version" => self.mode = Mode::Version,
            "--lang" => self.language = Some(language(value)?),
            "--extended" => self.extended = true,
            "--check" => self.mode = Mode::Check,
            _ => self.max_steps = Some(number(name, value, "a whole number, 0 or more")?),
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
            .help("put quotes around a file name that has spaces"));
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

/// Reads an option's value as a number.
fn number<T: FromStr>(name: &str, value: &str, expected: &str) -> Result<T, Diagnostic> {
    value.parse().map_err(|_| bad_value(name, value, expected))
}

/// Words the error for a value that an option cannot take.
fn bad_value(name: &str, value: &str, expected: &str) -> Diagnostic {
    Diagnostic::unplaced(format!("`{name}` needs {expected}, not {}", quoted(value)))
}
