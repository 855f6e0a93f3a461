//! The prompt: reads statements, and runs each at once.
//!
//! What has been accepted is one program. An entry is added to its end, the whole is run afresh
//! with the input that it had, and only what it prints anew is shown.

mod commands;
mod program;
mod reading;
mod replay;

use super::languages::{Language, Layout};
use super::loading::RunOptions;
use super::terminal::{Terminal, Typed};
use crate::base::diagnostics::diagnostic::{Kind, Reporter};
use crate::base::io::console::tell;
use crate::base::limits::SOURCE_BYTES;
use crate::base::text::characters::{escaped_lines, is_space};
use crate::base::text::source::Source;
use commands::Afterwards;
use program::Program;
use reading::Reading;
use std::io;

/// What the prompt runs, and how it reports what goes wrong.
#[derive(Clone, Copy)]
pub struct Settings {
    pub language: &'static Language,
    pub run_options: RunOptions,
    pub report: Reporter,
}

/// The lines of an entry that is not finished yet.
#[derive(Default)]
struct Draft {
    text: String,
    /// Whether one was faulty, and could not be typed again.
    is_spoilt: bool,
}

/// Takes entries and commands until the input ends, after those of a file if there is one.
pub fn prompt(
    file: Option<&Source>,
    settings: Settings,
    terminal: &mut Terminal,
) -> io::Result<()> {
    if terminal.has_a_person() {
        greet(settings.language);
    }
    let mut program = Program::new(settings);
    if let Some(file) = file {
        program.start_from(file, terminal)?;
    }
    let mut draft = Draft::default();
    loop {
        let name = settings.language.name;
        let sign = if draft.text.is_empty() { name.to_string() } else { ".".repeat(name.len()) };
        let line = match terminal.take_line(&format!("{sign}> "))? {
            Typed::Line(line) => line,
            Typed::Cancel => {
                terminal.say("^C")?;
                draft = Draft::default();
                continue;
            }
            Typed::End => return finish(&mut program, &draft, terminal),
        };
        let Some(command) = commands::command_in(&line, &program.text()) else {
            add_line(&line, &mut program, &mut draft, terminal)?;
            continue;
        };
        if command == commands::UNDO && !draft.text.is_empty() {
            draft = Draft::default();
            continue;
        }
        let afterwards = commands::obey(command, &mut program, terminal)?;
        if afterwards == Afterwards::Leave {
            return Ok(());
        }
    }
}

/// Says where the user is, and what else there is.
fn greet(language: &Language) {
    let leave = if cfg!(unix) { "Ctrl-D" } else { "`:quit`" };
    reply(&format!("{}: statements run as you type. Try `:help`; {leave} leaves.", language.title));
    reply("`simpl6 --web` opens an editor; `simpl6 --grade` tests your own interpreter.");
}

/// Says something that is not the program's output.
fn reply(text: &str) {
    tell(&format!("{}\n", escaped_lines(text)));
}

/// Adds a line to the entry, and runs that if it is now complete.
fn add_line(
    line: &str,
    program: &mut Program,
    draft: &mut Draft,
    terminal: &mut Terminal,
) -> io::Result<()> {
    if draft.text.is_empty() && line.chars().all(is_space) {
        program.add_blank_line();
        return Ok(());
    }
    let accepted = program.text();
    let entry = format!("{}{line}\n", draft.text);
    if accepted.len() + entry.len() > SOURCE_BYTES.most {
        return Err(io::Error::other(SOURCE_BYTES.error().message));
    }
    match reading::read(program.settings.language, &accepted, &entry) {
        Reading::Question(question) => program.answer(&question, terminal)?,
        Reading::Statements(text) => {
            if !draft.is_spoilt {
                program.add(&text, terminal)?;
            }
            *draft = Draft::default();
        }
        Reading::Unfinished(text, lack) => {
            if lack.kind == Kind::JumpsAhead && draft.text.is_empty() && terminal.has_a_person() {
                reply(&format!("({}: waiting for more lines; `:undo` gives up)", lack.message));
            }
            draft.text = text;
        }
        Reading::Faulty(text) => {
            program.refuse(&text);
            if !draft.text.is_empty() {
                recover(line, program, draft, terminal)?;
            }
        }
    }
    Ok(())
}

/// Carries on after an entry has gone wrong at a later line than its first. If that line is right
/// by itself, the error was in those before. Otherwise a person may type it again, and a script's
/// entry is read to its end, and lost.
fn recover(
    line: &str,
    program: &mut Program,
    draft: &mut Draft,
    terminal: &mut Terminal,
) -> io::Result<()> {
    let language = program.settings.language;
    let alone = reading::read(language, &program.text(), &format!("{line}\n"));
    let is_right = matches!(alone, Reading::Statements(_) | Reading::Question(_));
    if is_right && language.layout == Layout::Free {
        *draft = Draft::default();
        return add_line(line, program, draft, terminal);
    }
    if terminal.is_being_typed() {
        reply("Type that line again, or `:undo` to drop the whole entry.");
    } else {
        draft.is_spoilt = true;
        reply("The entry that this line is in will not run.");
    }
    Ok(())
}

/// Treats what is unfinished at the end of the input as it would be at the end of a file.
fn finish(program: &mut Program, draft: &Draft, terminal: &mut Terminal) -> io::Result<()> {
    if terminal.has_a_person() {
        reply("");
    } else if !draft.text.is_empty() && !draft.is_spoilt {
        program.add(&draft.text, terminal)?;
    }
    Ok(())
}
