//! Grades our own commands, and the stand-ins in `stand_in/`.

use crate::support::{
    SIMPL6, SIMPL6A, SIMPL6B, command, files_under, own_scratch, stand_in, stdout,
};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;

/// Grades a command as an assignment: `1`, `2`, `3` or `tl`. No temporary file may be left.
fn grade(interpreter: &str, assignment: &str, options: &[&str]) -> Assert {
    let temporary = own_scratch("temporary");
    let folder = own_scratch("folder");
    let option = if assignment == "tl" { "--lang" } else { "--stage" };
    std::fs::create_dir(folder.join("deeper")).unwrap();
    let assert = command(SIMPL6)
        .args(["--grade", interpreter, option, assignment])
        .args(["--seed", "1", "--timeout", "30"])
        .args(options)
        .current_dir(folder)
        .envs(["TMPDIR", "TMP"].map(|name| (name, &temporary)))
        .assert();
    assert_eq!(files_under(&temporary), [] as [&std::path::Path; 0]);
    assert
}

/// Grades the stand-in with one of its bugs.
fn grade_stand_in(assignment: &str, bug: &str, options: &[&str]) -> Assert {
    grade(&format!("{} {assignment} {bug}", stand_in()), assignment, options)
}

/// The title of each finding in a report.
fn titles(assert: &Assert) -> Vec<String> {
    stdout(assert)
        .lines()
        .filter_map(|line| line.strip_prefix("FAILED: "))
        .map(String::from)
        .collect()
}

/// Checks that each bug is reported once, under a title with the words given.
fn assert_caught(assignment: &str, bugs: &[(&str, &str)]) {
    for (bug, rule) in bugs {
        let titles = titles(&grade_stand_in(assignment, bug, &[]).code(1));
        assert!(titles.len() == 1 && titles[0].contains(rule), "{bug}: {titles:#?}");
    }
}

#[test]
fn our_own_commands_get_full_marks() {
    grade(&format!("\"{SIMPL6A}\" {{}}"), "1", &[])
        .success()
        .stdout(contains("4 of 4 points (an estimate"));
    grade(&format!("\"{SIMPL6B}\""), "2", &[]).success().stdout(contains("5 of 5 points"));
    grade(&format!("'{SIMPL6}' --extended {{}}"), "3", &[])
        .success()
        .stdout(contains("7 of 7 points"));
    grade(&format!("'{SIMPL6}'"), "tl", &[])
        .success()
        .stdout(contains("10 of 10 points").and(contains("--seed 1")));
}

#[test]
fn a_differently_worded_interpreter_gets_full_marks() {
    for (assignment, manner) in
        [("1", "none"), ("2", "none"), ("3", "none"), ("tl", "haskell"), ("tl", "scala")]
    {
        grade_stand_in(assignment, manner, &["--seed", "2"]).success();
    }
}

#[test]
fn a_path_is_relative_unless_only_a_whole_one_works() {
    grade_stand_in("1", "prefixes-a-dot {}", &[]).success();
    grade_stand_in("1", "changes-folder {}", &[]).success();
}

#[test]
fn bugs_in_stages_1_and_2_are_reported_once() {
    assert_caught(
        "1",
        &[
            ("first-character-only", "every character"),
            ("no-tabs", "tabs"),
            ("long-constants", "ten digits"),
        ],
    );
    assert_caught(
        "2",
        &[("silent", "an undefined variable is reported"), ("zero-is-undefined", "holds 0")],
    );
}

#[test]
fn bugs_in_stage_3_are_reported_once() {
    assert_caught(
        "3",
        &[
            ("no-tabs", "tabs separate tokens"),
            ("drops-last-character", "needs no newline"),
            ("stops-at-blank", "a blank line"),
            ("ignores-case", "upper and lower case"),
            ("short-names", "31 letters"),
            ("unsigned", "results may be negative"),
            ("less-or-equal", "< gives 1 or 0"),
            ("only-1-is-true", "any non-zero condition"),
            ("last-endwhile", "a second loop"),
            ("divides-by-zero", "division by zero"),
            ("trusts-endwhile", "a lone endwhile"),
            ("unset-is-zero", "some sign of an error"),
        ],
    );
}

#[test]
fn bugs_in_tl_are_reported_once() {
    assert_caught(
        "tl",
        &[
            ("prints-integers", "5 prints as 5.0"),
            ("splits-strings", "may hold a comma"),
            ("whole-literals", "a number may have a fraction"),
            ("only-1-is-true", "any non-zero condition"),
            ("backward-only", "may go forwards"),
            ("recurses", "5,000 times"),
            ("reads-twice", "input reads one number"),
            ("unchecked-names", "an undefined variable is reported"),
            ("checks-while-running", "before a later syntax error"),
            ("crashes-at-end-of-input", "missing input"),
        ],
    );
}

