//! Grades one submission: builds it, finds its manners, and tries it on every case.

use super::avoided::Avoided;
use super::build::build;
use super::case::{Case, Sample, Suite, Tier};
use super::command::how_to_start;
use super::findings::{failures_in_order, gather};
use super::grading::{Grading, Obstacle};
use super::launch::Launch;
use super::manners::Manners;
use super::points::points_of;
use super::scratch::Scratch;
use super::sources::Prepared;
use super::student::Student;
use super::submission::{Submission, Work};
use super::trial::Trial;
use super::workers::Workers;
use super::{generate, hints, java, overruns, probing, sources, suite};
use std::io;
use std::path::Path;
use std::time::Duration;

/// What is the same for every submission.
pub struct Plan {
    /// A teacher's cases, in place of our own.
    pub cases: Option<Suite>,
    pub build: Option<String>,
    pub stage: Option<u8>,
    pub seed: u64,
    pub timeout: Option<Duration>,
}

impl Plan {
    /// Grades a submission.
    pub fn grade<'a>(&self, submission: &'a Submission, workers: Workers) -> Grading<'a> {
        let suite = match &self.cases {
            Some(cases) => cases.clone(),
            None => suite::built_in(submission.assignment),
        };
        let mut grading = Grading {
            submission,
            points: vec![],
            suite: Suite::default(),
            seed: self.seed,
            notes: vec![],
            roles: vec![],
            trial: Trial::default(),
            findings: vec![],
            obstacle: None,
        };
        grading.begin(suite);
        if let Err(error) = self.carry_out(&mut grading, workers) {
            let help = match &submission.work {
                Work::Command { words, folder, .. } => Some(how_to_start(&words[0], folder)),
                _ => None,
            };
            grading.obstacle = Some(Obstacle::CannotStart { why: error.to_string(), help });
        }
        if grading.obstacle.is_none() {
            grading.points = points_of(&grading.suite.groups, &grading.trial, &grading.findings);
        }
        (workers.progress)("");
        grading
    }

    /// Builds the submission, and tries it on everything.
    fn carry_out(&self, grading: &mut Grading, workers: Workers) -> io::Result<()> {
        let submission = grading.submission;
        if submission.assignment.is_a_project() {
            java::keep_up_to(self.stage, grading)?;
        }
        let scratch = Scratch::new()?;
        let prepared = match &submission.work {
            Work::Unusable { why, .. } => return Err(io::Error::other(why.clone())),
            Work::Project(project) => {
                let settings = java::Settings { last: self.stage, timeout: self.timeout, workers };
                return java::try_project(project, settings, &scratch, grading);
            }
            _ if grading.suite.probes.is_empty() => {
                let title = submission.assignment.title;
                return Err(io::Error::other(format!("only a Java project is graded as {title}")));
            }
            Work::Command { words, folder, .. } => self.prepare_command(words, folder, &scratch)?,
            Work::Source(source) => sources::prepare(source, &scratch)?,
        };
        match prepared {
            Prepared::Ready(launch, note) => {
                grading.notes.extend(note);
                self.try_launch(*launch, &scratch, grading, workers)?;
            }
            Prepared::Failed(failed) => grading.obstacle = Some(Obstacle::Build(failed)),
        }
        Ok(())
    }

    /// Runs the command of `--build`, if there is one, for the command with these words.
    fn prepare_command(
        &self,
        words: &[String],
        folder: &Path,
        scratch: &Scratch,
    ) -> io::Result<Prepared> {
        if let Some(command) = &self.build {
            if let Some(failed) = build(command, folder, scratch)? {
                return Ok(Prepared::Failed(failed));
            }
        }
        Ok(Prepared::Ready(Box::new(Launch::of_command(words, folder)), None))
    }

    /// Finds the manners of an interpreter that is ready to start, and tries it on everything.
    fn try_launch(
        &self,
        mut launch: Launch,
        scratch: &Scratch,
        grading: &mut Grading,
        workers: Workers,
    ) -> io::Result<()> {
        launch.timeout = self.timeout.unwrap_or(launch.timeout);
        let mut student = Student { launch, manners: Manners::default(), scratch };
        probing::find_manners(&mut student, &grading.suite.probes)?;
        if grading.suite.is_built_in {
            try_our_suite(&student, grading, workers)?;
        } else {
            try_a_teachers_cases(&mut student, grading, workers)?;
        }
        note_the_delivery(&student, grading);
        Ok(())
    }
}

