//! Runs the cases in `tests/cases`. `docs/development.md` describes their format.

use crate::support::{SIMPL6, SIMPL6A, SIMPL6B, command, files_under, project, scratch};
use std::fs;
use std::path::Path;

/// What begins each section of a case.
const MARK: &str = "=== ";

/// Makes one test for each folder of cases.
macro_rules! folders {
    ($($name:ident),*) => {
        $(#[test]
        fn $name() {
            check_folder(stringify!($name));
        })*

        #[test]
        fn no_folder_is_left_out() {
            let folders = fs::read_dir(project("tests/cases")).unwrap();
            assert_eq!(folders.count(), [$(stringify!($name)),*].len());
        }
    };
}
folders!(
    stage1, stage2, stage3, extended, options, tl, toy, toy_course, habits, spl, lists, wl, ppl,
    trace, debug, java, prompt, advice
);

/// Runs a folder's cases. With `BLESS=1` it rewrites those that differ, and still fails.
fn check_folder(folder: &str) {
    let cases = files_under(&project("tests/cases").join(folder));
    assert!(!cases.is_empty());
    let mut failures = String::new();
    for path in cases {
        let expected = fs::read_to_string(&path).unwrap();
        let actual = outcome(&expected, &scratch(&format!("golden-{folder}")));
        if actual != expected {
            failures += &format!("\n{} expects:\n{expected}\nbut got:\n{actual}", path.display());
            if std::env::var_os("BLESS").is_some() {
                fs::write(&path, actual).unwrap();
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// Runs a case in a folder, and writes it out again with what really happened.
fn outcome(case: &str, folder: &Path) -> String {
    let given = case.split_once(&format!("{MARK}stdout\n")).map_or(case, |(given, _)| given);
    let mut words = vec![];
    let mut stdin = "";
    for section in given.split(MARK).skip(1) {
        match section.split_once('\n').unwrap() {
            ("command", line) => words = line.split_whitespace().collect(),
            ("stdin", text) => stdin = text,
            (file, text) => fs::write(folder.join(file), text).unwrap(),
        }
    }
    let is_named = |binary: &&str| Path::new(binary).file_stem().unwrap() == words[0];
    let binary = [SIMPL6A, SIMPL6B, SIMPL6].into_iter().find(is_named).unwrap();
    let output =
        command(binary).args(&words[1..]).current_dir(folder).write_stdin(stdin).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    let status = output.status.code().unwrap();
    format!("{given}{MARK}stdout\n{stdout}{MARK}stderr\n{stderr}{MARK}status\n{status}\n")
}
