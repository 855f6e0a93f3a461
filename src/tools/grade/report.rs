//! The grader's report, for a beginner to read or for a script.

use super::assignment::{Assignment, Group};
use super::case::{Case, RANDOM_RULE};
use super::findings::Finding;
use super::judge::Problem;
use super::workers::Verdict;
use crate::base::limits::{GRADED_OUTPUT, TIMEOUTS_IN_A_ROW};
use crate::base::text::characters::{escaped, is_space};
use crate::base::text::clipped::clip;
use crate::tools::json::{Json, object};

/// The most lines shown of a program or a stream, and the most bytes of each.
const SHOWN_LINES: usize = 14;
const SHOWN_TEXT: usize = 120;
/// The most rules named among those that failed alike.
const NAMED_RULES: usize = 6;

/// All that one grading found.
pub struct Report<'a> {
    pub assignment: Assignment,
    pub command: &'a str,
    pub seed: u64,
    pub cases: &'a [Case],
    pub results: &'a [Verdict],
    pub findings: Vec<Finding>,
}

/// How some cases went.
struct Tally {
    passed: usize,
    not_run: usize,
    total: usize,
}

impl Report<'_> {
    /// The report as text.
    pub fn text(&self) -> String {
        let mut lines =
            vec![format!("Grading `{}` as {}.", escaped(self.command), self.assignment.title())];
        lines.extend(self.findings.iter().flat_map(finding_lines));
        lines.push(String::new());
        for &group in self.assignment.groups() {
            let Tally { passed, total, .. } = self.tally(Some(group));
            let (name, points) = (group.name, self.points(group));
            lines.push(format!(
                "  {name:<24}{passed:>3} of {total:>2} passed   {points:.1} of {:.1} points",
                group.points
            ));
        }
        let Tally { passed, not_run, total } = self.tally(None);
        lines.push(String::new());
        if not_run > 0 {
            let why = format!("Stopped after {TIMEOUTS_IN_A_ROW} time-outs in a row");
            lines.push(format!("{why}: {not_run} programs were not run."));
        }
        let (points, most) = self.total_points();
        let score = format!("{points} of {most} points (an estimate, not your grade)");
        lines.push(format!("{passed} of {total} programs passed: {score}."));
        lines.push(format!("To repeat these random programs, add `--seed {}`.", self.seed));
        lines.join("\n")
    }

    /// The report as the JSON that `docs/grading.md` describes.
    pub fn json(&self) -> Json {
        let group = |&group: &Group| {
            let Tally { passed, total, .. } = self.tally(Some(group));
            object! {
                "name": group.name,
                "passed": passed,
                "total": total,
                "points": self.points(group),
                "max_points": group.points,
            }
        };
        let (Tally { passed, not_run, total }, (points, most)) =
            (self.tally(None), self.total_points());
        object! {
            "assignment": self.assignment.title(),
            "command": self.command,
            "seed": self.seed,
            "passed": passed,
            "failed": total - passed - not_run,
            "not_run": not_run,
            "estimated_points": points,
            "max_points": most,
            "groups": Json::array(self.assignment.groups().iter().map(group)),
            "failures": Json::array(self.findings.iter().map(finding_json)),
        }
    }

    /// Counts the verdicts of one group, or of all.
    fn tally(&self, group: Option<Group>) -> Tally {
        let in_group = self
            .cases
            .iter()
            .zip(self.results)
            .filter(|(case, _)| group.is_none_or(|group| case.group == group));
        let count = |counts: fn(&Verdict) -> bool| {
            in_group.clone().filter(|(_, verdict)| counts(verdict)).count()
        };
        Tally {
            passed: count(|verdict| matches!(verdict, Verdict::Passed)),
            not_run: count(|verdict| matches!(verdict, Verdict::NotRun)),
            total: count(|_| true),
        }
    }

    /// A group's points in proportion to its passes, rounded down to a tenth.
    fn points(&self, group: Group) -> f64 {
        let Tally { passed, total, .. } = self.tally(Some(group));
        (group.points * 10.0 * passed as f64 / total as f64).floor() / 10.0
    }

    /// The points earned, and the most that there are.
    fn total_points(&self) -> (f64, f64) {
        let groups = self.assignment.groups().iter();
        let earned: f64 = groups.clone().map(|&group| self.points(group)).sum();
        ((earned * 10.0).round() / 10.0, groups.map(|group| group.points).sum())
    }
}

