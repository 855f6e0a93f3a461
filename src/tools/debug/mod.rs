//! `--debug`: steps a program forwards and backwards in the terminal, with gdb's habits.

mod commands;
mod menu;
mod movement;
mod screen;
mod session;
mod verbs;

use super::languages::Language;
use super::loading::RunOptions;
use super::run::Run;
use super::terminal::Terminal;
use crate::base::text::source::Source;
use commands::Command;
use session::Session;
use std::io;
use std::rc::Rc;

/// What the menu offers, and how it starts a program.
#[derive(Clone, Copy)]
pub struct Settings {
    /// `None` for every language.
    pub language: Option<&'static Language>,
    pub run_options: RunOptions,
}

/// A fresh run, and its program's text.
pub type Program = (Run, Rc<Source>);

/// Debugs a program, or else one from the menu, and then any others that the user chooses.
pub fn debug(
    given: Option<Program>,
    settings: Settings,
    terminal: &mut Terminal,
) -> io::Result<()> {
    let mut next = given;
    if next.is_none() {
        next = menu::choose_program(settings, "quit", terminal)?;
    }
    while let Some(program) = next {
        next = take_commands(program, settings, terminal)?;
    }
    Ok(())
}

/// The command loop, which ends with the next program if there is one. An empty line repeats the
/// last command, if that moved or showed something.
fn take_commands(
    program: Program,
    settings: Settings,
    terminal: &mut Terminal,
) -> io::Result<Option<Program>> {
    let (run, source) = program;
    greet(&source, terminal)?;
    let mut session = Session::new(run, &source);
    session.show_stop(terminal)?;
    let mut to_repeat = None;
    while let Some(line) = terminal.ask("(simpl) ")? {
        let typed = match commands::parse(&line) {
            Ok(typed) => typed,
            Err(complaint) => {
                terminal.say(&complaint)?;
                continue;
            }
        };
        let last = to_repeat.take();
        match typed.or(last) {
            None => {}
            Some(Command::Quit) => break,
            Some(Command::Menu) => {
                let chosen = menu::choose_program(settings, "go back", terminal)?;
                if chosen.is_some() {
                    return Ok(chosen);
                }
            }
            Some(command) => {
                session.perform(&command, terminal)?;
                if command.repeats() {
                    to_repeat = Some(command);
                }
            }
        }
    }
    Ok(None)
}

/// Says what is being debugged, and how to start.
fn greet(source: &Source, terminal: &mut Terminal) -> io::Result<()> {
    let mut greeting =
        format!("Debugging {}. Try `step`, `back`, `continue` or `help`.", source.name);
    if let Some(key) = terminal.pause_key() {
        greeting += &format!(" {key} pauses a run.");
    }
    terminal.say(&greeting)
}
