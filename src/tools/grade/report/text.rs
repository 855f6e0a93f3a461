//! The report for a beginner to read.

use crate::base::limits::{GRADED_OUTPUT, TIMEOUTS_IN_A_ROW};
use crate::base::text::characters::{escaped, is_space};
use crate::base::text::clipped::clip;
use crate::tools::grade::case::{Case, Tier};
use crate::tools::grade::crash::Crash;
use crate::tools::grade::findings::Finding;
use crate::tools::grade::grading::{Grading, Obstacle};
use crate::tools::grade::judge::{Failure, Problem};
use crate::tools::grade::trial::Verdict;

/// The most lines shown of a program or a stream, and the most bytes of each.
const SHOWN_LINES: usize = 14;
const SHOWN_TEXT: usize = 160;
/// The most rules named in the line of those that were skipped.
const NAMED_RULES: usize = 4;

/// The whole report on one submission.
pub fn report(grading: &Grading) -> String {
    let plan = grading.plan;
    let mut lines = vec![escaped(&format!("Grading `{}` as {}.", plan.command, plan.suite.title))];
    if let Some(obstacle) = &grading.obstacle {
        let ((points, most), first) = (grading.total_points(), grading.findings.iter().take(1));
        lines.push(String::new());
        lines.extend(obstacle_lines(obstacle));
        lines.extend(first.flat_map(|first| failure_lines(&first.case, &first.failure)));
        lines.push(format!("\n{points} of {most} points."));
        return lines.join("\n");
    }
    lines.extend(grading.findings.iter().flat_map(|finding| finding_lines(grading, finding)));
    lines.extend(skipped_line(grading, None));
    lines.push(String::new());
    lines.extend((0..plan.suite.groups.len()).map(|index| group_line(grading, index)));
    lines.push(String::new());
    lines.extend(closing_lines(grading));
    lines.join("\n")
}

/// One group's passes and points.
fn group_line(grading: &Grading, index: usize) -> String {
    let (group, (passed, total)) = (&grading.plan.suite.groups[index], grading.passes(index));
    let (name, points, most) = (escaped(&group.name), grading.points(index), group.points);
    format!("  {name:<24}{passed:>3} of {total:>2} passed   {points:?} of {most:?} points")
}

/// The totals, and how to repeat the grading.
fn closing_lines(grading: &Grading) -> Vec<String> {
    let ((points, most), mut lines) = (grading.total_points(), vec![]);
    if grading.trial.has_given_up() {
        let left = grading.tally("not_run");
        lines.push(format!(
            "Stopped after {TIMEOUTS_IN_A_ROW} time-outs in a row: {left} programs were not run."
        ));
    }
    let (passed, total) = (grading.tally("passed"), grading.trial.cases.len());
    lines.push(format!(
        "{passed} of {total} programs passed: {points} of {most} points \
         (an estimate, not your grade)."
    ));
    if grading.count(|case, _| case.tier == Tier::Random) > 0 {
        lines.push(format!("To repeat these random programs, add `--seed {}`.", grading.plan.seed));
    }
    lines
}

/// Says why a submission gets no points.
pub fn obstacle_lines(obstacle: &Obstacle) -> Vec<String> {
    match obstacle {
        Obstacle::Build(why, output) => {
            [why.clone()].into_iter().chain(output.lines().map(quoted_line)).collect()
        }
        Obstacle::CannotStart(why, help) => vec![escaped(why), escaped(help)],
        Obstacle::NothingPasses(hint) => vec![format!("No valid program passes. {hint}")],
    }
}

/// One line on the rules that were skipped, in one group or in all.
pub fn skipped_line(grading: &Grading, group: Option<usize>) -> Option<String> {
    let is_listed = |case: &Case, verdict: &Verdict| {
        matches!(verdict, Verdict::Skipped) && group.is_none_or(|group| case.group == group)
    };
    let skipped = grading.trial.results().filter(|(case, verdict)| is_listed(case, verdict));
    let named: Vec<_> = skipped.take(NAMED_RULES).map(|(case, _)| case.rule.as_str()).collect();
    let more = match grading.count(is_listed) - named.len() {
        0 => String::new(),
        more => format!("; and {more} more, which `--json` lists"),
    };
    (!named.is_empty())
        .then(|| format!("\nSkipped until what they need passes: {}{more}.", named.join("; ")))
}

