//! Finds the Java project among a student's files, or the most advanced of several.

use crate::base::io::files::read_text;
use crate::tools::grade::file_names::{name_of, shared_parts, stem_and_extension};
use crate::tools::languages::JAVA;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// The role of a class that each interpreter has once, so that its file marks a project.
const LANDMARK: &str = "compound";

/// A student's Java project.
pub struct Project {
    pub folder: PathBuf,
    /// Its sources. If two declare the same class, the first counts.
    pub files: Vec<PathBuf>,
}

/// Says whether a file's name is that of a Java source with classes.
pub fn is_a_java_source(name: &str) -> bool {
    let (stem, extension) = stem_and_extension(name);
    extension == "java" && !stem.ends_with("-info")
}

/// The role that a file's name suggests for its class.
fn role_of(file: &Path) -> Option<&'static str> {
    (JAVA.role_of)(stem_and_extension(&name_of(file)).0)
}

/// Those of some Java files that mark a project.
pub fn landmarks(files: &[PathBuf]) -> Vec<&PathBuf> {
    files.iter().filter(|file| role_of(file) == Some(LANDMARK)).collect()
}

/// The most advanced project among the Java files under a folder, and the folders of the others.
pub fn most_advanced(top: &Path, files: &[PathBuf]) -> (Project, Vec<PathBuf>) {
    let marks = landmarks(files);
    let mut projects = vec![];
    let mut others = vec![];
    for mark in &marks {
        let project = project_around(mark, folder_of(mark, top, &marks), files);
        others.push(project.folder.clone());
        projects.push((progress(&project, mark), project));
    }
    let Some((_, mut best)) = projects.into_iter().max_by(|(one, _), (other, _)| one.cmp(other))
    else {
        return (Project { folder: top.to_path_buf(), files: files.to_vec() }, vec![]);
    };
    others.retain(|folder| *folder != best.folder);
    others.sort();
    others.dedup();
    if others.is_empty() {
        best.folder = top.to_path_buf();
    }
    (best, others)
}

/// A landmark's project's folder: the nearest `src`, or else the largest that has no other mark.
fn folder_of<'a>(mark: &'a Path, top: &Path, marks: &[&PathBuf]) -> &'a Path {
    let mut largest = None;
    for folder in mark.ancestors().skip(1).filter(|each| each.starts_with(top)) {
        if folder.ends_with("src") {
            return folder;
        }
        let marks_inside = marks.iter().filter(|each| each.starts_with(folder)).count();
        if marks_inside == 1 || largest.is_none() {
            largest = Some(folder);
        }
    }
    largest.unwrap_or(mark)
}

/// The project in a folder, with the files that lie nearest to its landmark first.
fn project_around(mark: &Path, folder: &Path, files: &[PathBuf]) -> Project {
    let mut files: Vec<PathBuf> =
        files.iter().filter(|it| it.starts_with(folder)).cloned().collect();
    files.sort_by_key(|file| (Reverse(shared_parts(file, mark)), file.clone()));
    Project { folder: folder.to_path_buf(), files }
}

/// How far a project has got: whether it checks types, its roles, its files, and then its name.
fn progress(project: &Project, mark: &Path) -> (bool, usize, usize, PathBuf) {
    let is_readable = mark.is_file();
    let checks = is_readable && read_text(mark).is_ok_and(|it| it.to_lowercase().contains("check"));
    let roles: HashSet<&str> = project.files.iter().filter_map(|file| role_of(file)).collect();
    (checks, roles.len(), project.files.len(), project.folder.clone())
}
