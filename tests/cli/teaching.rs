//! The grader's options for teachers.

use crate::support::{AMPLE_TIME, SIMPL6, command, folder_of, stand_in};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use std::fs;
use std::path::Path;

/// Two SIMPL cases, of which the second is worth more.
pub const CASES: [(&str, &str); 3] = [
    ("cases/add.simpl", "a = 1 + 2\nprint a\n"),
    ("cases/less.simpl", "a = 2 < 2\nprint a\n"),
    ("cases/weights.txt", "# name, points\r\nless 2.5\r\n"),
];

/// Runs `--grade` in a folder, with space-separated options.
pub fn grade(folder: &Path, interpreter: &str, options: &str) -> Assert {
    command(SIMPL6)
        .args(["--grade", interpreter, "--timeout", AMPLE_TIME])
        .args(options.split(' '))
        .current_dir(folder)
        .assert()
}

#[test]
fn cases_may_be_in_any_language_with_input_and_output() {
    let folder = folder_of(&[
        ("a.tl", "input x\nprint x"),
        ("a.in", "\u{feff}4\r\n"),
        ("b.toy", "print(1); print(1/0)"),
        ("c.spl", "print 1;"),
        ("c.out", "2\n"),
        ("d.lists", "n INTEGER\nHLT"),
        ("e.tl", "prnt"),
        ("e.out", "Syntax error on line 1.\n"),
        ("notes.md", "Not a case."),
    ]);
    let report =
        contains("FAILED").count(1).and(contains("FAILED: c\n")).and(contains("4 of 5 points"));
    grade(&folder, &format!("\"{SIMPL6}\" {{}}"), "--cases .").code(1).stdout(report);
}

#[test]
fn a_faulty_cases_folder_gets_an_error_that_names_the_file() {
    for (files, message) in [
        (&[("in/notes.md", "")][..], "in: there are no programs"),
        (&[("in/bad.simpl", "a = 1\nb =")], "bad.simpl: line 2: expected an expression"),
        (&[("in/endless.tl", "a: if 1 goto a")], "endless.tl: it does not end"),
        (
            &[("in/a.tl", "print 1"), ("in/weights.txt", "\nb 2")],
            "weights.txt: line 2: there is no case `b`",
        ),
        (&[("in/a.tl", "print 1"), ("in/weights.txt", "a nan")], "weights.txt: line 1: expected"),
        (&[("other/a.tl", "")], "cannot read in"),
    ] {
        grade(&folder_of(files), "unused", "--cases in").code(2).stderr(contains(message));
    }
}

#[test]
fn saved_programs_fail_again_as_cases_and_overwrite_nothing() {
    let folder = folder_of(&[("saved/no-while.simpl", "mine = 1\nprint mine\n")]);
    let faulty = format!("{} 3 trusts-endwhile", stand_in());
    let fixed = format!("{} 3 none", stand_in());
    grade(&folder, &faulty, "--save saved").code(1);
    let read = |name: &str| fs::read_to_string(folder.join("saved").join(name)).unwrap();
    assert_eq!(
        [read("no-while.simpl"), read("no-while-2.simpl")],
        ["mine = 1\nprint mine\n", "a = 1\nendwhile\n"]
    );
    grade(&folder, &faulty, "--cases saved").code(1).stdout(contains("1 of 2 points"));
    grade(&folder, &fixed, "--cases saved").success();
}

#[test]
fn a_slow_start_is_allowed_for() {
    // It takes 4 s to start, so it is allowed twice that and the time-out: 9 s in all. A case in a
    // language that has no probes of ours keeps this to two runs.
    let interpreter = format!("{} 3 starts-slowly", stand_in());
    let folder = folder_of(&[("a.spl", "a = 1\nprint a\n"), ("a.out", "a = 1\n")]);
    grade(&folder, &interpreter, "--cases . --timeout 1").success();
}

#[test]
fn a_failed_build_needs_review_and_shows_its_output() {
    let folder = folder_of(
        &[&CASES[..], &[("class/good/source/x", ""), ("class/empty/.hidden", "")]].concat(),
    );
    let build = |options: &[&str]| {
        let mut call = command(SIMPL6);
        call.args([
            "--grade",
            &format!("{} 3 none", stand_in()),
            "--cases",
            "cases",
            "--timeout",
            AMPLE_TIME,
            "--build",
            "echo compiling&& cd source",
        ]);
        call.args(options).current_dir(&folder).assert().code(1)
    };
    build(&["--each", "class", "--report", "csv"])
        .stdout(contains("\nempty,0,3.5,0,0,0,The build failed.,").and(contains("\ngood,3.5,")));
    build(&[])
        .stdout(contains("The build failed.\n    | compiling\n").and(contains("NEEDS REVIEW")));
}

