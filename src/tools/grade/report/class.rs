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
    /// Each student's name, points and first fault.
    rows: Vec<[String; 3]>,
    failures: BTreeMap<String, usize>,
}

impl Table {
    /// Adds a student.
    pub fn add(&mut self, grading: &Grading) {
        let (plan, (points, most)) = (grading.plan, grading.total_points());
        self.heading = format!(
            "Grading `{}` as {}, with `--seed {}`.",
            plan.command, plan.suite.title, plan.seed
        );
        self.rows.push(
            [&grading.student, &format!("{points} of {most}"), grading.first_fault()].map(escaped),
        );
        let failed = grading
            .trial
            .results()
            .filter(|(_, verdict)| grading.obstacle.is_none() && verdict.failure().is_some());
        for rule in failed.map(|(case, _)| &case.rule).collect::<BTreeSet<_>>() {
            *self.failures.entry(rule.clone()).or_default() += 1;
        }
    }

    /// The whole report.
    pub fn text(&self) -> String {
        let titles = ["student", "points", "first fault"].map(String::from);
        let rows = [&titles].into_iter().chain(&self.rows);
        let [names, scores] =
            [0, 1].map(|column| rows.clone().map(|row| width(&row[column])).max().unwrap_or(0));
        let line = |[name, points, fault]: &[String; 3]| {
            format!("  {name}{}  {points:>scores$}  {fault}", " ".repeat(names - width(name)))
                .trim_end()
                .to_string()
        };
        let mut lines = vec![escaped(&self.heading), String::new()];
        lines.extend(rows.map(line));
        let mut failures: Vec<_> = self.failures.iter().collect();
        failures.sort_by_key(|&(_, count)| Reverse(count));
        lines.extend(
            (!failures.is_empty())
                .then(|| "\nThe rules that most of the class failed:".to_string()),
        );
        let share = |(rule, count): &(&String, &usize)| {
            format!("  {count:>3} of {}  {}", self.rows.len(), escaped(rule))
        };
        lines.extend(failures.iter().take(LISTED_RULES).map(share));
        lines.join("\n")
    }
}
