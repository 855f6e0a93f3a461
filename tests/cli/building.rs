//! Builds C as students hand it in, with gcc and with clang. `.ci/run sources` runs these tests.

use crate::sources::{Changes, changed, grader, line_of};
use crate::support::{SIMPL6, command, folder_of};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

const COMPILERS: [&str; 2] = ["gcc", "clang"];
const FIRST_INCLUDE: &str = "#include <ctype.h>";

/// Runs the grader in a folder with a compiler, and with space-separated options.
fn grade_with(compiler: &str, folder: &Path, options: &str) -> Assert {
    grader().args(options.split(' ')).env("CC", compiler).current_dir(folder).assert()
}

/// What a report says if a compiler has built the program, with sanitizers too.
fn built_by(compiler: &str) -> impl Predicate<str> {
    contains(format!("It was built with `{compiler} ")).and(contains("was off").not())
}

/// A folder with the right interpreter, after some changes.
fn folder_with(changes: Changes) -> PathBuf {
    folder_of(&[("x6.c", &changed("x6.c", changes)), ("a.simpl", "a = 0 - 42\nprint a\n")])
}

#[test]
#[ignore = "needs gcc and clang"]
fn c_from_another_system_is_built_by_either_compiler() {
    let microsoft = [
        (FIRST_INCLUDE, "#include \"stdafx.h\"\n#include <conio.h>\n#include <Windows.h>"),
        ("strcpy(line, program[number])", "strcpy_s(line, WIDTH, program[number])"),
        ("strcmp(tokens[0], word)", "strcmpi(tokens[0], word)"),
        (
            "file = fopen(arguments[1], \"r\");",
            "file; errno_t e = fopen_s(&file, arguments[1], \"r\");",
        ),
        (
            "%d\\n\", tokens[1], element(tokens[1])",
            "%s\\n\", tokens[1], itoa(element(tokens[1]), names[99], 10)",
        ),
        (
            "return atoi(token);",
            "{ int n; char s[9]; sscanf_s(\"x 5\", \"%s %d\", s, 9, &n); return atoi(token) + n - 5; }",
        ),
        ("run();", "{ run(); getch(); }"),
    ];
    let newest_standard = [("NULL", "nullptr"), ("static int is_all", "static bool is_all")];
    let own_names = [
        (FIRST_INCLUDE, "typedef enum { false, true } bool;\nvoid itoa(int n, char s[]) {}"),
        ("load(", "getline("),
        ("fail(", "getch("),
        ("line_count", "index"),
    ];
    for compiler in COMPILERS {
        for changes in [&microsoft[..], &newest_standard, &own_names] {
            let folder = folder_with(changes);
            grade_with(compiler, &folder, "--grade x6.c a.simpl")
                .success()
                .stdout(built_by(compiler));
        }
    }
}

#[test]
#[ignore = "needs gcc and clang"]
fn a_macs_library_is_allowed_for() {
    // A Mac's ctype.h defines `isnumber`, and it has no malloc.h. Here, it has no alloc.h either.
    let folder = folder_with(&[(FIRST_INCLUDE, "#include <alloc.h>"), ("is_all(", "isnumber(")]);
    let header = folder.join("library/mac.h");
    fs::create_dir(folder.join("library")).unwrap();
    fs::write(&header, "static inline int isnumber(int c) { return c; }").unwrap();
    let compiler = format!("clang -include '{}'", header.display());
    grade_with(&compiler, &folder, "--grade x6.c a.simpl").success().stdout(built_by("clang"));
}

#[test]
#[ignore = "needs gcc and clang"]
fn what_one_compiler_refuses_is_given_to_the_other() {
    let called_early = [(FIRST_INCLUDE, "int early() { late(); }\nvoid late() {}")];
    grade_with("clang", &folder_with(&called_early), "--grade x6.c a.simpl")
        .success()
        .stdout(built_by("cc"));
}

