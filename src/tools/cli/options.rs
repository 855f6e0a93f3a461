//! Reads the command line.

use super::argument_errors;
use super::flags::{self, Flag, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::tools::grade::assignments::case_files::{has_a_languages_extension, is_a_text_file};
use crate::tools::languages::{self, Choice, LANGUAGES, Language};
use crate::tools::loading::RunOptions;
use crate::tools::trace::Format;
use crate::tools::{Stage, grade};
use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

const QUOTING: &str = "put the whole command in double quotes: `--grade \"python3 tli.py {}\"`";
const ONE_OR_A_CLASS: &str = "or give one source file, `--grade tli.py`, or a class, `--each DIR`";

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
    Prompt,
    Debug,
    Web,
    Grade,
}

/// The command line, understood.
#[derive(Default)]
pub struct Options {
    pub mode: Mode,
    pub file: Option<PathBuf>,
    /// The number of the program to take from a Java file.
    pub example: Option<u64>,
    pub choice: Choice,
    pub run_options: RunOptions,
    pub port: Option<u16>,
    pub grading: grade::Settings,
}

/// Reads a command's arguments.
pub fn parse(stage: Stage, mut arguments: VecDeque<OsString>) -> Result<Options, Diagnostic> {
    let mut options = Options::default();
    let mut given = vec![];
    let mut files = vec![];
    let mut only_files_follow = false;
    while let Some(argument) = arguments.pop_front() {
        let text = argument.to_string_lossy();
        if only_files_follow || !text.starts_with('-') || text == "-" {
            files.push(PathBuf::from(argument));
        } else if text == "--" {
            only_files_follow = true;
        } else {
            let (flag, value) = split_option(stage, &text, &mut arguments)?;
            options.set(flag, &value)?;
            given.push(flag);
        }
        if matches!(options.mode, Mode::Help | Mode::Version) {
            return Ok(options);
        }
    }
    if options.grading.each.is_some() && options.mode == Mode::Run {
        options.mode = Mode::Grade;
    }
    options.set_files(stage, files)?;
    if options.mode == Mode::Grade && options.run_options.max_steps.is_some() {
        let error = Diagnostic::unplaced("grading takes no `--max-steps`");
        return Err(error.help("`--timeout SECONDS` limits the time for each program"));
    }
    let takes_a_program =
        !matches!(options.mode, Mode::Grade | Mode::Prompt | Mode::Debug | Mode::Web);
    if options.example.is_some() && options.file.is_none() && !takes_a_program {
        return Err(Diagnostic::unplaced("`--example` needs a Java FILE to take a program from"));
    }
    flags::check_together(&given)?;
    Ok(options)
}

/// Finds an option and its value, which follows a `=` or is the next argument.
fn split_option(
    stage: Stage,
    text: &str,
    arguments: &mut VecDeque<OsString>,
) -> Result<(Flag, OsString), Diagnostic> {
    if let Some((written, value)) = text.split_once('=') {
        let option = flags::find(stage, written)?;
        if let Value::Never = option.value {
            return Err(Diagnostic::unplaced(format!("`{}` takes no value", option.name)));
        }
        return Ok((option.flag, value.into()));
    }
    let option = flags::find(stage, text)?;
    let format_follows = arguments.front().is_some_and(|next| next == "text" || next == "json");
    let value = match option.value {
        Value::Never => Some(OsString::new()),
        Value::Format if !format_follows => Some("text".into()),
        Value::Format | Value::Always => arguments.pop_front(),
    };
    match value {
        Some(value) => Ok((option.flag, value)),
        None => Err(Diagnostic::unplaced(format!("`{}` needs a value", option.name))),
    }
}

impl Options {
    /// Takes note of one option.
    fn set(&mut self, flag: Flag, given: &OsStr) -> Result<(), Diagnostic> {
        let value = &*given.to_string_lossy();
        match flag {
            Flag::Help => self.mode = Mode::Help,
            Flag::Version => self.mode = Mode::Version,
            Flag::Lang => self.choice.named = Some(language(value)?),
            Flag::Extended => self.choice.extended = true,
            Flag::Check => self.mode = Mode::Check,
            Flag::Typecheck => self.run_options.typecheck = true,
            Flag::Outcomes => self.mode = Mode::Outcomes,
            Flag::MaxSteps => self.run_options.max_steps = Some(whole_number(flag, value)?),
            Flag::Example => self.example = Some(whole_number(flag, value)?),
            Flag::Trace => self.mode = Mode::Trace(trace_format(value)?),
            Flag::Interactive => self.mode = Mode::Prompt,
            Flag::Debug => self.mode = Mode::Debug,
            Flag::Web => self.mode = Mode::Web,
            Flag::Port => self.port = Some(port(value)?),
            Flag::Grade => {
                self.mode = Mode::Grade;
                self.grading.grade = Some(given.into());
            }
            Flag::Stage => self.grading.stage = Some(stage(value)?),
            Flag::Seed => self.grading.seed = Some(whole_number(flag, value)?),
            Flag::Timeout => self.grading.timeout = Some(seconds(value)?),
            Flag::Json => self.grading.report = grade::Format::Json,
            Flag::Report => self.grading.report = report_format(value)?,
            Flag::Cases => self.grading.cases = Some(given.into()),
            Flag::Save => self.grading.save = Some(given.into()),
            Flag::Each => self.grading.each = Some(given.into()),
            Flag::Feedback => self.grading.feedback = Some(given.into()),
            Flag::Build => self.grading.build = Some(value.to_string()),
        }
        Ok(())
    }

