//! The three commands, from their arguments to their exit status.

mod argument_errors;
mod flags;
mod help;
mod java;
mod options;
mod report;
mod running;
mod wrong_language;

use super::endless::Watcher;
use super::languages::{Interpreter, JAVA, LANGUAGES, Language, SIMPL, is_java};
use super::loading;
use super::run::{Run, Status};
use super::terminal::Terminal;
use super::trace::{Format, trace};
use super::web::Opening;
use super::{Stage, debug, grade, habits, prompt, web};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::io::console::{Console, Streams};
use crate::base::io::files::read_program;
use crate::base::limits::{EXAMPLE_STEPS, STACK_BYTES};
use crate::base::text::source::Source;
use flags::Flag;

use options::{Mode, Options, parse};
use report::{Exit, conclude, report, usage_error};
use std::io::{self, ErrorKind, IsTerminal};
use std::mem::ManuallyDrop;
use std::process::ExitCode;
use std::rc::Rc;
use std::thread;

/// Runs a command, with enough stack for the deepest program that the limits allow.
pub fn main(stage: Stage) -> ExitCode {
    // A release build needs under 1 MiB, and Unix gives it 8. Starting a thread takes a tenth
    // of a short run's time, so only a debug build and Windows, with its 1 MiB, pay for one.
    let needs_more = cfg!(debug_assertions) || cfg!(not(unix));
    let exit = if needs_more { command_on_a_large_stack(stage) } else { command(stage) };
    ExitCode::from(exit as u8)
}

