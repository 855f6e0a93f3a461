//! Carries out one call of the grader: works out what is to be graded, and writes the reports.

use super::assignments::assignment::{Assignment, RunnerKind};
use super::assignments::table::{JAVA_PROJECT, LanguageOptions};
use super::assignments::{case_folder, random, table};
use super::process::workers::{Workers, cores, in_parallel, show_progress};
use super::process::{command, guard};
use super::report::reporter::Reporter;
use super::report::{Format, Report, Scope};
use super::results::grading::{Grading, Obstacle};
use super::runners::toolchains::Toolchains;
use super::submissions::Submission;
use super::submissions::download::{commonest_assignment, read_class};
use super::{Plan, grade_submission, submissions};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Console;
use crate::base::io::files::entries;
use crate::tools::Stage;
use crate::tools::languages::{Choice, SIMPL};
use std::ffi::OsString;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// How to grade. Each field is the option of that name.
#[derive(Default)]
pub struct Settings {
    /// A source file, a folder or a command.
    pub grade: Option<OsString>,
    pub stage: Option<u8>,
    pub seed: Option<u64>,
    pub timeout: Option<Duration>,
    pub cases: Option<PathBuf>,
    /// The programs that follow the options: a student's own tests.
    pub programs: Vec<PathBuf>,
    pub save: Option<PathBuf>,
    pub each: Option<PathBuf>,
    pub feedback: Option<PathBuf>,
    pub build: Option<String>,
    pub report: Format,
}

impl Settings {
    /// Says whether the user's programs take the place of ours.
    fn has_own_cases(&self) -> bool {
        self.cases.is_some() || !self.programs.is_empty()
    }
}

/// Why there is no report.
pub enum Error {
    /// The call makes no sense, or there is nothing that this computer can start.
    Call(Diagnostic),
    System(io::Error),
}

impl From<Diagnostic> for Error {
    /// Lets `?` blame the call.
    fn from(error: Diagnostic) -> Error {
        Error::Call(error)
    }
}

impl From<io::Error> for Error {
    /// Lets `?` blame the system.
    fn from(error: io::Error) -> Error {
        Error::System(error)
    }
}

/// One call of the grader.
struct Call<'a> {
    settings: &'a Settings,
    language_options: LanguageOptions,
    /// The assignment that the command line names, or else the default one.
    assignment: Assignment,
    tries_extras: bool,
    warn: fn(Diagnostic),
}

/// Grades one interpreter or a class, prints the report, and says whether all passed.
pub fn grade(
    mut choice: Choice,
    settings: &Settings,
    console: &mut dyn Console,
    warn: fn(Diagnostic),
) -> Result<bool, Error> {
    // With our own programs, `--extended` is not their dialect, but asks for the extra features.
    let tries_extras = choice.extended && !settings.has_own_cases();
    if tries_extras {
        choice.language(None)?;
        choice.extended = false;
    }
    if is_the_gradescope_recipe_for_simpl(settings) {
        choice.named.get_or_insert(&SIMPL);
    }
    let assignment = usual_assignment(choice, settings)?;
    if assignment.suite.is_empty() && !settings.has_own_cases() {
        let error = Diagnostic::unplaced(format!("there is no grading for {}", assignment.title))
            .help("only the SIMPL and TL handouts prescribe a command's output")
            .help("a toy interpreter in Java needs no command: give `--grade` its folder")
            .help("to grade with programs of your own, add `--cases DIR`");
        return Err(error.into());
    }
    if guard::is_missing() {
        warn(Diagnostic::unplaced("without /bin/sh, what a graded program starts is not stopped"));
    }
    let call = Call {
        settings,
        language_options: LanguageOptions { choice, stage: settings.stage },
        assignment,
        tries_extras,
        warn,
    };
    match &settings.each {
        Some(class) => call.grade_class(class, console),
        None => call.grade_one(console),
    }
}