    /// Takes note of the program's file. A word that is no file may be meant as something else.
    fn set_files(&mut self, stage: Stage, mut files: Vec<PathBuf>) -> Result<(), Diagnostic> {
        if let Some(error) = files.iter().find_map(|file| argument_errors::pasted_option(file)) {
            return Err(error);
        }
        match &files[..] {
            [only] if argument_errors::asks_for_help(only) => self.mode = Mode::Help,
            [_, ..] if self.mode == Mode::Grade => self.set_programs_to_grade_with(files)?,
            [_, _, ..] => return Err(argument_errors::several_files(stage, &files)),
            _ => self.file = files.pop(),
        }
        Ok(())
    }

    /// Takes note of a student's own test programs. Any other word is most likely a part of a
    /// command that lacks its quotes.
    fn set_programs_to_grade_with(&mut self, files: Vec<PathBuf>) -> Result<(), Diagnostic> {
        let is_a_program = |file: &Path| has_a_languages_extension(file) || is_a_text_file(file);
        if let Some(other) = files.iter().find(|file| !is_a_program(file)) {
            let word = quoted(&other.to_string_lossy());
            let message = format!("{word} is not a program to test with, such as `mine.simpl`");
            return Err(Diagnostic::unplaced(message).help(QUOTING).help(ONE_OR_A_CLASS));
        }
        if self.grading.cases.is_some() {
            return Err(Diagnostic::unplaced("give `--cases` or single programs, but not both"));
        }
        self.grading.programs = files;
        Ok(())
    }
}

/// Writes the error for a value that an option cannot have.
fn bad_value(flag: Flag, expected: &str, value: &str) -> Diagnostic {
    Diagnostic::unplaced(format!("`{}` needs {expected}, not {}", flag.name(), quoted(value)))
}

/// Reads the value of `--max-steps`, `--example` or `--seed`.
fn whole_number(flag: Flag, value: &str) -> Result<u64, Diagnostic> {
    value.parse().map_err(|_| bad_value(flag, "a whole number, 0 or more", value))
}

/// Reads the value of `--port`.
fn port(value: &str) -> Result<u16, Diagnostic> {
    value.parse().map_err(|_| bad_value(Flag::Port, "a number from 0 to 65535", value))
}

/// Reads the value of `--lang`.
fn language(name: &str) -> Result<&'static Language, Diagnostic> {
    if let Some(language) = languages::named(name) {
        return Ok(language);
    }
    let names: Vec<_> = LANGUAGES.iter().filter(|row| !row.extended).map(|row| row.name).collect();
    let help = format!("the languages are {}", names.join(", "));
    Err(Diagnostic::unplaced(format!("unknown language {}", quoted(name))).help(help))
}

/// Reads the value of `--trace`.
fn trace_format(value: &str) -> Result<Format, Diagnostic> {
    match value {
        "text" => Ok(Format::Text),
        "json" => Ok(Format::Json),
        _ => Err(bad_value(Flag::Trace, "`text` or `json`", value)),
    }
}

/// Reads the value of `--report`.
fn report_format(value: &str) -> Result<grade::Format, Diagnostic> {
    match value {
        "text" => Ok(grade::Format::Text),
        "json" => Ok(grade::Format::Json),
        "csv" => Ok(grade::Format::Csv),
        "excel" => Ok(grade::Format::Excel),
        "junit" => Ok(grade::Format::Junit),
        "gradescope" => Ok(grade::Format::Gradescope),
        _ => Err(bad_value(Flag::Report, "text, json, csv, excel, junit or gradescope", value)),
    }
}

/// Reads the value of `--stage`.
fn stage(value: &str) -> Result<u8, Diagnostic> {
    match value.parse() {
        Ok(number @ 1..=6) => Ok(number),
        _ => Err(bad_value(Flag::Stage, "1, 2 or 3, or for a Java project 2 to 6", value)),
    }
}

/// Reads the value of `--timeout`.
fn seconds(value: &str) -> Result<Duration, Diagnostic> {
    match value.parse() {
        Ok(seconds) if seconds > 0.0 && seconds <= 3600.0 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err(bad_value(Flag::Timeout, "seconds, above 0 and up to 3600", value)),
    }
}
