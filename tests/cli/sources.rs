//! Grades real source files. These tests need a C compiler with sanitizers, and Python 3, so
//! `cargo test` lists them as ignored, and `.ci/run sources` runs them.

use crate::support::{
    HANG_TIME, SIMPL6, SIMPL6A, command, files_under, folder_of, project, stdout, titles,
};
use assert_cmd::Command;
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use std::fs;
use std::os::unix::fs::PermissionsExt;

/// Changes to a source: each is a text in it, and what to put in its place.
pub type Changes<'a> = &'a [(&'a str, &'a str)];

pub const OPENS_ITS_ARGUMENT: &str =
    "if (count != 2) fail(\"usage: simpl FILE\");\n    FILE *file = fopen(arguments[1], \"r\");";

/// The right interpreter in the language of the file with this name, with some changes.
pub fn changed(name: &str, changes: Changes) -> String {
    let right = if name.ends_with(".c") { "tests/data/right6.c" } else { "tests/data/tli.py" };
    let mut text = fs::read_to_string(project(right)).unwrap();
    for (old, new) in changes {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    text
}

/// `simpl6`, with more time for each program than a C file gets by default.
pub fn grader() -> Command {
    let mut command = command(SIMPL6);
    command.args(["--timeout", HANG_TIME]);
    command
}

/// Grades a right interpreter with some changes. Nothing may be written beside it.
pub fn grade(name: &str, changes: Changes, options: &[&str]) -> Assert {
    let folder = folder_of(&[(name, &changed(name, changes))]);
    let mut call = grader();
    let assert =
        call.args(["--grade", name, "--seed", "1"]).args(options).current_dir(&folder).assert();
    assert_eq!(files_under(&folder), [folder.join(name)]);
    assert
}

/// The number of the line of a C file that holds a text.
pub fn line_of(source: &str, text: &str) -> usize {
    source.lines().position(|line| line.contains(text)).unwrap() + 1
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_right_source_file_gets_full_points() {
    let built = starts_with("Grading `x6.c` as SIMPL stage 3.\nIt was built with `");
    grade("x6.c", &[], &[]).success().stdout(built.and(contains("7 of 7 points")));
    grade("x6a.c", &[("STAGE 3", "STAGE 1")], &[]).success().stdout(contains("4 of 4 points"));
    grade("x6b.c", &[("STAGE 3", "STAGE 2")], &[]).success().stdout(contains("5 of 5 points"));
    let as_the_course_calls =
        "\nif sys.argv[0] == 'tli.py' and sys.argv[1].endswith('.txt'): main()";
    grade("tli.py", &[("\nmain()", as_the_course_calls)], &[])
        .success()
        .stdout(contains("10 of 10 points"));
}

#[test]
#[ignore = "needs a C compiler"]
fn gradescope_gives_full_points_however_the_program_is_taken() {
    for way in [
        OPENS_ITS_ARGUMENT,
        "FILE *file = stdin;",
        "char name[20]; printf(\"File?\\n> \"); FILE *file = fopen(gets(name), \"r\");",
        "FILE *file = fopen(\"test.txt\", \"r\");",
    ] {
        let folder =
            folder_of(&[("submission/x6.c", &changed("x6.c", &[(OPENS_ITS_ARGUMENT, way)]))]);
        let options = "--grade submission --stage 3 --seed 1 --report gradescope";
        let assert = grader().args(options.split(' ')).current_dir(folder).assert();
        assert.success().stdout(starts_with(r#"{"score": 7, "#));
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_beginners_c_is_built() {
    for changes in [
        &[("#include <string.h>", ""), ("#include <stdlib.h>", ""), ("int main(", "main(")][..],
        &[("load(", "getline("), ("find(", "index_of("), ("line_count", "index")],
        &[("#include <stdlib.h>", "void exit(int); int atoi(const char *);"), ("fail(", "abort(")],
        &[("static int is_all", "static bool is_all"), ("\n", "\r\n")],
        &[("(int)(left * right)", "(int)(left * (long long)floor(right))")],
    ] {
        grade("x6.c", changes, &[]).success();
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_source_may_be_saved_in_any_encoding() {
    let c = format!("\u{feff}{}", changed("x6.c", &[]));
    let in_utf_16: Vec<u8> = c.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let python = changed("tli.py", &[]);
    let in_gbk =
        [b"# coding: gbk\n'\xbd\xe2\xca\xcd\xa1\xa3\x81\x40'\n", python.as_bytes()].concat();
    let folder = folder_of(&[("cases/a.tl", "print 1")]);
    fs::write(folder.join("x6.c"), in_utf_16).unwrap();
    fs::write(folder.join("tli.py"), in_gbk).unwrap();
    for options in ["--grade x6.c", "--grade tli.py --cases cases"] {
        grader().args(options.split(' ')).current_dir(&folder).assert().success();
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_review_has_its_real_reason() {
    let class = folder_of(&[
        ("ONE6.c", &changed("x6.c", &[("load(", "getline("), ("int top = -1;", "int top = -1")])),
        ("TWO6.c", "int helper(void) { return 1; }"),
        ("THREE6.c", "int main(void) { return *(volatile int *)0; }"),
        ("four/tli.py", "print 'hello'"),
    ]);
    let table = contains("The build failed: ONE6.c:11")
        .and(contains("The build failed: undefined reference to `main'"))
        .and(contains("It crashes with a segmentation fault, at THREE6.c:1,"))
        .and(contains("It is written in Python 2"));
    grader().args(["--each", "."]).current_dir(class).assert().code(1).stdout(table);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_build_that_hangs_costs_only_its_student() {
    let class =
        folder_of(&[("stuck/x6.c", "#include \"pipe\""), ("RIGHT6.c", &changed("x6.c", &[]))]);
    command("mkfifo").arg(class.join("stuck/pipe")).assert().success();
    let rows =
        contains("\nRIGHT,7,7,").and(contains("\nstuck,0,7,0,0,0,The build took over 20 s."));
    grader().args(["--each", ".", "--report", "csv"]).current_dir(class).assert().stdout(rows);
}

#[test]
#[ignore = "needs a C compiler"]
fn one_crash_is_one_finding_at_the_students_own_line() {
    let crash =
        [("if (variable_count == VARIABLES)", "if (variable_count == 2) puts(NULL); if (0)")];
    let line = line_of(&changed("x6.c", &crash), "puts(NULL)");
    let titles = titles(&grade("x6.c", &crash, &[]));
    let title = format!("it crashes with a segmentation fault, at x6.c:{line},");
    assert!(titles.len() == 1 && titles[0].starts_with(&title), "{titles:#?}");
}

#[test]
#[ignore = "needs a C compiler"]
fn an_overrun_that_only_a_sanitizer_sees_costs_only_bad_input() {
    let overrun = [(
        "char line[WIDTH];\n    strcpy",
        "char *line = malloc(strlen(program[number]));\n    strcpy",
    )];
    let line = line_of(&changed("x6.c", &overrun), "strcpy(line,");
    let report = contains("FAILED")
        .count(1)
        .and(contains(format!("x6.c:{line}, where it overruns an array")))
        .and(contains("4.5 of 4.5").and(contains("2.0 of 2.0")).and(contains("0.4 of 0.5")));
    grade("x6.c", &overrun, &[]).code(1).stdout(report);
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn each_of_these_bugs_is_one_finding() {
    let self_assignment = [
        ("STAGE 3", "STAGE 2"),
        ("int value = expression(2);", ""),
        (
            "values[find(tokens[0])] = value;",
            "int value = values[find(tokens[0])] = expression(2);",
        ),
    ];
    let echo = [("STAGE < 3", "1"), ("\"Line %d:  %s\\n\", number,", "\"%s\\n\",")];
    let feof_and_cut = [
        (
            "while (fgets(line, sizeof line, file)) {",
            "while (!feof(file)) { fgets(line, WIDTH, file);",
        ),
        ("strcspn(line, \"\\n\")", "strlen(line) - 1"),
    ];
    let first_value = "labels.setdefault(number, evaluate(words[3:], number)) \
        if len(words) == 4 else evaluate(words[3:], number)";
    for (name, changes, title) in [
        ("x6.c", &[("program[LINES]", "program[20]")][..], "it fails from 21 lines on"),
        ("x6.c", &[("VARIABLES 100", "VARIABLES 10")], "it fails from 11 variables on"),
        ("x6.c", &[("if (variable_count == VARIABLES)", "if (0)")], "overruns an array"),
        ("x6.c", &[("WIDTH 200", "WIDTH 80")], "a line may have 98 characters"),
        ("x6.c", &feof_and_cut, "the last line twice"),
        ("x6b.c", &self_assignment, "on its own right side"),
        ("tli.py", &[("\nmain()", "")], "only when its `main()` is called"),
        ("tli.py", &[("\nmain()", "\nif sys.argv[0] == './tli': main()")], "the name that its"),
        ("x6.c", &echo, "the listing"),
        ("tli.py", &[("sys.argv[1]", "'prog1.txt'")], "whose name is fixed"),
        ("tli.py", &[("evaluate(words[3:], number)", first_value)], "a copy in a loop"),
        ("tli.py", &[("'\"[^\"]*\"|", "'\".*\"|")], "two strings may stand around a value"),
        (
            "tli.py",
            &[("all(is_expression(item)", "all(len(item) != 2")],
            "unknown operator in a print",
        ),
    ] {
        let titles = titles(&grade(name, changes, &[]));
        assert!(titles.len() == 1 && titles[0].contains(title), "{title}: {titles:#?}");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn each_beginner_hears_of_the_bugs_that_its_file_lists() {
    for (name, bugs) in [
        ("linked", &["< gives 1 or 0", "a while with no endwhile", "it overruns an array"][..]),
        ("seeker", &["has no line end", "names that begin alike", "a lone endwhile does not hang"]),
        ("strtok", &["the last line twice", "`a=3`", "at strtok6.c:16", "an empty program"]),
        ("talker", &["a greeting", "an unassigned variable", "division by zero"]),
        ("textbook", &["the listing", "98 characters", "from 21 lines on"]),
        ("unfinished", &["a prompt", "a loop repeats", "tabs separate tokens"]),
    ] {
        let file = project(&format!("tests/data/beginners/{name}6.c"));
        let titles = titles(&grader().arg("--grade").arg(file).args(["--seed", "1"]).assert());
        let are_those = titles.iter().zip(bugs).all(|(title, bug)| title.contains(bug));
        assert!(titles.len() == bugs.len() && are_those, "{name}: {titles:#?}");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_class_gets_the_points_that_each_gets_alone() {
    let class = project("tests/data/beginners");
    let csv = ["--seed", "1", "--report", "csv"];
    let together = stdout(&grader().arg("--each").arg(&class).args(csv).assert());
    for file in files_under(&class) {
        let alone = stdout(&grader().arg("--grade").arg(file).args(csv).assert());
        assert!(together.contains(alone.lines().nth(1).unwrap()), "{alone}{together}");
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_script_that_starts_by_itself_is_a_command_first() {
    let as_simpl = format!("#!/usr/bin/env python3\nimport os\nos.execv({SIMPL6A:?}, ['a'])\n");
    let as_tl = format!("#!/usr/bin/env python3\n{}", changed("tli.py", &[]));
    let folder = folder_of(&[("a.py", &as_simpl), ("tli.py", &as_tl)]);
    for (options, points) in [("./a.py --stage 1", "4 of 4"), ("./tli.py", "10 of 10")] {
        let script = folder.join(options.split(' ').next().unwrap());
        fs::set_permissions(script, fs::Permissions::from_mode(0o755)).unwrap();
        let assert = grader().arg("--grade").args(options.split(' ')).current_dir(&folder).assert();
        assert.success().stdout(contains(points));
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn each_of_these_habits_costs_a_twentieth() {
    let at_the_end = "if (STAGE > 1) run();";
    let read = "while (fgets(line, sizeof line, file)) {";
    let trace = "if (starts_with(next, \"print\")";
    let echo = format!("puts(program[next]); {trace}");
    let debugging = format!("printf(\"running line %d: %s\\n\", next, program[next]); {trace}");
    let own_line_ends = [
        (read, "while (!feof(file)) { line[0] = 0; fgets(line, WIDTH, file);"),
        ("line[strcspn(line, \"\\n\")] = '\\0';", ""),
        ("\" \\t\"", "\" \\t\\n\""),
        ("%d:  %s\\n\", number", "%d:  %s\", number"),
    ];
    let stage_1 = [&own_line_ends[..], &[("STAGE 3", "STAGE 1")]].concat();
    let stage_2 = [&own_line_ends[..], &[("STAGE 3", "STAGE 2")]].concat();
    for (name, changes, points) in [
        ("x6.c", &[(read, "while (printf(\"> \"), fgets(line, WIDTH, file)) {")][..], "6.65 of 7"),
        ("x6.c", &[(trace, &echo)], "6.65 of 7"),
        ("x6.c", &[(trace, &debugging)], "6.65 of 7"),
        ("x6.c", &[("top = next;", "top = next; puts(\"in a loop\");")], "6.65 of 7"),
        ("x6.c", &[(at_the_end, "run(); free(arguments[1]);")], "6.65 of 7"),
        (
            "x6.c",
            &[(at_the_end, "run(); puts(\"Press Enter\"); while (getchar() != '\\n');")],
            "6.65 of 7",
        ),
        ("x6a.c", &stage_1, "3.8 of 4"),
        ("x6b.c", &stage_2, "4.75 of 5"),
        ("tli.py", &[("\nmain()", "\nmain()\ninput('Press Enter')")], "9.5 of 10"),
        ("tli.py", &[("float(input())", "float(input('? ')); print('ok')")], "9.5 of 10"),
        ("tli.py", &[("\nmain()", "\nmain()\nprint(values)")], "9.5 of 10"),
    ] {
        grade(name, changes, &[]).code(1).stdout(contains(format!(": {points} points")));
    }
}

#[test]
#[ignore = "needs Python"]
fn a_script_is_started_as_its_author_would_have() {
    let moves = "\nimport os\nos.chdir(os.path.dirname(sys.argv[0]))\nmain()";
    grade("tli.py", &[("\nmain()", moves)], &[]).success();
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn the_wrong_assignment_is_named() {
    let recipe = ["--stage", "3", "--report", "gradescope"];
    let report =
        starts_with(r#"{"score": 0, "#).and(contains("it behaves as TL, not as SIMPL stage 3"));
    grade("tli.py", &[], &recipe).stdout(report);
    grade("x6.c", &[("STAGE 3", "STAGE 1")], &[]).stdout(contains("`--lang simpl --stage 1`"));
}

#[test]
#[ignore = "needs Python"]
fn crashes_in_eval_are_not_one_finding() {
    let crashes = "    if words[1:2] == ['*']: eval('nothing')\n    \
        if words[1:2] == ['/']: eval('1 / 0')\n    if len(words) == 3:\n        left";
    let titles =
        titles(&grade("tli.py", &[("    if len(words) == 3:\n        left", crashes)], &[]));
    assert!(titles.len() == 2 && titles[0].contains('*') && titles[1].contains('/'), "{titles:#?}");
}

#[test]
#[ignore = "needs Python"]
fn a_format_that_we_cannot_read_needs_review() {
    grade("tli.py", &[("print(*[", "print([")], &[]).code(1).stdout(contains("NEEDS REVIEW"));
}