/// Says whether a call is for Gradescope and has `--stage 3`, as the recipe for SIMPL does. Without
/// `--lang`, a Java project would take that for its third assignment, and get up to 20 points of 7.
fn is_the_gradescope_recipe_for_simpl(settings: &Settings) -> bool {
    settings.report == Format::Gradescope
        && settings.stage == Some(Stage::Three as u8)
        && !settings.has_own_cases()
}

/// The assignment that the command line names, or else the default one. Folders are Java projects
/// if it has a stage or a language that nothing else could be graded at.
fn usual_assignment(choice: Choice, settings: &Settings) -> Result<Assignment, Diagnostic> {
    let language = choice.language(None)?;
    let is_about_folders = match &settings.grade {
        Some(given) => settings.each.is_none() && Path::new(given).is_dir(),
        None => true,
    };
    let for_a_command = table::assignment_for(language, settings.stage);
    let suits_a_command = for_a_command
        .as_ref()
        .is_ok_and(|assignment| settings.has_own_cases() || !assignment.suite.is_empty());
    let suits_java =
        !choice.extended && choice.named.is_none_or(|named| named == JAVA_PROJECT.language);
    if is_about_folders && suits_java && !suits_a_command && settings.build.is_none() {
        return Ok(JAVA_PROJECT);
    }
    for_a_command
}

