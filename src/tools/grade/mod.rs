//! `--grade`: tests a student's interpreter against this one, on what the handout fixes.

mod answers;
mod assignment;
pub mod avoided;
mod build;
mod case;
mod command;
mod companions;
mod compare;
mod crash;
mod guard;
mod points;
mod save;
mod table;

mod findings;
mod folder;
pub mod generate;
mod grading;
mod hints;
mod judge;
mod process;
pub mod random;
mod report;
mod scratch;
mod shrink;
mod student;
mod suite;
mod trial;
mod workers;

use super::Stage;
use super::languages::Choice;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Console;
use crate::base::io::files::entries;

use case::Suite;
use folder::Reading;
use grading::{Grading, Obstacle, Plan};
use report::{Report, Scope};
use std::collections::BTreeMap;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;
use workers::{cores, in_parallel, show_progress};

pub use report::Format;

/// The time allowed for one program unless `--timeout` says otherwise.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);

/// How to grade. Each field is the option of that name.
#[derive(Default)]
pub struct Settings {
    pub stage: Option<Stage>,
    pub seed: Option<u64>,
    pub timeout: Option<Duration>,
    pub cases: Option<PathBuf>,
    pub save: Option<PathBuf>,
    pub each: Option<PathBuf>,
    pub build: Option<String>,
    pub report: Format,
}

/// Why there is no report.
pub enum Refusal {
    /// The call makes no sense, or its command cannot be started.
    Call(Diagnostic),
    System(io::Error),
}

impl From<Diagnostic> for Refusal {
    /// Lets `?` blame the call.
    fn from(error: Diagnostic) -> Refusal {
        Refusal::Call(error)
    }
}

impl From<io::Error> for Refusal {
    /// Lets `?` blame the system.
    fn from(error: io::Error) -> Refusal {
        Refusal::System(error)
    }
}

/// Grades one interpreter or a class, prints the report, and says whether all passed.
pub fn grade(
    command: &str,
    choice: Choice,
    settings: &Settings,
    console: &mut dyn Console,
    warn: fn(Diagnostic),
) -> Result<bool, Refusal> {
    if guard::is_missing() {
        warn(Diagnostic::unplaced("without /bin/sh, what a graded program starts is not stopped"));
    }
    let reading = Reading { choice, stage: settings.stage };
    let plan = Plan {
        suite: choose_suite(reading, settings, warn)?,
        command: command.to_string(),
        words: command::split_command(command)?,
        build: settings.build.clone(),
        seed: settings.seed.unwrap_or_else(random::fresh_seed),
        timeout: settings.timeout.unwrap_or(DEFAULT_TIMEOUT),
    };
    match &settings.each {
        Some(class) => {
            let folders = submissions(class, settings)?;
            Ok(grade_class(&plan, &folders, settings, console)?)
        }
        None => grade_one(&plan, settings, console),
    }
}

/// The teacher's cases, or else our own for the assignment.
fn choose_suite(
    reading: Reading,
    settings: &Settings,
    warn: fn(Diagnostic),
) -> Result<Suite, Diagnostic> {
    if let Some(cases) = &settings.cases {
        return folder::read_cases(cases, reading, warn);
    }
    let language = reading.choice.language(None)?;
    let assignment = table::assignment_for(language, reading.stage)?;
    if assignment.suite.is_empty() {
        let error = Diagnostic::unplaced(format!("there is no grading for {}", language.title))
            .help("only the SIMPL and TL handouts prescribe a command's output")
            .help("to grade with programs of your own, add `--cases DIR`");
        return Err(error);
    }
    Ok(suite::built_in(assignment))
}

/// Grades the interpreter in the current folder.
fn grade_one(plan: &Plan, settings: &Settings, console: &mut dyn Console) -> Result<bool, Refusal> {
    let grading = plan.grade(Path::new("."), cores(), &show_progress);
    // A service that collects reports needs one whatever happened; a person needs the error.
    if let Some(Obstacle::CannotStart { why, help }) = &grading.obstacle {
        if let Format::Text | Format::Json = settings.report {
            return Err(Refusal::Call(Diagnostic::unplaced(why).help(help)));
        }
    }
    let mut report = Report::new(settings.report, Scope::OneSubmission, console);
    report.add(&grading)?;
    report.finish()?;
    if let Some(folder) = &settings.save {
        save::save(&grading, folder)?;
    }
    Ok(grading.is_flawless())
}

/// The folders of a class, each one student's.
fn submissions(class: &Path, settings: &Settings) -> Result<Vec<PathBuf>, Diagnostic> {
    if settings.report == Format::Gradescope {
        return Err(Diagnostic::unplaced(
            "Gradescope grades one student at a time, so it takes no `--each`",
        ));
    }
    let mut folders = entries(class).map_err(folder::unreadable)?;
    folders.retain(|path| path.is_dir());
    if folders.is_empty() {
        return Err(Diagnostic::unplaced(format!("{} has no subfolders", class.display()))
            .help("give each student's files a folder of their own in it"));
    }
    Ok(folders)
}

/// Grades several submissions at once, and reports each as soon as those before it are done.
fn grade_class(
    plan: &Plan,
    folders: &[PathBuf],
    settings: &Settings,
    console: &mut dyn Console,
) -> io::Result<bool> {
    let mut report = Report::new(settings.report, Scope::Class, console);
    // The gradings that are done, but wait for an earlier one.
    let mut waiting: BTreeMap<usize, Grading> = BTreeMap::new();
    let mut reported = 0;
    let mut all_passed = true;
    let threads_each = cores().div_ceil(folders.len());
    let no_progress = |_: &str| {};
    let work = |folder: &PathBuf| plan.grade(folder, threads_each, &no_progress);
    show_progress(&format!("Grading {} submissions", folders.len()));
    in_parallel(folders, cores(), work, |index, grading| {
        waiting.insert(index, grading);
        show_progress("");
        while let Some(grading) = waiting.remove(&reported) {
            if let Some(folder) = &settings.save {
                save::save(&grading, &folder.join(&grading.student))?;
            }
            report.add(&grading)?;
            reported += 1;
            all_passed &= grading.is_flawless();
        }
        let graded = reported + waiting.len();
        show_progress(&format!("Graded {graded} of {} submissions", folders.len()));
        Ok(ControlFlow::Continue(()))
    })?;
    show_progress("");
    report.finish()?;
    Ok(all_passed)
}
