//! Runs a script with the system's Python 3.

use super::{Copied, Prepared};
use crate::base::limits::{GRADED_TIME, START_TIME};
use crate::tools::grade::assignments::assignment::Delivery;
use crate::tools::grade::process::command::FILE;
use crate::tools::grade::runners::build::run_tool;
use crate::tools::grade::runners::process_runner::launch::Launch;
use std::fs;
use std::io;
use std::process::Command;

const PYTHONS: [&str; 3] = ["python3", "py", "python"];
const NO_PYTHON: &str = "there is no Python 3: install it, so that `python3` or `py` starts it";
/// Has a Python say its version and its own file. Starting that spares every run a launcher's time.
const WHO_ARE_YOU: &str = "import sys; print(sys.version.split()[0] + ' ' + sys.executable)";
/// Runs the script that is its first argument as a module, and then calls that module's `main`.
const CALL_MAIN: &str = "import sys; sys.argv.pop(0); __name__ = 'script'; \
    exec(compile(open(sys.argv[0], 'rb').read(), sys.argv[0], 'exec')); main()";
/// Runs the script that is its first argument as if its name were the second.
const CALL_BY_NAME: &str = "import sys; sys.argv.pop(0); __file__ = sys.argv.pop(0); \
    exec(compile(open(__file__, 'rb').read(), __file__, 'exec'))";

/// Says how to start a script.
pub(super) fn prepare(copy: &Copied) -> io::Result<Prepared> {
    let Some((version, python)) = find_python(copy) else {
        return Err(io::Error::other(NO_PYTHON));
    };
    let script = copy.name.as_str();
    if copy.text.lines().take(2).any(|line| line.starts_with('#') && line.contains("coding")) {
        // It names its own encoding, so Python must get the bytes that the student saved.
        fs::write(copy.path_of(script), fs::read(&copy.source.path)?)?;
    }
    let mut launch = Launch {
        words: call(&python, &[script]),
        script: Some(copy.name.clone()),
        other_calls: vec![(Delivery::ThroughMain, call(&python, &["-c", CALL_MAIN, script]))],
        timeout: GRADED_TIME,
        ..Launch::default()
    };
    if let Some(name) = expected_name(copy) {
        let words = call(&python, &["-c", CALL_BY_NAME, script, name]);
        launch.other_calls.push((Delivery::UnderAnotherName, words));
    }
    if let Some(folder) = copy.own_folder() {
        launch.environment.push(("PYTHONPATH", folder));
    }
    Ok(Prepared::Ready(Box::new(launch), format!("It is run with Python {version}.")))
}

/// The words that start Python on a program's file. It is to write no warnings, and no cache beside
/// the modules that the script imports.
fn call(python: &str, arguments: &[&str]) -> Vec<String> {
    let words = [&[python, "-B", "-Wignore"], arguments, &[FILE]].concat();
    words.into_iter().map(String::from).collect()
}

/// Another name for itself that a script mentions, such as `./tli.py`: it may insist on that.
fn expected_name<'a>(copy: &Copied<'a>) -> Option<&'a str> {
    let mut strings =
        copy.text.split(['"', '\'']).filter(|piece| !piece.contains(char::is_whitespace));
    strings.find(|name| *name != copy.name && (name.ends_with(".py") || name.ends_with("tli")))
}

/// The version and the file of the first Python 3 that answers. Windows' stub for it does not.
fn find_python(copy: &Copied) -> Option<(String, String)> {
    for name in PYTHONS {
        let mut command = Command::new(name);
        command.args(["-c", WHO_ARE_YOU]).env("PYTHONIOENCODING", "utf-8");
        let Ok(output) = run_tool(&mut command, copy.scratch, START_TIME) else { continue };
        let Some((version, file)) = output.printed.trim().split_once(' ') else { continue };
        if version.starts_with("3.") {
            return Some((version.to_string(), file.to_string()));
        }
    }
    None
}
