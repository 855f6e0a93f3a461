//! Grades our own commands, and the stand-ins in `stand_in/`.

use crate::support::{SIMPL6, SIMPL6A, SIMPL6B, command, files_under, scratch, stdout};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use std::path::Path;

/// Grades a command as an assignment: `1`, `2`, `3` or `tl`. No temporary file may be left.
fn grade(interpreter: &str, assignment: &str, options: &[&str]) -> Assert {
    let temporary =
        scratch(&format!("grading-{}", std::thread::current().name().unwrap().replace(':', "")));
    let assert = command(SIMPL6)
        .args([
            "--grade",
            interpreter,
            if assignment == "tl" { "--lang" } else { "--stage" },
            assignment,
        ])
        .args(["--seed", "1", "--timeout", "30"])
        .args(options)
        .envs(["TMPDIR", "TMP"].map(|name| (name, &temporary)))
        .assert();
    assert_eq!(temporary.read_dir().unwrap().count(), 0, "{:?}", files_under(&temporary));
    assert
}

/// Grades the stand-in with one of its bugs.
fn grade_stand_in(assignment: &str, bug: &str, options: &[&str]) -> Assert {
    let name = format!("examples/stand_in{}", std::env::consts::EXE_SUFFIX);
    let path = Path::new(SIMPL6).with_file_name(name);
    assert!(
        path.exists(),
        "`cargo test` builds the stand-in, and so does `cargo build --examples`"
    );
    grade(&format!("'{}' {assignment} {bug}", path.display()), assignment, options)
}

#[test]
fn our_own_commands_get_full_marks() {
    grade(&format!("'{SIMPL6A}' {{}}"), "1", &[])
        .success()
        .stdout(contains("4 of 4 points (an estimate"));
    grade(&format!("\"{SIMPL6B}\""), "2", &[]).success().stdout(contains("5 of 5 points"));
    grade(&format!("'{SIMPL6}' {{}}"), "3", &[]).success().stdout(contains("7 of 7 points"));
    grade(&format!("'{SIMPL6}' --extended"), "3", &[]).success();
    grade(&format!("'{SIMPL6}'"), "tl", &[])
        .success()
        .stdout(contains("10 of 10 points").and(contains("--seed 1")));
}

#[test]
fn a_differently_worded_interpreter_gets_full_marks() {
    for assignment in ["1", "2", "3", "tl"] {
        for seed in ["1", "2", "3"] {
            grade_stand_in(assignment, "none", &["--seed", seed]).success();
        }
    }
}

/// Checks that each bug fails the case whose rule is given.
fn assert_caught(assignment: &str, bugs: &[(&str, &str)]) {
    for (bug, rule) in bugs {
        grade_stand_in(assignment, bug, &["--json"]).code(1).stdout(contains(*rule));
    }
}

#[test]
fn bugs_in_stages_1_and_2_are_caught() {
    let sample = "the handout's sample";
    assert_caught(
        "1",
        &[
            ("counts-from-1", sample),
            ("first-character-only", "every character"),
            ("no-tabs", "tabs"),
        ],
    );
    assert_caught(
        "2",
        &[("no-listing", sample), ("silent", sample), ("zero-is-undefined", "holds 0")],
    );
}

#[test]
fn bugs_in_stage_3_are_caught() {
    assert_caught(
        "3",
        &[
            ("no-tabs", "tabs separate tokens"),
            ("drops-last-character", "needs no newline"),
            ("stops-at-blank", "a blank line"),
            ("ignores-case", "upper and lower case"),
            ("short-names", "31 letters"),
            ("octal", "leading zeros"),
            ("unsigned", "results may be negative"),
            ("less-or-equal", "< gives 1 or 0"),
            ("only-1-is-true", "any non-zero condition"),
            ("last-endwhile", "a second loop"),
            ("divides-by-zero", "division by zero"),
        ],
    );
}

#[test]
fn bugs_in_tl_are_caught() {
    assert_caught(
        "tl",
        &[
            ("prints-integers", "5 prints as 5.0"),
            ("splits-strings", "may hold a comma"),
            ("only-1-is-true", "any non-zero condition"),
            ("backward-only", "may go forwards"),
            ("recurses", "5,000 times"),
            ("skips-blank-lines", "count blank lines"),
            ("checks-while-running", "before a later syntax error"),
            ("crashes-at-end-of-input", "missing input"),
        ],
    );
}

#[test]
fn a_fault_that_only_a_random_program_finds_shrinks_to_five_lines() {
    for (assignment, bug) in [("3", "short-products"), ("tl", "rounds-quotients")] {
        for seed in ["1", "2", "3"] {
            let assert = grade_stand_in(assignment, bug, &["--seed", seed]).code(1);
            let report = stdout(
                &assert
                    .stdout(contains("FAILED").count(1).and(contains("a random program, shrunk"))),
            );
            let program = report.lines().skip_while(|line| !line.contains("The program")).skip(1);
            assert!(
                (1..=5).contains(&program.take_while(|line| line.starts_with("    |")).count()),
                "{report}"
            );
        }
    }
}

#[test]
fn the_report_shows_rule_program_and_first_difference() {
    let expected = "\nFAILED: a constant is decimal, with leading zeros too (programs without while)\n  \
        The program:\n    | a = 010\n    | b = 009\n    | print a\n    | print b\n  \
        Line 1 of your output is the first that differs:\n    expected: a = 10\n    yours:    Sorry, I cannot run that.\n";
    grade_stand_in("3", "octal", &[]).stdout(contains(expected).and(contains("6.9 of 7 points")));
}

#[test]
fn a_few_time_outs_in_a_row_end_the_grading() {
    let report = contains("timed out after 0.1 s").count(1).and(contains("were not run"));
    grade_stand_in("3", "hangs", &["--timeout", "0.1"]).code(1).stdout(report);
}

#[test]
fn floods_and_invalid_text_are_survived_and_folded() {
    grade_stand_in("1", "floods", &[])
        .code(1)
        .stdout(contains("FAILED").count(1).and(contains("over 1048576 bytes")));
    let shown = contains(r"yours:    \xff\u{1b}[2J\t·").and(contains("\x1b").not());
    grade_stand_in("1", "prints-invalid-utf8", &[]).code(1).stdout(shown);
}

#[test]
fn a_child_that_holds_the_pipe_costs_no_marks() {
    grade_stand_in("1", "leaves-a-child", &[]).success();
}

#[cfg(unix)]
#[test]
fn crashes_are_called_by_name() {
    grade_stand_in("1", "aborts", &[]).code(1).stdout(contains("crashed with an abort"));
    grade("sh -c 'kill -SEGV $$'", "1", &[])
        .code(1)
        .stdout(contains("crashed with a segmentation fault"));
}

#[test]
fn a_command_that_cannot_start_is_the_calls_fault() {
    grade("./no-such-program {}", "3", &[])
        .code(2)
        .stdout("")
        .stderr(contains("cannot start `./no-such-program`"));
    grade("./a.out < {}", "3", &[]).code(2).stderr(contains("without a shell"));
}