impl Call<'_> {
    /// What is the same for these submissions. A teacher's cases are for the stage that most are.
    fn plan(&self, submissions: &[Submission]) -> Result<Plan, Diagnostic> {
        let settings = self.settings;
        let mut language_options = self.language_options;
        let usual = commonest_assignment(submissions).unwrap_or(self.assignment);
        if usual.runner == RunnerKind::Jvm {
            language_options.stage = None;
        } else if usual.stage != Stage::Three {
            language_options.stage = Some(usual.stage as u8);
        }
        let mut cases = None;
        if let Some(folder) = &settings.cases {
            cases = Some(case_folder::read_cases(folder, language_options, usual, self.warn)?);
        } else if !settings.programs.is_empty() {
            cases = Some(case_folder::read_programs(&settings.programs, language_options, usual)?);
        }
        Ok(Plan {
            cases,
            seed: settings.seed.unwrap_or_else(random::fresh_seed),
            build: settings.build.clone(),
            stage: settings.stage,
            timeout: settings.timeout,
            tries_extras: self.tries_extras,
            toolchains: Toolchains::new(),
        })
    }

    /// What the value of `--grade` may mean, in the order in which to try it. A script that can
    /// start by itself is a command first, and a source file only if nothing passes that way.
    fn meanings(&self) -> Result<Vec<Submission>, Diagnostic> {
        let given = self.settings.grade.clone().unwrap_or_default();
        let text = given.to_string_lossy();
        let path = Path::new(&given);
        let is_a_path = self.settings.build.is_none() && submissions::is_gradable(path);
        let takes_commands = self.assignment.runner == RunnerKind::Process;
        let mut meanings = vec![];
        if !is_a_path || (takes_commands && command::could_be_a_command(&text)) {
            meanings.push(Submission::of_command(&text, Path::new("."), self.assignment)?);
        }
        if is_a_path {
            meanings.push(Submission::of_path(path, self.language_options, self.assignment));
        }
        Ok(meanings)
    }

    /// Grades one source file, folder or command.
    fn grade_one(&self, console: &mut dyn Console) -> Result<bool, Error> {
        let meanings = self.meanings()?;
        let plan = self.plan(&meanings)?;
        let workers = Workers { threads: cores(), progress: show_progress };
        let mut grading = grade_submission(&meanings[0], &plan, workers);
        if grading.obstacle.is_some() && meanings.len() > 1 {
            grading = grade_submission(&meanings[1], &plan, workers);
        }
        let gradings = [grading];
        check_for_our_failure(&gradings)?;
        // A person needs an error, but a service needs a report whatever happened.
        let error = match self.settings.report {
            Format::Text | Format::Json => failure_to_start(&gradings[0]),
            _ => None,
        };
        let mut reporter = self.reporter(Scope::OneSubmission, console);
        if error.is_none() || self.settings.report == Format::Json {
            reporter.add_all(&gradings)?;
        }
        let all_passed = reporter.finish(self.warn)?;
        match error {
            Some(error) => Err(error.into()),
            None => Ok(all_passed),
        }
    }

    /// Grades several submissions at once, and reports each as soon as those before it are done.
    /// The report begins only once somebody has been graded, since our own failure gets none.
    fn grade_class(&self, class: &Path, console: &mut dyn Console) -> Result<bool, Error> {
        let submissions = self.submissions(class)?;
        let plan = self.plan(&submissions)?;
        let mut reporter = self.reporter(Scope::Class, console);
        let mut held_back = vec![];
        let workers = Workers { threads: cores().div_ceil(submissions.len()), progress: |_| {} };
        let work = |submission| grade_submission(submission, &plan, workers);
        show_progress(&format!("Grading {} submissions", submissions.len()));
        in_parallel(&submissions, cores(), work, |index, grading| {
            show_progress("");
            let can_report = reporter.has_begun() || grading.obstacle.is_none();
            held_back.push(grading);
            if can_report {
                reporter.add_all(&held_back)?;
                held_back.clear();
            }
            show_progress(&format!("Graded {} of {} submissions", index + 1, submissions.len()));
            Ok(ControlFlow::Continue(()))
        })?;
        show_progress("");
        check_for_our_failure(&held_back)?;
        reporter.add_all(&held_back)?;
        Ok(reporter.finish(self.warn)?)
    }

    /// Starts the report, and the files that go with it.
    fn reporter<'a>(&'a self, scope: Scope, console: &'a mut dyn Console) -> Reporter<'a> {
        let Settings { report, feedback, save, .. } = self.settings;
        Reporter::new(Report::new(*report, scope, console), feedback.as_deref(), save.as_deref())
    }

    /// The submissions of a class: each subfolder if there is a command, or else all that is there.
    fn submissions(&self, class: &Path) -> Result<Vec<Submission>, Diagnostic> {
        let settings = self.settings;
        if settings.report == Format::Gradescope {
            let message = "Gradescope grades one student at a time, so it takes no `--each`";
            return Err(Diagnostic::unplaced(message));
        }
        if class.is_file() {
            let message = format!("{} is a file, not a folder", class.display());
            let help = "unpack a download first; to grade one source file, use `--grade`";
            return Err(Diagnostic::unplaced(message).help(help));
        }
        let mut paths = entries(class).map_err(case_folder::unreadable)?;
        paths.retain(|path| !self.is_our_own(path));
        let mut submissions = vec![];
        if let Some(command) = &settings.grade {
            let command = command.to_string_lossy();
            for folder in paths.iter().filter(|path| path.is_dir()) {
                submissions.push(Submission::of_command(&command, folder, self.assignment)?);
            }
        } else {
            submissions = read_class(&paths, self.language_options, self.assignment, self.warn);
        }
        if submissions.is_empty() {
            let message = format!("{} holds no submissions", class.display());
            let help = "each student needs a folder in it or, without `--grade`, a source file";
            return Err(Diagnostic::unplaced(message).help(help));
        }
        Ok(submissions)
    }

    /// Says whether a path is the folder of `--cases`, `--save` or `--feedback`.
    fn is_our_own(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        let ours = [&self.settings.cases, &self.settings.save, &self.settings.feedback];
        ours.into_iter().flatten().any(|own| own.canonicalize().is_ok_and(|own| own == path))
    }
}

/// Fails with the cause, if a tool of this computer's has stopped any of some gradings.
fn check_for_our_failure(gradings: &[Grading]) -> Result<(), Diagnostic> {
    for grading in gradings {
        if let Some(Obstacle::OurFailure(why)) = &grading.obstacle {
            return Err(Diagnostic::unplaced(why));
        }
    }
    Ok(())
}

/// Writes the error for a submission in which there was nothing to start, if it is one.
fn failure_to_start(grading: &Grading) -> Option<Diagnostic> {
    let Some(Obstacle::CannotStart { why, help }) = &grading.obstacle else { return None };
    let mut error = Diagnostic::unplaced(why);
    error.helps.extend(help.clone());
    Some(error)
}
