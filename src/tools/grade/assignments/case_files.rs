//! Finds which files of a cases folder are programs, which belong to those, and which are unused.

use crate::tools::grade::file_names::name_of;
use crate::tools::languages::{self, Choice};
use std::path::{Path, PathBuf};

const WEIGHTS: &str = "weights.txt";

/// A folder's files, by what they are for.
#[derive(Default)]
pub struct FolderContents {
    pub cases: Vec<CaseFiles>,
    pub weights: Option<PathBuf>,
    pub unused: Vec<PathBuf>,
}

/// The files of one case.
pub struct CaseFiles {
    pub program: PathBuf,
    pub input: Option<PathBuf>,
    pub output: Option<PathBuf>,
}

/// What a file holds for its case.
#[derive(Clone, Copy)]
enum Purpose {
    Input,
    Output,
}

/// How the name of such a file ends, in any letter case. Notepad adds the `.txt`.
const ENDINGS: [(&str, Purpose); 4] = [
    (".in", Purpose::Input),
    (".out", Purpose::Output),
    (".in.txt", Purpose::Input),
    (".out.txt", Purpose::Output),
];

/// Works out what each of a folder's files is for. Folders inside it are ignored.
pub fn classify(paths: &[PathBuf], choice: Choice) -> FolderContents {
    let files = paths.iter().filter(|path| !path.is_dir()).cloned();
    let (programs, others) = files.partition(|path| is_program(path, choice));
    match_up(programs, others)
}

/// The case of one program, with those of some other files that belong to it.
pub fn files_of(program: &Path, others: &[PathBuf]) -> CaseFiles {
    match_up(vec![program.to_path_buf()], others.to_vec()).cases.remove(0)
}

/// Makes a case of each program, and gives it those of the other files that are named for it.
fn match_up(programs: Vec<PathBuf>, mut others: Vec<PathBuf>) -> FolderContents {
    let mut contents = FolderContents::default();
    for program in programs {
        contents.cases.push(CaseFiles { program, input: None, output: None });
    }
    // Of two files for one purpose, the one whose name is as the manual has it comes first.
    others.sort_by_cached_key(|path| !is_plainly_named(path, &contents.cases));
    for path in others {
        match contents.place_for(&name_of(&path)) {
            Some(place) if place.is_none() && path.is_file() => *place = Some(path),
            _ => contents.unused.push(path),
        }
    }
    contents
}

impl FolderContents {
    /// Where the file with this name belongs, if anywhere.
    fn place_for(&mut self, name: &str) -> Option<&mut Option<PathBuf>> {
        if name.eq_ignore_ascii_case(WEIGHTS) {
            return Some(&mut self.weights);
        }
        let (owner, purpose) = owner_and_purpose(name)?;
        let mut index = self.cases.iter().position(|case| case.names().contains(&owner));
        if index.is_none() {
            let is_alike = |name: &String| name.to_lowercase() == owner.to_lowercase();
            index = self.cases.iter().position(|case| case.names().iter().any(is_alike));
        }
        let case = &mut self.cases[index?];
        match purpose {
            Purpose::Input => Some(&mut case.input),
            Purpose::Output => Some(&mut case.output),
        }
    }
}

impl CaseFiles {
    /// The case's name: that of its program, without the extension.
    pub fn name(&self) -> String {
        self.program.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// What the names of its other files may start with: `loop` or `loop.tl`.
    fn names(&self) -> [String; 2] {
        [self.name(), name_of(&self.program)]
    }
}

/// Splits a name such as `loop.out.txt` into `loop` and what the file holds.
fn owner_and_purpose(name: &str) -> Option<(String, Purpose)> {
    let lower_case = name.to_ascii_lowercase();
    let (ending, purpose) = ENDINGS.iter().find(|(ending, _)| lower_case.ends_with(ending))?;
    Some((name[..name.len() - ending.len()].to_string(), *purpose))
}

/// Says whether a file is a program. A text file is one only if `--lang` says of what language.
fn is_program(path: &Path, choice: Choice) -> bool {
    let name = name_of(path);
    let has_another_job = name.eq_ignore_ascii_case(WEIGHTS) || owner_and_purpose(&name).is_some();
    let is_text = is_a_text_file(path) && !has_another_job;
    path.is_file() && (is_text && choice.named.is_some() || has_a_languages_extension(path))
}

/// Says whether a file's name ends in `.txt`.
pub fn is_a_text_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"))
}

/// Says whether a file's extension is that of one of our languages.
pub fn has_a_languages_extension(path: &Path) -> bool {
    languages::named(&path.extension().unwrap_or_default().to_string_lossy()).is_some()
}

/// Says whether a file is `weights.txt`, or exactly a case's `NAME.in` or `NAME.out`.
fn is_plainly_named(path: &Path, cases: &[CaseFiles]) -> bool {
    let is_of = |case: &CaseFiles| {
        let name = name_of(path);
        name == case.name() + ".in" || name == case.name() + ".out"
    };
    path.ends_with(WEIGHTS) || cases.iter().any(is_of)
}
