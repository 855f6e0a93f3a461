//! The kinds of source file that are enough to grade, and making one ready to run.
//!
//! We work on a copy in a temporary folder, so nothing is written beside a student's file.

mod c;
mod python;

use super::build::FailedBuild;
use super::file_names::{safe_name, stem_and_extension};
use super::launch::Launch;
use super::scratch::Scratch;
use crate::base::io::files::read_text;
use crate::base::limits::START_TIME;
use crate::tools::Stage;
use crate::tools::languages::{Language, SIMPL, TL};
use std::io;
use std::path::PathBuf;
use std::time::Duration;

/// The most names of files that are taken from one source.
const FIXED_NAMES: usize = 8;

/// A language that interpreters are written in.
pub struct Kind {
    extension: &'static str,
    /// What such an interpreter is for, unless `--lang` says otherwise.
    pub language: &'static Language,
    /// How its handout has the file's name end, for each stage.
    endings: &'static [(&'static str, Stage)],
    prepare: fn(&Copied) -> io::Result<Prepared>,
}

const KINDS: &[Kind] = &[
    Kind {
        extension: "c",
        language: &SIMPL,
        endings: &[("6a", Stage::One), ("6b", Stage::Two), ("6", Stage::Three)],
        prepare: c::prepare,
    },
    Kind {
        extension: "py",
        language: &TL,
        endings: &[("tli", Stage::Three)],
        prepare: python::prepare,
    },
];

/// A student's source file.
#[derive(Clone)]
pub struct SourceFile {
    pub path: PathBuf,
    /// What the student called it, before a course site added to that.
    pub name: String,
    pub kind: &'static Kind,
    /// Where the student's other files are, unless it lies among a whole class's.
    pub own_folder: Option<PathBuf>,
}

/// A source file, and its copy.
struct Copied<'a> {
    source: &'a SourceFile,
    scratch: &'a Scratch,
    /// The copy's name in that folder, and its text.
    name: String,
    text: &'a str,
}

/// What came of making a source or a command ready.
pub enum Prepared {
    /// How to start it, and a sentence on how it was made, if we made it.
    Ready(Box<Launch>, Option<String>),
    Failed(FailedBuild),
}

/// The kind of the source file with this name, if it is one.
pub fn kind_of(name: &str) -> Option<&'static Kind> {
    let (_, extension) = stem_and_extension(name);
    KINDS.iter().find(|kind| kind.extension == extension)
}

/// Splits a name such as `lastname6a.c`, which a handout prescribes, into `lastname` and its stage.
pub fn as_the_handout_names(name: &str) -> Option<(&str, Stage)> {
    let (stem, _) = stem_and_extension(name);
    let lower_case = stem.to_ascii_lowercase();
    for &(ending, stage) in kind_of(name)?.endings {
        if lower_case.ends_with(ending) {
            return Some((&stem[..stem.len() - ending.len()], stage));
        }
    }
    None
}

impl SourceFile {
    /// The stage that its name stands for.
    pub fn stage(&self) -> Stage {
        as_the_handout_names(&self.name).map_or(Stage::Three, |(_, stage)| stage)
    }
}

/// Copies a source file as UTF-8, whatever it was saved as, and makes it ready to run.
pub fn prepare(source: &SourceFile, scratch: &Scratch) -> io::Result<Prepared> {
    // Reading a pipe or a device could take for ever.
    if source.path.exists() && !source.path.is_file() {
        return Err(io::Error::other(format!("{} is not a regular file", source.path.display())));
    }
    let text = read_text(&source.path)?;
    if text.trim().is_empty() {
        let why = format!("{} is empty.", source.name);
        return Ok(Prepared::Failed(FailedBuild { why, output: String::new() }));
    }
    let name = safe_name(&source.name);
    scratch.write(&name, &text)?;
    let mut prepared = (source.kind.prepare)(&Copied { source, scratch, name, text: &text })?;
    if let Prepared::Ready(launch, _) = &mut prepared {
        launch.fixed_names = file_names_in(&text);
        // Other systems check a new program for viruses the first time that it starts.
        launch.start_time = if cfg!(target_os = "linux") { Duration::ZERO } else { START_TIME };
    }
    Ok(prepared)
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
