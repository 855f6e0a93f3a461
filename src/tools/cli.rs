//! The three commands, from their arguments to their exit status.

use super::files::read_program;
use super::help;
use super::languages::{Language, choose};
use super::options::{Mode, Options, parse};
use super::report::{Exit, conclude, report};
use super::run::Run;
use crate::base::console::{Console, Streams};
use crate::base::halt::Halt;
use crate::base::limits::STACK_BYTES;
use crate::base::source::Source;
use crate::{stage1, stage2};
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::rc::Rc;
use std::thread;

/// Which of the assignment's stages a command is.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    One,
    Two,
    Three,
}

/// Runs a command on a thread whose stack is of a known size on every system.
pub fn main(stage: Stage) -> ExitCode {
    let exit = match thread::Builder::new().stack_size(STACK_BYTES).spawn(move || command(stage)) {
        Ok(thread) => thread.join().unwrap_or(Exit::CallOrSystem),
        Err(_) => command(stage),
    };
    ExitCode::from(exit as u8)
}

/// Reads the options and does what they ask.
fn command(stage: Stage) -> Exit {
    let options = match parse(stage, std::env::args_os().skip(1)) {
        Ok(options) => options,
        Err(error) => return misuse(error),
    };
    let mut streams = Streams::new();
    let mut source = None;
    let outcome = dispatch(stage, &options, &mut source, &mut streams);
    conclude(outcome, source.as_deref(), &mut streams)
}

/// Reports a call that makes no sense.
fn misuse(error: crate::base::diagnostic::Diagnostic) -> Exit {
    report(&[error], None);
    Exit::CallOrSystem
}

/// Carries out the chosen mode, leaving the program's text in `read` for any error to quote.
fn dispatch(
    stage: Stage,
    options: &Options,
    read: &mut Option<Rc<Source>>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    match options.mode {
        Mode::Help => return show(&help::full(stage), Exit::Success, streams),
        Mode::Version => return show(&help::version(stage), Exit::Success, streams),
        _ if options.file.is_none() && io::stdin().is_terminal() => {
            return show(&help::short(stage), Exit::CallOrSystem, streams);
        }
        _ => {}
    }
    let source = read.insert(Rc::new(read_program(options.file.as_deref())?));
    match stage {
        Stage::One => stage1::run(source, streams)?,
        Stage::Two => stage2::run(source, streams)?,
        Stage::Three => match choose(options, Some(source)) {
            Ok(language) => return run_program(options, language, source, streams),
            Err(error) => return Ok(misuse(error)),
        },
    }
    Ok(Exit::Success)
}

/// Prints a text that is all the command has to say.
fn show(text: &str, exit: Exit, streams: &mut Streams) -> Result<Exit, Halt> {
    streams.print(text)?;
    Ok(exit)
}

/// Loads a program, and checks or runs it.
fn run_program(
    options: &Options,
    language: &Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    let loaded = match language.load_or_hint(source) {
        Ok(loaded) => loaded,
        Err(errors) => {
            (language.announce)(source, &errors)
                .map_or(Ok(()), |message| streams.print(&message))?;
            return Err(errors.into());
        }
    };
    report(&loaded.warnings, Some(source));
    if options.mode == Mode::Check {
        report(&loaded.doubts, Some(source));
        return Ok(Exit::Success);
    }
    let mut run = Run::new(loaded.machine, language.step_limit(options.max_steps));
    run.complete(streams)?;
    streams.flush()?;
    report(&run.remarks, Some(source));
    Ok(run.exit())
}
