//! The report for a beginner to read.

use super::VERSION;
use super::failures::{failure_lines, program_lines, step_lines};
use super::quoting::quoted_line;
use crate::base::limits::TIMEOUTS_IN_A_ROW;
use crate::base::text::characters::escaped;
use crate::tools::grade::assignments::case::Tier;
use crate::tools::grade::results::findings::Finding;
use crate::tools::grade::results::grading::{Extra, Grading, Obstacle, Role, Support};
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::{Problem, Verdict};

/// The most rules named in one line.
const NAMED_RULES: usize = 4;
const ROLES_IN_A_LINE: usize = 2;

/// The whole report on one submission.
pub fn report(grading: &Grading) -> String {
    let mut lines = opening_lines(grading);
    match &grading.obstacle {
        Some(obstacle) => lines.extend(review_lines(grading, obstacle)),
        None => lines.extend(graded_lines(grading)),
    }
    lines.push(version_line());
    lines.join("\n")
}

/// The line that ends every report.
pub fn version_line() -> String {
    format!("This report is from simpl {VERSION}. Another version may give other points.")
}

/// Why a submission has no points, what shows that, and what to do next.
fn review_lines(grading: &Grading, obstacle: &Obstacle) -> Vec<String> {
    let mut lines = vec![String::new()];
    lines.extend(obstacle_lines(obstacle));
    if !grading.suite.is_built_in {
        for finding in &grading.findings {
            lines.extend(finding_lines(grading, finding));
        }
    } else if let Some(first) = grading.findings.first() {
        lines.extend(failure_lines(first.case.sample(), &first.failure));
    }
    lines.push(String::new());
    lines.push(next_step(obstacle));
    lines
}

/// Says that a submission needs review, and what to do about it.
pub fn next_step(obstacle: &Obstacle) -> String {
    let step = match obstacle {
        Obstacle::Build(_) => {
            "Fix the first error, and grade again.\n\
             If it builds on your own computer, tell your teacher how you build it."
        }
        Obstacle::NothingPasses(_) => {
            "Get this first program right, and grade again.\n\
             If it works on your own computer, tell your teacher how you run it."
        }
        Obstacle::CannotStart { .. } => "Put that right, and grade again.",
        Obstacle::OurFailure(_) => "That is a fault of the grading computer, and not of your work.",
    };
    format!("NEEDS REVIEW: we could not grade this, so it has no points yet.\n{step}")
}

/// The findings, the remarks, the extra features, and the points.
fn graded_lines(grading: &Grading) -> Vec<String> {
    let mut lines = vec![];
    for finding in &grading.findings {
        lines.extend(finding_lines(grading, finding));
    }
    lines.extend(consequence_lines(grading, None));
    lines.extend(extra_lines(&grading.extras));
    lines.push(String::new());
    lines.extend((0..grading.suite.groups.len()).map(|index| group_line(grading, index)));
    for deduction in &grading.points.deductions {
        let cost = format!("-{:?} points", deduction.points);
        lines.push(format!("  {:<42}{cost}: {}", "presentation error", deduction.title));
    }
    lines.push(String::new());
    lines.extend(closing_lines(grading));
    lines
}

/// Each extra feature, with the program that shows how far it works.
pub fn extra_lines(extras: &[Extra]) -> Vec<String> {
    if extras.is_empty() {
        return vec![];
    }
    let heading = "Extra features, written as `simpl6 --extended` has them. They carry no points.";
    let mut lines = vec![String::new(), heading.to_string()];
    for extra in extras {
        let support = match extra.support {
            Support::Working => "working",
            Support::NotThere => "not there",
            Support::Faulty => "faulty",
        };
        lines.push(format!("\nEXTRA: {}: {support}", extra.feature));
        match &extra.failure {
            Some(failure) if extra.support == Support::Faulty => {
                lines.extend(failure_lines(&extra.sample, failure));
                lines.extend(step_lines(&extra.sample, failure));
            }
            _ => lines.extend(program_lines(&extra.sample.program)),
        }
    }
    lines
}

/// What is graded as what, how it is run, and what is not graded.
fn opening_lines(grading: &Grading) -> Vec<String> {
    let submission = grading.submission;
    let mut lines = vec![format!("Grading `{}` as {}.", submission.label(), grading.suite.title)];
    lines.extend(grading.notes.clone());
    lines.extend(role_lines(&grading.roles));
    if !submission.not_graded.is_empty() {
        lines.push(format!("Not graded: {}.", submission.not_graded.join("; ")));
    }
    lines.iter().map(|line| escaped(line)).collect()
}

/// Which class plays which role, in as many lines as that takes.
fn role_lines(roles: &[Role]) -> Vec<String> {
    if roles.is_empty() {
        return vec![];
    }
    let mut lines = vec!["Each role, and the class that plays it:".to_string()];
    let first_column = roles.iter().step_by(ROLES_IN_A_LINE);
    let room = first_column.map(|role| role.class.chars().count()).max().unwrap_or(0);
    for row in roles.chunks(ROLES_IN_A_LINE) {
        let cells = row.iter().map(|Role { name, class }| format!("  {name:<17}{class:<room$}"));
        lines.push(cells.collect::<String>().trim_end().to_string());
    }
    lines
}

/// One group's passes and points.
fn group_line(grading: &Grading, index: usize) -> String {
    let group = &grading.suite.groups[index];
    let tally = grading.tally_of_group(index);
    let passes = format!("{:>3} of {:>2} passed", tally.passed, tally.total());
    let points = format!("{:?} of {:?} points", grading.points.earned[index], group.points);
    format!("  {:<24}{passes}   {points}", escaped(&group.name))
}

