//! Advice for a command that cannot be started.

use crate::tools::grade::file_names::name_of;
use crate::tools::grade::process::command::FILE;
use crate::tools::grade::submissions::how_to_grade;
use std::path::Path;

/// What starts a Python script.
const PYTHON: &str = if cfg!(windows) { "py" } else { "python3" };

/// Says what to try when a command's first word cannot be started.
pub fn how_to_start(word: &str, folder: &Path) -> String {
    if let Some(call) = how_to_grade(Path::new(word), &name_of(Path::new(word))) {
        return call;
    }
    let is_there = folder.join(word).is_file();
    let write = |command: String| format!("try `--grade \"{command} {FILE}\"`");
    match Path::new(word).extension().and_then(|extension| extension.to_str()) {
        Some("py") => {
            format!("a script needs its interpreter: {}", write(format!("{PYTHON} {word}")))
        }
        Some("c") => format!(
            "a source file needs no command: `--grade {word}` or `--each DIR`, with no more"
        ),
        Some("java") => "for a toy interpreter, give `--grade` the project's folder".to_string(),
        _ if word.starts_with("python") && word != PYTHON => format!("try `{PYTHON}` in its place"),
        _ if is_there && cfg!(unix) && !word.contains('/') => write(format!("./{word}")),
        _ if is_there && cfg!(unix) => {
            format!("make it a program: `chmod +x {word}`, with a `#!` line if it is a script")
        }
        _ if is_there => "it is no program: put the command that runs it first".to_string(),
        _ => "check its name, and that it is compiled and in the current folder".to_string(),
    }
}
