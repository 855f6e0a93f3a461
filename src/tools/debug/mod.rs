//! `--debug`: steps a program forwards and backwards in the terminal, with gdb's habits.

mod commands;
mod journey;
mod keyboard;
mod line_editor;
mod menu;
mod screen;
mod session;
mod terminal;

use super::languages::{Language, Wishes};
use super::run::Run;
use crate::base::io::console::Streams;
use crate::base::text::source::Source;
use commands::Command;
use session::Session;
use std::io;
use std::rc::Rc;
use terminal::Terminal;

/// What the menu offers, and how it starts a program.
#[derive(Clone, Copy)]
pub struct Settings {
    /// `None` for every language.
    pub language: Option<&'static Language>,
    pub wishes: Wishes,
}

/// A fresh run, and its program's text.
pub type Program = (Run, Rc<Source>);

/// Debugs a program, or else one from the menu, and then any others that the user chooses.
pub fn debug(given: Option<Program>, settings: Settings, streams: &mut Streams) -> io::Result<()> {
    let terminal = &mut Terminal::new(streams)?;
    let mut next =
        if given.is_some() { given } else { menu::choose_program(settings, "quit", terminal)? };
    while let Some(program) = next {
        next = take_commands(program, settings, terminal)?;
    }
    Ok(())
}

/// The command loop, which ends with the next program if there is one. An empty line repeats the
/// last command, if that moved or showed something.
fn take_commands(
    (run, source): Program,
    settings: Settings,
    terminal: &mut Terminal,
) -> io::Result<Option<Program>> {
    let pausing = terminal.pause_key().map_or(String::new(), |key| format!(" {key} pauses a run."));
    terminal.say(&format!(
        "Debugging {}. Try `step`, `back`, `continue` or `help`.{pausing}",
        source.name
    ))?;
    let (mut session, mut last) = (Session::new(run, &source), None);
    session.show_stop(terminal)?;
    while let Some(line) = terminal.ask("(simpl) ")? {
        match commands::parse(&line).map(|command| command.or(last.take())) {
            Ok(Some(Command::Quit)) => break,
            Ok(Some(Command::Menu)) => match menu::choose_program(settings, "go back", terminal)? {
                None => {}
                chosen => return Ok(chosen),
            },
            Ok(Some(command)) => {
                session.perform(&command, terminal)?;
                last = Some(command).filter(Command::repeats);
            }
            Ok(None) => {}
            Err(complaint) => terminal.say(&complaint)?,
        }
    }
    Ok(None)
}
