//! The kinds of source file that can be graded without a command.

use super::c_program::OtherFile;
use crate::tools::Stage;
use crate::tools::grade::assignments::assignment::Assignment;
use crate::tools::grade::assignments::table::ASSIGNMENTS;
use crate::tools::grade::file_names::stem_and_extension;
use crate::tools::languages::{Language, SIMPL, TL};
use std::path::PathBuf;

/// What builds or runs a source file.
#[derive(Clone, Copy, PartialEq)]
pub enum Toolchain {
    C,
    Python,
}

/// A language that interpreters are written in.
pub struct Kind {
    pub toolchain: Toolchain,
    extension: &'static str,
    /// What such an interpreter is for, unless `--lang` says otherwise.
    pub language: &'static Language,
    /// How its handout has the file's name end, for each stage.
    endings: &'static [(&'static str, Stage)],
}

const KINDS: &[Kind] = &[
    Kind {
        toolchain: Toolchain::C,
        extension: "c",
        language: &SIMPL,
        endings: &[("6a", Stage::One), ("6b", Stage::Two), ("6", Stage::Three)],
    },
    Kind {
        toolchain: Toolchain::Python,
        extension: "py",
        language: &TL,
        endings: &[("tli", Stage::Three)],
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
    /// The rest of a C program that is in several files.
    pub other_files: Vec<OtherFile>,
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

/// The assignment whose handout asks for a name such as `x6a` or `tli`, whatever its extension.
pub fn assignment_named_by(stem: &str) -> Option<Assignment> {
    for kind in KINDS {
        if let Some((_, stage)) = as_the_handout_names(&format!("{stem}.{}", kind.extension)) {
            let mut rows = ASSIGNMENTS.iter().copied();
            return rows.find(|row| row.language == kind.language && row.stage == stage);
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
