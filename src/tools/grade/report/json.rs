//! The report as the JSON that `docs/grading.md` describes, and as Gradescope's.

use super::text::{consequence_lines, finding_lines, obstacle_lines, summary};
use crate::tools::grade::case::{Case, Tier};
use crate::tools::grade::compare::Difference;
use crate::tools::grade::findings::Finding;
use crate::tools::grade::grading::Grading;
use crate::tools::grade::judge::{Problem, Replay};
use crate::tools::grade::trial::Verdict;
use crate::tools::json::{Json, object};

/// All of one grading.
pub fn report(grading: &Grading) -> Json {
    let submission = grading.submission;
    let (points, most) = grading.total_points();
    let tally = grading.trial.tally();
    let groups = (0..grading.suite.groups.len()).map(|index| group(grading, index));
    let cases = grading.trial.results().map(|(each, verdict)| case(grading, each, verdict));
    object! {
        "assignment": &*grading.suite.title,
        "command": submission.label(),
        "seed": grading.seed,
        "passed": tally.passed,
        "failed": tally.failed,
        "not_run": tally.not_run + tally.skipped + tally.not_checked,
        "skipped": tally.skipped,
        "estimated_points": points,
        "max_points": most,
        "hint": grading.obstacle.as_ref().map(|obstacle| obstacle_lines(obstacle).join("\n")),
        "groups": Json::array(groups),
        "failures": Json::array(grading.findings.iter().map(|each| finding(grading, each))),
        "cases": Json::array(cases),
        "file": submission.file().map(|file| file.display().to_string()),
        "not_graded": Json::array(submission.not_graded.iter().map(String::as_str)),
        "notes": Json::array(grading.notes.iter().map(String::as_str)),
        "not_checked": tally.not_checked,
        "roles": Json::array(grading.roles.iter().map(role)),
    }
}

/// A role in a Java project, and its class.
fn role((role, class): &(String, String)) -> Json {
    object! {"role": role.as_str(), "class": class.as_str()}
}

/// The group with this index.
fn group(grading: &Grading, index: usize) -> Json {
    let group = &grading.suite.groups[index];
    let tally = grading.tally_of_group(index);
    object! {
        "name": &*group.name,
        "passed": tally.passed,
        "total": tally.total(),
        "points": grading.points[index],
        "max_points": group.points,
    }
}

/// One case, and what became of it.
fn case(grading: &Grading, case: &Case, verdict: &Verdict) -> Json {
    let result = match verdict {
        Verdict::Passed => "passed",
        Verdict::Failed(_) => "failed",
        Verdict::Skipped => "skipped",
        Verdict::NotRun => "not_run",
        Verdict::NotChecked(_) => "not_checked",
    };
    let group = &*grading.suite.groups[case.group].name;
    object! {"rule": &*case.rule, "group": group, "tier": tier_name(case.tier), "result": result}
}

/// A tier's name. Manners and whole programs are what a teacher's own tests meet too.
fn tier_name(tier: Tier) -> &'static str {
    match tier {
        Tier::Manner | Tier::Basic | Tier::Whole => "basic",
        Tier::Corner => "corner",
        Tier::Random => "random",
    }
}

/// One finding.
fn finding(grading: &Grading, finding: &Finding) -> Json {
    let Finding { case, failure, alike, .. } = finding;
    let kind = match failure.problem {
        Problem::Crash(_) | Problem::Overrun(_) => "crash",
        Problem::Timeout(_) => "timeout",
        Problem::Flood => "flood",
        Problem::Difference(_) | Problem::Behaviour | Problem::Absent(_) => "difference",
    };
    let difference = match (&failure.problem, failure.replay.clone()) {
        (Problem::Difference(difference), _) => difference.clone(),
        (_, Some(Replay { expected, actual, .. })) => {
            Difference { line: None, expected: Some(expected), actual: Some(actual) }
        }
        _ => Difference::default(),
    };
    object! {
        "rule": &*case.rule,
        "group": &*grading.suite.groups[case.group].name,
        "tier": tier_name(case.tier),
        "program": &*case.sample().program.text,
        "input": &*case.sample().program.input,
        "kind": kind,
        "message": summary(&failure.problem),
        "line": difference.line,
        "expected": difference.expected,
        "actual": difference.actual,
        "stderr": &*failure.outcome.errors,
        "alike": Json::array(alike.iter().map(String::as_str)),
        "title": finding.title(),
        "java": failure.replay.as_ref().map(|replay| replay.java.as_str()),
    }
}

/// Gradescope's `results.json`, with a test for each group.
pub fn gradescope(grading: &Grading) -> Json {
    let (points, _most) = grading.total_points();
    let tests = (0..grading.suite.groups.len()).map(|index| gradescope_test(grading, index));
    object! {"score": points, "tests": Json::array(tests)}
}

/// The test for the group with this index.
fn gradescope_test(grading: &Grading, index: usize) -> Json {
    let mut lines = vec![];
    if let Some(obstacle) = &grading.obstacle {
        lines.extend(obstacle_lines(obstacle));
    }
    for finding in grading.findings.iter().filter(|finding| finding.case.group == index) {
        lines.extend(finding_lines(grading, finding));
    }
    lines.extend(consequence_lines(grading, Some(index)));
    let group = &grading.suite.groups[index];
    let tally = grading.tally_of_group(index);
    let has_passed = tally.passed == tally.total() && grading.obstacle.is_none();
    object! {
        "name": &*group.name,
        "score": grading.points[index],
        "max_score": group.points,
        "status": if has_passed { "passed" } else { "failed" },
        "output": format!("{} of {} passed.\n{}", tally.passed, tally.total(), lines.join("\n")),
        "output_format": "text",
    }
}
