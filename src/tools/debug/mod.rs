//! `--debug`: steps a program forwards and backwards in the terminal, with gdb's habits.

mod commands;
mod menu;
mod screen;
mod session;
mod terminal;

use super::run::Run;
use crate::base::io::console::Streams;
use crate::base::text::source::Source;
use commands::Command;
use session::Session;
use std::io;
use terminal::Terminal;

/// Takes commands for one program until `quit` or the end of the input.
pub fn debug(run: Run, source: &Source, streams: &mut Streams) -> io::Result<()> {
    take_commands(run, source, &mut Terminal::new(streams))
}

/// Lets the user pick or type a program, and debugs that.
pub fn debug_from_menu(max_steps: Option<u64>, streams: &mut Streams) -> io::Result<()> {
    let mut terminal = Terminal::new(streams);
    let Some((language, source, loaded)) = menu::choose_program(&mut terminal)? else {
        return Ok(());
    };
    terminal.report(&loaded.warnings, &source)?;
    take_commands(Run::new(loaded.machine, language.step_limit(max_steps)), &source, &mut terminal)
}

/// The command loop. An empty line repeats the last command, if that moved or showed something.
fn take_commands(run: Run, source: &Source, terminal: &mut Terminal) -> io::Result<()> {
    terminal
        .say(&format!("Debugging {}. Try `step`, `back`, `continue` or `help`.", source.name))?;
    let mut session = Session::new(run, source);
    session.show_stop(terminal)?;
    let mut last = None;
    while let Some(line) = terminal.ask("(simpl) ")? {
        match commands::parse(&line).map(|command| command.or(last.take())) {
            Ok(Some(Command::Quit)) => break,
            Ok(Some(command)) => {
                session.perform(&command, terminal)?;
                last = Some(command).filter(Command::repeats);
            }
            Ok(None) => {}
            Err(complaint) => terminal.say(&complaint)?,
        }
    }
    Ok(())
}
