//! Finds what each student handed in, and what it is to be graded as.

mod c_program;
pub mod download;
mod entry;
mod gradescope;
mod other_languages;
mod project;
mod search;
pub mod source_file;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::tools::grade::assignments::assignment::Assignment;
use crate::tools::grade::assignments::table::{JAVA_PROJECT, LanguageOptions, assignment_for};
use crate::tools::grade::file_names::{name_of, real_name_of, safe_name};
use crate::tools::grade::process::command::split_command;
use crate::tools::languages::Choice;
use entry::Entry;
use search::Chosen;
use source_file::{SourceFile, Toolchain};
use std::path::{Path, PathBuf};

pub use other_languages::how_to_grade;
pub use project::Project;

/// One student's work.
pub struct Submission {
    pub student: String,
    pub assignment: Assignment,
    pub work: Work,
    /// What else the student handed in, such as an earlier stage or an earlier try.
    pub not_graded: Vec<String>,
}

/// What there is to run.
pub enum Work {
    /// The user's command, as given and as words, and the folder in which to run it.
    Command {
        text: String,
        words: Vec<String>,
        folder: PathBuf,
    },
    Source(SourceFile),
    Project(Project),
    /// Nothing: what was handed in, and one sentence on what to do.
    Unusable {
        path: PathBuf,
        why: String,
    },
}

/// Says whether a path is something to grade without a command: a folder, a source or an archive.
pub fn is_gradable(path: &Path) -> bool {
    let is_one_word = !path.to_string_lossy().contains(char::is_whitespace);
    let is_handed_in = search::is_a_source_or_an_archive(&name_of(path));
    path.is_dir() || (is_handed_in && (path.exists() || is_one_word))
}

impl Submission {
    /// The submission that a command runs in a folder, which is named for its student.
    pub fn of_command(
        text: &str,
        folder: &Path,
        assignment: Assignment,
    ) -> Result<Submission, Diagnostic> {
        let words = split_command(text)?;
        Ok(Submission {
            student: real_name_of(folder),
            assignment,
            work: Work::Command { text: text.to_string(), words, folder: folder.to_path_buf() },
            not_graded: vec![],
        })
    }

    /// The submission in one source file or folder. If there is none, it is nominally for `usual`.
    pub fn of_path(
        path: &Path,
        language_options: LanguageOptions,
        usual: Assignment,
    ) -> Submission {
        let mut submission = Submission::of_entries(&[Entry::new(path)], language_options, usual);
        if let Work::Source(source) = &mut submission.work {
            source.own_folder = source.path.parent().map(|parent| Path::new(".").join(parent));
            if source.kind.toolchain == Toolchain::C && !path.is_dir() {
                source.other_files = search::other_files_beside(source);
            }
        }
        submission
    }

    /// The submission among all that one student handed in.
    fn of_entries(
        entries: &[Entry],
        language_options: LanguageOptions,
        usual: Assignment,
    ) -> Submission {
        let student = entries[0].student.clone();
        let unusable = |why: String| Submission {
            student: student.clone(),
            assignment: usual,
            work: Work::Unusable { path: entries[0].path.clone(), why },
            not_graded: entries[1..].iter().map(|entry| entry.path.display().to_string()).collect(),
        };
        let (chosen, others) = match search::choose(entries, language_options) {
            Ok(chosen) => chosen,
            Err(why) => return unusable(why),
        };
        let (assignment, work) = match chosen {
            Chosen::Project(project) => (JAVA_PROJECT, Work::Project(project)),
            Chosen::Source(source) => match assignment_of(&source, language_options) {
                Ok(assignment) => (assignment, Work::Source(source)),
                Err(error) => return unusable(error.message),
            },
        };
        let not_graded = others.iter().map(|path| path.display().to_string()).collect();
        Submission { student, assignment, work, not_graded }
    }

    /// The file or the folder that is graded; `None` for a command.
    pub fn file(&self) -> Option<&Path> {
        match &self.work {
            Work::Command { .. } => None,
            Work::Source(source) => Some(&source.path),
            Work::Project(project) => Some(&project.folder),
            Work::Unusable { path, .. } => Some(path),
        }
    }

    /// The command or the file, as a report names it.
    pub fn label(&self) -> String {
        match &self.work {
            Work::Command { text, .. } => text.clone(),
            _ => self.file().unwrap_or(Path::new("")).display().to_string(),
        }
    }

    /// A name for a folder of this student's own.
    pub fn folder_name(&self) -> String {
        match self.work {
            Work::Command { .. } => self.student.clone(),
            _ => safe_name(&self.student),
        }
    }
}

/// What a source is graded as: by its kind and its name, unless the command line says.
fn assignment_of(
    source: &SourceFile,
    language_options: LanguageOptions,
) -> Result<Assignment, Diagnostic> {
    let named = language_options.named_language().unwrap_or(source.kind.language);
    let language = Choice { named: Some(named), ..language_options.choice }.language(None)?;
    let mut stage = language_options.stage;
    if stage.is_none() && !language.early_stages.is_empty() {
        stage = Some(source.stage() as u8);
    }
    assignment_for(language, stage)
}
