//! Runs a script with the system's Python 3.

use super::{Copied, Prepared};
use crate::base::limits::{GRADED_TIME, START_TIME};
use crate::tools::grade::assignments::assignment::Delivery;
use crate::tools::grade::process::command::FILE;
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::runners::build::{complaint_of, run_tool};
use crate::tools::grade::runners::process_runner::launch::Launch;
use std::fs;
use std::io;
use std::process::Command;

const PYTHONS: [&str; 3] = ["python3", "py", "python"];
const WHAT_TO_DO: &str = "install it, so that `python3` or `py` starts it";
/// Has a Python say its version and its own file. Starting that spares every run a launcher's time.
const WHO_ARE_YOU: &str = "import sys; print(sys.version.split()[0] + ' ' + sys.executable)";
/// Runs the script that is its first argument as a module, and then calls that module's `main`.
const CALL_MAIN: &str = "import sys; sys.argv.pop(0); __name__ = 'script'; \
    exec(compile(open(sys.argv[0], 'rb').read(), sys.argv[0], 'exec')); main()";
/// Runs the script that is its first argument as if its name were the second.
const CALL_BY_NAME: &str = "import sys; sys.argv.pop(0); __file__ = sys.argv.pop(0); \
    exec(compile(open(__file__, 'rb').read(), __file__, 'exec'))";

/// A Python 3 that has run a tiny program.
pub struct Python {
    version: String,
    file: String,
}

/// Says how to start a script.
pub(super) fn prepare(
    copy: &Copied,
    python: &Python,
    notes: &mut Vec<String>,
) -> io::Result<Prepared> {
    let script = copy.name.as_str();
    if copy.text.lines().take(2).any(|line| line.starts_with('#') && line.contains("coding")) {
        // It names its own encoding, so Python must get the bytes that the student saved.
        fs::write(copy.path_of(script), fs::read(&copy.source.path)?)?;
    }
    // Its author will have typed `./tli.py`, unless the script looks for its bare name. The folder
    // in that name matters to `os.chdir(os.path.dirname(sys.argv[0]))`.
    let wants_its_bare_name = quoted_words(copy.text).any(|word| word == script);
    let typed = if wants_its_bare_name { script.to_string() } else { format!("./{script}") };
    let mut launch = Launch {
        words: python.call(&[&typed]),
        script: Some(copy.name.clone()),
        other_calls: vec![(Delivery::ThroughMain, python.call(&["-c", CALL_MAIN, &typed]))],
        timeout: GRADED_TIME,
        ..Launch::default()
    };
    let is_a_name_for_it = |word: &&str| word.ends_with(".py") || word.ends_with("tli");
    if let Some(name) = quoted_words(copy.text).filter(is_a_name_for_it).find(|it| *it != typed) {
        let words = python.call(&["-c", CALL_BY_NAME, script, name]);
        launch.other_calls.push((Delivery::UnderAnotherName, words));
    }
    if let Some(folder) = copy.own_folder() {
        launch.environment.push(("PYTHONPATH", folder));
    }
    notes.push(format!("It is run with Python {}.", python.version));
    Ok(Prepared::Ready(Box::new(launch)))
}

/// The strings of one word in a script. One may be a name for itself, on which it insists.
fn quoted_words(script: &str) -> impl Iterator<Item = &str> {
    script.split(['"', '\'']).filter(|piece| !piece.contains(char::is_whitespace))
}

impl Python {
    /// The first Python 3 that answers, or else what is wrong. Windows' stub for it does not.
    pub fn find() -> Result<Python, String> {
        let scratch = Scratch::new().map_err(|error| error.to_string())?;
        let mut problem = None;
        for name in PYTHONS {
            let mut command = Command::new(name);
            command.args(["-c", WHO_ARE_YOU]).env("PYTHONIOENCODING", "utf-8");
            let Ok(output) = run_tool(&mut command, &scratch, START_TIME) else { continue };
            if let Some(complaint) = complaint_of(&output) {
                problem.get_or_insert(format!("Python 3 is broken (`{name}`: {complaint})"));
                continue;
            }
            let Some((version, file)) = output.printed.trim().split_once(' ') else { continue };
            if version.starts_with("3.") {
                return Ok(Python { version: version.to_string(), file: file.to_string() });
            }
        }
        Err(format!("{}: {WHAT_TO_DO}", problem.as_deref().unwrap_or("there is no Python 3")))
    }

    /// The words that start it on a program's file. It is to write no warnings, and no cache beside
    /// the modules that the script imports.
    fn call(&self, arguments: &[&str]) -> Vec<String> {
        let words = [&[&self.file, "-B", "-Wignore"], arguments, &[FILE]].concat();
        words.into_iter().map(String::from).collect()
    }
}
