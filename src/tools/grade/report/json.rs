//! The report as the JSON that `docs/grading.md` describes, and as Gradescope's.

use super::VERSION;
use super::failures::summary;
use super::text::{
    consequence_lines, extra_lines, finding_lines, next_step, obstacle_lines, version_line,
};
use crate::tools::grade::assignments::case::{Tier, rounded};
use crate::tools::grade::results::findings::Finding;
use crate::tools::grade::results::grading::{Extra, Grading, Role, Support};
use crate::tools::grade::results::points::Deduction;
use crate::tools::grade::results::scoresheet::CaseResult;
use crate::tools::grade::results::verdict::{Difference, Evidence, Problem, Verdict};
use crate::tools::json::{Json, object};

/// All of one grading.
pub fn report(grading: &Grading) -> Json {
    let submission = grading.submission;
    let (points, most) = grading.total_points();
    let tally = grading.sheet.tally();
    let groups = (0..grading.suite.groups.len()).map(|index| group(grading, index));
    let cases = grading.sheet.rows.iter().map(|row| case(grading, row));
    object! {
        "assignment": &*grading.suite.title,
        "command": submission.label(),
        "seed": grading.seed,
        "passed": tally.passed,
        "failed": tally.failed,
        "not_run": tally.total() - tally.passed - tally.failed,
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
        "status": grading.status(),
        "version": VERSION,
        "deductions": Json::array(grading.points.deductions.iter().map(deduction)),
        "remarks": Json::array(grading.sheet.rows.iter().filter_map(remark)),
        "extras": Json::array(grading.extras.iter().map(extra)),
    }
}

/// What a presentation error costs.
fn deduction(deduction: &Deduction) -> Json {
    object! {"title": &*deduction.title, "points": deduction.points}
}

/// A ruling of ours that the interpreter does not follow, if a case is one.
fn remark(row: &CaseResult) -> Option<Json> {
    let Verdict::Remark(failure) = &row.verdict else { return None };
    Some(object! {
        "rule": &*row.case.rule,
        "program": &*row.case.sample().program.text,
        "message": summary(&failure.problem),
    })
}

/// An extra feature.
fn extra(extra: &Extra) -> Json {
    let result = match extra.support {
        Support::Working => "working",
        Support::NotThere => "not_there",
        Support::Faulty => "faulty",
    };
    object! {
        "feature": extra.feature,
        "result": result,
        "program": &*extra.sample.program.text,
        "input": &*extra.sample.program.input,
    }
}

/// A role in a Java project, and its class.
fn role(role: &Role) -> Json {
    object! {"role": &*role.name, "class": &*role.class}
}

/// The group with this index.
fn group(grading: &Grading, index: usize) -> Json {
    let group = &grading.suite.groups[index];
    let tally = grading.tally_of_group(index);
    object! {
        "name": &*group.name,
        "passed": tally.passed,
        "total": tally.total(),
        "points": grading.points.left_in(index),
        "max_points": group.points,
    }
}

/// One case, and what became of it.
fn case(grading: &Grading, row: &CaseResult) -> Json {
    let case = &row.case;
    let result = match row.verdict {
        Verdict::Passed => "passed",
        Verdict::Failed(_) => "failed",
        Verdict::Remark(_) => "remark",
        Verdict::Skipped => "skipped",
        Verdict::NotRun => "not_run",
        Verdict::NotChecked(_) => "not_checked",
    };
    let group = &*grading.suite.groups[case.group].name;
    object! {"rule": &*case.rule, "group": group, "tier": tier_name(row.tier()), "result": result}
}

/// A tier's name. A teacher's own tests meet presentation errors and whole programs too.
fn tier_name(tier: Tier) -> &'static str {
    match tier {
        Tier::Presentation | Tier::Basic | Tier::Whole => "basic",
        Tier::EdgeCase | Tier::Ruling => "corner",
        Tier::Random => "random",
    }
}

/// One finding.
fn finding(grading: &Grading, finding: &Finding) -> Json {
    let Finding { case, failure, alike, .. } = finding;
    let kind = match failure.problem {
        Problem::Crash(_) | Problem::Exception(_) | Problem::Overrun(_) => "crash",
        Problem::Timeout { .. } => "timeout",
        Problem::Flood => "flood",
        Problem::Difference(_) | Problem::WrongState | Problem::MissingRole(_) => "difference",
    };
    let mut difference = Difference::default();
    if let Problem::Difference(first) = &failure.problem {
        difference = first.clone();
    }
    let mut errors = "";
    let mut program_in_java = None;
    match &failure.evidence {
        Evidence::Process(output) => errors = &output.errors,
        Evidence::State { expected, actual, java } => {
            difference.expected = Some(expected.clone());
            difference.actual = Some(actual.clone());
            program_in_java = Some(java.as_str());
        }
    }
    object! {
        "rule": &*case.rule,
        "group": &*grading.suite.groups[case.group].name,
        "tier": tier_name(finding.tier),
        "program": &*case.sample().program.text,
        "input": &*case.sample().program.input,
        "kind": kind,
        "message": summary(&failure.problem),
        "line": difference.line,
        "expected": difference.expected,
        "actual": difference.actual,
        "stderr": errors,
        "alike": Json::array(alike.iter().map(String::as_str)),
        "title": finding.title(),
        "java": program_in_java,
    }
}

/// Gradescope's `results.json`, with a test for each group.
pub fn gradescope(grading: &Grading) -> Json {
    let (points, _most) = grading.total_points();
    let tests = (0..grading.suite.groups.len()).map(|index| gradescope_test(grading, index));
    let mut lines = vec![];
    if let Some(obstacle) = &grading.obstacle {
        lines.extend(obstacle_lines(obstacle));
        lines.push(next_step(obstacle));
    }
    lines.extend(extra_lines(&grading.extras));
    lines.push(version_line());
    object! {
        "score": points,
        "tests": Json::array(tests),
        "output": lines.join("\n"),
        "output_format": "text",
    }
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
    let score = grading.points.left_in(index);
    let deducted = rounded(grading.points.earned[index] - score);
    if deducted > 0.0 {
        lines.push(format!("\nPresentation errors take {deducted} points from this group."));
    }
    let group = &grading.suite.groups[index];
    let tally = grading.tally_of_group(index);
    let has_passed = tally.is_flawless() && grading.obstacle.is_none();
    object! {
        "name": &*group.name,
        "score": score,
        "max_score": group.points,
        "status": if has_passed { "passed" } else { "failed" },
        "output": format!("{} of {} passed.\n{}", tally.passed, tally.total(), lines.join("\n")),
        "output_format": "text",
    }
}
