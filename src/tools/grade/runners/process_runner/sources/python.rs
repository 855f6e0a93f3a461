//! Runs a script with the system's Python 3.

use super::Copied;
use crate::base::limits::GRADED_TIME;
use crate::tools::grade::assignments::assignment::Delivery;
use crate::tools::grade::process::command::FILE;
use crate::tools::grade::runners::process_runner::launch::Launch;
use crate::tools::grade::runners::toolchains::python::Python;
use std::fs;
use std::io;

/// Runs the script that is its first argument as a module, and then calls that module's `main`.
const CALL_MAIN: &str = "import sys; sys.argv.pop(0); __name__ = 'script'; \
    exec(compile(open(sys.argv[0], 'rb').read(), sys.argv[0], 'exec')); main()";
/// Runs the script that is its first argument as if its name were the second.
const CALL_BY_NAME: &str = "import sys; sys.argv.pop(0); __file__ = sys.argv.pop(0); \
    exec(compile(open(__file__, 'rb').read(), __file__, 'exec'))";

/// Says how to start a script.
pub(super) fn prepare(
    copy: &Copied,
    python: &Python,
    notes: &mut Vec<String>,
) -> io::Result<Launch> {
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
        words: call(python, &[&typed]),
        script: Some(copy.name.clone()),
        other_calls: vec![(Delivery::ThroughMain, call(python, &["-c", CALL_MAIN, &typed]))],
        timeout: GRADED_TIME,
        ..Launch::default()
    };
    let is_a_name_for_it = |word: &&str| word.ends_with(".py") || word.ends_with("tli");
    if let Some(name) = quoted_words(copy.text).filter(is_a_name_for_it).find(|it| *it != typed) {
        let words = call(python, &["-c", CALL_BY_NAME, script, name]);
        launch.other_calls.push((Delivery::UnderAnotherName, words));
    }
    if let Some(folder) = copy.own_folder() {
        launch.environment.push(("PYTHONPATH", folder));
    }
    notes.push(format!("It is run with Python {}.", python.version));
    Ok(launch)
}

/// The strings of one word in a script. One may be a name for itself, on which it insists.
fn quoted_words(script: &str) -> impl Iterator<Item = &str> {
    script.split(['"', '\'']).filter(|piece| !piece.contains(char::is_whitespace))
}

/// The words that start Python on a program's file. It is to write no warnings, and no cache beside
/// the modules that the script imports.
fn call(python: &Python, arguments: &[&str]) -> Vec<String> {
    let words = [&[&python.file, "-B", "-Wignore"], arguments, &[FILE]].concat();
    words.into_iter().map(String::from).collect()
}
