//! `cargo bench`: times whole processes against their peers. `cargo bench -- loops` runs one part.

// A benchmark that cannot measure should stop, and say where.
#![allow(clippy::unwrap_used, clippy::expect_used)]

mod growth;
mod history;
mod measure;
mod peers;
mod size;

/// The parts, by name.
const PARTS: &[(&str, fn())] = &[
    ("loops", peers::loops),
    ("counted", peers::counted),
    ("start-up", peers::start_up),
    ("siblings", peers::siblings),
    ("memory", size::memory),
    ("loading", size::loading),
    ("growth", growth::time),
    ("large", growth::memory),
    ("outcomes", growth::outcomes),
    ("history", history::jumps),
];

fn main() {
    // `cargo test --all-targets` starts this too, unoptimised and without `--bench`.
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    for (name, part) in PARTS {
        if arguments.len() == 1 || arguments.iter().any(|argument| argument == name) {
            println!("\n== {name}");
            part();
        }
    }
}
