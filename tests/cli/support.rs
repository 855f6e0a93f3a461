//! What the tests share.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub const SIMPL6A: &str = env!("CARGO_BIN_EXE_simpl6a");
pub const SIMPL6B: &str = env!("CARGO_BIN_EXE_simpl6b");
pub const SIMPL6: &str = env!("CARGO_BIN_EXE_simpl6");

/// Bytes in a mebibyte.
pub const MIB: usize = 1024 * 1024;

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

/// The title of each finding in a grader's report.
pub fn titles(assert: &Assert) -> Vec<String> {
    stdout(assert)
        .lines()
        .filter_map(|line| line.strip_prefix("FAILED: "))
        .map(String::from)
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

/// The stand-in for a student's interpreter, in quotes.
pub fn stand_in() -> String {
    let name = format!("examples/stand_in{}", std::env::consts::EXE_SUFFIX);
    let path = Path::new(SIMPL6).with_file_name(name);
    assert!(
        path.exists(),
        "`cargo test` builds the stand-in, and so does `cargo build --examples`"
    );
    format!("\"{}\"", path.display())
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
