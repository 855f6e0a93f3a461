//! Makes a C or Python source file ready to run.
//!
//! We work on a copy in a temporary folder, so nothing is written beside a student's file.

mod c;
mod python;

use super::launch::Launch;
use crate::base::io::files::read_text;
use crate::base::limits::START_TIME;
use crate::tools::grade::file_names::safe_name;
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::results::grading::{FailedBuild, Obstacle};
use crate::tools::grade::runners::toolchains::Toolchains;
use crate::tools::grade::submissions::source_file::{SourceFile, Toolchain};
use std::time::Duration;

/// The most names of files that are taken from one source.
const FIXED_NAMES: usize = 8;

/// A source file, and its copy.
struct Copied<'a> {
    source: &'a SourceFile,
    scratch: &'a Scratch,
    /// The copy's name in that folder, and its text.
    name: String,
    text: &'a str,
}

/// Copies a source file as UTF-8, whatever it was saved as, and makes it ready to run. How that
/// was done goes into `notes`.
pub fn prepare(
    source: &SourceFile,
    scratch: &Scratch,
    toolchains: &Toolchains,
    notes: &mut Vec<String>,
) -> Result<Launch, Obstacle> {
    // Reading a pipe or a device could take for ever.
    if source.path.exists() && !source.path.is_file() {
        let why = format!("{} is not a regular file", source.path.display());
        return Err(Obstacle::CannotStart { why, help: None });
    }
    let text = read_text(&source.path)?;
    if text.trim().is_empty() {
        let why = format!("{} is empty.", source.name);
        return Err(Obstacle::Build(FailedBuild { why, output: String::new() }));
    }
    let name = safe_name(&source.name);
    scratch.write(&name, &text)?;
    let copy = Copied { source, scratch, name, text: &text };
    let mut launch = match source.kind.toolchain {
        Toolchain::C => c::prepare(&copy, toolchains.compilers()?, notes)?,
        Toolchain::Python => python::prepare(&copy, toolchains.python()?, notes)?,
    };
    launch.fixed_names = file_names_in(&text);
    // Other systems check a new program for viruses the first time that it starts.
    launch.start_time = if cfg!(target_os = "linux") { Duration::ZERO } else { START_TIME };
    Ok(launch)
}

impl Copied<'_> {
    /// The whole path of a file beside the copy.
    fn path_of(&self, name: &str) -> String {
        self.scratch.path.join(name).to_string_lossy().into_owned()
    }

    /// The whole path of the folder with the student's other files, if there is one.
    fn own_folder(&self) -> Option<String> {
        let folder = std::path::absolute(self.source.own_folder.as_ref()?).ok()?;
        Some(folder.to_string_lossy().into_owned())
    }
}

/// The strings in a source that look like a file's name, or that it opens.
fn file_names_in(source: &str) -> Vec<String> {
    let mut names = vec![];
    let mut before = "";
    for piece in source.split(['"', '\'']) {
        let name = piece.trim_start_matches("./");
        let is_plain =
            name == safe_name(name) && !name.contains([' ', '%']) && !name.ends_with('.');
        let looks_like_one = name.contains('.') || before.trim_end().ends_with("open(");
        if is_plain && looks_like_one && names.len() < FIXED_NAMES {
            names.push(name.to_string());
        }
        before = piece;
    }
    names
}
