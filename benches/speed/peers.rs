//! Our time as a ratio to other interpreters', on the same algorithm.

use crate::measure::{ours, path_of, race};
use std::process::Command;

const WORKLOADS: [&str; 5] = ["sum", "generator", "primes", "branches", "prints"];
const ROUNDS: usize = 5;
const START_UP_ROUNDS: usize = 301;

/// Another interpreter: its command, and its programs' extension.
type Peer = (&'static str, &'static str);

const LUA: Peer = ("lua5.4", "lua");
const PYTHON: Peer = ("python3", "py");
const ALL: [Peer; 4] = [("luajit -joff", "lua"), LUA, ("luajit", "lua"), PYTHON];

/// The five workloads in SIMPL, and their geometric mean.
pub fn loops() {
    let peers = installed(&ALL);
    let rows = WORKLOADS
        .map(|name| compare("-x", &format!("{name}.simpl"), &peers, ROUNDS, str::to_string));
    for (column, (peer, _)) in peers.iter().enumerate() {
        let product: f64 = rows.iter().map(|ratios| ratios[column]).product();
        println!("geometric mean: {:.2} of {peer}", product.powf(1.0 / rows.len() as f64));
    }
}

/// The same workloads with their steps counted, which the plain interpreter alone runs.
pub fn counted() {
    let (options, peers) = (format!("-x --max-steps {}", u64::MAX), installed(&[LUA]));
    for name in WORKLOADS {
        compare(&options, &format!("{name}.simpl"), &peers, ROUNDS, str::to_string);
    }
}

/// A two-line program.
pub fn start_up() {
    compare("", "start.simpl", &installed(&[ALL[0], LUA]), START_UP_ROUNDS, str::to_string);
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
        twin.arg(path_of(program).with_extension(peer.1));
        commands.push(twin);
    }
    let results = race(&mut commands, rounds);
    let (our_time, our_output) = &results[0];
    print!("{program:<16}{:>8.2} ms", our_time * 1000.0);
    for ((peer, _), (time, output)) in peers.iter().zip(&results[1..]) {
        assert!(result(output) == result(our_output), "{peer} disagrees about {program}");
        print!("   {:.2} of {peer} ({:.2} ms)", our_time / time, time * 1000.0);
    }
    println!();
    results[1..].iter().map(|(time, _)| our_time / time).collect()
}

/// The peers that can be started. The others are named.
fn installed(peers: &[Peer]) -> Vec<Peer> {
    let starts = |peer: &Peer| {
        command(peer)
            .output()
            .inspect_err(|_| println!("skipping {}: not installed", peer.0))
            .is_ok()
    };
    peers.iter().copied().filter(starts).collect()
}

/// A peer's command, yet without a program.
fn command((words, _): &Peer) -> Command {
    let mut words = words.split(' ');
    let mut command = Command::new(words.next().unwrap());
    command.args(words).env_remove("PYTHONUNBUFFERED");
    command
}
