//! Sorts the files of a cases folder: the programs, what belongs to each, and what is left over.

use super::file_names::name_of;
use crate::tools::languages::{self, Choice};
use std::path::{Path, PathBuf};

const WEIGHTS: &str = "weights.txt";

/// A folder's files, by what they are for.
#[derive(Default)]
pub struct Sorted {
    pub cases: Vec<CaseFiles>,
    pub weights: Option<PathBuf>,
    pub strays: Vec<PathBuf>,
}

/// The files of one case.
pub struct CaseFiles {
    pub program: PathBuf,
    pub input: Option<PathBuf>,
    pub output: Option<PathBuf>,
}

/// What a file holds for its case.
#[derive(Clone, Copy)]
enum Role {
    Input,
    Output,
}

/// How the name of such a file ends, in any letter case. Notepad adds the `.txt`.
const ENDINGS: [(&str, Role); 4] = [
    (".in", Role::Input),
    (".out", Role::Output),
    (".in.txt", Role::Input),
    (".out.txt", Role::Output),
];

/// Sorts a folder's entries. Folders inside it are nobody's business.
pub fn sort(paths: &[PathBuf], choice: Choice) -> Sorted {
    let mut sorted = Sorted::default();
    let mut others = vec![];
    for path in paths.iter().filter(|path| !path.is_dir()).cloned() {
        if is_program(&path, choice) {
            sorted.cases.push(CaseFiles { program: path, input: None, output: None });
        } else {
            others.push(path);
        }
    }
    // Of two files for one purpose, the one whose name is as the manual has it comes first.
    others.sort_by_key(|path| usize::from(!is_plainly_named(path, &sorted.cases)));
    for path in others {
        match sorted.place_for(&name_of(&path)) {
            Some(place) if place.is_none() && path.is_file() => *place = Some(path),
            _ => sorted.strays.push(path),
        }
    }
    sorted
}

impl Sorted {
    /// Where the file with this name belongs, if anywhere.
    fn place_for(&mut self, name: &str) -> Option<&mut Option<PathBuf>> {
        if name.eq_ignore_ascii_case(WEIGHTS) {
            return Some(&mut self.weights);
        }
        let (owner, role) = owner_and_role(name)?;
        let mut index = self.cases.iter().position(|case| case.names().contains(&owner));
        if index.is_none() {
            let is_alike = |name: &String| name.to_lowercase() == owner.to_lowercase();
            index = self.cases.iter().position(|case| case.names().iter().any(is_alike));
        }
        let case = &mut self.cases[index?];
        match role {
            Role::Input => Some(&mut case.input),
            Role::Output => Some(&mut case.output),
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
fn owner_and_role(name: &str) -> Option<(String, Role)> {
    let lower_case = name.to_ascii_lowercase();
    let (ending, role) = ENDINGS.iter().find(|(ending, _)| lower_case.ends_with(ending))?;
    Some((name[..name.len() - ending.len()].to_string(), *role))
}

/// Says whether a file is a program. A text file is one only if `--lang` says of what language.
fn is_program(path: &Path, choice: Choice) -> bool {
    let name = name_of(path);
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let has_another_job = name.eq_ignore_ascii_case(WEIGHTS) || owner_and_role(&name).is_some();
    let is_text = extension.eq_ignore_ascii_case("txt") && !has_another_job;
    path.is_file() && (is_text && choice.named.is_some() || languages::named(&extension).is_some())
}

/// Says whether a file is `weights.txt`, or exactly a case's `NAME.in` or `NAME.out`.
fn is_plainly_named(path: &Path, cases: &[CaseFiles]) -> bool {
    let is_of = |case: &CaseFiles| {
        case.program.with_extension("in") == path || case.program.with_extension("out") == path
    };
    path.ends_with(WEIGHTS) || cases.iter().any(is_of)
}
