//! `--build`: compiles a submission before it is graded.

use super::process::{Ending, Running};
use super::scratch::Scratch;
use crate::base::limits::{BUILD_TIME, GRADED_KEPT};
use crate::base::text::clipped::clip;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

/// How long to wait for more output from a build that has ended but left its pipes open.
const GRACE: Duration = Duration::from_millis(100);

/// Why a build gave no interpreter, and what it wrote.
pub struct FailedBuild {
    pub why: String,
    pub output: String,
}

/// Runs the command in a folder; `None` if it succeeds.
pub fn build(command: &str, folder: &Path, scratch: &Scratch) -> io::Result<Option<FailedBuild>> {
    let mut command = shell(command);
    command.current_dir(folder).stdin(Stdio::null());
    let mut running = Running::start(&mut command, scratch)?;
    let why = match running.wait(BUILD_TIME, Duration::ZERO)? {
        Ending::Exited(status) if status.code == Some(0) => return Ok(None),
        Ending::Exited(_) => "The build failed.".to_string(),
        Ending::TimedOut(time) => format!("The build took over {} s.", time.as_secs()),
        Ending::Flooded => "The build wrote too much.".to_string(),
    };
    let written = running.output(GRACE);
    let output = written.printed_text() + &written.errors_text();
    Ok(Some(FailedBuild { why, output: clip(output, GRADED_KEPT) }))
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