/// The totals, and how to repeat the grading.
fn closing_lines(grading: &Grading) -> Vec<String> {
    let mut lines = vec![];
    let tally = grading.sheet.tally();
    if grading.sheet.has_given_up() {
        let left = tally.not_run;
        lines.push(format!(
            "A group ends after {TIMEOUTS_IN_A_ROW} time-outs in a row: \
             {left} programs were not run."
        ));
    }
    if tally.not_checked > 0 {
        let left = tally.not_checked;
        lines.push(format!(
            "{left} programs were not checked, and cost nothing: bugs may hide there."
        ));
    }
    let passed = tally.passed;
    let total = tally.total();
    let (points, most) = grading.total_points();
    lines.push(format!(
        "{passed} of {total} programs passed: {points} of {most} points \
         (an estimate, not your grade)."
    ));
    if grading.sheet.rows.iter().any(|row| row.case.tier == Tier::Random) {
        lines.push(format!("To repeat these random programs, add `--seed {}`.", grading.seed));
    }
    lines
}

/// Says why a submission needs review.
pub fn obstacle_lines(obstacle: &Obstacle) -> Vec<String> {
    match obstacle {
        Obstacle::Build(failed) => {
            let mut lines = vec![escaped(&failed.why)];
            lines.extend(failed.output.lines().map(quoted_line));
            lines
        }
        Obstacle::CannotStart { why, help } => {
            let mut lines = vec![escaped(why)];
            lines.extend(help.as_deref().map(escaped));
            lines
        }
        Obstacle::NothingPasses(why) | Obstacle::OurFailure(why) => vec![escaped(why)],
    }
}

/// All else that did not pass, in one group or in all: the remarks, a line on the whole programs
/// that fail for the findings, one on the skipped rules, and one on each reason for not checking.
pub fn consequence_lines(grading: &Grading, group: Option<usize>) -> Vec<String> {
    let mut explained = vec![];
    let mut skipped = vec![];
    let mut lines = vec![];
    for CaseResult { case, verdict } in &grading.sheet.rows {
        match verdict {
            _ if group.is_some_and(|group| case.group != group) => {}
            Verdict::Failed(_) if grading.sheet.is_explained(case) => explained.push(&*case.rule),
            Verdict::Remark(failure) => {
                lines.push(format!("\nREMARK: it does not follow our ruling that {}", case.rule));
                lines.push("  The handout is silent on this, so it costs nothing.".to_string());
                lines.extend(failure_lines(case.sample(), failure));
            }
            Verdict::Skipped => skipped.push(&*case.rule),
            _ => {}
        }
    }
    if !explained.is_empty() {
        lines.push(format!("\nWhole programs that fail for these bugs: {}.", listed(&explained)));
    }
    if !skipped.is_empty() {
        lines.push(format!("\nSkipped until what they need passes: {}.", listed(&skipped)));
    }
    for (why, rules) in grading.sheet.not_checked(group) {
        lines.push(format!("\nNot checked, since {}: {}.", escaped(why), escaped(&listed(&rules))));
    }
    lines
}

/// The first few of some rules, and how many more there are.
fn listed(rules: &[&str]) -> String {
    let named = rules.len().min(NAMED_RULES);
    let mut list = rules[..named].join("; ");
    if rules.len() > named {
        list += &format!("; and {} more, which `--json` lists", rules.len() - named);
    }
    list
}

/// One finding, under its title.
pub fn finding_lines(grading: &Grading, finding: &Finding) -> Vec<String> {
    let case = &finding.case;
    let group = &grading.suite.groups[case.group].name;
    let title = finding.title();
    let is_shrunk = case.is_shrinkable() && case.sample().expectation.is_for_valid_programs();
    let heading = match finding.tier {
        _ if !grading.suite.is_built_in => format!("FAILED: {group}"),
        Tier::Presentation => format!("FAILED: {title} (a presentation error; it costs 5%, once)"),
        Tier::EdgeCase | Tier::Ruling => format!("FAILED: {title} ({group}; an edge case)"),
        Tier::Random => format!("FAILED: {title}, shrunk ({group}; an edge case)"),
        Tier::Whole if is_shrunk => format!("FAILED: {title}, shrunk ({group})"),
        Tier::Basic | Tier::Whole => format!("FAILED: {title} ({group})"),
    };
    let mut lines = vec![String::new(), escaped(&heading)];
    if finding.cause.is_some() && !finding.failure.was_stopped() {
        lines.push(format!("  It was seen while trying this: {}.", case.rule));
    }
    lines.extend(failure_lines(case.sample(), &finding.failure));
    if finding.tier != Tier::Presentation {
        lines.extend(step_lines(case.sample(), &finding.failure));
    }
    lines.extend(case.advice.lines().map(|line| format!("  {line}")));
    if !finding.alike.is_empty() {
        lines.push(alike_line(finding));
    }
    lines
}

/// One line on what else a finding stands for.
fn alike_line(finding: &Finding) -> String {
    if finding.tier.has_long_programs() {
        return format!("  Other programs that fail alike: {}.", finding.alike.len());
    }
    let mut rules: Vec<&str> = finding.alike.iter().map(String::as_str).collect();
    rules.dedup();
    let has_died = matches!(finding.failure.problem, Problem::Crash(_) | Problem::Overrun(_));
    let opening = if finding.tier == Tier::Presentation {
        "Also, at no more cost"
    } else if has_died && finding.failure.place().is_some() {
        "These crash in the same place"
    } else {
        "These fail in the same way"
    };
    format!("  {opening}: {}.", listed(&rules))
}