#[test]
fn gradescopes_tests_add_up_to_its_score() {
    let folder = folder_of(&CASES);
    let tests = contains(r#"{"name": "add", "score": 1, "max_score": 1, "status": "passed""#)
        .and(contains(r#"{"name": "less", "score": 0, "max_score": 2.5, "status": "failed""#));
    let options = "--cases cases --report gradescope";
    grade(&folder, &format!("{} 3 less-or-equal", stand_in()), options)
        .stdout(starts_with(r#"{"score": 1, "#).and(tests));
    grade(&folder, "./missing", options)
        .code(1)
        .stdout(starts_with(r#"{"score": 0, "#).and(contains("cannot start")));
}

#[test]
fn a_program_in_the_folder_is_found_whatever_its_path_holds() {
    let folder =
        folder_of(&[&CASES[..], &[("Pat O'Neil/wrap.bat", "@\"%~dp0a.exe\" %*\r\n")]].concat());
    let name = format!("a{}", std::env::consts::EXE_SUFFIX);
    fs::hard_link(SIMPL6, folder.join("Pat O'Neil").join(&name)).unwrap();
    grade(&folder, &format!("Pat O'Neil/{name} {{}}"), "--cases cases").success();
    let own = folder.join("Pat O'Neil");
    if cfg!(windows) {
        for interpreter in ["a.exe {}", "a {}", r".\wrap {}"] {
            grade(&own, interpreter, "--cases ../cases").success();
        }
    } else {
        grade(&own, "a {}", "--cases ../cases").code(2).stderr(contains("--grade \"./a {}\""));
    }
}

#[test]
fn a_cases_other_files_mean_what_they_look_like() {
    for (input, output) in [
        ("loop.IN", "loop.OUT"),
        ("Loop.in", "Loop.out"),
        ("loop.tl.in", "loop.tl.out"),
        ("loop.in.txt", "loop.out.txt"),
    ] {
        let folder = folder_of(&[
            ("loop.tl", "input x\nprint x"),
            (input, "4"),
            (output, "5.0"),
            ("Weights.txt", "loop 3"),
        ]);
        let report = contains("expected: 5.0\n    yours:    4.0").and(contains("0 of 3 points"));
        grade(&folder, &format!("\"{SIMPL6}\""), "--cases . --lang tl").stdout(report).stderr("");
    }
}

#[test]
fn a_file_that_belongs_to_no_case_gets_a_warning() {
    let folder = folder_of(&[
        ("loop.tl", "print 1"),
        ("loop.out", "1.0"),
        ("Loop.out.txt", "2.0"),
        ("lop.in", ""),
    ]);
    let warnings = contains("warning:").count(2).and(contains("lop.in: this file belongs to no"));
    grade(&folder, &format!("\"{SIMPL6}\""), "--cases .").success().stderr(warnings);
}

#[test]
fn a_teachers_cases_get_only_the_free_allowances() {
    let folder = folder_of(&CASES);
    grade(&folder, &format!("{} 3 asks", stand_in()), "--cases cases").success();
    grade(&folder, &format!("{} 3 greets", stand_in()), "--cases cases").stdout(
        contains("FAILED: add").and(contains("FAILED: less")).and(contains("NEEDS REVIEW")),
    );
}

#[test]
fn a_student_may_name_programs_of_their_own() {
    let folder = folder_of(&[
        ("less.simpl", "a = 2 < 2\nprint a\n"),
        ("more/add.txt", "a = 1 + 2\nprint a\n"),
        ("more/unnamed.simpl", "not a program"),
        ("rest.simpl", "a = 7 % 2\nprint a\n"),
        ("more/echo.tl", "input x\nprint x\n"),
        ("more/echo.in", "4\n"),
    ]);
    let faulty = format!("{} 3 less-or-equal", stand_in());
    let report = contains("FAILED").count(1).and(contains("FAILED: less\n"));
    grade(&folder, &faulty, "less.simpl more/add.txt")
        .code(1)
        .stdout(report.and(contains("1 of 2 points")));
    // It runs our simplest program, so failing the only case is a finding, and needs no review.
    grade(&folder, &faulty, "less.simpl").code(1).stdout(contains("0 of 1 points"));
    grade(&folder, &faulty, "rest.simpl")
        .code(2)
        .stderr(contains("rest.simpl: this program needs `--extended`"));
    grade(&folder, &faulty, "gone.simpl").code(2).stderr(contains("cannot read gone.simpl"));
    grade(&folder, &faulty, "less.simpl --cases more").code(2).stderr(contains("not both"));
    grade(&folder, &format!("'{SIMPL6}' --extended"), "rest.simpl --extended").success();
    let wrong_input = format!("{} tl reads-twice", stand_in());
    grade(&folder, &wrong_input, "more/echo.tl").code(1).stdout(contains("expected: 4.0"));
}
