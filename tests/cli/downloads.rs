//! Finding each student's source file in a folder or a download. The files here are empty, so that
//! no compiler is needed: a report still says which was chosen, for whom, and as what.

use crate::support::{SIMPL6, command, files_under, folder_of, stdout};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use std::path::{Path, PathBuf};

/// A folder with these empty files.
fn folder_with(names: &[&str]) -> PathBuf {
    folder_of(&names.iter().map(|&name| (name, "")).collect::<Vec<_>>())
}

/// Runs `simpl6` in a folder, with space-separated options.
fn simpl6(folder: &Path, options: &str) -> Assert {
    command(SIMPL6).args(options.split(' ')).current_dir(folder).assert()
}

/// For each row of a class's CSV: the student, the assignment, the file, and what is not graded.
fn rows(assert: &Assert) -> Vec<String> {
    let mut rows = vec![];
    for line in stdout(assert).replace('\\', "/").replace("./", "").lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        rows.push(format!("{}|{}", cells[0], cells[cells.len() - 5..cells.len() - 2].join("|")));
    }
    rows
}

#[test]
fn a_files_name_says_what_it_is_graded_as_unless_an_option_does() {
    let folder = folder_with(&["x6a.c", "X6B.C", "other.c", "tli.py"]);
    for (options, title) in [
        ("x6a.c", "SIMPL stage 1"),
        ("X6B.C", "SIMPL stage 2"),
        ("other.c", "SIMPL stage 3"),
        ("tli.py", "TL"),
        ("x6a.c --stage 3", "SIMPL stage 3"),
        ("tli.py --stage 1", "SIMPL stage 1"),
        ("x6a.c --lang tl", "TL"),
    ] {
        let report = contains(format!("` as {title}.\n")).and(contains("is empty."));
        simpl6(&folder, &format!("--grade {options}")).code(1).stdout(report);
    }
}

#[test]
fn a_folder_is_graded_by_the_one_submission_in_it() {
    let stages = ["in/hw/x6a.c", "in/hw/x6b.c", "in/hw/x6.c", "in/CMakeFiles/id6.c"];
    for (files, options, chosen) in [
        (&stages[..], "in", "x6.c` as SIMPL stage 3"),
        (&stages, "in --stage 2", "x6b.c` as SIMPL stage 2"),
        (&stages[..2], "in", "x6b.c` as SIMPL stage 2"),
        (&["in/a/b/TLI.py", "in/tests/run.py", "in/old.c"], "in", "TLI.py` as TL"),
        (&["in/main.c", "in/check.py"], "in --lang tl", "check.py` as TL"),
    ] {
        simpl6(&folder_with(files), &format!("--grade {options}")).stdout(contains(chosen));
    }
}

#[test]
fn what_cannot_be_graded_gets_one_sentence() {
    for (files, options, sentence) in [
        (&["in/a.c", "in/b.c"][..], "--grade in", "b.c could each be the interpreter: keep one"),
        (&["in/x6a.c", "in/x6.c"], "--grade in --stage 2", "is for this stage"),
        (&["in/notes.pdf"], "--grade in", "in holds no `.c`, `.py` or `.java` file"),
        (&["in/work.tar.gz"], "--grade in", "work.tar.gz is an archive: unpack it"),
        (&["work.zip"], "--grade work.zip", "work.zip is an archive: unpack it"),
        (&["work.zip"], "--each work.zip", "unpack a download first"),
        (&["in/A.java"], "--grade in --lang simpl", "in is the wrong assignment: it holds Java"),
        (&["other.c"], "--grade tli.hs", "cannot read tli.hs: no such file"),
        (&["other.c"], "--grade x6.c", "cannot read x6.c: no such file"),
        (&["in/.hidden"], "--each in", "in holds no submissions"),
        (&["in/a.c"], "--each in --build make", "`--build` works only with `--grade`"),
        (&["in/a.c"], "--each in --debug", "cannot be used together"),
    ] {
        simpl6(&folder_with(files), options).code(2).stdout("").stderr(contains(sentence));
    }
}

