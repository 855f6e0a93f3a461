//! What the tests share.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

pub const SIMPL6A: &str = env!("CARGO_BIN_EXE_simpl6a");
pub const SIMPL6B: &str = env!("CARGO_BIN_EXE_simpl6b");
pub const SIMPL6: &str = env!("CARGO_BIN_EXE_simpl6");

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Bytes in a mebibyte.
pub const MIB: usize = 1024 * 1024;

/// The grader's `--timeout` where no program should hang, so that a busy machine fails no test.
pub const AMPLE_TIME: &str = "60";
/// The same where some programs hang on purpose, and the test has to wait for each of those.
pub const HANG_TIME: &str = "5";

/// A command that is ended, and so fails, rather than hang the tests.
pub fn command(binary: &str) -> Command {
    let mut command = Command::new(binary);
    command.timeout(Duration::from_secs(300));
    // Cargo's folders of libraries would be searched in vain by each of thousands of processes.
    command.env_remove("LD_LIBRARY_PATH");
    // Nor does the stand-in need a backtrace each time that it crashes on purpose.
    command.env_remove("RUST_BACKTRACE");
    command
}

/// Runs `simpl6` with space-separated options on a program given on standard input.
pub fn run(options: &str, program: impl Into<Vec<u8>>) -> Assert {
    command(SIMPL6).args(options.split_whitespace()).write_stdin(program).assert()
}

/// What a finished command wrote to standard output.
pub fn stdout(assert: &Assert) -> String {
    String::from_utf8(assert.get_output().stdout.clone()).unwrap()
}

/// The title of each finding in a grader's report. Of a broken rule, it is just that rule.
pub fn titles(assert: &Assert) -> Vec<String> {
    stdout(assert)
        .lines()
        .filter_map(|line| line.strip_prefix("FAILED: "))
        .map(|title| title.trim_start_matches("it breaks the rule that ").to_string())
        .collect()
}

/// A path in the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// An empty folder for one test.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// An empty folder for the running test, one for each purpose.
pub fn own_scratch(purpose: &str) -> PathBuf {
    scratch(&format!("{}-{purpose}", std::thread::current().name().unwrap().replace("::", "-")))
}

/// A folder for the running test that holds these files.
pub fn folder_of(files: &[(&str, &str)]) -> PathBuf {
    let folder = own_scratch("files");
    for (name, text) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), text).unwrap();
    }
    folder
}

/// The stand-in for a student's interpreter, in quotes. `cargo test` builds it, but
/// `cargo test --test cli` does not, so it is built here if it is missing or out of date.
pub fn stand_in() -> String {
    static BUILD: Once = Once::new();
    let name = format!("examples/stand_in{}", std::env::consts::EXE_SUFFIX);
    let path = Path::new(SIMPL6).with_file_name(name);
    BUILD.call_once(|| {
        if !is_up_to_date(&path) {
            let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
            let mut cargo = Command::new(env!("CARGO"));
            cargo.args(["build", "--example", "stand_in", "--profile", profile]);
            cargo.current_dir(project("")).assert().success();
        }
    });
    assert!(is_up_to_date(&path), "build {} with `cargo build --examples`", path.display());
    format!("\"{}\"", path.display())
}

/// Says whether the stand-in exists, and is no older than any of its sources.
fn is_up_to_date(stand_in: &Path) -> bool {
    let changed = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    let sources = files_under(&project("tests/cli/stand_in"));
    sources.iter().all(|source| changed(source) <= changed(stand_in))
}

/// Every file under a folder, in order.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut files = vec![];
    for path in paths {
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files
}
