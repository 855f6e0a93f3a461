//! A student's interpreter, for the grader's tests: `stand_in ASSIGNMENT BUG [FILE]`.
//!
//! It shares no code with ours. With the bug `none` it is correct, but words and spaces things in
//! its own way and rounds quotients down. Any other name switches on one realistic mistake.
//! `HABIT+BUG` adds one of the habits in `habits.rs`.
//! If BUG is a file, the name is read from it, so that each student in a class can have their own.

// It is written as hastily as a student's.
#![allow(clippy::unwrap_used)]

mod habits;
mod simpl;
mod tl;

use std::io::{Write, stdin, stdout};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io, thread};

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let named = fs::read_to_string(&arguments[2]).unwrap_or(arguments[2].clone());
    let assignment = arguments[1].as_str();
    let bug = named.as_str();
    if let Some((habit, bug)) = bug.split_once('+') {
        let mut itself = Command::new(&arguments[0]);
        itself.args([assignment, bug]).args(&arguments[3..]);
        habits::run_with(habit, itself);
    }
    misbehave(&arguments[0], bug);
    let file = match (bug, arguments.get(3)) {
        ("reads-standard-input", _) => None,
        ("asks", _) => Some(ask("Which file? ")),
        ("wants-a-file", None) => return eprintln!("usage: simpl FILE"),
        ("prefixes-a-dot", Some(file)) => Some(format!("./{file}")),
        ("changes-folder", Some(file)) => {
            env::set_current_dir("deeper").unwrap();
            Some(file.clone())
        }
        (_, file) => file.cloned(),
    };
    let mut text = match file {
        Some(file) => fs::read_to_string(file).unwrap(),
        None => io::read_to_string(stdin()).unwrap(),
    };
    if bug == "operators-hang" && text.contains(['+', '<']) {
        thread::sleep(Duration::from_secs(60));
    }
    if bug == "drops-last-character" {
        text.pop();
    }
    let mut lines: Vec<&str> = text.lines().collect();
    if bug == "last-line-twice" && text.ends_with('\n') {
        lines.push(lines[lines.len() - 1]);
    }
    if bug == "stops-at-blank" {
        lines = lines.into_iter().take_while(|line| !line.is_empty()).collect();
    }
    match assignment {
        "1" => simpl::list_tokens(&lines, bug),
        "2" => simpl::assign(&lines, bug),
        "3" => simpl::run(&lines, bug),
        _ => tl::run(&lines, bug),
    }
    if bug == "greets" {
        println!("Done: {} lines.", lines.len());
    }
}

/// Prints a question, and reads its answer.
fn ask(question: &str) -> String {
    print!("{question}");
    stdin().lines().next().map(Result::unwrap).unwrap_or_default()
}

/// Does what no interpreter should, whatever its program.
fn misbehave(own_path: &str, bug: &str) {
    match bug {
        "greets" => println!("-----\nWelcome!\n-----"),
        "negates" => print!("-"),
        "guesses" => {
            for value in 0..10 {
                println!("a = {value}\nk = {value}\nAssign a = {value}\n{value}.0");
            }
            std::process::exit(0);
        }
        "starts-slowly" => thread::sleep(Duration::from_secs(4)),
        "always-hangs" => thread::sleep(Duration::from_secs(60)),
        "floods" => while stdout().write_all(&[b'x'; 4096]).is_ok() {},
        "prints-invalid-utf8" => {
            stdout().write_all(b"\xff\x1b[2J\t \n").unwrap();
            std::process::exit(0);
        }
        "aborts" => std::process::abort(),
        "is-the-stores-stub" => std::process::exit(9009),
        "leaves-a-child" => drop(Command::new(own_path).args(["3", "lingers"]).spawn()),
        "lingers" => {
            thread::sleep(Duration::from_millis(500));
            std::process::exit(0);
        }
        _ => {}
    }
}