/// Runs every one of a teacher's cases, with only the free manners. They can all fail for ordinary
/// reasons, and each keeps its own points and its own finding.
fn try_a_teachers_cases(
    student: &mut Student,
    grading: &mut Grading,
    workers: Workers,
) -> io::Result<()> {
    let assignment = grading.suite.probes[0].assignment;
    student.manners.rows.retain(|row| row.is_free(assignment));
    grading.trial.run(student, workers, |_| true)?;
    overruns::examine(student, &mut grading.trial, None, workers)?;
    grading.findings = failures_in_order(&grading.trial);
    Ok(())
}

/// Tries the rules, then whole and random programs, and bad input last of all.
fn try_our_suite(student: &Student, grading: &mut Grading, workers: Workers) -> io::Result<()> {
    let bad_input = grading.suite.groups.len() - 1;
    let trial = &mut grading.trial;
    trial.run(student, workers, |case| case.group != bad_input && case.tier != Tier::Whole)?;
    if trial.tally().passed == 0 {
        trial.run(student, workers, |case| case.tier != Tier::Whole)?;
        overruns::examine(student, trial, None, workers)?;
        grading.findings = failures_in_order(trial);
        let hint = hints::hint(&grading.findings[0].failure);
        grading.obstacle =
            Some(Obstacle::NothingPasses(format!("No valid program passes. {hint}")));
        return Ok(());
    }
    let not_passed =
        trial.results().filter(|(case, verdict)| case.group != bad_input && !verdict.is_pass());
    let avoided = Avoided(not_passed.map(|(case, _)| case.id.clone()).collect());
    trial.add(generate::cases(&grading.suite, &avoided, grading.seed));
    trial.run(student, workers, |case| case.group != bad_input)?;
    trial.run(student, workers, |_| true)?;

    (workers.progress)("Looking at the failures");
    overruns::examine(student, trial, Some(bad_input), workers)?;
    add_manners(student, &grading.suite.probes, trial)?;
    grading.findings = gather(student, trial, &avoided);
    Ok(())
}

/// Adds a failed case for each manner that costs points: the first probe that passes only with it.
fn add_manners(student: &Student, probes: &[Sample], trial: &mut Trial) -> io::Result<()> {
    for row in student.manners.rows.iter().filter(|row| !row.is_free(probes[0].assignment)) {
        let stricter = student.with_manners(student.manners.without(row));
        for probe in probes {
            let Some(failure) = stricter.try_sample(probe)? else { continue };
            if student.try_sample(probe)?.is_none() {
                let id = format!("{:?}", row.slip).to_lowercase();
                let mut case = Case::new(&id, row.title, 0, Tier::Manner, probe.clone());
                case.advice = row.advice;
                trial.add_failed(case, failure);
                break;
            }
        }
    }
    Ok(())
}

/// Says how the interpreter takes its program, unless that is as its command says.
fn note_the_delivery(student: &Student, grading: &mut Grading) {
    let probe = &grading.suite.probes[0];
    let is_as_told = student.delivery(probe) == student.launch.delivery(probe.assignment);
    if grading.obstacle.is_some() || (is_as_told && student.launch.folder.is_some()) {
        return;
    }
    for row in student.manners.rows.iter().filter(|row| row.delivery().is_some()) {
        grading.notes.push(format!("We found that {}.", row.title));
    }
}