#[test]
fn a_corner_costs_little_and_the_same_from_any_seed() {
    for seed in ["1", "2"] {
        grade_stand_in("tl", "splits-strings", &["--seed", seed, "--json"]).stdout(
            contains(r#""estimated_points": 9.9,"#)
                .and(contains(r#""skipped": 1,"#))
                .and(contains(r#"between spaces", "group": "no input and no goto", "tier": "corner", "result": "skipped"}"#)),
        );
    }
}

#[test]
fn a_skipped_basic_rule_earns_nothing() {
    // All five basic rules of input are lost, nine tenths of 2, and one of the five of errors.
    let points = contains("0.2 of 2.0 points")
        .and(contains("0.8 of 1.0 points"))
        .and(contains("8 of 10 points"));
    grade_stand_in("tl", "reads-twice", &[]).stdout(points.and(contains("Skipped until").count(1)));
}

#[test]
fn each_fault_that_only_random_programs_find_is_shrunk_to_five_lines() {
    for (assignment, bug, faults) in
        [("3", "short-products", 1), ("3", "two-faults", 2), ("tl", "short-products", 1)]
    {
        let assert = grade_stand_in(assignment, bug, &[]).code(1);
        let titles = titles(&assert);
        let report = stdout(&assert);
        assert!(
            titles.len() == faults && titles.iter().all(|title| title.contains("shrunk")),
            "{report}"
        );
        assert!(
            report.lines().filter(|line| line.starts_with("    |")).count() <= 5 * faults,
            "{report}"
        );
    }
}

#[test]
fn the_report_shows_rule_program_and_first_difference() {
    let expected = "\nFAILED: a constant is decimal, with leading zeros too (programs without while; a corner)\n  \
        The program:\n    | a = 010\n    | b = 009\n    | print a\n    | print b\n  \
        Line 1 of your output is the first that differs:\n    expected: a = 10\n    yours:    Sorry, I cannot run that.\n";
    grade_stand_in("3", "octal", &[]).stdout(contains(expected).and(contains("6.9 of 7 points")));
}

#[test]
fn an_interpreter_that_passes_nothing_gets_0_and_one_hint() {
    for (assignment, bug, hint) in [
        ("3", "prompts", "a prompt"),
        ("3", "reads-standard-input {}", "leave `{}` out"),
        ("tl", "reads-standard-input", "must open the file"),
        ("3", "wants-a-file", "add `{}`"),
        ("1", "counts-from-1", "the simplest program"),
        ("2", "no-listing", "the simplest program"),
        ("1", "floods", "over 1048576 bytes"),
        ("1", "aborts", "crashed with"),
        ("1", "prints-invalid-utf8", r"yours:    \xff\u{1b}[2J\t·"),
    ] {
        let report = contains(hint)
            .and(contains("\n0 of "))
            .and(contains("FAILED").not())
            .and(contains("\x1b").not());
        grade_stand_in(assignment, bug, &[]).code(1).stdout(report);
    }
}

#[test]
fn a_few_time_outs_in_a_row_end_the_grading() {
    let report = contains("timed out after 0.5 s").and(contains("were not run"));
    grade_stand_in("3", "sleeps-in-long-programs", &["--timeout", "0.5"]).code(1).stdout(report);
}

#[test]
fn a_child_that_holds_the_pipe_costs_no_marks() {
    grade_stand_in("1", "leaves-a-child", &[]).success();
}

#[cfg(unix)]
#[test]
fn what_a_shell_shows_is_understood() {
    grade("sh -c 'kill -SEGV $$'", "1", &[])
        .code(1)
        .stdout(contains("crashed with a segmentation fault"));
    grade("sh missing.sh {}", "tl", &[])
        .stdout(contains("A file was not found").and(contains("\n0 of 10")));
    grade("sh -c 'ls -ld \"${0%/*}\"' {}", "3", &[]).stdout(contains("yours:    drwx------"));
    grade("sh -c 'echo a = −3'", "3", &[]).stdout(contains(r"yours:    a = \u{2212}3"));
    grade("sh -c 'seq 100 >&2'", "3", &[]).stdout(contains("| 100\n").and(contains("| 1\n").not()));
}

#[cfg(windows)]
#[test]
fn the_stores_python_stub_is_recognised() {
    grade_stand_in("tl", "is-the-stores-stub", &[]).code(1).stdout(contains("`py`"));
}

#[test]
fn a_command_that_cannot_start_is_the_calls_fault() {
    grade("./no-such-program {}", "3", &[])
        .code(2)
        .stdout("")
        .stderr(contains("cannot start `./no-such-program`"));
    grade("tli.py {}", "tl", &[]).code(2).stderr(contains("a script needs its interpreter"));
    grade("./a.out < {}", "3", &[]).code(2).stderr(contains("without a shell"));
}
