//! Runs what makes a submission ready to be graded: a compiler, or the command of `--build`.

use crate::base::limits::{BUILD_TIME, GRADED_KEPT, GRADED_OUTPUT};
use crate::base::text::clipped::clip;
use crate::tools::grade::process::child::{Ending, Output, Running};
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::results::grading::FailedBuild;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

/// How long to wait for more output from a build that has ended but left its pipes open.
const GRACE: Duration = Duration::from_millis(100);
/// The most bytes of a compiler's first error that stand for the whole failure.
const FIRST_ERROR: usize = 200;

/// Runs the command of `--build` in a folder; `None` if it succeeds.
pub fn run_build_command(
    command: &str,
    folder: &Path,
    scratch: &Scratch,
) -> io::Result<Option<FailedBuild>> {
    let mut command = shell(command);
    command.current_dir(folder);
    let output = run_tool(&mut command, scratch, BUILD_TIME)?;
    Ok(failure_of(&output))
}

/// Runs a tool that needs no input, for at most so long.
pub fn run_tool(command: &mut Command, scratch: &Scratch, time: Duration) -> io::Result<Output> {
    command.stdin(Stdio::null());
    let mut running = Running::start(command, scratch, GRADED_OUTPUT)?;
    let ending = running.wait(time, Duration::ZERO)?;
    Ok(running.output(ending, GRACE))
}

/// How a build failed, if it did.
pub fn failure_of(run: &Output) -> Option<FailedBuild> {
    let output = format!("{}{}", run.printed, run.errors);
    let why = match run.ending {
        Ending::Exited(status) if status.code == Some(0) => return None,
        Ending::Exited(_) => match error_lines(&output).first() {
            Some(error) => format!("The build failed: {}", clip(error, FIRST_ERROR)),
            None => "The build failed.".to_string(),
        },
        Ending::TimedOut(time) => format!("The build took over {} s.", time.as_secs()),
        Ending::Flooded => "The build wrote too much.".to_string(),
    };
    Some(FailedBuild { why, output: clip(output, GRADED_KEPT) })
}

/// A tool's run if it succeeded. Otherwise the error is the first thing that the tool said.
pub fn successful(run: Output) -> io::Result<Output> {
    let Some(failed) = failure_of(&run) else { return Ok(run) };
    let first_line = failed.output.lines().find(|line| !line.trim().is_empty());
    let said = error_lines(&failed.output).first().copied().or(first_line);
    let silence = if run.has_exited() { "it fails without a word" } else { "it does not end" };
    Err(io::Error::other(clip(said.unwrap_or(silence).trim(), FIRST_ERROR)))
}

/// The errors that a compiler or a linker reports. The linker's lose the paths before them.
pub fn error_lines(output: &str) -> Vec<&str> {
    let mut errors = vec![];
    for line in output.lines() {
        if let Some(start) = line.find("undefined reference") {
            errors.push(&line[start..]);
        } else if line.contains("error:") {
            errors.push(line);
        }
    }
    errors
}

/// The command in the system's shell, so that `*.c` and `&&` work.
#[cfg(not(windows))]
fn shell(command: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", command]);
    shell
}

/// The same on Windows, whose shell takes its command unquoted.
#[cfg(windows)]
fn shell(command: &str) -> Command {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd");
    shell.raw_arg(format!("/S /C \"{command}\""));
    shell
}
