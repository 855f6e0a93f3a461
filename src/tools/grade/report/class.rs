//! The report on a class: a table of students, and the rules that most of them failed.

use crate::base::text::characters::{escaped, width};
use crate::tools::grade::grading::Grading;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The most rules listed under the table.
const LISTED_RULES: usize = 10;

/// What is kept of each submission until the last is graded.
#[derive(Default)]
pub struct Table {
    heading: String,
    rows: Vec<Row>,
    /// How many students failed each rule.
    failures: BTreeMap<String, usize>,
}

/// One student's line of the table.
struct Row {
    student: String,
    points: String,
    first_fault: String,
}

impl Table {
    /// Adds a student.
    pub fn add(&mut self, grading: &Grading) {
        let plan = grading.plan;
        let title = &plan.suite.title;
        self.heading =
            format!("Grading `{}` as {title}, with `--seed {}`.", plan.command, plan.seed);
        let (points, most) = grading.total_points();
        self.rows.push(Row {
            student: escaped(&grading.student),
            points: format!("{points} of {most}"),
            first_fault: escaped(grading.first_fault()),
        });
        if grading.obstacle.is_some() {
            return;
        }
        let failed = grading.trial.results().filter(|(_, verdict)| verdict.failure().is_some());
        let rules: BTreeSet<&String> = failed.map(|(case, _)| &case.rule).collect();
        for rule in rules {
            *self.failures.entry(rule.clone()).or_default() += 1;
        }
    }

    /// The whole report.
    pub fn text(&self) -> String {
        let mut lines = vec![escaped(&self.heading), String::new()];
        lines.extend(self.student_lines());
        if !self.failures.is_empty() {
            lines.push("\nThe rules that most of the class failed:".to_string());
        }
        let mut failures: Vec<_> = self.failures.iter().collect();
        failures.sort_by_key(|&(_, count)| Reverse(count));
        for (rule, count) in failures.into_iter().take(LISTED_RULES) {
            lines.push(format!("  {count:>3} of {}  {}", self.rows.len(), escaped(rule)));
        }
        lines.join("\n")
    }

    /// The titles and a line for each student, in columns as wide as they need to be.
    fn student_lines(&self) -> Vec<String> {
        let titles = Row {
            student: "student".to_string(),
            points: "points".to_string(),
            first_fault: "first fault".to_string(),
        };
        let mut rows = vec![&titles];
        rows.extend(&self.rows);
        let names_width = rows.iter().map(|row| width(&row.student)).max().unwrap_or(0);
        let points_width = rows.iter().map(|row| row.points.len()).max().unwrap_or(0);
        let mut lines = vec![];
        for Row { student, points, first_fault } in rows {
            let padding = " ".repeat(names_width - width(student));
            let line = format!("  {student}{padding}  {points:>points_width$}  {first_fault}");
            lines.push(line.trim_end().to_string());
        }
        lines
    }
}
