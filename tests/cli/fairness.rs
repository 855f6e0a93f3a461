//! Leniency that lets no wrong result through, and findings that explain themselves.

use crate::grading::{grade, grade_stand_in};
use crate::support::{HANG_TIME, SIMPL6, VERSION, stdout, titles};
use predicates::prelude::*;
use predicates::str::contains;

const HABITS: [&str; 7] = [
    "prompts-for-lines",
    "debugs",
    "tabulates",
    "colours",
    "full-stops",
    "brackets",
    "crashes-at-last",
];
/// An assignment, a bug of the stand-in's, and words in the title of its finding.
const BUGS: [(&str, &str, &str); 14] = [
    ("1", "first-character-only", "every character"),
    ("1", "long-constants", "ten digits"),
    ("2", "silent", "an undefined variable is reported"),
    ("3", "less-or-equal", "< gives 1 or 0"),
    ("3", "unsigned", "results may be negative"),
    ("3", "last-endwhile", "a second loop"),
    ("3", "unset-is-zero", "some sign of an error"),
    ("3", "divides-by-zero", "division by zero"),
    ("3", "repeats-large-values", "9 digits"),
    ("3", "skips-negative-values", "results may be negative"),
    ("tl", "times-is-minus", "* multiplies"),
    ("tl", "backward-only", "may go forwards"),
    ("tl", "counts-from-0", "a message names the wrong line"),
    ("tl", "checks-while-running", "before a later syntax error"),
];

/// Checks that a bug is found in an interpreter that has a habit too, and that both cost points.
fn assert_found(habit: &str, (assignment, bug, title): (&str, &str, &str)) {
    let assert = grade_stand_in(assignment, &format!("{habit}+{bug}"), &["--json"]).code(1);
    let report = stdout(&assert);
    let number = |field: &str| -> f64 {
        let (_, rest) = report.split_once(&format!("\"{field}\": ")).unwrap();
        rest.split(',').next().unwrap().parse().unwrap()
    };
    let mut found =
        report.split("\"title\": ").skip(1).filter_map(|rest| rest.split("\", ").next());
    let has_paid = number("estimated_points") < 0.95 * number("max_points");
    let is_graded = report.contains(r#""status": "graded""#);
    assert!(is_graded && has_paid && found.any(|it| it.contains(title)), "{habit}+{bug}: {report}");
}

#[test]
fn a_random_habit_hides_no_random_bug() {
    // A linear congruential generator, with a fixed seed.
    let mut state: u64 = 1;
    let mut below = |count: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % count
    };
    for _ in 0..8 {
        assert_found(HABITS[below(HABITS.len())], BUGS[below(BUGS.len())]);
    }
}

#[test]
fn a_habit_earns_a_guesser_nothing() {
    for (assignment, habit) in [("2", "full-stops"), ("3", "debugs"), ("tl", "prompts-for-lines")] {
        let assert = grade_stand_in(assignment, &format!("{habit}+guesses"), &[]);
        assert.stdout(contains("NEEDS REVIEW").and(contains("an estimate").not()));
    }
}

#[test]
fn our_rulings_cost_nothing() {
    for (bug, ruling) in [("stops-at-blank", "a blank line"), ("ignores-case", "upper and lower")] {
        let remark = contains(format!("REMARK: it does not follow our ruling that {ruling}"));
        let assert = grade_stand_in("3", bug, &[]).success();
        assert_eq!(titles(&assert), [""; 0]);
        assert.stdout(remark.and(contains(": 7 of 7 points")));
    }
}

#[test]
fn a_finding_shows_the_real_line_and_the_step_that_made_ours() {
    let steps = "    expected: a = -6\n    yours:    [a  =  4294967290]\n  \
        The expected line comes from these steps:\n    \
        line 1: a = 3 - 9    3 - 9 → -6\n    line 3: print a      prints -6\n";
    // The first group loses a tenth, and the brackets cost 0.35: 4.4 + 2 + 0.5 - 0.35 = 6.55.
    let points = contains("4.4 of 4.5 points")
        .and(contains("-0.35 points: it prints a decoration"))
        .and(contains(": 6.55 of 7 points"));
    grade_stand_in("3", "brackets+unsigned", &[]).stdout(contains(steps).and(points));
    let in_tl = contains("line 3: let zz = xx * yy    4.0 * 3.0 → 12.0\n");
    grade_stand_in("tl", "times-is-minus", &[]).stdout(in_tl);
    grade_stand_in("3", "debugs+octal", &[])
        .stdout(contains("yours:    Sorry, I cannot run that."));
}

#[test]
fn every_report_gives_our_version() {
    for format in ["text", "json", "csv", "excel", "junit", "gradescope"] {
        grade_stand_in("1", "aborts", &["--report", format]).stdout(contains(VERSION));
    }
}

#[test]
fn each_extra_feature_is_working_or_not_there_or_faulty() {
    let ours = format!("'{SIMPL6}' --extended {{}}");
    let report = contains(": working\n").count(9).and(contains("7 of 7 points"));
    grade(&ours, "3", &["--extended"]).success().stdout(report);

    let options = ["--extended", "--json", "--timeout", HANG_TIME];
    for (bug, feature) in
        [("takes-quotients-for-remainders", "%"), ("has-at-most", "more comparisons")]
    {
        let report = contains(format!(r#"{{"feature": "{feature}", "result": "faulty""#))
            .and(contains(r#""result": "not_there""#).count(8))
            .and(contains(r#""estimated_points": 7,"#));
        grade_stand_in("3", bug, &options).success().stdout(report);
    }
}
