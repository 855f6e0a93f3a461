//! The report for a beginner to read.

use super::quoting::{contrasted, first_lines, last_lines, quoted_line};
use crate::base::limits::{GRADED_OUTPUT, TIMEOUTS_IN_A_ROW};
use crate::base::text::characters::escaped;
use crate::tools::grade::case::{Case, Tier};
use crate::tools::grade::crash::Crash;
use crate::tools::grade::findings::Finding;
use crate::tools::grade::grading::{Grading, Obstacle};
use crate::tools::grade::judge::{Failure, Problem};
use crate::tools::grade::trial::Verdict;

/// The most rules named in the line of those that were skipped.
const NAMED_RULES: usize = 4;

/// The whole report on one submission.
pub fn report(grading: &Grading) -> String {
    let plan = grading.plan;
    let mut lines = vec![escaped(&format!("Grading `{}` as {}.", plan.command, plan.suite.title))];
    if let Some(obstacle) = &grading.obstacle {
        lines.push(String::new());
        lines.extend(obstacle_lines(obstacle));
        if let Some(first) = grading.findings.first() {
            lines.extend(failure_lines(&first.case, &first.failure));
        }
        let (points, most) = grading.total_points();
        lines.push(format!("\n{points} of {most} points."));
        return lines.join("\n");
    }
    for finding in &grading.findings {
        lines.extend(finding_lines(grading, finding));
    }
    if let Some(line) = skipped_line(grading, None) {
        lines.push(line);
    }
    lines.push(String::new());
    lines.extend((0..plan.suite.groups.len()).map(|index| group_line(grading, index)));
    lines.push(String::new());
    lines.extend(closing_lines(grading));
    lines.join("\n")
}

/// One group's passes and points.
fn group_line(grading: &Grading, index: usize) -> String {
    let group = &grading.plan.suite.groups[index];
    let tally = grading.tally_of_group(index);
    let passes = format!("{:>3} of {:>2} passed", tally.passed, tally.total());
    let points = format!("{:?} of {:?} points", grading.points(index), group.points);
    format!("  {:<24}{passes}   {points}", escaped(&group.name))
}

/// The totals, and how to repeat the grading.
fn closing_lines(grading: &Grading) -> Vec<String> {
    let mut lines = vec![];
    let tally = grading.trial.tally();
    if grading.trial.has_given_up() {
        let left = tally.not_run;
        lines.push(format!(
            "Stopped after {TIMEOUTS_IN_A_ROW} time-outs in a row: {left} programs were not run."
        ));
    }
    let passed = tally.passed;
    let total = tally.total();
    let (points, most) = grading.total_points();
    lines.push(format!(
        "{passed} of {total} programs passed: {points} of {most} points \
         (an estimate, not your grade)."
    ));
    if grading.trial.cases.iter().any(|case| case.tier == Tier::Random) {
        lines.push(format!("To repeat these random programs, add `--seed {}`.", grading.plan.seed));
    }
    lines
}

/// Says why a submission gets no points.
pub fn obstacle_lines(obstacle: &Obstacle) -> Vec<String> {
    match obstacle {
        Obstacle::Build(failed) => {
            let mut lines = vec![failed.why.clone()];
            lines.extend(failed.output.lines().map(quoted_line));
            lines
        }
        Obstacle::CannotStart { why, help } => vec![escaped(why), escaped(help)],
        Obstacle::NothingPasses(hint) => vec![format!("No valid program passes. {hint}")],
    }
}

/// One line on the rules that were skipped, in one group or in all.
pub fn skipped_line(grading: &Grading, group: Option<usize>) -> Option<String> {
    let mut rules = vec![];
    for (case, verdict) in grading.trial.results() {
        if matches!(verdict, Verdict::Skipped) && group.is_none_or(|group| case.group == group) {
            rules.push(case.rule.as_str());
        }
    }
    if rules.is_empty() {
        return None;
    }
    let named = rules.len().min(NAMED_RULES);
    let mut list = rules[..named].join("; ");
    if rules.len() > named {
        list += &format!("; and {} more, which `--json` lists", rules.len() - named);
    }
    Some(format!("\nSkipped until what they need passes: {list}."))
}

/// One finding, under its title.
pub fn finding_lines(grading: &Grading, finding: &Finding) -> Vec<String> {
    let Finding { case, failure, alike } = finding;
    let group = &grading.plan.suite.groups[case.group].name;
    let title = match case.tier {
        _ if *group == case.rule => format!("FAILED: {group}"),
        Tier::Basic => format!("FAILED: {} ({group})", case.rule),
        Tier::Corner => format!("FAILED: {} ({group}; a corner)", case.rule),
        Tier::Random => format!("FAILED: {}, shrunk ({group}; a corner)", case.rule),
    };
    let mut lines = vec![String::new(), escaped(&title)];
    lines.extend(failure_lines(case, failure));
    if alike.is_empty() {
        return lines;
    }
    if case.tier == Tier::Random {
        lines.push(format!("  Other random programs that fail alike: {}.", alike.len()));
    } else {
        let mut rules = alike.clone();
        rules.dedup();
        lines.push(escaped(&format!("  These crash in the same place: {}.", rules.join("; "))));
    }
    lines
}

/// A failing program, and what went wrong with it.
pub fn failure_lines(case: &Case, failure: &Failure) -> Vec<String> {
    let program = &case.sample().program;
    let mut lines = first_lines("The program:", &program.text);
    if program.text.is_empty() {
        lines.push("  The program is empty.".to_string());
    } else if !program.text.ends_with('\n') {
        lines.push("    (no newline at the end)".to_string());
    }
    lines.extend(first_lines("Its input:", &program.input));
    lines.push(escaped(&format!("  {}", summary(&failure.problem))));
    if let Problem::Difference(difference) = &failure.problem {
        let expected = difference.expected.as_deref();
        let actual = difference.actual.as_deref();
        lines.push(format!("    expected: {}", contrasted(expected, actual)));
        lines.push(format!("    yours:    {}", contrasted(actual, expected)));
    }
    lines.extend(last_lines("It wrote to standard error:", &failure.errors));
    lines
}

/// Says in one sentence what went wrong.
pub fn summary(problem: &Problem) -> String {
    match problem {
        Problem::Crash(Crash { kind, place: None }) => {
            format!("Your interpreter crashed with {kind}.")
        }
        Problem::Crash(Crash { kind, place: Some(place) }) => {
            format!("Your interpreter crashed with {kind}, at {place}.")
        }
        Problem::Timeout(time) => format!(
            "Your interpreter timed out after {} s: does it loop for ever?",
            time.as_secs_f64()
        ),
        Problem::Flood => {
            format!("Your interpreter wrote over {GRADED_OUTPUT} bytes: does it loop for ever?")
        }
        Problem::Difference(difference) => match difference.line {
            Some(line) => format!("Line {line} of your output is the first that differs:"),
            None => "A line is missing from your output:".to_string(),
        },
    }
}
