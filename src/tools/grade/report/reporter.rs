//! All that one call writes: its report, and the files of `--feedback` and `--save`.

use super::{Report, Scope, save};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::tools::grade::results::grading::Grading;
use std::io;
use std::path::{Path, PathBuf};

/// A report that is being written, and the folders for the files that go with it.
pub struct Reporter<'a> {
    report: Report<'a>,
    feedback_folder: Option<&'a Path>,
    save_folder: Option<&'a Path>,
    /// The feedback files that got a number, because their student's name was taken.
    numbered: Vec<PathBuf>,
    all_passed: bool,
}

impl<'a> Reporter<'a> {
    /// Starts with nothing written.
    pub fn new(
        report: Report<'a>,
        feedback_folder: Option<&'a Path>,
        save_folder: Option<&'a Path>,
    ) -> Reporter<'a> {
        Reporter { report, feedback_folder, save_folder, numbered: vec![], all_passed: true }
    }

    /// Says whether any submission has been added.
    pub fn has_begun(&self) -> bool {
        !self.report.is_empty
    }

    /// Writes what there is to say of each of some submissions.
    pub fn add_all(&mut self, gradings: &[Grading]) -> io::Result<()> {
        for grading in gradings {
            self.report.add(grading)?;
            self.all_passed &= grading.is_flawless();
            if let Some(folder) = self.feedback_folder {
                save::write_feedback(grading, folder, &mut self.numbered)?;
            }
            if let Some(folder) = self.save_folder {
                let subfolder = match self.report.scope {
                    Scope::OneSubmission => String::new(),
                    Scope::Class => grading.submission.folder_name(),
                };
                save::save(grading, &folder.join(subfolder))?;
            }
        }
        Ok(())
    }

    /// Closes the report, and says whether all passed. It warns if the file under a student's plain
    /// name is not this run's report.
    pub fn finish(self, warn: fn(Diagnostic)) -> io::Result<bool> {
        self.report.finish()?;
        if let Some(first) = self.numbered.first() {
            let mut message = format!("the new report is {}", first.display());
            if self.numbered.len() > 1 {
                message += &format!(", and {} more are numbered too", self.numbered.len() - 1);
            }
            message += ": an older file has the plain name, and was left as it is";
            warn(Diagnostic::unplaced(message).help("give `--feedback` a new folder each time"));
        }
        Ok(self.all_passed)
    }
}
