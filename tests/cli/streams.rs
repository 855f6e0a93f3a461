//! Pipes that close, disks that fill, input that never ends, and output that must not wait.

use crate::support::{SIMPL6, SIMPL6A, SIMPL6B, command, scratch};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

/// Starts `simpl6` on a program, with a pipe for each stream.
fn start(test: &str, name: &str, program: &str, options: &[&str]) -> Child {
    let path = scratch(test).join(name);
    fs::write(&path, program).unwrap();
    let mut command = Command::new(SIMPL6);
    command
        .args(options)
        .arg(path)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    for (name, program, options) in [
        ("p.simpl", "a = 1\nwhile 1\nprint a\nendwhile", [].as_slice()),
        ("p.tl", "a: print 1\nif 1 goto a", &[]),
        ("p.spl", "while (true) print 1;", &[]),
        ("p.spl", "while (true) 1;", &["--trace=json"]),
    ] {
        let mut child = start("closed-pipe", name, program, options);
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
fn output_comes_before_the_program_waits_for_input() {
    let mut child = start("prompt", "p.tl", "print \"how many?\"\ninput n\nprint n", &[]);
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "how many?");
    child.stdin.as_ref().unwrap().write_all(b"3\n").unwrap();
    assert_eq!(lines.next().unwrap(), "3.0");
    assert!(child.wait().unwrap().success());
}

#[test]
fn output_comes_before_the_error_on_a_shared_stream() {
    let log = scratch("shared-stream").join("log");
    fs::write(log.with_extension("simpl"), "a = 1\nprint a\nprint b").unwrap();
    let file = fs::File::create(&log).unwrap();
    let mut command = Command::new(SIMPL6);
    command
        .arg(log.with_extension("simpl"))
        .stdout(file.try_clone().unwrap())
        .stderr(file)
        .status()
        .unwrap();
    assert!(fs::read_to_string(log).unwrap().starts_with("a = 1\nerror: undefined variable b\n"));
}

#[test]
fn each_command_knows_its_name_and_version() {
    for (binary, name) in [(SIMPL6A, "simpl6a"), (SIMPL6B, "simpl6b"), (SIMPL6, "simpl6")] {
        command(binary)
            .arg("-V")
            .assert()
            .success()
            .stdout(format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_the_systems_fault() {
    let program = crate::support::project("examples/stage2.simpl");
    for (binary, option) in
        [(SIMPL6A, "--"), (SIMPL6B, "--"), (SIMPL6, "--trace"), (SIMPL6, "--help")]
    {
        let full = fs::File::create("/dev/full").unwrap();
        let output = Command::new(binary).arg(option).arg(&program).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(output.stderr, b"error: cannot write the output: No space left on device\n");
    }
}

#[cfg(unix)]
#[test]
fn an_endless_program_is_refused() {
    for binary in [SIMPL6A, SIMPL6B, SIMPL6] {
        command(binary)
            .arg("/dev/zero")
            .assert()
            .code(1)
            .stderr(predicates::str::contains("8388608"));
    }
}
