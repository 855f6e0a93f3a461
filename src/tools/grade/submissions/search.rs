//! Finds the one source file, or the Java project, to grade among all that a student handed in.

use super::c_program::{OtherFile, has_main, is_a_c_file, rest_of_the_program};
use super::entry::Entry;
use super::other_languages::{how_to_grade, is_in_another_language};
use super::project::{Project, is_a_java_source, landmarks, most_advanced};
use super::source_file::{SourceFile, Toolchain, as_the_handout_names, kind_of};
use crate::base::io::files::entries;
use crate::base::limits::SUBMITTED_ENTRIES;
use crate::tools::grade::assignments::table::LanguageOptions;
use crate::tools::grade::file_names::{name_of, shared_parts, stem_and_extension};
use crate::tools::languages::JAVA;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

const ARCHIVES: [&str; 8] = ["zip", "tar", "gz", "tgz", "bz2", "xz", "7z", "rar"];
/// Folders that tools fill with sources of their own.
const NOT_THEIRS: [&str; 4] = ["CMakeFiles", "site-packages", "node_modules", "venv"];
/// The most files named in a message.
const NAMED: usize = 3;

/// A source that may be the one.
struct Candidate {
    source: SourceFile,
    version: (u64, u64),
}

/// What is to be graded.
pub enum Chosen {
    Source(SourceFile),
    Project(Project),
}

/// What a search has met.
#[derive(Default)]
struct Found {
    java: Vec<PathBuf>,
    candidates: Vec<Candidate>,
    /// Each C source and header, with its version.
    c_files: Vec<(OtherFile, (u64, u64))>,
    /// Why each thing that might have held a source is of no use.
    problems: Vec<String>,
    looked_at: usize,
}

/// Says whether a file's name is that of something that a student would hand in.
pub fn is_a_source_or_an_archive(name: &str) -> bool {
    kind_of(name).is_some() || is_in_another_language(name) || is_an_archive(name)
}

/// Says whether a file's name is that of an archive.
fn is_an_archive(name: &str) -> bool {
    ARCHIVES.contains(&stem_and_extension(name).1.as_str())
}

/// What to grade, and what is passed over; or else one sentence on what to do.
pub fn choose(
    handed_in: &[Entry],
    language_options: LanguageOptions,
) -> Result<(Chosen, Vec<PathBuf>), String> {
    let mut found = Found::default();
    for entry in handed_in {
        found.search(entry)?;
    }
    if found.is_a_java_project(language_options) {
        let (project, others) = most_advanced(&handed_in[0].path, &found.java);
        return Ok((Chosen::Project(project), others));
    }
    if found.candidates.is_empty() {
        return Err(found.why_there_is_no_source(&handed_in[0].path, language_options));
    }
    let mut chosen = pick(found.candidates.iter().collect(), language_options)?;
    if chosen.kind.toolchain == Toolchain::C {
        chosen.other_files = rest_of_the_program(&chosen.path, found.c_files_near(&chosen));
    }
    let mut others: Vec<PathBuf> = handed_in.iter().map(|entry| entry.path.clone()).collect();
    others.retain(|path| !chosen.path.starts_with(path));
    for Candidate { source, .. } in &found.candidates {
        if source.path != chosen.path && !others.iter().any(|other| source.path.starts_with(other))
        {
            others.push(source.path.clone());
        }
    }
    others.retain(|path| chosen.other_files.iter().all(|file| file.path != *path));
    Ok((Chosen::Source(chosen), others))
}

/// The rest of the C program in one file that was named, from among the files beside it.
pub fn other_files_beside(source: &SourceFile) -> Vec<OtherFile> {
    let Some(folder) = &source.own_folder else { return vec![] };
    let mut nearby = vec![];
    for path in entries(folder).unwrap_or_default() {
        let name = name_of(&path);
        if is_a_c_file(&name) && name != source.name {
            nearby.push(OtherFile { path, name, is_compiled: false });
        }
    }
    rest_of_the_program(&source.path, nearby)
}

impl Found {
    /// Writes the error for something that holds nothing to grade.
    fn why_there_is_no_source(&self, path: &Path, language_options: LanguageOptions) -> String {
        let shown = path.display();
        if let Some(problem) = self.problems.first() {
            return problem.clone();
        }
        if let Some(language) = language_options.choice.named.filter(|_| !self.java.is_empty()) {
            return format!(
                "{shown} is the wrong assignment: it holds Java, where we expect a `.c` or `.py` \
                 file for {}. To grade it as a toy interpreter, use `--lang {}`",
                language.title, JAVA.language.name
            );
        }
        let lack =
            if path.is_dir() { "holds no `.c`, `.py` or `.java`" } else { "is no `.c` or `.py`" };
        format!("{shown} {lack} file: hand one in, or give the command that runs it")
    }

    /// The C files that may go with a source: the nearest first, and then the latest.
    fn c_files_near(&self, source: &SourceFile) -> Vec<OtherFile> {
        let mut files = self.c_files.clone();
        files.retain(|(file, _)| file.name != source.name);
        files.sort_by_key(|(file, version)| {
            Reverse((shared_parts(&file.path, &source.path), *version))
        });
        files.into_iter().map(|(file, _)| file).collect()
    }

