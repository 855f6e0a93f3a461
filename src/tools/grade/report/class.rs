//! The report on a class: a table of students, and the rules that most of them failed.

use super::text::version_line;
use crate::base::text::characters::{escaped, width};
use crate::tools::grade::assignments::case::Tier;
use crate::tools::grade::results::grading::Grading;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap, HashSet};

/// The most rules listed under the table.
const LISTED_RULES: usize = 10;
const WHAT_TO_REVIEW: &str = "Work that needs review could not be graded, which does not make it \
    worth 0.\nLook at it yourself. `--feedback DIR` writes the whole reason for each student.";

/// What is kept of each submission until the last is graded.
#[derive(Default)]
pub struct Table {
    /// What was graded, as what, and the seed.
    subject: String,
    assignments: BTreeSet<String>,
    seed: u64,
    /// What was handed in beside the graded files.
    not_graded: Vec<String>,
    /// The students who need review, and those who were graded.
    for_review: Vec<Row>,
    graded: Vec<Row>,
    /// How many of the latter failed each rule.
    failures: HashMap<String, usize>,
}

/// One student's line of the table.
struct Row {
    student: String,
    points: String,
    first_problem: String,
}

impl Table {
    /// Adds a student.
    pub fn add(&mut self, grading: &Grading) {
        let submission = grading.submission;
        self.subject = match submission.file() {
            Some(_) => "the class".to_string(),
            None => format!("`{}`", submission.label()),
        };
        self.assignments.insert(grading.suite.title.clone());
        self.seed = grading.seed;
        self.not_graded.extend(submission.not_graded.clone());
        let (points, most) = grading.total_points();
        let row = Row {
            student: escaped(&submission.student),
            points: format!("{points} of {most}"),
            first_problem: escaped(&grading.first_problem()),
        };
        if grading.obstacle.is_some() {
            self.for_review.push(Row { points: "needs review".to_string(), ..row });
            return;
        }
        self.graded.push(row);
        let mut rules = HashSet::new();
        for finding in &grading.findings {
            // What a presentation error is called is a fault, and must not be read as a rule.
            let label =
                if finding.tier == Tier::Presentation { "presentation error: " } else { "" };
            for rule in [&finding.case.rule].into_iter().chain(&finding.alike) {
                rules.insert(format!("{label}{rule}"));
            }
        }
        for rule in rules {
            *self.failures.entry(rule).or_default() += 1;
        }
    }

    /// The whole report.
    pub fn text(&self) -> String {
        let titles: Vec<&str> = self.assignments.iter().map(String::as_str).collect();
        let heading = format!(
            "Grading {} as {}, with `--seed {}`.",
            self.subject,
            titles.join(" or "),
            self.seed
        );
        let mut lines = vec![escaped(&heading), String::new()];
        lines.extend(self.student_lines());
        if !self.for_review.is_empty() {
            lines.push(format!("\n{WHAT_TO_REVIEW}"));
        }
        if !self.failures.is_empty() {
            lines.push("\nThe rules that most of the class failed:".to_string());
        }
        let mut rules: Vec<&str> = self.failures.keys().map(String::as_str).collect();
        rules.sort_by_key(|&rule| (Reverse(self.failures[rule]), rule));
        for rule in rules.into_iter().take(LISTED_RULES) {
            let count = self.failures[rule];
            lines.push(format!("  {count:>3} of {}  {}", self.graded.len(), escaped(rule)));
        }
        if !self.not_graded.is_empty() {
            lines.push("\nHanded in too, and not graded:".to_string());
        }
        lines.extend(self.not_graded.iter().map(|path| format!("  {}", escaped(path))));
        lines.push(format!("\n{}", version_line()));
        lines.join("\n")
    }

    /// The titles and a line for each student, in columns as wide as they need to be.
    fn student_lines(&self) -> Vec<String> {
        let titles = Row {
            student: "student".to_string(),
            points: "points".to_string(),
            first_problem: "first problem".to_string(),
        };
        let mut rows = vec![&titles];
        rows.extend(&self.for_review);
        rows.extend(&self.graded);
        let names_width = rows.iter().map(|row| width(&row.student)).max().unwrap_or(0);
        let points_width = rows.iter().map(|row| row.points.len()).max().unwrap_or(0);
        let mut lines = vec![];
        for Row { student, points, first_problem } in rows {
            let padding = " ".repeat(names_width - width(student));
            let line = format!("  {student}{padding}  {points:>points_width$}  {first_problem}");
            lines.push(line.trim_end().to_string());
        }
        lines
    }
}
