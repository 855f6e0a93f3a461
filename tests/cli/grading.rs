//! Grades our own commands, and the stand-ins in `stand_in/`.

use crate::support::{
    AMPLE_TIME, HANG_TIME, SIMPL6, SIMPL6A, SIMPL6B, command, files_under, own_scratch, stand_in,
    stdout, titles,
};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;

/// Grades a command as an assignment: `1`, `2`, `3` or `tl`. No temporary file may be left.
pub fn grade(interpreter: &str, assignment: &str, options: &[&str]) -> Assert {
    let temporary = own_scratch("temporary");
    let folder = own_scratch("folder");
    let option = if assignment == "tl" { "--lang" } else { "--stage" };
    std::fs::create_dir(folder.join("deeper")).unwrap();
    let assert = command(SIMPL6)
        .args(["--grade", interpreter, option, assignment])
        .args(["--seed", "1", "--timeout", AMPLE_TIME])
        .args(options)
        .current_dir(folder)
        .envs(["TMPDIR", "TMP"].map(|name| (name, &temporary)))
        .assert();
    assert_eq!(files_under(&temporary), [] as [&std::path::Path; 0]);
    assert
}

/// Grades the stand-in with one of its bugs.
pub fn grade_stand_in(assignment: &str, bug: &str, options: &[&str]) -> Assert {
    grade(&format!("{} {assignment} {bug}", stand_in()), assignment, options)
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
    for (assignment, style) in
        [("1", "none"), ("2", "none"), ("3", "none"), ("tl", "haskell"), ("tl", "scala")]
    {
        grade_stand_in(assignment, style, &["--seed", "2"]).success();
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
            ("long-names", "32 letters"),
            ("letters-from-A-to-z", "between Z and a"),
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
            ("first-letters", "names that begin alike"),
            ("holds-20-lines", "an array is too small: it fails from 21 lines on"),
            ("holds-2-variables", "it crashes with an uncaught exception"),
            ("prints-unset-as-zero", "a print of an unassigned variable"),
            ("refuses-negative-divisors", "a divisor may be negative"),
            ("caps-turns", "12,000 times"),
            ("finds-endwhile-in-names", "a name that holds"),
            ("trusts-lone-conditions", "as a whole condition"),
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
            ("echoes-literals", "without its `.0`"),
            ("counts-from-0", "a message names the wrong line"),
            ("rounds-small", "as small as"),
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
fn an_edge_case_costs_little_and_the_same_from_any_seed() {
    for seed in ["1", "2"] {
        grade_stand_in("tl", "splits-strings", &["--seed", seed, "--json"]).stdout(
            contains(r#""estimated_points": 9.9,"#)
                .and(contains(r#""skipped": 1,"#))
                .and(contains(r#"between spaces", "group": "no input and no goto", "tier": "corner", "result": "skipped"}"#)),
        );
    }
}

#[test]
fn a_group_in_which_no_basic_case_passes_earns_nothing() {
    // Of the errors, one of the five basic rules is lost: a fifth of a quarter of nine tenths.
    let points = contains("0.0 of 2.0 points")
        .and(contains("0.9 of 1.0 points"))
        .and(contains("7.9 of 10 points"));
    grade_stand_in("tl", "reads-twice", &[]).stdout(points.and(contains("Skipped until").count(1)));
    grade_stand_in("3", "no-while", &[]).stdout(contains(": 5 of 7 points"));
}

#[test]
fn whole_programs_cost_points_but_are_no_further_finding() {
    // `*` is in two of the four without a jump, and in both with input. The first group keeps
    // 4 × (1 − 0.9 × (0.75 × 2/4 + 0.25 × 1/18)) = 2.6, and the third 2 × (1 − 0.9 × 0.75) = 0.65.
    let report = contains("2.6 of 4.0 points")
        .and(contains("0.6 of 2.0 points"))
        .and(contains("FAILED").count(1))
        .and(contains("Whole programs that fail for these bugs: each operator"));
    grade_stand_in("tl", "times-is-minus", &[]).stdout(report);
}

#[test]
fn each_presentation_error_is_one_finding_and_costs_a_twentieth() {
    for (assignment, style, title, points) in [
        ("1", "counts-from-1", "it counts lines from 1", "3.8 of 4"),
        ("2", "no-listing", "it prints no listing", "4.75 of 5"),
        ("3", "greets", "such as a greeting", "6.65 of 7"),
        ("3", "lists", "the listing", "6.65 of 7"),
        ("3", "prints-tightly", "`a=3` for `a = 3`", "6.65 of 7"),
        ("3", "last-line-twice", "the last line twice", "6.65 of 7"),
        ("3", "drops-last-character", "has no line end", "6.65 of 7"),
        ("3", "prompts-for-lines+none", "a prompt", "6.65 of 7"),
        ("3", "debugs+none", "debugging output", "6.65 of 7"),
        ("3", "tabulates+none", "extra lines", "6.65 of 7"),
        ("1", "colours+none", "codes for colours", "3.8 of 4"),
        ("2", "full-stops+none", "a decoration", "4.75 of 5"),
        ("3", "crashes-at-last+none", "after all of its output", "6.65 of 7"),
        ("tl", "brackets+none", "a decoration", "9.5 of 10"),
        ("tl", "asks", "it asks for the name", "9.5 of 10"),
        ("tl", "prompts", "it prints a prompt", "9.5 of 10"),
        ("tl", "shouts", "another letter case", "9.5 of 10"),
        ("tl", "prints-integers", "5 for 5.0", "9.5 of 10"),
    ] {
        let assert = grade_stand_in(assignment, style, &[]).code(1);
        let titles = titles(&assert);
        assert!(titles.len() == 1 && titles[0].contains(title), "{style}: {titles:#?}");
        assert.stdout(contains(format!(": {points} points")));
    }
}

#[test]
fn simpl_may_take_its_program_in_any_way_with_any_command() {
    for (way, note) in [
        ("asks", "it asks for the name"),
        ("reads-standard-input {}", "from standard input"),
        ("wants-a-file", "as an argument"),
    ] {
        grade_stand_in("1", way, &[]).success().stdout(contains(note));
    }
}

#[test]
fn each_bug_that_only_random_programs_find_is_shrunk_to_five_lines() {
    for (assignment, bug, bugs) in
        [("3", "short-products", 1), ("3", "two-faults", 2), ("tl", "short-products", 1)]
    {
        let assert = grade_stand_in(assignment, bug, &[]).code(1);
        let titles = titles(&assert);
        let report = stdout(&assert);
        assert!(
            titles.len() == bugs && titles.iter().all(|title| title.contains("shrunk")),
            "{report}"
        );
        assert!(
            report.lines().filter(|line| line.starts_with("    |")).count() <= 5 * bugs,
            "{report}"
        );
    }
}

#[test]
fn the_report_shows_rule_program_and_first_difference() {
    let expected = "\nFAILED: it breaks the rule that a constant is decimal, with leading zeros too (programs without while; an edge case)\n  \
        The program:\n    | a = 010\n    | b = 009\n    | print a\n    | print b\n  \
        Line 1 of your output is the first that differs:\n    expected: a = 10\n    yours:    Sorry, I cannot run that.\n";
    grade_stand_in("3", "octal", &[]).stdout(contains(expected).and(contains("6.9 of 7 points")));
}

#[test]
fn an_interpreter_that_passes_nothing_needs_review_and_gets_one_hint() {
    for (assignment, bug, hint) in [
        ("2", "guesses", "It prints `Assign a = 0` where `Assign a = 4` belongs"),
        ("3", "guesses", "It prints `a = 0` where `a = 3` belongs"),
        ("tl", "guesses", "where `5.0` belongs"),
        ("tl", "negates", "It prints `-5.0`"),
        ("1", "floods", "over 1048576 bytes"),
        ("1", "aborts", "crashed with"),
        ("1", "prints-invalid-utf8", r"yours:    \xff\u{1b}[2J\t·"),
    ] {
        let report = contains(hint)
            .and(contains("\nNEEDS REVIEW"))
            .and(contains("FAILED").not())
            .and(contains("\x1b").not());
        grade_stand_in(assignment, bug, &[]).code(1).stdout(report);
    }
}

#[test]
fn hanging_in_one_group_costs_nothing_in_the_others() {
    let report = contains("0.0 of 2.0 points").and(contains(": 5 of 7 points"));
    grade_stand_in("3", "loops-hang", &["--timeout", HANG_TIME]).code(1).stdout(report);
}

#[test]
fn a_few_time_outs_in_a_row_end_a_group() {
    let report = contains(format!("timed out after {HANG_TIME} s"))
        .and(contains("were not run"))
        .and(contains(": 6.5 of 7 points"));
    grade_stand_in("3", "errors-hang", &["--timeout", HANG_TIME]).code(1).stdout(report);
}

#[test]
fn an_interpreter_that_always_hangs_needs_review_and_gets_one_hint() {
    // No run can pass, so a busy machine cannot miss this time-out.
    let report = contains("It never ends").and(contains("NEEDS REVIEW"));
    grade_stand_in("1", "always-hangs", &["--timeout", "0.1"]).code(1).stdout(report);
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
    for echo in ["cat", "yes"] {
        grade(echo, "3", &[]).stdout(contains("NEEDS REVIEW"));
    }
    grade("sh missing.sh {}", "tl", &[])
        .stdout(contains("A file was not found").and(contains("NEEDS REVIEW")));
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
