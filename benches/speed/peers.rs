//! Our time as a ratio to other interpreters', on the same algorithm.

use crate::measure::{ours, path_of, race};
use std::process::Command;

const WORKLOADS: [&str; 5] = ["sum", "generator", "primes", "branches", "prints"];
const ROUNDS: usize = 5;
const START_UP_ROUNDS: usize = 301;

/// Another interpreter.
#[derive(Clone, Copy)]
struct Peer {
    command: &'static str,
    /// Its programs' extension.
    extension: &'static str,
}

const LUA: Peer = Peer { command: "lua5.4", extension: "lua" };
const LUAJIT_INTERPRETER: Peer = Peer { command: "luajit -joff", extension: "lua" };
const LUAJIT: Peer = Peer { command: "luajit", extension: "lua" };
const PYTHON: Peer = Peer { command: "python3", extension: "py" };

/// The five workloads in SIMPL, and their geometric mean.
pub fn loops() {
    let peers = installed(&[LUAJIT_INTERPRETER, LUA, LUAJIT, PYTHON]);
    let mut rows = vec![];
    for name in WORKLOADS {
        rows.push(compare("-x", &format!("{name}.simpl"), &peers, ROUNDS, str::to_string));
    }
    for (column, peer) in peers.iter().enumerate() {
        let product: f64 = rows.iter().map(|ratios| ratios[column]).product();
        let mean = product.powf(1.0 / rows.len() as f64);
        println!("geometric mean: {mean:.2} of {}", peer.command);
    }
}

/// The same workloads with their steps counted, which the plain interpreter alone runs.
pub fn counted() {
    let options = format!("-x --max-steps {}", u64::MAX);
    let peers = installed(&[LUA]);
    for name in WORKLOADS {
        compare(&options, &format!("{name}.simpl"), &peers, ROUNDS, str::to_string);
    }
}

/// A two-line program.
pub fn start_up() {
    compare(
        "",
        "start.simpl",
        &installed(&[LUAJIT_INTERPRETER, LUA]),
        START_UP_ROUNDS,
        str::to_string,
    );
}

/// The sibling languages. Each prints in its own way, so only the last number is compared.
pub fn siblings() {
    let last_number =
        |output: &str| output.split_whitespace().last().unwrap().trim_end_matches(".0").to_string();
    for (program, peer) in [
        ("sum.tl", LUA),
        ("branches.tl", LUA),
        ("sum.toy", PYTHON),
        ("sum.spl", PYTHON),
        ("branches.spl", PYTHON),
        ("sum.lists", PYTHON),
        ("churn.lists", PYTHON),
    ] {
        compare("--max-steps 0", program, &installed(&[peer]), ROUNDS, last_number);
    }
}

/// Races one program against its twins, checks that they agree, and prints and returns the ratios.
fn compare(
    options: &str,
    program: &str,
    peers: &[Peer],
    rounds: usize,
    result: fn(&str) -> String,
) -> Vec<f64> {
    let mut commands = vec![ours(options, program)];
    for peer in peers {
        let mut twin = command(peer);
        twin.arg(path_of(program).with_extension(peer.extension));
        commands.push(twin);
    }
    let results = race(&mut commands, rounds);
    let (our_time, our_output) = &results[0];
    print!("{program:<16}{:>8.2} ms", our_time * 1000.0);
    for (peer, (time, output)) in peers.iter().zip(&results[1..]) {
        let peer = peer.command;
        assert!(result(output) == result(our_output), "{peer} disagrees about {program}");
        print!("   {:.2} of {peer} ({:.2} ms)", our_time / time, time * 1000.0);
    }
    println!();
    results[1..].iter().map(|(time, _)| our_time / time).collect()
}

/// The peers that can be started. The others are named.
fn installed(peers: &[Peer]) -> Vec<Peer> {
    let mut found = vec![];
    for peer in peers {
        match command(peer).output() {
            Ok(_) => found.push(*peer),
            Err(_) => println!("skipping {}: not installed", peer.command),
        }
    }
    found
}

/// A peer's command, yet without a program.
fn command(peer: &Peer) -> Command {
    let mut words = peer.command.split(' ');
    let mut command = Command::new(words.next().unwrap());
    command.args(words).env_remove("PYTHONUNBUFFERED");
    command
}