#[cfg(unix)]
#[test]
fn another_language_gets_the_call_that_grades_it() {
    for (file, given, call) in [
        ("tli.hs", "tli.hs", r#""./tli {}" --build "ghc -o tli tli.hs" --lang tl`"#),
        ("in/TLI.scala", "in", r#""scala TLI {}" --build "scalac in/TLI.scala" --lang tl`"#),
        ("x6b.cpp", "x6b.cpp", r#"--build "c++ -o x6b x6b.cpp" --lang simpl --stage 2`"#),
        ("$(x).cpp", "$(x).cpp", r#"--build "c++ -o interpreter interpreter.cpp" --lang simpl`"#),
    ] {
        simpl6(&folder_with(&[file]), &format!("--grade {given}")).code(2).stderr(contains(call));
    }
}

#[test]
fn the_gradescope_recipe_for_simpl_takes_no_java() {
    simpl6(&folder_with(&["in/CompStmt.java"]), "--grade in --stage 3 --report gradescope")
        .stdout(starts_with(r#"{"score": 0, "#).and(contains("is the wrong assignment")));
}

#[test]
fn json_has_a_report_even_if_there_is_nothing_to_start() {
    let report = contains(r#""status": "needs_review""#).and(contains(r#""estimated_points": 0,"#));
    simpl6(&folder_with(&["work.zip"]), "--grade work.zip --json").code(2).stdout(report);
}

#[test]
fn a_missing_compiler_or_python_gets_one_sentence() {
    let folder = folder_of(&[("x6.c", "int main;"), ("tli.py", "pass")]);
    let without_tools = |options: &[&str]| {
        command(SIMPL6).args(options).current_dir(&folder).env("PATH", "").env("CC", "").assert()
    };
    for (file, sentence) in [("x6.c", "there is no C compiler"), ("tli.py", "there is no Python 3")]
    {
        without_tools(&["--grade", file]).code(2).stdout("").stderr(contains(sentence));
    }
    for report in ["text", "json", "csv", "junit"] {
        let assert = without_tools(&["--each", ".", "--report", report]);
        assert.code(2).stdout("").stderr(contains("there is no"));
    }
    without_tools(&["--grade", "x6.c", "--report", "gradescope"]).code(2).stdout("");
}

#[test]
fn the_handouts_files_are_one_students_stages() {
    let folder =
        folder_with(&["ONE6.c", "ONE6a.c", "TWO6a.c", "THREE6.docx", "FOUR6.c", "notes.txt"]);
    let assert = simpl6(&folder, "--each . --report csv").code(1);
    let expected = [
        "FOUR|SIMPL stage 3|FOUR6.c|",
        "ONE|SIMPL stage 3|ONE6.c|ONE6a.c",
        "THREE|SIMPL stage 3|THREE6.docx|",
        "TWO|SIMPL stage 1|TWO6a.c|",
    ];
    assert_eq!(rows(&assert), expected);
    assert.stderr(contains("notes.txt is no submission"));
    assert_eq!(
        rows(&simpl6(&folder, "--each . --report csv --stage 1"))[1],
        "ONE|SIMPL stage 1|ONE6a.c|ONE6.c"
    );
}

#[test]
fn of_files_from_canvas_the_latest_counts_and_namesakes_stay_two() {
    let folder = folder_with(&[
        "one_11_500_tli.py",
        "one_LATE_11_620_tli-1.py",
        "two_a_22_510_tli.py",
        "two_a_33_520_my_tli.py",
        "three_44_530_work.zip",
    ]);
    let expected = [
        "one|TL|one_LATE_11_620_tli-1.py|one_11_500_tli.py",
        "three|TL|three_44_530_work.zip|",
        "two_a (22)|TL|two_a_22_510_tli.py|",
        "two_a (33)|TL|two_a_33_520_my_tli.py|",
    ];
    assert_eq!(rows(&simpl6(&folder, "--each . --report csv")), expected);
}

#[test]
fn moodles_entries_may_be_folders_or_flat() {
    let folder = folder_with(&[
        "First Ș_1_assignsubmission_file_/tli.py",
        "First Ș_1_assignsubmission_onlinetext_/onlinetext.html",
        "Second_2_assignsubmission_file/deep/tli.py",
        "Third_3_assignsubmission_file_x6a.c",
    ]);
    let expected = [
        "First Ș|TL|First Ș_1_assignsubmission_file_/tli.py|First Ș_1_assignsubmission_onlinetext_",
        "Second|TL|Second_2_assignsubmission_file/deep/tli.py|",
        "Third|SIMPL stage 1|Third_3_assignsubmission_file_x6a.c|",
    ];
    assert_eq!(rows(&simpl6(&folder, "--each . --report csv")), expected);
}

#[test]
fn gradescopes_names_come_from_its_list_and_lead_nowhere() {
    let list = "---\nsubmission_1:\n  :submitters:\n  - :name: \"M\\xFCller\"\n    :sid: '7'\n  - :sid: '8'\n    :name: 'O''Neil'\n  \
        :results:\n    :tests:\n    - :name: a test\nsubmission_2:\r\n  :submitters:\r\n  - :name: ../../out\r\n";
    let folder = folder_of(&[
        ("in/submission_metadata.yml", list),
        ("in/submission_1/tli.py", ""),
        ("in/submission_2/tli.py", ""),
        ("in/submission_3/tli.py", ""),
    ]);
    let table = contains("  Müller & O'Neil  needs review  tli.py is empty.\n")
        .and(contains("  ../../out  "))
        .and(contains("  submission_3  "));
    simpl6(&folder, "--each in --feedback notes").stdout(table).stderr("");
    let names = ["Müller & O'Neil.txt", "_.._.._out.txt", "submission_3.txt"];
    assert_eq!(
        files_under(&folder.join("notes")),
        names.map(|name| folder.join("notes").join(name))
    );
}

#[cfg(unix)]
#[test]
fn an_unreadable_entry_costs_only_its_student() {
    let folder = folder_of(&[("BINARY6.c", "\0\0\0"), ("loop/x6.c", "")]);
    std::os::unix::fs::symlink("gone", folder.join("LINK6.c")).unwrap();
    std::os::unix::fs::symlink("..", folder.join("loop/up")).unwrap();
    std::os::unix::fs::symlink("/dev/zero", folder.join("ZERO6.c")).unwrap();
    let table = contains("BINARY6.c is a binary file")
        .and(contains("cannot read ./LINK6.c"))
        .and(contains("ZERO6.c is not a regular file"))
        .and(contains("x6.c is empty."));
    simpl6(&folder, "--each .").code(1).stdout(table);
}
