//! Going back from step 10,000,000, timed through the debugger.

use crate::measure::{mebibytes, ours, peak_memory};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

const FAR: u64 = 10_000_000;
const JUMPS: u64 = 40;

/// The time of one step back and of the slowest of many jumps, and the memory that all took.
pub fn jumps() {
    for (options, program) in [
        ("-x", "primes.simpl"),
        ("", "branches.tl"),
        ("", "branches.spl"),
        ("", "churn.lists"),
        ("", "cells.toy"),
    ] {
        let mut command = ours(&format!("--debug {options}"), program);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap());
        let mut go = |step| go_to(step, &mut child, &mut answers);
        let first = go(FAR);
        let back = go(FAR - 1);
        let mut slowest: f64 = 0.0;
        for jump in 1..=JUMPS {
            go(FAR);
            let time = go(FAR * jump / (JUMPS + 1));
            slowest = slowest.max(time);
        }
        let memory = mebibytes(peak_memory(child.id()));
        println!(
            "{program:<16}there {first:>5.0} ms, one back {back:>4.1} ms, slowest jump {slowest:>4.1} ms, {memory}"
        );
        drop(child.stdin.take());
        assert!(child.wait().unwrap().success());
    }
}

/// The milliseconds from asking for a step until the debugger says that it is there.
fn go_to(step: u64, debugger: &mut Child, answers: &mut BufReader<ChildStdout>) -> f64 {
    let arrival = format!("-- step {step},");
    let start = Instant::now();
    debugger.stdin.as_mut().unwrap().write_all(format!("goto {step}\n").as_bytes()).unwrap();
    answers
        .lines()
        .map(Result::unwrap)
        .find(|line| line.starts_with(&arrival))
        .expect("the run ended early");
    start.elapsed().as_secs_f64() * 1000.0
}
