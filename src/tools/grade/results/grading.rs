//! All that grading one submission found, and what it is worth.

use super::findings::Finding;
use super::scoresheet::{Scoresheet, Tally};
use crate::tools::grade::assignments::case::{Suite, rounded};
use crate::tools::grade::submissions::Submission;
use std::io;

/// The result of grading one submission.
pub struct Grading<'a> {
    pub submission: &'a Submission,
    pub suite: Suite,
    pub seed: u64,
    /// What was built and how it is run, a sentence each.
    pub notes: Vec<String>,
    /// In a Java project, each role and the class that plays it.
    pub roles: Vec<Role>,
    pub sheet: Scoresheet,
    pub findings: Vec<Finding>,
    /// What each group earns.
    pub points: Vec<f64>,
    pub obstacle: Option<Obstacle>,
}

/// A part that a class plays in a Java project, such as `while`, and the class's name.
#[derive(Clone)]
pub struct Role {
    pub name: String,
    pub class: String,
}

/// Why a build gave no interpreter, and what it wrote.
pub struct FailedBuild {
    pub why: String,
    pub output: String,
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

impl From<io::Error> for Obstacle {
    /// Lets `?` end a grading with what the system said.
    fn from(error: io::Error) -> Obstacle {
        Obstacle::CannotStart { why: error.to_string(), help: None }
    }
}

impl Grading<'_> {
    /// Starts a grading in which no case has been run.
    pub fn new(submission: &Submission, suite: Suite, seed: u64) -> Grading<'_> {
        Grading {
            submission,
            seed,
            notes: vec![],
            roles: vec![],
            sheet: Scoresheet::new(&suite),
            findings: vec![],
            points: vec![0.0; suite.groups.len()],
            obstacle: None,
            suite,
        }
    }

    /// Changes to another suite, before any case has been run.
    pub fn use_suite(&mut self, suite: Suite) {
        self.sheet = Scoresheet::new(&suite);
        self.points = vec![0.0; suite.groups.len()];
        self.suite = suite;
    }

    /// Says whether there is nothing to report.
    pub fn is_flawless(&self) -> bool {
        self.obstacle.is_none() && self.sheet.rows.iter().all(|row| row.verdict.is_pass())
    }

    /// What became of a group's cases.
    pub fn tally_of_group(&self, group: usize) -> Tally {
        self.sheet.tally_of(|row| row.case.group == group)
    }

    /// The points earned, and the most that there are.
    pub fn total_points(&self) -> (f64, f64) {
        let earned = self.points.iter().sum();
        let most = self.suite.groups.iter().map(|group| group.points).sum();
        (rounded(earned), rounded(most))
    }

    /// The first thing to fix, in a few words; empty if there is nothing.
    pub fn first_problem(&self) -> String {
        match &self.obstacle {
            Some(Obstacle::Build(failed)) => failed.why.clone(),
            Some(Obstacle::CannotStart { why, .. }) => why.clone(),
            Some(Obstacle::NothingPasses(why)) => why.clone(),
            None => match (self.findings.first(), self.sheet.not_checked(None).first()) {
                (Some(finding), _) => finding.title(),
                (None, Some((why, _))) => format!("not all was checked: {why}"),
                (None, None) => String::new(),
            },
        }
    }
}