/// One finding, under its title.
pub fn finding_lines(grading: &Grading, Finding { case, failure, alike }: &Finding) -> Vec<String> {
    let group = &grading.plan.suite.groups[case.group].name;
    let title = match case.tier {
        _ if *group == case.rule => format!("FAILED: {group}"),
        Tier::Basic => format!("FAILED: {} ({group})", case.rule),
        Tier::Corner => format!("FAILED: {} ({group}; a corner)", case.rule),
        Tier::Random => format!("FAILED: {}, shrunk ({group}; a corner)", case.rule),
    };
    let mut lines = vec![String::new(), escaped(&title)];
    lines.extend(failure_lines(case, failure));
    match (case.tier, alike.len()) {
        (_, 0) => {}
        (Tier::Random, count) => {
            lines.push(format!("  Other random programs that fail alike: {count}."))
        }
        _ => {
            let mut rules = alike.clone();
            rules.dedup();
            lines.push(escaped(&format!("  These crash in the same place: {}.", rules.join("; "))));
        }
    }
    lines
}

/// A failing program, and what went wrong with it.
pub fn failure_lines(case: &Case, failure: &Failure) -> Vec<String> {
    let program = &case.sample().program;
    let mut lines = first_lines("The program:", program);
    match program.chars().next_back() {
        None => lines.push("  The program is empty.".to_string()),
        Some('\n') => {}
        Some(_) => lines.push("    (no newline at the end)".to_string()),
    }
    lines.extend(first_lines("Its input:", &case.sample().input));
    lines.push(escaped(&format!("  {}", summary(&failure.problem))));
    if let Problem::Difference { expected, actual, .. } = &failure.problem {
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
        Problem::Difference { line: Some(line), .. } => {
            format!("Line {line} of your output is the first that differs:")
        }
        Problem::Difference { line: None, .. } => "A line is missing from your output:".to_string(),
    }
}

/// A title and the start of a text, with how to get the rest; nothing for an empty text.
fn first_lines(title: &str, text: &str) -> Vec<String> {
    let is_cut =
        text.lines().nth(SHOWN_LINES).is_some() || text.lines().any(|line| line.len() > SHOWN_TEXT);
    let note =
        is_cut.then(|| "    (cut short: `--save DIR` writes all of it to a file)".to_string());
    let title = (!text.is_empty()).then(|| format!("  {title}"));
    title.into_iter().chain(text.lines().take(SHOWN_LINES).map(quoted_line)).chain(note).collect()
}

/// A title and the end of a text, which is where a traceback names its cause.
fn last_lines(title: &str, text: &str) -> Vec<String> {
    let left_out = text.lines().count().saturating_sub(SHOWN_LINES);
    let title = (!text.is_empty()).then(|| format!("  {title}"));
    let gap = (left_out > 0).then(|| quoted_line("…"));
    title.into_iter().chain(gap).chain(text.lines().skip(left_out).map(quoted_line)).collect()
}

/// A line of someone's text, set off from ours.
fn quoted_line(line: &str) -> String {
    format!("    | {}", visible(line, |_| false))
}

/// A line in which each character beyond ASCII that the other line lacks is spelt out, since it
/// may only look like the right one.
fn contrasted(line: &Option<String>, other: &Option<String>) -> String {
    let is_odd = |character: char| {
        !character.is_ascii() && other.as_ref().is_some_and(|other| !other.contains(character))
    };
    line.as_deref().map_or("(nothing)".to_string(), |line| visible(line, is_odd))
}

/// Makes the invisible visible: `\t` for a tab, `·` for a closing space, and so on.
fn visible(line: &str, is_odd: impl Fn(char) -> bool) -> String {
    let shown = clip(line, SHOWN_TEXT);
    let body = shown.trim_end_matches(' ');
    let spell = |character: char| match character != ' ' && is_space(character)
        || is_odd(character) && line.contains(character)
    {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    escaped(&body.chars().map(spell).collect::<String>()) + &"·".repeat(shown.len() - body.len())
}
