//! How memory grows with a run's length, and time with a program's.

use crate::measure::{mebibytes, ours, race, watched, written};

const ROUNDS: usize = 51;

/// Peak memory in loops of ten million turns or more.
pub fn memory() {
    for (options, program) in [
        ("-x", "sum.simpl"),
        ("-x", "prints.simpl"),
        ("", "sum.tl"),
        ("", "branches.spl"),
        ("", "churn.lists"),
        ("", "cells.toy"),
        ("", "prints.toy"),
    ] {
        let cost = watched(&mut ours(options, program));
        println!("{program:<16}{}", mebibytes(cost.peak));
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
        let mut commands = vec![];
        for lines in [1, 5_000, 50_000] {
            let mut text = first.to_string();
            for line in 1..lines {
                text += &format!("\n{}", statement.replace('#', &line.to_string()));
            }
            commands.push(ours(options, &written(&format!("{lines}.{extension}"), &text)));
        }
        let times: Vec<_> =
            race(&mut commands, ROUNDS).iter().map(|(time, _)| time * 1000.0).collect();
        let [start, short, long] = times[..] else { unreachable!("three commands were raced") };
        let name = format!("{extension} {options}");
        let whole = long / short;
        let net = (long - start) / (short - start);
        println!(
            "{name:<10}{short:>5.1} ms, then {long:>5.1} ms: {whole:>4.1} times, {net:>4.1} without start-up"
        );
    }
}
