//! All that grading one submission found, and what it is worth.

use super::findings::Finding;
use super::points::Points;
use super::scoresheet::{Scoresheet, Tally};
use super::verdict::Failure;
use crate::tools::grade::assignments::case::{Sample, Suite, rounded};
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
    pub points: Points,
    /// What `--extended` has found of each extra feature.
    pub extras: Vec<Extra>,
    /// Why it needs review, if it does. It then has no points.
    pub obstacle: Option<Obstacle>,
}

/// An extra feature, how far it works, and the program that shows that.
pub struct Extra {
    pub feature: &'static str,
    pub support: Support,
    pub sample: Sample,
    pub failure: Option<Box<Failure>>,
}

/// How far an extra feature works.
#[derive(Clone, Copy, PartialEq)]
pub enum Support {
    Working,
    NotThere,
    Faulty,
}

/// A part that a class plays in a Java project, such as `while`, and the class's name.
#[derive(Clone)]
pub struct Role {
    pub name: String,
    pub class: String,
}

/// Why a build gave no interpreter, and what it wrote.
#[derive(Default)]
pub struct FailedBuild {
    pub why: String,
    pub output: String,
}

/// Why we cannot tell what a submission is worth.
pub enum Obstacle {
    Build(FailedBuild),
    /// What is missing or what the system said, and what to try.
    CannotStart {
        why: String,
        help: Option<String>,
    },
    /// That no valid program passes, and the likely reason.
    NothingPasses(String),
    /// A tool of this computer's is missing or broken, and what to do about it.
    OurFailure(String),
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
            points: Points::none(&suite.groups),
            extras: vec![],
            obstacle: None,
            suite,
        }
    }

    /// Changes to another suite, before any case has been run.
    pub fn use_suite(&mut self, suite: Suite) {
        self.sheet = Scoresheet::new(&suite);
        self.points = Points::none(&suite.groups);
        self.suite = suite;
    }

    /// Says whether every case has passed, but for our own rulings.
    pub fn is_flawless(&self) -> bool {
        self.obstacle.is_none() && self.sheet.tally().is_flawless()
    }

    /// The outcome, as JSON and CSV name it.
    pub fn status(&self) -> &'static str {
        if self.obstacle.is_some() { "needs_review" } else { "graded" }
    }

    /// What became of a group's cases.
    pub fn tally_of_group(&self, group: usize) -> Tally {
        self.sheet.tally_of(|row| row.case.group == group)
    }

    /// The points earned, and the most that there are.
    pub fn total_points(&self) -> (f64, f64) {
        let most = self.suite.groups.iter().map(|group| group.points).sum();
        (self.points.total(), rounded(most))
    }

    /// The first thing to fix, in a few words; empty if there is nothing.
    pub fn first_problem(&self) -> String {
        match &self.obstacle {
            Some(Obstacle::Build(failed)) => failed.why.clone(),
            Some(Obstacle::CannotStart { why, .. }) => why.clone(),
            Some(Obstacle::NothingPasses(why) | Obstacle::OurFailure(why)) => why.clone(),
            None => match (self.findings.first(), self.sheet.not_checked(None).first()) {
                (Some(finding), _) => finding.title(),
                (None, Some((why, _))) => format!("not all was checked: {why}"),
                (None, None) => String::new(),
            },
        }
    }
}
