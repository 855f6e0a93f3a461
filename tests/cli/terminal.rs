//! The debugger, the prompt and plain runs on a pseudo-terminal from util-linux's `script`.

use crate::support::{SIMPL6, files_under, folder_of, project};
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
        let mut terminal = Terminal::start(command, program);
        terminal.answer("", PROMPT);
        terminal
    }

    /// The same, but it waits for nothing.
    fn start(command: &str, program: &str) -> Terminal {
        let mut script = Command::new("script")
            .args(["--quiet", "--command", command, "/dev/null"])
            .envs([("SIMPL6", SIMPL6), ("SHELL", "/bin/sh"), ("TERM", "xterm"), ("NO_COLOR", "1")])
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
        Terminal { script, screen }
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

#[test]
fn control_w_erases_a_word() {
    Terminal::open(DEBUG, ENDLESS).answer("goto 77  \x175\r", "-- step 5,");
}

#[test]
fn control_z_suspends_with_the_terminal_restored_and_the_line_kept() {
    let same = "[ \"$(stty -g)\" = \"$before\" ] && echo restored";
    let command = format!("set -m; before=$(stty -g); {DEBUG}; {same}; read go; fg");
    let mut terminal = Terminal::open(&command, ENDLESS);
    terminal.answer("goto 4\x1a", "restored");
    terminal.answer("\r", "(simpl) goto 4");
    terminal.answer("2\r", "-- step 42,");
}

#[test]
fn a_line_is_drawn_within_a_window_that_has_narrowed() {
    let narrow = "(until [ -e seen ]; do sleep 0.1; done; stty cols 30 </dev/tty; echo narrow) &";
    let mut terminal = Terminal::open(&format!("stty cols 80; {narrow} {DEBUG}"), ENDLESS);
    terminal.answer(&"x".repeat(50), &"x".repeat(50));
    std::fs::write(format!("/proc/{}/cwd/seen", terminal.script.id()), "").unwrap();
    terminal.answer("", "narrow");
    let drawn = terminal.answer("y", "y\x1b[K");
    assert!(drawn.ends_with(&format!("\r{PROMPT}{}y\x1b[K", "x".repeat(20))), "{drawn:?}");
}

/// All that a command shows, up to its exit status.
fn screen_of(command: &str, program: &str) -> String {
    Terminal::start(&format!("{command}; echo status $? done"), program).answer("", " done")
}

#[test]
fn a_loop_that_never_ends_is_stopped_with_its_cause_last() {
    for (options, program, cause) in [
        ("", "i = 0\nwhile i < 3\nprint i\nendwhile\ni = i + 1", "`i` changes on line 5"),
        ("", "n = 7\nwhile n\nprint n\nn = n - 2\nendwhile", "`n` is past the one value"),
        ("-l tl", "top: let i = 1\nlet i = i + 1\nprint i\nif i < 6 goto top", "starts `i` afresh"),
        ("-l toy", "int j; for(i=0;i<3;j=j+1) (Print(j))", "change `i` inside"),
        ("-l spl", "var i = 0; while (i < 3) { print i; i = i - 1; }", "line 1 counts down"),
        (
            "-l lists",
            "x INTEGER\nz INTEGER\nx 1 ASSIGN\nx 6 IF\nz 4 IF\nHLT",
            "lines 4 to 5 repeat",
        ),
        (
            "-x",
            "i = 0\nwhile i < 3\nj = 0\nwhile j < 999999\nj = j + 1\nendwhile\nendwhile",
            "change `i` inside",
        ),
    ] {
        let screen = screen_of(&format!("\"$SIMPL6\" {options} p"), program);
        let (before, error) = screen.split_once("error: endless loop").expect(&screen);
        assert!(before.lines().count() < 5 && error.contains(cause), "{screen}");
        assert!(error.ends_with("lets it go on\r\nstatus 1 done"), "{screen}");
    }
}

#[test]
fn an_endless_loop_is_found_after_input_and_after_a_long_one() {
    let program = "read n\nwhile n > 0\nn = n - 1\nendwhile\nwhile n < 1\nendwhile";
    let mut terminal = Terminal::start("\"$SIMPL6\" -x p", program);
    assert!(terminal.answer("", "Input for n: ").contains("warning: nothing in this loop"));
    terminal.answer("3000000\r", "error: endless loop");
}

#[test]
fn a_long_run_a_pipe_and_no_limit_are_not_stopped() {
    let long = "n = 0\nwhile n < 3000000\nn = n + 1\nendwhile\nprint n";
    assert_eq!(screen_of("\"$SIMPL6\" p", long), "n = 3000000\r\nstatus 0 done");
    let endless = "n = 0\nwhile 1\nn = n + 1\nprint n\nendwhile";
    for command in ["\"$SIMPL6\" p | cat", "\"$SIMPL6\" --max-steps 0 p"] {
        let screen = Terminal::start(command, endless).answer("", "n = 30000");
        assert!(screen.starts_with("warning: nothing in this loop"), "{command}");
    }
}

#[test]
fn a_plain_run_warns_but_not_of_what_it_then_fails_with() {
    let screen = screen_of("\"$SIMPL6\" p", "fact = 1\nfcat = fact * 2\nprint fcta");
    assert!(screen.starts_with("warning: fcat is set, but never read"), "{screen}");
    assert_eq!(screen.matches("p:3:7").count(), 1, "{screen}");
}

#[test]
fn no_example_gets_a_warning_that_a_pipe_would_not() {
    for example in files_under(&project("examples")) {
        if example.ends_with("numbers.txt") || example.ends_with("stage2.simpl") {
            continue; // neither is a program for `simpl6`
        }
        let name = example.display();
        let option = if name.to_string().ends_with(".simpl") { "-x" } else { "" };
        let root = project("");
        let run = format!(
            "cd '{}'; echo 3 4 5 | \"$SIMPL6\" {option} '{name}' && echo it ran",
            root.display()
        );
        let into_a_pipe = screen_of(&format!("({run}) 2>&1 | cat"), "");
        let at_a_terminal = screen_of(&run, "");
        assert!(at_a_terminal.ends_with("it ran\r\nstatus 0 done"), "{name}: {at_a_terminal}");
        assert_eq!(at_a_terminal, into_a_pipe, "{name}");
    }
}

#[test]
fn the_prompt_greets_and_lets_a_line_be_typed_again() {
    let mut terminal = Terminal::start("\"$SIMPL6\"; echo status $?", "");
    let greeting = terminal.answer("", "simpl> ");
    assert!(greeting.contains("--web") && greeting.contains("--grade"));
    assert_eq!(greeting.matches('\n').count(), 2);
    terminal.answer("n = 1\rwhile n\rn = n -\r", "Type that line again");
    terminal.answer("n = n - 1\rprint n\rendwhile\r", "n = 0\r\n");
    terminal.answer("\x04", "status 0");
}

#[test]
fn control_c_costs_the_prompt_only_one_entry() {
    let mut terminal = Terminal::start("\"$SIMPL6\" -x", "");
    terminal.answer("", "simpl> ");
    terminal.answer("n = 41\rwhile n < 900000000000\rn = n + 1\rendwhile\r", "endwhile\x1b[K\r\n");
    terminal.answer(CONTROL_C, "Stopped");
    terminal.answer("read n\r", "Input for n: ");
    terminal.answer(CONTROL_C, "Stopped");
    terminal.answer(&format!("if n\r{CONTROL_C}n + 1\r"), "\n42\r\n");
}
