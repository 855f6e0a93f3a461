//! The three commands, from their arguments to their exit status.

mod help;
mod options;
mod report;

use super::files::read_program;
use super::languages::{Language, choose};
use super::run::{Run, Status};
use super::trace::{Format, trace};
use super::web::Opening;
use super::{Stage, debug, grade, web};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::{Console, Streams};
use crate::base::limits::STACK_BYTES;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use crate::{stage1, stage2};
use options::{Mode, Options, parse};
use report::{Exit, conclude, misuse, report};
use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::process::ExitCode;
use std::rc::Rc;
use std::thread;

/// Runs a command, with enough stack for the deepest program that the limits allow.
pub fn main(stage: Stage) -> ExitCode {
    // A release build needs under 1 MiB, and Unix gives it 8. Starting a thread takes a tenth
    // of a short run's time, so only a debug build and Windows, with its 1 MiB, pay for one.
    let needs_more = cfg!(debug_assertions) || cfg!(not(unix));
    let spawn = || thread::Builder::new().stack_size(STACK_BYTES).spawn(move || command(stage));
    let exit = match needs_more.then(spawn) {
        Some(Ok(thread)) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        _ => command(stage),
    };
    ExitCode::from(exit as u8)
}

/// Reads the options and the program, and does what they ask.
fn command(stage: Stage) -> Exit {
    let options = match parse(stage, std::env::args_os().skip(1)) {
        Ok(options) => options,
        Err(error) => return misuse(error),
    };
    let mut streams = Streams::new();
    match wants_program(&options).then(|| read_program(options.file.as_deref())).transpose() {
        Ok(source) => {
            let source = source.map(Rc::new);
            let outcome = dispatch(stage, &options, source.as_ref(), &mut streams);
            conclude(outcome, source.as_deref(), &mut streams)
        }
        Err(halt) => conclude(Err(halt), None, &mut streams),
    }
}

/// Says whether there is a program to read, in a file or on standard input.
fn wants_program(options: &Options) -> bool {
    match options.mode {
        Mode::Help | Mode::Version | Mode::Grade(_) => false,
        Mode::Debug | Mode::Web => options.file.is_some(),
        Mode::Run | Mode::Check | Mode::Trace(_) => {
            options.file.is_some() || !io::stdin().is_terminal()
        }
    }
}

/// Carries out the chosen mode.
fn dispatch(
    stage: Stage,
    options: &Options,
    source: Option<&Rc<Source>>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    let file = source.map(Rc::as_ref);
    let language = match choose(options.language, options.extended, file) {
        Ok(language) => language,
        Err(error) => return Ok(misuse(error)),
    };
    match (&options.mode, source) {
        (Mode::Help, _) => streams.print(&help::full(stage))?,
        (Mode::Version, _) => streams.print(&help::version(stage))?,
        (Mode::Grade(command), _) => return grade_command(command, options, streams),
        (Mode::Web, _) => web::serve(
            options.port,
            Opening { language, file, max_steps: options.max_steps },
            streams,
        )?,
        (Mode::Debug, None) => debug::debug_from_menu(options.max_steps, streams)?,
        (_, None) => return Ok(streams.print(&help::short(stage)).map(|()| Exit::CallOrSystem)?),
        (_, Some(source)) => match stage {
            Stage::One => stage1::run(source, streams)?,
            Stage::Two => stage2::run(source, streams)?,
            Stage::Three => return run_program(options, language, source, streams),
        },
    }
    Ok(Exit::Success)
}

/// Grades an interpreter, or a class.
fn grade_command(command: &str, options: &Options, streams: &mut Streams) -> Result<Exit, Halt> {
    match grade::grade(command, (options.language, options.extended), &options.grading, streams) {
        Ok(all_passed) => Ok(Exit::blaming_the_program(!all_passed)),
        Err(grade::Refusal::Call(error)) => Ok(misuse(error)),
        Err(grade::Refusal::System(error)) => Err(error.into()),
    }
}

/// Loads a program, then checks, runs, traces or debugs it.
fn run_program(
    options: &Options,
    language: &Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    let loaded = load(options, language, source, streams)?;
    let run = Run::new(loaded.machine, language.step_limit(options.max_steps));
    if options.mode == Mode::Debug {
        return Ok(debug::debug(run, source, streams).map(|()| Exit::Success)?);
    }
    // The process ends with this run, and the system takes its memory back faster than we could.
    let mut run = ManuallyDrop::new(run);
    match options.mode {
        Mode::Check => return Ok(Exit::Success),
        Mode::Trace(format) => trace(&mut run, source, format, streams)?,
        _ => run.complete(streams)?,
    }
    streams.flush()?;
    report(&run.remarks, Some(source));
    Ok(Exit::blaming_the_program(run.status == Status::Failed))
}

/// Loads a program and reports its warnings. If it has errors, its language may say so first.
fn load(
    options: &Options,
    language: &Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Loaded, Halt> {
    match language.load_or_hint(source) {
        Ok(loaded) => {
            report(&loaded.warnings, Some(source));
            if options.mode == Mode::Check {
                report(&loaded.doubts, Some(source));
            }
            Ok(loaded)
        }
        Err(errors) => {
            let message = (language.announce)(source, &errors);
            if let Some(message) = message.filter(|_| options.mode != Mode::Trace(Format::Json)) {
                streams.print(&message)?;
            }
            Err(errors.into())
        }
    }
}
