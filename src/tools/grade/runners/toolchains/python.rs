//! Finds a Python 3 that works on this computer.

use crate::base::limits::START_TIME;
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::runners::build::{run_tool, successful};
use std::process::Command;

const PYTHONS: [&str; 3] = ["python3", "py", "python"];
const WHAT_TO_DO: &str = "install it, so that `python3` or `py` starts it";
/// Has a Python say its version and its own file. Starting that spares every run a launcher's time.
const WHO_ARE_YOU: &str = "import sys; print(sys.version.split()[0] + ' ' + sys.executable)";

/// A Python 3 that has run a tiny program.
pub struct Python {
    pub version: String,
    pub file: String,
}

impl Python {
    /// The first Python 3 that answers, or else what is wrong. Windows' stub for it does not.
    pub fn find() -> Result<Python, String> {
        let scratch = Scratch::new().map_err(|error| error.to_string())?;
        let mut problem = None;
        for name in PYTHONS {
            let mut command = Command::new(name);
            command.args(["-c", WHO_ARE_YOU]).env("PYTHONIOENCODING", "utf-8");
            let Ok(run) = run_tool(&mut command, &scratch, START_TIME) else { continue };
            let output = match successful(run) {
                Ok(output) => output,
                Err(error) => {
                    problem.get_or_insert(format!("Python 3 is broken (`{name}`: {error})"));
                    continue;
                }
            };
            let Some((version, file)) = output.printed.trim().split_once(' ') else { continue };
            if version.starts_with("3.") {
                return Ok(Python { version: version.to_string(), file: file.to_string() });
            }
        }
        Err(format!("{}: {WHAT_TO_DO}", problem.as_deref().unwrap_or("there is no Python 3")))
    }
}
