//! Harmless habits. Each dresses up the output of the stand-in, which runs as a child process.

use std::process::{Command, Stdio, exit};

/// Runs a command, prints its output in the way of a habit, and ends as the command did.
pub fn run_with(habit: &str, mut command: Command) -> ! {
    let run = command.stdin(Stdio::inherit()).stderr(Stdio::inherit()).output().unwrap();
    let output = String::from_utf8(run.stdout).unwrap();
    for (number, line) in output.lines().filter(|line| !line.trim().is_empty()).enumerate() {
        let line = line.trim();
        match habit {
            "prompts-for-lines" => println!("{}{line}", "> ".repeat(number % 3 + 2)),
            "debugs" => println!("DEBUG: step {number}\n{line}\nDEBUG: x = {number}"),
            "colours" => println!("\x1b[1;32m{line}\x1b[0m"),
            "full-stops" => println!("{line}."),
            "brackets" => println!("[{line}]"),
            _ => println!("{line}"),
        }
    }
    match habit {
        "tabulates" => println!("Variables at the end:\nx = 1\ny = 2"),
        "crashes-at-last" => panic!("at the very end"),
        _ => {}
    }
    exit(run.status.code().unwrap_or(1))
}
