//! The report as the JSON that `docs/grading.md` describes, and as Gradescope's.

use super::text::{finding_lines, obstacle_lines, skipped_line, summary};
use crate::tools::grade::case::{Case, Group, Tier};
use crate::tools::grade::findings::Finding;
use crate::tools::grade::grading::Grading;
use crate::tools::grade::judge::Problem;
use crate::tools::grade::trial::Verdict;
use crate::tools::json::{Json, object};

/// All of one grading.
pub fn report(grading: &Grading) -> Json {
    let (plan, (points, most)) = (grading.plan, grading.total_points());
    let group = |(index, group): (usize, &Group)| {
        let ((passed, total), points) = (grading.passes(index), grading.points(index));
        object! {"name": &*group.name, "passed": passed, "total": total, "points": points, "max_points": group.points}
    };
    let case = |(case, verdict): (&Case, &Verdict)| {
        let group = &*plan.suite.groups[case.group].name;
        object! {"rule": &*case.rule, "group": group, "tier": tier_name(case.tier), "result": verdict.name()}
    };
    object! {
        "assignment": &*plan.suite.title,
        "command": &*plan.command,
        "seed": plan.seed,
        "passed": grading.tally("passed"),
        "failed": grading.tally("failed"),
        "not_run": grading.tally("not_run") + grading.tally("skipped"),
        "skipped": grading.tally("skipped"),
        "estimated_points": points,
        "max_points": most,
        "hint": grading.obstacle.as_ref().map(|obstacle| obstacle_lines(obstacle).join("\n")),
        "groups": Json::array(plan.suite.groups.iter().enumerate().map(group)),
        "failures": Json::array(grading.findings.iter().map(|each| finding(grading, each))),
        "cases": Json::array(grading.trial.results().map(case)),
    }
}

/// A tier's name.
fn tier_name(tier: Tier) -> &'static str {
    match tier {
        Tier::Basic => "basic",
        Tier::Corner => "corner",
        Tier::Random => "random",
    }
}

/// One finding.
fn finding(grading: &Grading, Finding { case, failure, alike }: &Finding) -> Json {
    let (kind, line, expected, actual) = match failure.problem.clone() {
        Problem::Crash(_) => ("crash", None, None, None),
        Problem::Timeout(_) => ("timeout", None, None, None),
        Problem::Flood => ("flood", None, None, None),
        Problem::Difference { line, expected, actual } => ("difference", line, expected, actual),
    };
    object! {
        "rule": &*case.rule,
        "group": &*grading.plan.suite.groups[case.group].name,
        "tier": tier_name(case.tier),
        "program": &*case.sample().program,
        "input": &*case.sample().input,
        "kind": kind,
        "message": summary(&failure.problem),
        "line": line,
        "expected": expected,
        "actual": actual,
        "stderr": &*failure.errors,
        "alike": Json::array(alike.iter().map(String::as_str)),
    }
}

/// Gradescope's `results.json`, with a test for each group.
pub fn gradescope(grading: &Grading) -> Json {
    let obstacle = grading.obstacle.as_ref().map_or(vec![], obstacle_lines);
    let test = |(index, group): (usize, &Group)| {
        let own = grading.findings.iter().filter(|finding| finding.case.group == index);
        let lines =
            obstacle.iter().cloned().chain(own.flat_map(|finding| finding_lines(grading, finding)));
        let lines: Vec<_> = lines.chain(skipped_line(grading, Some(index))).collect();
        let (passed, total) = grading.passes(index);
        object! {
            "name": &*group.name,
            "score": grading.points(index),
            "max_score": group.points,
            "status": if passed == total && obstacle.is_empty() { "passed" } else { "failed" },
            "output": format!("{passed} of {total} passed.\n{}", lines.join("\n")),
            "output_format": "text",
        }
    };
    let tests = Json::array(grading.plan.suite.groups.iter().enumerate().map(test));
    object! {"score": grading.total_points().0, "tests": tests}
}