/// One finding as lines of text.
fn finding_lines(finding: &Finding) -> Vec<String> {
    let Finding { case, failure, alike } = finding;
    let shrunk = if case.is_random() { ", shrunk" } else { "" };
    let mut lines =
        vec![String::new(), format!("FAILED: {}{shrunk} ({})", case.rule, case.group.name)];
    lines.extend(block("The program:", &case.program));
    if !case.program.ends_with('\n') {
        lines.push(
            if case.program.is_empty() {
                "  The program is empty."
            } else {
                "    (no newline at the end)"
            }
            .into(),
        );
    }
    lines.extend(block("Its input:", &case.input));
    lines.push(format!("  {}", summary(&failure.problem)));
    if let Problem::Difference { expected, actual, .. } = &failure.problem {
        let shown =
            |line: &Option<String>| line.as_deref().map_or("(nothing)".to_string(), visible);
        lines.extend([
            format!("    expected: {}", shown(expected)),
            format!("    yours:    {}", shown(actual)),
        ]);
    }
    lines.extend(block("It wrote to standard error:", &failure.errors));
    lines.extend(alike_lines(alike));
    lines
}

/// Names the other cases that failed in the same way.
fn alike_lines(rules: &[&str]) -> Vec<String> {
    let (random, written): (Vec<&str>, Vec<&str>) =
        rules.iter().partition(|rule| **rule == RANDOM_RULE);
    let counted = |count: usize, what: &str| (count > 0).then(|| format!("{what}: {count}"));
    let items = (written.iter().take(NAMED_RULES).map(|rule| rule.to_string()))
        .chain(counted(written.len().saturating_sub(NAMED_RULES), "other rules"))
        .chain(counted(random.len(), "random programs"));
    let title = (!rules.is_empty()).then(|| "  These failed in a like way:".to_string());
    title.into_iter().chain(items.map(|item| format!("    - {item}"))).collect()
}

/// One finding as JSON.
fn finding_json(finding: &Finding) -> Json {
    let Finding { case, failure, alike } = finding;
    let (kind, line, expected, actual) = match failure.problem.clone() {
        Problem::Crash(_) => ("crash", None, None, None),
        Problem::Timeout(_) => ("timeout", None, None, None),
        Problem::Flood => ("flood", None, None, None),
        Problem::Difference { line, expected, actual } => ("difference", line, expected, actual),
    };
    object! {
        "rule": case.rule,
        "group": case.group.name,
        "program": case.program.as_str(),
        "input": case.input.as_str(),
        "kind": kind,
        "message": summary(&failure.problem),
        "line": line,
        "expected": expected,
        "actual": actual,
        "stderr": clip(&failure.errors, SHOWN_LINES * SHOWN_TEXT),
        "alike": Json::array(alike.iter().copied()),
    }
}

/// Says in one sentence what went wrong.
fn summary(problem: &Problem) -> String {
    match problem {
        Problem::Crash(name) => format!("Your interpreter crashed with {name}."),
        Problem::Timeout(time) => {
            format!(
                "Your interpreter timed out after {} s: does it loop for ever?",
                time.as_secs_f64()
            )
        }
        Problem::Flood => {
            format!("Your interpreter wrote over {GRADED_OUTPUT} bytes: does it loop for ever?")
        }
        Problem::Difference { line: Some(line), .. } => {
            format!("Line {line} of your output is the first that differs:")
        }
        Problem::Difference { line: None, .. } => "A line is missing from your output:".to_string(),
    }
}

/// A title and the first lines of a text; nothing for an empty text.
fn block(title: &str, text: &str) -> Vec<String> {
    let mut lines: Vec<_> =
        text.lines().take(SHOWN_LINES).map(|line| format!("    | {}", visible(line))).collect();
    if let more @ 1.. = text.lines().count() - lines.len() {
        lines.push(format!("    | … and {more} more lines"));
    }
    if !lines.is_empty() {
        lines.insert(0, format!("  {title}"));
    }
    lines
}

/// Makes the invisible visible: `\t` for a tab, `·` for a closing space, and so on.
fn visible(line: &str) -> String {
    let line = clip(line, SHOWN_TEXT);
    let body = line.trim_end_matches(' ');
    let spell = |character: char| match character != ' ' && is_space(character) {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    escaped(&body.chars().map(spell).collect::<String>()) + &"·".repeat(line.len() - body.len())
}
