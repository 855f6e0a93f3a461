//! All that grading one submission found, and what it is worth.

use super::build::FailedBuild;
use super::case::Suite;
use super::findings::Finding;
use super::points::tidied;
use super::submission::Submission;
use super::trial::{Tally, Trial, Verdict};

/// The result of grading one submission.
pub struct Grading<'a> {
    pub submission: &'a Submission,
    pub suite: Suite,
    pub seed: u64,
    /// What was built and how it is run, a sentence each.
    pub notes: Vec<String>,
    /// In a Java project, each role and the class that plays it.
    pub roles: Vec<(String, String)>,
    pub trial: Trial,
    pub findings: Vec<Finding>,
    /// What each group earns.
    pub points: Vec<f64>,
    pub obstacle: Option<Obstacle>,
}

/// Why a submission gets no points at all.
pub enum Obstacle {
    Build(FailedBuild),
    /// What is missing or what the system said, and what to try.
    CannotStart {
        why: String,
        help: Option<String>,
    },
    /// That no valid program passes, and the likely reason.
    NothingPasses(String),
}

impl Grading<'_> {
    /// Takes on a suite, none of whose cases has been tried.
    pub fn begin(&mut self, suite: Suite) {
        self.trial = Trial::default();
        self.trial.add(suite.cases.clone());
        self.points = vec![0.0; suite.groups.len()];
        self.suite = suite;
    }
    /// Says whether there is nothing to report.
    pub fn is_flawless(&self) -> bool {
        self.obstacle.is_none() && self.trial.verdicts.iter().all(Verdict::is_pass)
    }

    /// What became of a group's cases.
    pub fn tally_of_group(&self, group: usize) -> Tally {
        self.trial.tally_of(|case| case.group == group)
    }

    /// The points earned, and the most that there are.
    pub fn total_points(&self) -> (f64, f64) {
        let earned = self.points.iter().sum();
        let most = self.suite.groups.iter().map(|group| group.points).sum();
        (tidied(earned), tidied(most))
    }

    /// The first thing to mend, in a few words; empty if there is nothing.
    pub fn first_fault(&self) -> String {
        match &self.obstacle {
            Some(Obstacle::Build(failed)) => failed.why.clone(),
            Some(Obstacle::CannotStart { why, .. }) => why.clone(),
            Some(Obstacle::NothingPasses(why)) => why.clone(),
            None => match (self.findings.first(), self.trial.not_checked(None).first()) {
                (Some(finding), _) => finding.title(),
                (None, Some((why, _))) => format!("not all was checked: {why}"),
                (None, None) => String::new(),
            },
        }
    }
}
