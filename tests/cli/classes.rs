//! `--each` with a command, on a class of stand-ins.
//!
//! Tests start in the order of their names. One here waits longest of all, so it is best early.

use crate::support::{HANG_TIME, VERSION, folder_of, stand_in, stdout};
use crate::teaching::{CASES, grade};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use std::fs;

/// Grades a class whose students each have a file that names their stand-in's bug.
fn grade_class(students: &[(&str, &str)], options: &str) -> Assert {
    let folder = folder_of(&[&CASES, students].concat());
    grade(
        &folder,
        &format!("{} 3 bug", stand_in()),
        &format!("--each class --cases cases {options}"),
    )
}

#[test]
fn a_submission_that_floods_crashes_or_hangs_costs_only_its_own_row() {
    let class = [
        ("class/a/bug", "floods"),
        ("class/b/bug", "none"),
        ("class/c/bug", "less-or-equal"),
        ("class/d/bug", "aborts"),
        ("class/e/bug", "operators-hang"),
    ];
    let expected = contains(
        "  first problem\n  a        needs review  No valid program passes. It never ends.",
    )
    .and(contains("\n  d        needs review  No valid program passes. It crashes"))
    .and(contains(
        "\n  b          3.5 of 3.5\n  c            1 of 3.5  less\n  e            0 of 3.5  add\n",
    ))
    .and(contains("The rules that most of the class failed:\n    2 of 3  less\n    1 of 3  add\n"));
    grade_class(&class, &format!("--timeout {HANG_TIME}")).code(1).stdout(expected);
    grade_class(&class[1..2], "--json")
        .success()
        .stdout(starts_with("[{\"assignment\"").and(contains("\"student\": \"b\"}\n]\n")));
}

#[test]
fn names_stay_text_in_csv_and_xml() {
    let class = [("class/=1+1/bug", "none"), ("class/a, b & c/bug", "prints-invalid-utf8")];
    let rows =
        starts_with("student,points,max_points,passed,failed,skipped,first_fault,version,status\n")
            .and(contains(format!(
                "\n'=1+1,3.5,3.5,2,0,0,,{VERSION},graded\n\"a, b & c\",0,3.5,0,2,0,No valid"
            )))
            .and(contains(format!(",{VERSION},needs_review\n")));
    grade_class(&class, "--report csv").code(1).stdout(rows);
    let xml = stdout(&grade_class(&class, "--report junit"));
    assert!(
        xml.contains(
            r#"<testsuite name="a, b &amp; c" tests="3" failures="2" errors="1" skipped="0">"#
        ),
        "{xml}"
    );
    assert!(
        xml.contains("a = 2 &lt; 2") && xml.ends_with("</testsuites>\n") && !xml.contains('\x1b'),
        "{xml}"
    );
}

#[test]
fn excel_gets_the_csv_with_a_byte_order_mark_and_crlf() {
    let class = [("class/Ștefan Müller/bug", "none")];
    let csv = stdout(&grade_class(&class, "--report csv"));
    assert!(csv.starts_with("student,") && csv.contains("\nȘtefan Müller,3.5,"), "{csv}");
    grade_class(&class, "--report excel").stdout(format!("\u{feff}{}", csv.replace('\n', "\r\n")));
}

#[test]
fn feedback_is_a_file_for_each_student_and_overwrites_nothing() {
    let class =
        [("class/a/bug", "none"), ("class/b/bug", "less-or-equal"), ("notes/A.txt", "mine")];
    let folder = folder_of(&[&CASES[..], &class].concat());
    let options = "--each class --cases cases --report csv --feedback notes";
    grade(&folder, &format!("{} 3 bug", stand_in()), options)
        .stdout(starts_with("student,"))
        .stderr(
            contains("a-2.txt: an older file has the plain name").and(contains("warning").count(1)),
        );
    let read = |name: &str| fs::read_to_string(folder.join("notes").join(name)).unwrap();
    assert_eq!(read("A.txt"), "mine");
    assert!(read("a-2.txt").contains("3.5 of 3.5 points"));
    assert!(read("b.txt").contains("FAILED: less\n  The program:"));
}