/// Runs the command on a thread of its own, or else on this one if no other is to be had.
fn command_on_a_large_stack(stage: Stage) -> Exit {
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    let Ok(thread) = builder.spawn(move || command(stage)) else { return command(stage) };
    match thread.join() {
        Ok(exit) => exit,
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

/// Reads the options and the program, and does what they ask.
fn command(stage: Stage) -> Exit {
    let arguments = std::env::args_os().skip(1).collect();
    let options = match parse(stage, arguments) {
        Ok(options) => options,
        Err(error) => return usage_error(error),
    };
    let mut streams = Streams::new();
    let mut source = None;
    if wants_program(&options) {
        match read_program(options.file.as_deref()) {
            Ok(program) => source = Some(Rc::new(program)),
            Err(halt) => return unreadable(stage, &options, halt, &mut streams),
        }
    }
    let outcome = match &source {
        Some(file) if stage == Stage::Three && holds_java(&options, file) => {
            dispatch_java(options, file, &mut streams)
        }
        _ => dispatch(stage, &options, source.as_ref(), &mut streams),
    };
    conclude(outcome, source.as_deref(), &mut streams)
}

/// Reports a program that cannot be read, and names the file that was probably meant.
fn unreadable(stage: Stage, options: &Options, halt: Halt, streams: &mut Streams) -> Exit {
    match (halt, &options.file) {
        (Halt::System(error), Some(file)) if error.kind() == ErrorKind::NotFound => usage_error(
            Diagnostic::unplaced(error.to_string())
                .help(argument_errors::missing_file(stage, file)),
        ),
        (halt, _) => conclude(Err(halt), None, streams),
    }
}

/// Says whether a file is to be read as Java: by its name, or because an example is asked for.
fn holds_java(options: &Options, file: &Source) -> bool {
    let is_another_language = options.choice.named.is_some_and(|named| named != JAVA.language);
    options.example.is_some() || (is_java(file) && !is_another_language)
}

/// Carries out the chosen mode on one of a Java file's programs, or else on each.
fn dispatch_java(
    mut options: Options,
    file: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    options.choice.named = options.choice.named.or(Some(JAVA.language));
    if options.mode == Mode::Web && options.example.is_none() {
        // The page offers the programs itself.
        return dispatch(Stage::Three, &options, Some(file), streams);
    }
    let programs = java::programs_in(file)?;
    let takes_only_one =
        matches!(options.mode, Mode::Prompt | Mode::Debug | Mode::Trace(Format::Json));
    let number = match options.example {
        Some(number) if (1..=programs.len() as u64).contains(&number) => number as usize,
        None if takes_only_one && programs.len() == 1 => 1,
        None if !takes_only_one => {
            options.run_options.max_steps.get_or_insert(EXAMPLE_STEPS);
            let run = |source: &Rc<Source>, streams: &mut Streams| {
                dispatch(Stage::Three, &options, Some(source), streams)
            };
            return java::run_in_turn(file, programs, streams, run);
        }
        _ => return Ok(usage_error(java::no_choice(file, programs.len()))),
    };
    let source = java::toy_text(file, number, &programs[number - 1].text.clone()?);
    // The page is not to read the file again, and show its Java.
    options.file = None;
    let outcome = dispatch(Stage::Three, &options, Some(&source), streams);
    Ok(conclude(outcome, Some(&source), streams))
}

/// Says whether there is a program to read, in a file or on standard input.
fn wants_program(options: &Options) -> bool {
    match options.mode {
        Mode::Help | Mode::Version | Mode::Grade => false,
        Mode::Prompt | Mode::Debug | Mode::Web => options.file.is_some(),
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
    let language = match options.choice.language(file) {
        Ok(language) => language,
        Err(error) => return Ok(usage_error(error)),
    };
    match (&options.mode, source) {
        (Mode::Help, _) => streams.print(&help::full(stage))?,
        (Mode::Version, _) => streams.print(&help::version(stage))?,
        (Mode::Grade, _) => return run_grader(options, streams),
        (Mode::Web, _) => {
            let opening = Opening {
                language: Some(language),
                file: file.cloned(),
                path: web::lasting_path(options.file.as_deref()),
                run_options: options.run_options,
            };
            web::serve(options.port, opening, streams)?;
        }
        (Mode::Debug, None) => {
            debug::debug(None, debugging(options), &mut Terminal::new(streams)?)?
        }
        (Mode::Prompt, _) | (Mode::Run, None) if stage == Stage::Three => {
            let settings = prompt::Settings { language, run_options: options.run_options, report };
            prompt::prompt(file, settings, &mut Terminal::new(streams)?)?;
        }
        (_, None) => {
            streams.print(&help::short(stage))?;
            return Ok(Exit::CallOrSystem);
        }
        (_, Some(source)) => match SIMPL.early_stage(stage) {
            Some(early) => loading::run_early_stage(&SIMPL, early, source, streams)?,
            None => return run_program(options, language, source, streams),
        },
    }
    Ok(Exit::Success)
}

/// Grades an interpreter, or a class.
fn run_grader(options: &Options, streams: &mut Streams) -> Result<Exit, Halt> {
    let warn = |warning: Diagnostic| report(&[warning.into_warning()], None);
    match grade::grade(options.choice, &options.grading, streams, warn) {
        Ok(all_passed) => Ok(if all_passed { Exit::Success } else { Exit::Program }),
        Err(grade::Error::Call(error)) => Ok(usage_error(error)),
        Err(grade::Error::System(error)) => Err(error.into()),
    }
}

/// Loads a program, then checks, runs, traces or debugs it.
fn run_program(
    options: &Options,
    language: &'static Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    if let Some(interpreter) = language.run {
        if running::needs_no_tool(options, language, source) {
            return run_directly(interpreter, options, language, source, streams);
        }
    }
    let (run, warnings) = load(options, language, source, streams)?;
    report(&warnings, Some(source));
    if options.run_options.typecheck && !language.has_type_checker {
        return Ok(usage_error(of_no_use(Flag::Typecheck, language, |row| row.has_type_checker)));
    }
    if options.mode == Mode::Outcomes && !language.has_threads {
        return Ok(usage_error(of_no_use(Flag::Outcomes, language, |row| row.has_threads)));
    }
    if options.mode == Mode::Debug {
        let terminal = &mut Terminal::new(streams)?;
        debug::debug(Some((run, Rc::clone(source))), debugging(options), terminal)?;
        return Ok(Exit::Success);
    }
    // The process ends with this run, and the system takes its memory back faster than we could.
    let mut run = ManuallyDrop::new(run);
    match options.mode {
        Mode::Check => {
            let prediction = Watcher::default().look(&run);
            run.diagnostics = loading::further_warnings(&run, &prediction, &warnings);
        }
        Mode::Outcomes => return list_outcomes(&run, options, streams),
        Mode::Trace(format) => trace(&mut run, source, format, streams)?,
        _ => running::run_plainly(&mut run, &warnings, options.run_options, streams)?,
    }
    streams.flush()?;
    report(&run.diagnostics, Some(source));
    Ok(if run.status == Status::Failed { Exit::Program } else { Exit::Success })
}

/// Hands a program to its language's own `run`, and adds our advice to any error.
fn run_directly(
    interpreter: Interpreter,
    options: &Options,
    language: &'static Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<Exit, Halt> {
    match interpreter(source, streams, report) {
        Ok(()) => Ok(Exit::Success),
        Err(Halt::Program(mut errors)) => {
            // If they are syntax errors, loading fails with the same ones, and explains them.
            load(options, language, source, streams)?;
            habits::explain_names(language, source, &mut errors.0);
            Err(errors.into())
        }
        Err(other) => Err(other),
    }
}

/// Loads a program, and gives its warnings. If it has errors, its language may say so first.
fn load(
    options: &Options,
    language: &'static Language,
    source: &Rc<Source>,
    streams: &mut Streams,
) -> Result<(Run, Vec<Diagnostic>), Halt> {
    match loading::start(language, source, options.run_options) {
        Ok(loaded) => Ok(loaded),
        Err(mut errors) => {
            let loads_as = loading::other_that_loads(language, source);
            match wrong_language::other_language(options, language, loads_as, source, &errors) {
                Some(error) => errors = Errors::from(error),
                None => loading::add_hints(language, loads_as, source, &mut errors),
            }
            match (language.announce)(source, &errors) {
                Some(message) if options.mode != Mode::Trace(Format::Json) => {
                    streams.print(&message)?
                }
                _ => {}
            }
            Err(errors.into())
        }
    }
}

/// Prints every result that a program can have.
fn list_outcomes(run: &Run, options: &Options, streams: &mut Streams) -> Result<Exit, Halt> {
    let max_steps = options.run_options.max_steps.filter(|&most| most > 0);
    let found = run.machine.outcomes(max_steps, streams);
    for result in &found.results {
        streams.print(result)?;
    }
    if let Some(limit) = found.cut_short {
        return Err(limit.help("the list may be incomplete").into());
    }
    Ok(if found.has_failure { Exit::Program } else { Exit::Success })
}

/// Writes the error for an option that this language has no use for, naming one that `suits` it.
fn of_no_use(flag: Flag, language: &Language, suits: fn(&Language) -> bool) -> Diagnostic {
    let other = LANGUAGES.iter().find(|row| suits(row)).unwrap_or(language);
    let message =
        format!("`{}` is for {}, but this is {}", flag.name(), other.title, language.title);
    Diagnostic::unplaced(message).help(format!("leave it out, or add `--lang {}`", other.name))
}

/// The debugger's settings. Its menu offers only the language that is named, if one is.
fn debugging(options: &Options) -> debug::Settings {
    let is_named = options.choice.named.is_some() || options.choice.extended;
    let language = if is_named { options.choice.language(None).ok() } else { None };
    debug::Settings { language, run_options: options.run_options }
}
