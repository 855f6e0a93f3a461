//! A class as it was downloaded: sorts a folder's entries into one submission for each student.

use super::entry::Entry;
use super::search::is_a_source_or_an_archive;
use super::{Submission, Work, gradescope};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::tools::grade::assignments::assignment::Assignment;
use crate::tools::grade::assignments::table::LanguageOptions;
use crate::tools::grade::file_names::name_of;
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

/// For each student's name and what tells them from a namesake, all that they handed in.
type Students = BTreeMap<(String, String), Vec<Entry>>;

/// The submissions among a folder's entries, in the order of their students' names.
pub fn read_class(
    paths: &[PathBuf],
    language_options: LanguageOptions,
    default: Assignment,
    warn: fn(Diagnostic),
) -> Vec<Submission> {
    let students = sort_by_student(paths, warn);
    let mut submissions = vec![];
    for ((name, id), entries) in &students {
        let mut submission = Submission::of_entries(entries, language_options, default);
        let namesakes = students.keys().filter(|(other, _)| other == name).count();
        let mark = if id.is_empty() { &entries[0].own_name } else { id };
        if namesakes > 1 && mark != name {
            submission.student = format!("{name} ({mark})");
        }
        submissions.push(submission);
    }
    // A student with nothing to grade gets 0 out of what the others can get.
    let usual = commonest_assignment(&submissions).unwrap_or(default);
    for submission in &mut submissions {
        if let Work::Unusable { .. } = submission.work {
            submission.assignment = usual;
        }
    }
    submissions
}

/// Gives each entry to its student. A file that is plainly nobody's gets a warning.
fn sort_by_student(paths: &[PathBuf], warn: fn(Diagnostic)) -> Students {
    let names = names_from_gradescope(paths, warn);
    let mut students = Students::new();
    for path in paths.iter().filter(|path| !path.ends_with(gradescope::METADATA)) {
        let mut entry = Entry::new(path);
        let name = name_of(path);
        if let Some(student) = names.get(&name) {
            entry.student = student.clone();
        }
        let is_handed_in = !path.is_file() || is_a_source_or_an_archive(&name);
        if entry.is_labelled || is_handed_in {
            students.entry((entry.student.clone(), entry.id.clone())).or_default().push(entry);
        } else {
            warn(Diagnostic::unplaced(format!(
                "{} is no submission, and is not graded",
                path.display()
            )));
        }
    }
    students
}

/// The student of each folder, if Gradescope's list is among the entries.
fn names_from_gradescope(paths: &[PathBuf], warn: fn(Diagnostic)) -> HashMap<String, String> {
    let is_the_list = |path: &&PathBuf| path.ends_with(gradescope::METADATA) && path.is_file();
    let Some(list) = paths.iter().find(is_the_list) else { return HashMap::new() };
    match gradescope::read_names(list) {
        Ok(names) => names,
        Err(error) => {
            let message = format!("cannot read {}: {error}", list.display());
            warn(Diagnostic::unplaced(message).help("each student is named as their folder is"));
            HashMap::new()
        }
    }
}

/// The assignment that most of the source files and projects are for.
pub fn commonest_assignment(submissions: &[Submission]) -> Option<Assignment> {
    let sources =
        submissions.iter().filter(|each| matches!(each.work, Work::Source(_) | Work::Project(_)));
    let assignments: Vec<Assignment> = sources.map(|each| each.assignment).collect();
    let count =
        |one: &Assignment| assignments.iter().filter(|other| other.title == one.title).count();
    assignments.iter().copied().max_by_key(count)
}
