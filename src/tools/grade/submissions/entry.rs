//! Reads whose a file or a folder is from its name, as the handout or a course site made that.

use super::source_file::as_the_handout_names;
use crate::tools::grade::file_names::{real_name_of, stem_and_extension};
use std::path::{Path, PathBuf};

/// What Moodle puts after a student's name and number.
const MOODLE: &str = "_assignsubmission_";
/// What Canvas puts after the name of a student who was late.
const LATE: &str = "_LATE";

/// A file or a folder that a student handed in.
pub struct Entry {
    pub path: PathBuf,
    pub student: String,
    /// What tells this student from another of the same name.
    pub id: String,
    /// What the student called it.
    pub own_name: String,
    /// Of two entries, the one with the greater version was handed in later.
    pub version: (u64, u64),
    /// Whether its name has a form that says whose it is.
    pub is_labelled: bool,
}

impl Entry {
    /// Reads a path's name. One of no known form is the student's name itself.
    pub fn new(path: &Path) -> Entry {
        let name = real_name_of(path);
        let (stem, _) = stem_and_extension(&name);
        let mut entry = Entry {
            path: path.to_path_buf(),
            student: if path.is_dir() { name.clone() } else { stem.to_string() },
            id: name.clone(),
            own_name: name.clone(),
            version: (0, 0),
            is_labelled: false,
        };
        let mut form = entry.read_as_moodle(&name);
        if form.is_none() {
            form = entry.read_as_canvas(&name);
        }
        if form.is_none() {
            form = entry.read_as_handout(stem);
        }
        entry.is_labelled = form.is_some();
        entry
    }

    /// Reads `FIRST LAST_1234_assignsubmission_file_`, and the file's own name if that follows.
    fn read_as_moodle(&mut self, name: &str) -> Option<()> {
        let (whose, rest) = name.split_once(MOODLE)?;
        let (student, id) = whose.rsplit_once('_')?;
        let (_, own_name) = rest.split_once('_').unwrap_or_default();
        self.student = student.to_string();
        self.id = id.to_string();
        self.own_name = own_name.to_string();
        Some(())
    }

    /// Reads `NAME_1234_5678_tli.py`: the student's number, and then the file's. A file that is
    /// handed in again ends in `-1.py`.
    fn read_as_canvas(&mut self, name: &str) -> Option<()> {
        let parts: Vec<&str> = name.split('_').collect();
        let is_a_number = |part: &str| part.parse::<u64>().is_ok();
        let starts_the_numbers =
            |index: &usize| is_a_number(parts[*index]) && is_a_number(parts[index + 1]);
        let first = (1..parts.len().saturating_sub(2)).find(starts_the_numbers)?;
        let student = parts[..first].join("_");
        self.student = student.strip_suffix(LATE).unwrap_or(&student).to_string();
        self.id = parts[first].to_string();
        let (own_name, tries) = without_its_count(&parts[first + 2..].join("_"));
        self.own_name = own_name;
        self.version = (tries, parts[first + 1].parse().ok()?);
        Some(())
    }

    /// Reads `LASTNAME6a.c`. With another extension it is no source, but still that student's.
    fn read_as_handout(&mut self, stem: &str) -> Option<()> {
        if self.path.is_dir() {
            return None;
        }
        let as_c = format!("{}.c", stem.strip_suffix(".c").unwrap_or(stem));
        let (before, _) = as_the_handout_names(&as_c)?;
        let student = before.trim_end_matches(['_', '-', ' ']);
        if student.is_empty() || student.ends_with(char::is_numeric) {
            return None;
        }
        self.student = student.to_string();
        self.id = String::new();
        Some(())
    }
}

/// Splits a name such as `tli-2.py` into `tli.py` and 2.
fn without_its_count(name: &str) -> (String, u64) {
    let (stem, _) = stem_and_extension(name);
    let (bare, count) = stem.rsplit_once('-').unwrap_or_default();
    match count.parse() {
        Ok(count) => (format!("{bare}{}", &name[stem.len()..]), count),
        Err(_) => (name.to_string(), 0),
    }
}
