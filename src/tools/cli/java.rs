//! The programs in a Java file: picking one, and running all of them in turn.

use super::report::{Exit, conclude, report};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::{Console, Streams};
use crate::base::text::source::Source;
use crate::tools::languages::{JAVA, JavaProgram};
use std::rc::Rc;

/// The programs in a Java file, of which there must be some.
pub fn programs_in(file: &Source) -> Result<Vec<JavaProgram>, Diagnostic> {
    let programs = (JAVA.programs_in)(file);
    if programs.is_empty() {
        return Err(Diagnostic::unplaced(format!("there is no toy program in {}", file.name))
            .help("give the file that has your examples, as `new CompStmt(…)`")
            .help("to test the interpreter itself, run `simpl6 --grade` on the project's folder"));
    }
    Ok(programs)
}

/// Writes the error for a call that must pick one of so many programs, and does not.
pub fn no_choice(file: &Source, count: usize) -> Diagnostic {
    let has = if count == 1 { "one program".to_string() } else { format!("{count} programs") };
    Diagnostic::unplaced(format!("{} has {has}: pick one with `--example N`", file.name))
        .help("they count from 1, and a plain run shows the number of each")
}

/// A program's toy text, under a name that says where it is from.
pub fn toy_text(file: &Source, number: usize, text: &str) -> Rc<Source> {
    Rc::new(Source::new(&format!("{}, example {number}", file.name), text))
}

/// Shows each program and has `run` run it. One that fails stops no other.
pub fn run_in_turn(
    file: &Source,
    programs: Vec<JavaProgram>,
    streams: &mut Streams,
    run: impl Fn(&Rc<Source>, &mut Streams) -> Result<Exit, Halt>,
) -> Result<Exit, Halt> {
    let mut worst = Exit::Success;
    for (index, program) in programs.into_iter().enumerate() {
        if index > 0 {
            streams.print("")?;
        }
        streams.print(&heading(file, index + 1, &program))?;
        streams.flush()?;
        let exit = match program.text {
            Ok(text) => {
                let source = toy_text(file, index + 1, &text);
                match run(&source, streams) {
                    Err(Halt::System(error)) => return Err(error.into()),
                    outcome => conclude(outcome, Some(&source), streams),
                }
            }
            Err(error) => {
                report(&[error], Some(file));
                Exit::Program
            }
        };
        worst = worst.max(exit);
    }
    Ok(worst)
}

/// A program's number, its line and its text.
fn heading(file: &Source, number: usize, program: &JavaProgram) -> String {
    let mut heading = format!("Example {number}, on line {}:", file.line_number(program.span));
    for line in program.text.as_deref().unwrap_or_default().lines() {
        heading += &format!("\n  | {line}");
    }
    heading
}
