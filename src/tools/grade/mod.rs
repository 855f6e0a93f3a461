//! `--grade`: tests a student's interpreter against this one, on what the handout fixes.

mod assignment;
mod build;
mod case;
mod command;
mod crash;
pub mod fairness;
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

use super::{Stage, languages};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Console;
use crate::base::io::files::entries;
use assignment::Assignment;
use case::Suite;
use folder::Reading;
use grading::{Grading, Obstacle, Plan};
use languages::Language;
use report::Report;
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

/// Grades one interpreter or a class, prints the report, and says whether all passed.
pub fn grade(
    command: &str,
    (language, extended): (Option<&'static Language>, bool),
    settings: &Settings,
    console: &mut dyn Console,
) -> Result<bool, Refusal> {
    let reading = Reading { language, extended, stage: settings.stage };
    let plan = Plan {
        suite: choose_suite(reading, settings).map_err(Refusal::Call)?,
        command: command.to_string(),
        words: command::split_command(command).map_err(Refusal::Call)?,
        build: settings.build.clone(),
        seed: settings.seed.unwrap_or_else(random::fresh_seed),
        timeout: settings.timeout.unwrap_or(DEFAULT_TIMEOUT),
    };
    match &settings.each {
        Some(class) => {
            let folders = submissions(class, settings).map_err(Refusal::Call)?;
            grade_class(&plan, &folders, settings, console).map_err(Refusal::System)
        }
        None => grade_one(&plan, settings, console),
    }
}

/// The teacher's cases, or else our own for the assignment.
fn choose_suite(reading: Reading, settings: &Settings) -> Result<Suite, Diagnostic> {
    if let Some(cases) = &settings.cases {
        return folder::read_cases(cases, reading);
    }
    let language = languages::choose(reading.language, reading.extended, None)?;
    suite::built_in(Assignment::of(language, reading.stage)?).ok_or_else(|| {
        Diagnostic::unplaced(format!("there is no grading for {}", language.title))
            .help("only the SIMPL and TL handouts prescribe a command's output")
            .help("to grade with programs of your own, add `--cases DIR`")
    })
}

/// Grades the interpreter in the current folder.
fn grade_one(plan: &Plan, settings: &Settings, console: &mut dyn Console) -> Result<bool, Refusal> {
    let grading = plan.grade(Path::new("."), cores(), &show_progress);
    // A service that collects reports needs one whatever happened; a person needs the error.
    if let (Some(Obstacle::CannotStart(why, help)), Format::Text | Format::Json) =
        (&grading.obstacle, settings.report)
    {
        return Err(Refusal::Call(Diagnostic::unplaced(why).help(help)));
    }
    let mut report = Report::new(settings.report, false, console);
    report.add(&grading).and_then(|()| report.finish()).map_err(Refusal::System)?;
    settings
        .save
        .iter()
        .try_for_each(|path| folder::save(&grading, path))
        .map_err(Refusal::System)?;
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
    let mut report = Report::new(settings.report, true, console);
    let (mut waiting, mut reported, mut all_passed) = (BTreeMap::<usize, Grading>::new(), 0, true);
    let work = |folder: &PathBuf| plan.grade(folder, cores().div_ceil(folders.len()), &|_| ());
    show_progress(&format!("Grading {} submissions", folders.len()));
    in_parallel(folders, cores(), work, |index, grading| {
        waiting.insert(index, grading);
        show_progress("");
        while let Some(grading) = waiting.remove(&reported) {
            settings
                .save
                .iter()
                .try_for_each(|path| folder::save(&grading, &path.join(&grading.student)))?;
            report.add(&grading)?;
            (reported, all_passed) = (reported + 1, all_passed && grading.is_flawless());
        }
        show_progress(&format!(
            "Graded {} of {} submissions",
            reported + waiting.len(),
            folders.len()
        ));
        Ok(ControlFlow::Continue(()))
    })?;
    show_progress("");
    report.finish().map(|()| all_passed)
}
