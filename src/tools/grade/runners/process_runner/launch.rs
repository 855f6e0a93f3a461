//! How an interpreter is started: by the user's command, or as we have built it from its source.

use crate::base::limits::{GRADED_TIME, START_TIME};
use crate::tools::grade::assignments::assignment::{Assignment, Delivery};
use crate::tools::grade::process::command::{FILE, with_paths_joined};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// All that it takes to start one interpreter.
#[derive(Clone, Default)]
pub struct Launch {
    pub words: Vec<String>,
    /// Where the command runs; `None` is beside its program, in a temporary folder.
    pub folder: Option<PathBuf>,
    pub environment: Vec<(&'static str, String)>,
    /// The time for one program unless `--timeout` is given, and for the very first start.
    pub timeout: Duration,
    pub start_time: Duration,
    /// The names of files that its source mentions, one of which may be its program's.
    pub fixed_names: Vec<String>,
    /// A script in the submission's temporary folder, which each run gets a copy of.
    pub script: Option<String>,
    /// Other words that may start that script, and the way of delivery that each stands for.
    pub other_calls: Vec<(Delivery, Vec<String>)>,
    /// The same interpreter, built with sanitizers.
    pub sanitized: Option<Sanitized>,
}

/// A build that reports what it overruns.
#[derive(Clone)]
pub struct Sanitized {
    pub program: String,
    /// The names of the student's files in its reports.
    pub source_names: Vec<String>,
}

impl Launch {
    /// The launch of a user's command in a folder.
    pub fn of_command(words: &[String], folder: &Path) -> Launch {
        Launch {
            words: with_paths_joined(words, folder),
            folder: Some(folder.to_path_buf()),
            timeout: GRADED_TIME,
            start_time: START_TIME,
            ..Launch::default()
        }
    }

    /// How it should take a program: with `{}` as a file, and else as the assignment prescribes.
    pub fn delivery(&self, assignment: Assignment) -> Delivery {
        if has_a_place(&self.words) { Delivery::RelativePath } else { assignment.delivery }
    }

    /// The words that start it for a way of delivery that needs a call of its own, if it has one.
    pub fn other_call(&self, delivery: Delivery) -> Option<&Vec<String>> {
        self.other_calls.iter().find(|(its, _)| *its == delivery).map(|(_, words)| words)
    }

    /// Says whether a program can be given in this way at all.
    pub fn offers(&self, delivery: Delivery) -> bool {
        match delivery {
            Delivery::FixedName => !self.fixed_names.is_empty(),
            Delivery::ThroughMain | Delivery::UnderAnotherName => {
                self.other_call(delivery).is_some()
            }
            _ => true,
        }
    }
}

/// Says whether any of these words says where the program's file goes.
pub fn has_a_place(words: &[String]) -> bool {
    words.iter().any(|word| word.contains(FILE))
}
