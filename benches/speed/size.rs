//! How memory grows with a run's length, and time with a program's.

use crate::measure::{mebibytes, ours, peak_memory, race};
use std::fs;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

const ROUNDS: usize = 51;

/// Peak memory in loops of ten million turns or more.
pub fn memory() {
    for (options, program) in [
        ("-x", "sum.simpl"),
        ("-x", "prints.simpl"),
        ("", "sum.tl"),
        ("", "branches.spl"),
        ("", "churn.lists"),
    ] {
        let (mut child, mut peak) =
            (ours(options, program).stdout(Stdio::null()).spawn().unwrap(), None);
        while child.try_wait().unwrap().is_none() {
            peak = peak_memory(child.id()).or(peak);
            sleep(Duration::from_millis(1));
        }
        assert!(child.wait().unwrap().success());
        println!("{program:<16}{}", mebibytes(peak));
    }
}

/// Loading and running 5,000 and 50,000 statements, in all and without the time to start.
pub fn loading() {
    for (options, extension, first, statement) in [
        ("", "simpl", "a = 0", "a = a + #"),
        ("-x", "simpl", "a = 0", "a = (a + #) % 1000"),
        ("", "tl", "let a = 0", "line#: let a = a + #"),
        ("", "toy", "int a;", "a = a + #;"),
        ("", "spl", "var a = 0;", "a = a + #;"),
        ("", "lists", "a INTEGER", "a # ASSIGN"),
    ] {
        let mut commands = [1, 5_000, 50_000].map(|lines| {
            let path = format!("{}/{lines}.{extension}", env!("CARGO_TARGET_TMPDIR"));
            let rest =
                (1..lines).map(|line| format!("\n{}", statement.replace('#', &line.to_string())));
            fs::write(&path, first.to_string() + &rest.collect::<String>()).unwrap();
            ours(options, &path)
        });
        let times: Vec<_> =
            race(&mut commands, ROUNDS).iter().map(|(time, _)| time * 1000.0).collect();
        let (start, short, long) = (times[0], times[1], times[2]);
        let (name, whole, net) =
            (format!("{extension} {options}"), long / short, (long - start) / (short - start));
        println!(
            "{name:<10}{short:>5.1} ms, then {long:>5.1} ms: {whole:>4.1} times, {net:>4.1} without start-up"
        );
    }
}
