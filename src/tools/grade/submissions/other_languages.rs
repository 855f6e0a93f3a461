//! Source files that we do not build ourselves, and the call that would grade each.

use super::source_file::assignment_named_by;
use crate::tools::grade::file_names::stem_and_extension;
use crate::tools::languages::{Language, SIMPL, TL};
use std::path::Path;

/// A language in which one of the courses' interpreters is also written.
struct OtherLanguage {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The commands that build and run a source. `FILE` is its path, and `NAME` is its own name.
    build: &'static str,
    run: &'static str,
    /// What it is an interpreter for, unless its name says otherwise.
    interprets: &'static Language,
}

/// How a compiled program in the current folder is run.
const RUN_IT: &str = if cfg!(windows) { "NAME.exe {}" } else { "./NAME {}" };

const TABLE: &[OtherLanguage] = &[
    OtherLanguage {
        name: "C++",
        extensions: &["cpp", "cc", "cxx"],
        build: "c++ -o NAME FILE",
        run: RUN_IT,
        interprets: &SIMPL,
    },
    OtherLanguage {
        name: "Haskell",
        extensions: &["hs"],
        build: "ghc -o NAME FILE",
        run: RUN_IT,
        interprets: &TL,
    },
    OtherLanguage {
        name: "Scala",
        extensions: &["scala"],
        build: "scalac FILE",
        run: "scala NAME {}",
        interprets: &TL,
    },
];

/// The row for a file's name.
fn language_of(name: &str) -> Option<&'static OtherLanguage> {
    let (_, extension) = stem_and_extension(name);
    TABLE.iter().find(|row| row.extensions.contains(&extension.as_str()))
}

/// Says whether a file's name is that of such a source.
pub fn is_in_another_language(name: &str) -> bool {
    language_of(name).is_some()
}

/// One sentence with the call that grades the file at a path, which its student gave this name.
pub fn how_to_grade(path: &Path, name: &str) -> Option<String> {
    let row = language_of(name)?;
    let (own_stem, extension) = stem_and_extension(name);
    let stem = if is_plain(own_stem) { own_stem } else { "interpreter" };
    let mut file = path.display().to_string();
    let mut first = String::new();
    if !is_plain(&file) {
        file = format!("{stem}.{extension}");
        first = format!("copy it to `{file}`, and ");
    }
    let options = match assignment_named_by(own_stem) {
        Some(assignment) => assignment.options(),
        None => format!("--lang {}", row.interprets.name),
    };
    let run = row.run.replace("NAME", stem);
    let build = row.build.replace("NAME", stem).replace(" FILE", &format!(" {file}"));
    Some(format!(
        "{} is {}, which we do not build by ourselves: {first}run \
         `simpl6 --grade \"{run}\" --build \"{build}\" {options}`",
        path.display(),
        row.name
    ))
}

/// Says whether a path means only itself in a shell's command.
fn is_plain(path: &str) -> bool {
    let is_harmless = |each: char| {
        each.is_alphanumeric() || "._-/".contains(each) || (cfg!(windows) && "\\:".contains(each))
    };
    !path.is_empty() && !path.starts_with('-') && path.chars().all(is_harmless)
}