#[test]
#[ignore = "needs gcc and clang"]
fn several_files_with_one_main_are_built_together() {
    let main = changed(
        "x6.c",
        &[(FIRST_INCLUDE, "#include \"copy.h\""), ("strcpy(line, program", "copy(line, program")],
    );
    let copy = "#include \"copy.h\"\n/* int main() { } */\nvoid copy(char *to, char *from) {\n  \
        char *spare = malloc(2); spare[limit] = 0;\n  strcpy(to, from);\n}\n";
    let parts = [
        ("main.c", &*main),
        ("copy.c", copy),
        ("copy.h", "extern int limit;\nvoid copy(char *, char *);\n"),
        ("limit.c", "#include \"copy.h\"\nint limit = 2;\n"),
        ("unrelated.c", "void other(void) { not C }"),
    ];
    let overrun = format!("copy.c:{}, where it overruns an array", line_of(copy, "spare"));
    for (compiler, prefix, options) in [
        ("gcc", "in/src/", "--grade in"),
        ("clang", "", "--grade main.c"),
        ("gcc", "in/name_12_34_", "--each in --json"),
    ] {
        let names = parts.map(|(name, _)| format!("{prefix}{name}"));
        let files: Vec<_> = names.iter().zip(parts).map(|(name, part)| (&**name, part.1)).collect();
        let report = contains("compiled together with copy.c, limit.c.").and(contains(&overrun));
        grade_with(compiler, &folder_of(&files), options).stdout(report.and(built_by(compiler)));
    }
}

#[test]
#[ignore = "needs gcc and Python"]
fn a_broken_compiler_is_never_the_students_fault() {
    let folder = folder_of(&[
        ("bin/cc", "#!/bin/sh\necho 'No developer tools were found.' >&2\nexit 1\n"),
        ("in/ONE6.c", &changed("x6.c", &[])),
    ]);
    let stub = folder.join("bin/cc");
    fs::set_permissions(&stub, fs::Permissions::from_mode(0o755)).unwrap();
    grade_with("bin/cc", &folder, "--grade in").success().stdout(built_by("cc"));

    let with_only_the_stub = || {
        let mut call = grader();
        call.args(["--each", "in", "--report", "csv"])
            .env("CC", "")
            .env("PATH", folder.join("bin"));
        call.current_dir(&folder).assert()
    };
    let cause = "the C compiler `cc` is broken (No developer tools were found.)";
    with_only_the_stub().code(2).stdout("").stderr(contains(cause));

    let python = command("python3").args(["-c", "import sys; print(end=sys.executable)"]).unwrap();
    let python = String::from_utf8(python.stdout).unwrap();
    std::os::unix::fs::symlink(python, folder.join("bin/python3")).unwrap();
    fs::write(folder.join("in/TWO_tli.py"), changed("tli.py", &[])).unwrap();
    let rows = contains(cause).and(contains(",needs_review\nTWO_tli,10,10,"));
    with_only_the_stub().code(1).stdout(rows);
}

#[test]
#[ignore = "needs gcc"]
fn a_sanitizer_that_cannot_start_is_reported_as_off() {
    let folder = folder_with(&[]);
    for wrapper in ["ulimit -v 4000000; exec", "exec stdbuf -oL"] {
        let script = format!("{wrapper} \"$0\" --grade x6.c --timeout 60");
        let mut call = command("sh");
        call.args(["-c", &script, SIMPL6]).env("CC", "gcc").current_dir(&folder);
        call.assert().success().stdout(contains("The check for overruns was off"));
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_file_that_it_writes_has_a_limit() {
    let fills = "FILE *log = fopen(\"log\", \"w\"); fseek(log, 1L << 26, SEEK_SET); \
        fputc(0, log); fclose(log); load(file);";
    grade_with("", &folder_with(&[("load(file);", fills)]), "--grade x6.c a.simpl")
        .stdout(contains("a file of over 67108864 bytes, which is our limit"));
}
