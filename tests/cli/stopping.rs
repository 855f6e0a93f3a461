//! Nothing that the grader starts outlives it.

use crate::support::{AMPLE_TIME, HANG_TIME, SIMPL6, folder_of, own_scratch};
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

/// Notes its own number, and then never ends.
const SPIN: &str = "echo $$ >> started; exec sleep 600\n";

/// Prepares to grade a script in a new folder, on one case.
fn grading(script: &str, timeout: &str) -> Command {
    let folder = folder_of(&[
        ("cases/a.toy", "print(1)"),
        ("wrap.sh", script),
        ("spin.sh", SPIN),
        ("started", ""),
    ]);
    let mut command = Command::new(SIMPL6);
    command.args(["--grade", "sh wrap.sh {}", "--cases", "cases", "--timeout", timeout]);
    command.current_dir(folder).env("TMPDIR", own_scratch("temporary")).stdout(Stdio::null());
    command
}

/// The numbers of the processes that have started to spin.
fn started(command: &Command) -> Vec<String> {
    let text = fs::read_to_string(command.get_current_dir().unwrap().join("started")).unwrap();
    text.lines().map(String::from).collect()
}

/// Says whether a process is there, and is no zombie.
fn is_alive(number: &String) -> bool {
    fs::read_to_string(format!("/proc/{number}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

/// Waits for a condition, and fails if it never holds.
fn await_that(what: &str, holds: impl Fn() -> bool) {
    for _ in 0..3000 {
        if holds() {
            return;
        }
        sleep(Duration::from_millis(10));
    }
    panic!("it never happened that {what}");
}

/// Checks that something started to spin, and that neither it nor a temporary file is left.
fn assert_all_gone(command: &Command) {
    assert!(!started(command).is_empty());
    await_that("all were killed", || !started(command).iter().any(is_alive));
    let temporary = Path::new(command.get_envs().next().unwrap().1.unwrap());
    await_that("the files went", || fs::read_dir(temporary).unwrap().next().is_none());
}

#[test]
fn a_wrapper_that_times_out_leaves_no_successor() {
    // A first start may take ten seconds more, so only the second run hangs.
    let script = "[ -e ran ] || exec touch ran\n[ -s started ] && exit\nsh spin.sh || sh spin.sh";
    let mut command = grading(script, HANG_TIME);
    assert_eq!(command.status().unwrap().code(), Some(1));
    assert_all_gone(&command);
}

#[test]
fn what_a_program_leaves_behind_is_killed_even_in_a_session_of_its_own() {
    for start in ["sh spin.sh", "setsid sh spin.sh"] {
        let script = format!("{start} &\nuntil [ -s started ]; do sleep 0.01; done; echo 1");
        let mut command = grading(&script, AMPLE_TIME);
        assert!(command.status().unwrap().success());
        assert_all_gone(&command);
    }
}

#[test]
fn an_interrupted_or_killed_grader_leaves_nothing() {
    for signal in ["TERM", "KILL"] {
        let mut command = grading("sh spin.sh || sh spin.sh", "600");
        let mut grader = command.spawn().unwrap();
        await_that("it started", || !started(&command).is_empty());
        let kill = format!("kill -{signal} {}", grader.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        grader.wait().unwrap();
        assert_all_gone(&command);
    }
}