    /// Says whether the Java is what to grade: it is all there is, or is plainly an interpreter
    /// while no other source is named as a handout asks.
    fn is_a_java_project(&self, language_options: LanguageOptions) -> bool {
        let is_well_named = |each: &Candidate| as_the_handout_names(&each.source.name).is_some();
        let has_another_source = match language_options.choice.named {
            Some(language) if language != JAVA.language => return false,
            Some(_) => false,
            None => self.candidates.iter().any(is_well_named),
        };
        let is_plain = !has_another_source && !landmarks(&self.java).is_empty();
        is_plain || (self.candidates.is_empty() && !self.java.is_empty())
    }

    /// Notes the sources in an entry, at any depth.
    fn search(&mut self, entry: &Entry) -> Result<(), String> {
        if !entry.path.is_dir() {
            self.note_file(&entry.path, &entry.own_name, None, entry);
            return Ok(());
        }
        let mut folders = vec![entry.path.clone()];
        while let Some(folder) = folders.pop() {
            for path in self.list(&folder) {
                let name = name_of(&path);
                if !path.is_dir() {
                    self.note_file(&path, &name, Some(&folder), entry);
                } else if !path.is_symlink() && !NOT_THEIRS.contains(&name.as_str()) {
                    folders.push(path);
                }
            }
            if self.looked_at > SUBMITTED_ENTRIES {
                let name = entry.path.display();
                return Err(format!(
                    "{name} holds over {SUBMITTED_ENTRIES} files: name the one to grade"
                ));
            }
        }
        Ok(())
    }

    /// What a folder holds; nothing if it cannot be read, which is noted.
    fn list(&mut self, folder: &Path) -> Vec<PathBuf> {
        match entries(folder) {
            Ok(paths) => {
                self.looked_at += paths.len();
                paths
            }
            Err(error) => {
                self.problems.push(error.to_string());
                vec![]
            }
        }
    }

    /// Notes a file that the student gave this name, if it is a source or an archive.
    fn note_file(&mut self, path: &Path, name: &str, folder: Option<&Path>, entry: &Entry) {
        if is_a_c_file(name) {
            let file =
                OtherFile { path: path.to_path_buf(), name: name.to_string(), is_compiled: false };
            self.c_files.push((file, entry.version));
        }
        if let Some(kind) = kind_of(name) {
            let own_folder = folder.map(Path::to_path_buf);
            let source = SourceFile {
                path: path.to_path_buf(),
                name: name.to_string(),
                kind,
                own_folder,
                other_files: vec![],
            };
            self.candidates.push(Candidate { source, version: entry.version });
        } else if is_a_java_source(name) {
            self.java.push(path.to_path_buf());
        } else if is_an_archive(name) {
            self.problems.push(format!("{} is an archive: unpack it first", path.display()));
        } else if path.exists() {
            self.problems.extend(how_to_grade(path, name));
        } else if is_in_another_language(name) {
            self.problems.push(format!("cannot read {}: no such file", path.display()));
        }
    }
}

/// Narrows the candidates down: by language, by having a `main` in C, by stage, by the handout's
/// name, and by lateness.
fn pick(
    mut left: Vec<&Candidate>,
    language_options: LanguageOptions,
) -> Result<SourceFile, String> {
    let has_the_name = |each: &Candidate| as_the_handout_names(&each.source.name).is_some();
    let well_named = left.iter().find(|each| has_the_name(each));
    let language =
        language_options.named_language().or(well_named.map(|each| each.source.kind.language));
    prefer(&mut left, |each| Some(each.source.kind.language) == language);
    prefer(&mut left, |each| {
        has_the_name(each)
            || each.source.kind.toolchain != Toolchain::C
            || has_main(&each.source.path)
    });

    let last_stage = left.iter().map(|each| each.source.stage() as u8).max();
    prefer(&mut left, |each| {
        Some(each.source.stage() as u8) == language_options.stage.or(last_stage)
    });
    if left.iter().any(|each| each.source.stage() != left[0].source.stage()) {
        return Err(format!(
            "none of {} is for this stage: hand in the one that is",
            listed(&left)
        ));
    }
    prefer(&mut left, has_the_name);
    let latest = left.iter().map(|each| each.version).max();
    prefer(&mut left, |each| Some(each.version) == latest);
    match left[..] {
        [only] => Ok(only.source.clone()),
        _ => Err(format!("{} could each be the interpreter: keep one, or name it", listed(&left))),
    }
}

/// Keeps only the candidates that are better, if there are any such.
fn prefer(candidates: &mut Vec<&Candidate>, is_better: impl Fn(&Candidate) -> bool) {
    if candidates.iter().any(|each| is_better(each)) {
        candidates.retain(|each| is_better(each));
    }
}

/// The paths of two or more candidates, as a sentence lists them.
fn listed(candidates: &[&Candidate]) -> String {
    let named = candidates.iter().take(NAMED);
    let mut paths: Vec<String> = named.map(|each| each.source.path.display().to_string()).collect();
    if candidates.len() > NAMED {
        paths.push(format!("{} more", candidates.len() - NAMED));
    }
    let last = paths.pop().unwrap_or_default();
    format!("{} and {last}", paths.join(", "))
}
