//! Grades one submission: builds it, tries the rules and random programs, and counts the points.

use super::avoided::Avoided;
use super::build::{FailedBuild, build};
use super::case::{Suite, Tier};
use super::command::how_to_start;
use super::findings::{Finding, gather};
use super::points::{Score, tidied};
use super::scratch::Scratch;
use super::student::Student;
use super::trial::{Tally, Trial, Verdict};
use super::{generate, hints};
use std::io;
use std::path::Path;
use std::time::Duration;

/// What is the same for every submission.
pub struct Plan {
    pub suite: Suite,
    /// The command as given, and as words.
    pub command: String,
    pub words: Vec<String>,
    pub build: Option<String>,
    pub seed: u64,
    pub timeout: Duration,
}

/// All that grading one submission found.
pub struct Grading<'a> {
    pub plan: &'a Plan,
    /// The name of the submission's folder.
    pub student: String,
    pub trial: Trial,
    pub findings: Vec<Finding>,
    pub obstacle: Option<Obstacle>,
}

/// Why a submission gets no points at all.
pub enum Obstacle {
    Build(FailedBuild),
    /// What the system said, and what to try.
    CannotStart {
        why: String,
        help: String,
    },
    /// The likely reason that no valid program passes.
    NothingPasses(String),
}

impl Plan {
    /// Grades the submission in a folder, on so many threads.
    pub fn grade(&self, folder: &Path, threads: usize, progress: &dyn Fn(&str)) -> Grading<'_> {
        let whole_path = std::path::absolute(folder).unwrap_or_default();
        let student = whole_path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut grading = Grading {
            plan: self,
            student,
            trial: Trial::default(),
            findings: vec![],
            obstacle: None,
        };
        grading.trial.add(self.suite.cases.clone());
        if let Err(error) = grading.carry_out(folder, threads, progress) {
            let help = how_to_start(&self.words[0], folder);
            grading.obstacle = Some(Obstacle::CannotStart { why: error.to_string(), help });
        }
        progress("");
        grading
    }
}

impl Grading<'_> {
    /// Builds the submission, and tries it on everything.
    fn carry_out(
        &mut self,
        folder: &Path,
        threads: usize,
        progress: &dyn Fn(&str),
    ) -> io::Result<()> {
        let plan = self.plan;
        let scratch = Scratch::new()?;
        if let Some(command) = &plan.build {
            if let Some(failed) = build(command, folder, &scratch)? {
                self.obstacle = Some(Obstacle::Build(failed));
                return Ok(());
            }
        }
        let first = &plan.suite.cases[0];
        let mut student =
            Student::new(&plan.words, folder, first.sample().assignment, plan.timeout, &scratch);
        student.calibrate(first)?;
        self.trial.run(&student, threads, progress)?;

        let avoided = self.rules_not_passed();
        self.trial.add(generate::cases(&plan.suite, &avoided, plan.seed));
        self.trial.run(&student, threads, progress)?;

        progress("Looking at the failures");
        self.findings = gather(&student, &self.trial, &avoided);
        if self.is_hopeless() && !self.findings.is_empty() {
            let simplest = &self.findings[0];
            let hint = hints::hint(&student, &simplest.case, &simplest.failure);
            self.obstacle = Some(Obstacle::NothingPasses(hint));
        }
        Ok(())
    }

    /// The rules that random programs must do without.
    fn rules_not_passed(&self) -> Avoided {
        let not_passed = self.trial.results().filter(|(_, verdict)| !verdict.is_pass());
        Avoided(not_passed.map(|(case, _)| case.id.clone()).collect())
    }

    /// Says whether no valid program of our own suite passes. A teacher's few cases can all fail
    /// for ordinary reasons, and each keeps its own points.
    fn is_hopeless(&self) -> bool {
        let valid = self.trial.tally_of(|case| case.sample().demand.is_for_valid_programs());
        self.plan.suite.is_built_in && valid.passed == 0
    }

    /// Says whether there is nothing to report.
    pub fn is_flawless(&self) -> bool {
        self.obstacle.is_none() && self.trial.verdicts.iter().all(Verdict::is_pass)
    }

    /// What became of a group's cases.
    pub fn tally_of_group(&self, group: usize) -> Tally {
        self.trial.tally_of(|case| case.group == group)
    }

    /// The points that a group earns.
    pub fn points(&self, group: usize) -> f64 {
        if self.obstacle.is_some() {
            return 0.0;
        }
        let basics = self.trial.tally_of(|case| case.group == group && case.tier == Tier::Basic);
        let corners = self.trial.tally_of(|case| case.group == group && case.tier == Tier::Corner);
        let found = self.findings.iter().map(|finding| &finding.case);
        let new_faults =
            found.filter(|case| case.group == group && case.tier == Tier::Random).count();
        let score = Score {
            basics: basics.total(),
            basics_passed: basics.passed,
            corners: corners.total(),
            faults: corners.failed + new_faults,
        };
        score.points(self.plan.suite.groups[group].points)
    }

    /// The points earned, and the most that there are.
    pub fn total_points(&self) -> (f64, f64) {
        let mut earned = 0.0;
        let mut most = 0.0;
        for (index, group) in self.plan.suite.groups.iter().enumerate() {
            earned += self.points(index);
            most += group.points;
        }
        (tidied(earned), tidied(most))
    }

    /// The first thing to mend, in a few words; empty if there is nothing.
    pub fn first_fault(&self) -> &str {
        match &self.obstacle {
            Some(Obstacle::Build(failed)) => &failed.why,
            Some(Obstacle::CannotStart { why, .. }) => why,
            Some(Obstacle::NothingPasses(_)) => "No valid program passes.",
            None => self.findings.first().map_or("", |finding| &finding.case.rule),
        }
    }
}
