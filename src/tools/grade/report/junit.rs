//! The report as JUnit XML, which CI servers show.

use super::text::{failure_lines, obstacle_lines, summary};
use crate::base::text::characters::escaped_lines;
use crate::tools::grade::case::Case;
use crate::tools::grade::grading::Grading;
use crate::tools::grade::trial::Verdict;

pub const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>";
pub const CLOSING: &str = "</testsuites>";

/// One student's `testsuite`. What kept every case from running is one more test, an error.
pub fn suite(grading: &Grading) -> String {
    let student = xml(&grading.student);
    let test = |class: &str, name: &str, inside: String| {
        format!(
            "    <testcase classname=\"{student}.{}\" name=\"{}\">{inside}</testcase>\n",
            xml(class),
            xml(name)
        )
    };
    let obstacle = grading.obstacle.iter().map(|obstacle| {
        test(
            "start",
            "the interpreter runs",
            element("error", grading.first_fault(), &obstacle_lines(obstacle)),
        )
    });
    let cases = grading.trial.results().enumerate().map(|(index, (case, verdict))| {
        let name = if case.id == "random" {
            format!("{} ({index})", case.rule)
        } else {
            case.rule.clone()
        };
        test(&grading.plan.suite.groups[case.group].name, &name, result(case, verdict))
    });
    let (errors, failures) = (usize::from(grading.obstacle.is_some()), grading.tally("failed"));
    let (tests, skipped) =
        (errors + grading.trial.cases.len(), grading.tally("skipped") + grading.tally("not_run"));
    format!(
        "  <testsuite name=\"{student}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\">\n{}  </testsuite>",
        obstacle.chain(cases).collect::<String>()
    )
}

/// What goes inside a case's `testcase`.
fn result(case: &Case, verdict: &Verdict) -> String {
    match verdict {
        Verdict::Passed => String::new(),
        Verdict::Failed(failure) => {
            element("failure", &summary(&failure.problem), &failure_lines(case, failure))
        }
        Verdict::Skipped => element("skipped", "a rule that it needs did not pass", &[]),
        Verdict::NotRun => element("skipped", "not run", &[]),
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
