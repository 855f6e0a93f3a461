//! The three commands, from their arguments to their exit status.

mod help;
mod options;
mod report;

use super::languages::{Language, choose};
use super::run::{Run, Status};
use super::trace::{Format, trace};
use super::web::Opening;
use super::{Stage, debug, grade, web};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::{Console, Streams};
use crate::base::io::files::read_program;
use crate::base::limits::STACK_BYTES;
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
        Mode::Run | Mode::Check | Mode::Outcomes | Mode::Trace(_) => {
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
        (Mode::Web, _) => {
            let opening = Opening {
                language: Some(language),
                file: file.cloned(),
                path: options.file.clone(),
                wishes: options.wishes,
            };
            web::serve(options.port, opening, streams)?;
        }
        (Mode::Debug, None) => debug::debug(None, debugging(options), streams)?,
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
    let run = load(options, language, source, streams)?;
    if options.wishes.typecheck && run.machine.type_errors().is_none() {
        return Ok(misuse(only_for_toy("--typecheck", language)));
    }
    if options.mode == Mode::Debug {
        debug::debug(Some((run, Rc::clone(source))), debugging(options), streams)?;
        return Ok(Exit::Success);
    }
    // The process ends with this run, and the system takes its memory back faster than we could.
    let mut run = ManuallyDrop::new(run);
    match options.mode {
        Mode::Check => run.remarks = language.doubts(&run, source),
        Mode::Outcomes => return list_outcomes(&run, options, language, streams),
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
) -> Result<Run, Halt> {
    match language.start(source, options.wishes) {
        Ok((run, warnings)) => {
            report(&warnings, Some(source));
            Ok(run)
        }
        Err(mut errors) => {
            language.add_hints(source, &mut errors);
            let message = (language.announce)(source, &errors);
            if let Some(message) = message.filter(|_| options.mode != Mode::Trace(Format::Json)) {
                streams.print(&message)?;
            }
            Err(errors.into())
        }
    }
}

/// Prints every result that a program can have.
fn list_outcomes(
    run: &Run,
    options: &Options,
    language: &Language,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    let Some(found) =
        run.machine.outcomes(options.wishes.max_steps.filter(|&most| most > 0), streams)
    else {
        return Ok(misuse(only_for_toy("--outcomes", language)));
    };
    found.results.iter().try_for_each(|result| streams.print(result))?;
    match found.cut_short {
        Some(limit) => Err(limit.help("the list may be incomplete").into()),
        None if found.results.is_empty() => {
            Err(Diagnostic::unplaced("the program never ends, in any order").into())
        }
        None => Ok(Exit::blaming_the_program(found.has_failure)),
    }
}

/// Words the error for an option that this language has no use for.
fn only_for_toy(option: &str, language: &Language) -> Diagnostic {
    Diagnostic::unplaced(format!("`{option}` is for toy, but this is {}", language.title))
        .help("leave it out, or add `--lang toy`")
}

/// The debugger's settings. Its menu offers only the language that is named, if one is.
fn debugging(options: &Options) -> debug::Settings {
    let is_named = options.language.is_some() || options.extended;
    debug::Settings {
        language: choose(options.language, options.extended, None).ok().filter(|_| is_named),
        wishes: options.wishes,
    }
}
