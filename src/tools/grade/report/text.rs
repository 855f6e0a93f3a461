//! The report for a beginner to read.

use super::quoting::{contrasted, first_lines, last_lines, quoted_line};
use crate::base::limits::{GRADED_KEPT, GRADED_OUTPUT, TIMEOUTS_IN_A_ROW};
use crate::base::text::characters::escaped;
use crate::base::text::clipped::clip;
use crate::tools::grade::assignments::case::{Case, Expectation, Tier};
use crate::tools::grade::process::child::Output;
use crate::tools::grade::results::findings::Finding;
use crate::tools::grade::results::grading::{Grading, Obstacle, Role};
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::{Evidence, Failure, Problem, Verdict};

/// The most rules named in one line.
const NAMED_RULES: usize = 4;
const ROLES_IN_A_LINE: usize = 2;

/// The whole report on one submission.
pub fn report(grading: &Grading) -> String {
    let mut lines = opening_lines(grading);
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
    lines.extend(consequence_lines(grading, None));
    lines.push(String::new());
    lines.extend((0..grading.suite.groups.len()).map(|index| group_line(grading, index)));
    lines.push(String::new());
    lines.extend(closing_lines(grading));
    lines.join("\n")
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
    let points = format!("{:?} of {:?} points", grading.points[index], group.points);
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

/// Says why a submission gets no points.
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
        Obstacle::NothingPasses(why) => vec![escaped(why)],
    }
}

/// What follows from the findings, in one group or in all: a line on the whole programs that fail
/// for them, one on the rules that were skipped, and one on each reason for not checking some.
pub fn consequence_lines(grading: &Grading, group: Option<usize>) -> Vec<String> {
    let mut explained = vec![];
    let mut skipped = vec![];
    for CaseResult { case, verdict } in &grading.sheet.rows {
        match verdict {
            _ if group.is_some_and(|group| case.group != group) => {}
            Verdict::Failed(_) if grading.sheet.is_explained(case) => explained.push(&*case.rule),
            Verdict::Skipped => skipped.push(&*case.rule),
            _ => {}
        }
    }
    let mut lines = vec![];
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
        Tier::EdgeCase => format!("FAILED: {title} ({group}; an edge case)"),
        Tier::Random => format!("FAILED: {title}, shrunk ({group}; an edge case)"),
        Tier::Whole if is_shrunk => format!("FAILED: {title}, shrunk ({group})"),
        Tier::Basic | Tier::Whole => format!("FAILED: {title} ({group})"),
    };
    let mut lines = vec![String::new(), escaped(&heading)];
    if finding.cause.is_some() && !finding.failure.was_stopped() {
        lines.push(format!("  It was seen while trying this: {}.", case.rule));
    }
    lines.extend(failure_lines(case, &finding.failure));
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
    for file in &program.files {
        let values: Vec<&str> = file.text.lines().collect();
        let holds = if values.is_empty() { "nothing".to_string() } else { values.join(", ") };
        lines.push(escaped(&clip(format!("  Its file {} holds {holds}.", file.name), GRADED_KEPT)));
    }
    match &failure.evidence {
        Evidence::Process(output) => lines.extend(process_lines(&failure.problem, output)),
        Evidence::State { expected, actual, java } => {
            lines.extend(state_lines(case.sample().expectation, expected, actual, java))
        }
    }
    lines
}

/// What went wrong in a process, and the end of what it wrote to standard error.
fn process_lines(problem: &Problem, output: &Output) -> Vec<String> {
    let mut lines = vec![escaped(&format!("  {}", summary(problem)))];
    if let Problem::Difference(difference) = problem {
        let expected = difference.expected.as_deref();
        let actual = difference.actual.as_deref();
        lines.push(format!("    expected: {}", contrasted(expected, actual)));
        lines.push(format!("    yours:    {}", contrasted(actual, expected)));
    }
    lines.extend(last_lines("It wrote to standard error:", &output.errors));
    lines
}

/// What a Java project should do and what it does, and then the program, ready to be pasted.
fn state_lines(expectation: Expectation, expected: &str, actual: &str, java: &str) -> Vec<String> {
    let way = match expectation {
        Expectation::Controller | Expectation::Collection => "Run by your controller",
        Expectation::Types => "Checked, and not run",
        _ => "Run step by step, with no type check",
    };
    let mut lines = vec![
        format!("  {way}:"),
        format!("    expected: {expected}"),
        format!("    yours:    {actual}"),
    ];
    if !java.is_empty() {
        lines.push("  In your own classes:".to_string());
    }
    lines.extend(java.lines().map(|line| format!("    {line}")));
    lines.iter().map(|line| escaped(line)).collect()
}

/// Says in one sentence what went wrong.
pub fn summary(problem: &Problem) -> String {
    match problem {
        Problem::Crash(crash) | Problem::Exception(crash) => {
            format!("Your interpreter crashed with {crash}.")
        }
        Problem::Overrun(place) => {
            format!("It did not crash, but a sanitizer caught it at {place}.")
        }
        Problem::Timeout { limit, .. } => format!(
            "Your interpreter timed out after {} s: does it loop for ever?",
            limit.as_secs_f64()
        ),
        Problem::Flood => {
            format!("Your interpreter wrote over {GRADED_OUTPUT} bytes: does it loop for ever?")
        }
        Problem::WrongState => "Your interpreter does not do what it should.".to_string(),
        Problem::MissingRole(role) => format!("Your project has no class for the role `{role}`."),
        Problem::Difference(difference) => match difference.line {
            Some(line) => format!("Line {line} of your output is the first that differs:"),
            None => "A line is missing from your output:".to_string(),
        },
    }
}
