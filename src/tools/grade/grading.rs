//! Grades one submission: builds it, tries the rules and random programs, and counts the points.

use super::build::build;
use super::case::{Case, Suite, Tier};
use super::command::how_to_start;
use super::fairness::Avoided;
use super::findings::{Finding, gather};
use super::student::Student;
use super::trial::{Trial, Verdict};
use super::{generate, hints};
use std::io;
use std::path::Path;
use std::time::Duration;

/// The share of a group's points that its corner rules can cost together.
const CORNERS_SHARE: f64 = 0.1;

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
    /// What went wrong, and what the build wrote.
    Build(String, String),
    /// What the system said, and what to try.
    CannotStart(String, String),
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
            grading.obstacle = Some(Obstacle::CannotStart(
                error.to_string(),
                how_to_start(&self.words[0], folder),
            ));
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
        let (plan, first) = (self.plan, &self.plan.suite.cases[0]);
        if let Some((why, output)) =
            plan.build.as_ref().map(|command| build(command, folder)).transpose()?.flatten()
        {
            self.obstacle = Some(Obstacle::Build(why, output));
            return Ok(());
        }
        let mut student = Student::new(&plan.words, folder, first.sample(), plan.timeout);
        student.calibrate(first)?;
        self.trial.run(&student, threads, progress)?;
        let unpassed = self.trial.results().filter(|(_, verdict)| !verdict.is_pass());
        let avoided = Avoided(unpassed.map(|(case, _)| case.id.clone()).collect());
        self.trial.add(generate::cases(&plan.suite, &avoided, plan.seed));
        self.trial.run(&student, threads, progress)?;
        progress("Looking at the failures");
        self.findings = gather(&student, &self.trial, &avoided);
        if let Some(Finding { case, failure, .. }) =
            self.findings.first().filter(|_| self.is_hopeless())
        {
            self.obstacle = Some(Obstacle::NothingPasses(hints::hint(&student, case, failure)));
        }
        Ok(())
    }

    /// Says whether no valid program of our own suite passes. A teacher's few cases can all fail
    /// for ordinary reasons, and each keeps its own points.
    fn is_hopeless(&self) -> bool {
        let is_built_in = self.plan.suite.cases.iter().any(|case| !case.needs.is_empty());
        let mut valid =
            self.trial.results().filter(|(case, _)| case.sample().demand.is_for_valid_programs());
        is_built_in
            && valid.clone().next().is_some()
            && !valid.any(|(_, verdict)| verdict.is_pass())
    }

    /// Says whether there is nothing to report.
    pub fn is_flawless(&self) -> bool {
        self.obstacle.is_none() && self.trial.verdicts.iter().all(Verdict::is_pass)
    }

    /// Counts the cases that `counts` accepts.
    pub fn count(&self, counts: impl Fn(&Case, &Verdict) -> bool) -> usize {
        self.trial.results().filter(|(case, verdict)| counts(case, verdict)).count()
    }

    /// Counts the cases whose verdict has this name.
    pub fn tally(&self, name: &str) -> usize {
        self.count(|_, verdict| verdict.name() == name)
    }

    /// How many of a group's cases passed, and how many it has.
    pub fn passes(&self, group: usize) -> (usize, usize) {
        (
            self.count(|case, verdict| case.group == group && verdict.is_pass()),
            self.count(|case, _| case.group == group),
        )
    }

    /// A group's points. Anything short of them all is rounded down to a tenth.
    pub fn points(&self, group: usize) -> f64 {
        let of = |tier, counts: fn(&Verdict) -> bool| {
            self.count(|case, verdict| (case.group, case.tier) == (group, tier) && counts(verdict))
                as f64
        };
        let new_faults = self
            .findings
            .iter()
            .filter(|each| (each.case.group, each.case.tier) == (group, Tier::Random));
        let basics = of(Tier::Basic, Verdict::is_pass) / of(Tier::Basic, |_| true);
        let faults =
            of(Tier::Corner, |verdict| verdict.failure().is_some()) + new_faults.count() as f64;
        let share = match of(Tier::Corner, |_| true) {
            _ if self.obstacle.is_some() => 0.0,
            0.0 => basics,
            corners => {
                1.0 - (1.0 - basics) * (1.0 - CORNERS_SHARE)
                    - CORNERS_SHARE * (faults / corners).min(1.0)
            }
        };
        let most = self.plan.suite.groups[group].points;
        if share == 1.0 { most } else { (most * share * 10.0 + 1e-9).floor().max(0.0) / 10.0 }
    }

    /// The points earned, and the most that there are.
    pub fn total_points(&self) -> (f64, f64) {
        let groups = &self.plan.suite.groups;
        let sum = |points: &dyn Fn(usize) -> f64| {
            ((0..groups.len()).map(points).sum::<f64>() * 1e6).round() / 1e6
        };
        (sum(&|group| self.points(group)), sum(&|group| groups[group].points))
    }

    /// The first thing to mend, in a few words; empty if there is nothing.
    pub fn first_fault(&self) -> &str {
        match &self.obstacle {
            Some(Obstacle::Build(why, _) | Obstacle::CannotStart(why, _)) => why,
            Some(Obstacle::NothingPasses(_)) => "No valid program passes.",
            None => self.findings.first().map_or("", |finding| &finding.case.rule),
        }
    }
}
