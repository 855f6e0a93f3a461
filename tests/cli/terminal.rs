//! The debugger on a real pseudo-terminal, which util-linux's `script` provides.

use crate::support::{SIMPL6, folder_of};
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

const ENDLESS: &str = "a = 1\nwhile 1\na = a + 1\nendwhile\n";
const PROMPT: &str = "(simpl) ";
const DEBUG: &str = "\"$SIMPL6\" --debug p";
const CONTROL_C: &str = "\x03";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

/// A terminal in which a shell command runs.
struct Terminal {
    script: Child,
    screen: Receiver<u8>,
}

impl Terminal {
    /// Runs a command beside the program `p`, and waits for the debugger's prompt.
    fn open(command: &str, program: &str) -> Terminal {
        let mut script = Command::new("script")
            .args(["--quiet", "--command", command, "/dev/null"])
            .envs([("SIMPL6", SIMPL6), ("SHELL", "/bin/sh"), ("TERM", "xterm")])
            .current_dir(folder_of(&[("p", program)]))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("these tests need `script`, from util-linux");
        let (sender, screen) = mpsc::channel();
        let output = std::io::BufReader::new(script.stdout.take().unwrap());
        std::thread::spawn(move || {
            for byte in output.bytes().map_while(Result::ok) {
                let Ok(()) = sender.send(byte) else { return };
            }
        });
        let mut terminal = Terminal { script, screen };
        terminal.answer("", PROMPT);
        terminal
    }

    /// Presses keys, and gives all that appears up to the text awaited.
    fn answer(&mut self, keys: &str, awaited: &str) -> String {
        self.script.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        let mut seen = vec![];
        while !seen.ends_with(awaited.as_bytes()) {
            match self.screen.recv_timeout(Duration::from_secs(60)) {
                Ok(byte) => seen.push(byte),
                Err(_) => panic!("no {awaited:?} in {:?}", String::from_utf8_lossy(&seen)),
            }
        }
        String::from_utf8_lossy(&seen).into_owned()
    }
}

impl Drop for Terminal {
    /// Closes the terminal.
    fn drop(&mut self) {
        let _ = self.script.kill();
        let _ = self.script.wait();
    }
}

#[test]
fn control_c_pauses_a_run_and_clears_a_line() {
    let mut terminal = Terminal::open(DEBUG, ENDLESS);
    terminal.answer("step 900000000000\r", "\n");
    terminal.answer(CONTROL_C, "Paused");
    terminal.answer("", PROMPT);
    terminal.answer(&format!("quit{CONTROL_C}goto 1\r"), "-- step 1,");
}

#[test]
fn arrows_edit_and_recall() {
    let mut terminal = Terminal::open(DEBUG, ENDLESS);
    terminal.answer(&format!("goto 13{LEFT}2\r"), "-- step 123,");
    terminal.answer("back\r", "-- step 122,");
    assert!(!terminal.answer(&format!("{UP}{UP}\x7f\r"), "-- step 12,").contains("^["));
}

#[test]
fn the_terminal_is_restored_on_every_way_out() {
    let restored = "until [ \"$(stty -g)\" = \"$before\" ]; do sleep 0.1; done; echo restored";
    for keys in ["quit\r", "\x04"] {
        let command = format!("before=$(stty -g); {DEBUG}; {restored}");
        Terminal::open(&command, ENDLESS).answer(keys, "restored");
    }
    for signal in ["TERM", "KILL"] {
        let changed = "while [ \"$(stty -g)\" = \"$before\" ] || [ ! -e seen ]; do sleep 0.1; done";
        let command = format!(
            "before=$(stty -g); {DEBUG} </dev/tty & {changed}; kill -{signal} $!; {restored}"
        );
        let mut terminal = Terminal::open(&command, ENDLESS);
        std::fs::write(format!("/proc/{}/cwd/seen", terminal.script.id()), "").unwrap();
        terminal.answer("", "restored");
    }
}

#[test]
fn without_stty_enter_pauses_a_run() {
    let mut terminal = Terminal::open(&format!("PATH=/nowhere {DEBUG}"), ENDLESS);
    terminal.answer("step 900000000000\r", "\n");
    terminal.answer("\r", "Paused");
}

#[test]
fn a_mistyped_input_is_asked_for_again() {
    let mut terminal = Terminal::open(&format!("{DEBUG} -x"), "read n\nprint n\n");
    terminal.answer("continue\r", "Input for line 1: ");
    terminal.answer("1o\r", "again");
    terminal.answer("10\r", "n = 10");
}
