//! The report as JUnit XML, which CI servers show.

use super::VERSION;
use super::failures::{failure_lines, summary};
use super::text::obstacle_lines;
use crate::base::text::characters::escaped_lines;
use crate::tools::grade::assignments::case::{Case, Tier};
use crate::tools::grade::results::grading::Grading;
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::Verdict;

pub const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>";
pub const CLOSING: &str = "</testsuites>";

/// One student's `testsuite`. What kept every case from running is one more test, an error.
pub fn suite(grading: &Grading) -> String {
    let mut tests = String::new();
    let mut errors = 0;
    if let Some(obstacle) = &grading.obstacle {
        let error = element("error", &grading.first_problem(), &obstacle_lines(obstacle));
        tests += &test(grading, "start", "the interpreter runs", &error);
        errors = 1;
    }
    for (index, CaseResult { case, verdict }) in grading.sheet.rows.iter().enumerate() {
        let mut name = case.rule.clone();
        if case.tier == Tier::Random {
            name += &format!(" ({index})");
        }
        let group = &grading.suite.groups[case.group].name;
        tests += &test(grading, group, &name, &result(case, verdict));
    }
    let tally = grading.sheet.tally();
    let counts = format!(
        "tests=\"{}\" failures=\"{}\" errors=\"{errors}\" skipped=\"{}\"",
        errors + tally.total(),
        tally.failed,
        tally.skipped + tally.not_run + tally.not_checked + tally.remarks
    );
    let version =
        format!("<properties><property name=\"version\" value=\"{VERSION}\"/></properties>");
    format!(
        "  <testsuite name=\"{}\" {counts}>\n    {version}\n{tests}  </testsuite>",
        xml(&grading.submission.student)
    )
}

/// One `testcase`, on a line of its own.
fn test(grading: &Grading, group: &str, name: &str, inside: &str) -> String {
    let class = xml(&format!("{}.{group}", grading.submission.student));
    format!("    <testcase classname=\"{class}\" name=\"{}\">{inside}</testcase>\n", xml(name))
}

/// What goes inside a case's `testcase`.
fn result(case: &Case, verdict: &Verdict) -> String {
    match verdict {
        Verdict::Passed => String::new(),
        Verdict::Failed(failure) => {
            element("failure", &summary(&failure.problem), &failure_lines(case.sample(), failure))
        }
        Verdict::Remark(failure) => {
            let why = "it does not follow this ruling of ours, which costs nothing";
            element("skipped", why, &failure_lines(case.sample(), failure))
        }
        Verdict::Skipped => element("skipped", "a rule that it needs did not pass", &[]),
        Verdict::NotRun => element("skipped", "not run", &[]),
        Verdict::NotChecked(why) => element("skipped", &format!("not checked, since {why}"), &[]),
    }
}

/// An element with a message and some lines of text.
fn element(name: &str, message: &str, lines: &[String]) -> String {
    format!("<{name} message=\"{}\">{}</{name}>", xml(message), xml(&lines.join("\n")))
}

/// A text that is safe in an element and in an attribute. XML cannot hold every character.
fn xml(text: &str) -> String {
    let text = escaped_lines(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
