//! The state at a step is the same however it was reached.

use super::programs::random_program;
use super::{INPUT, language, seeds, start};
use crate::base::io::console::Recording;
use crate::base::limits::COMMAND_TIME;
use crate::base::text::source::Source;
use crate::tools::grade::assignments::random::Random;
use crate::tools::history::{History, Origin, Stop, Triggers};
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::run::{Run, Status};
use std::collections::BTreeMap;
use std::time::Instant;

/// Endless programs that read, print and share, so that there are checkpoints to thin out.
const LONG_RUNS: [(&str, &str); 6] = [
    (
        "toy",
        "Ref int p; new(p,0);\nwhile (true) (\nfork(new(p,rH(p)+1); print(p));\nwH(p,rH(p)+1))",
    ),
    (
        "simpl-extended",
        "read n\nwhile 1\nn = n + 1\nif n % 4000 == 0\nread m\nendif\nprint n\nendwhile",
    ),
    ("tl", "input n\na: let n = n + 0.5\nprint n\nif 1 goto a"),
    ("spl", "var n = 0;\nwhile (true) {\nvar m = n + 1;\nprint n = m;\n}"),
    ("lists", "n INTEGER\nl NEWL\nm NEWL\nn m COMBINE\nm l COMBINE\nl m COPY\nl l TAIL\nn 3 IF"),
    ("lists", "VARINT n 0\nVARLIST l 1, 2\nVARLIST m l, l\nADD n 1\nSET n 1 l\nGOTO 2"),
];

/// All that can be seen of a run, with the end of its output.
fn seen(run: &Run, source: &Source, output: &str) -> String {
    let latest = &output[output.len().saturating_sub(200)..];
    format!(
        "{} {:?} {:?} {:?} {latest}",
        run.steps,
        run.status,
        run.diagnostics,
        run.machine.describe(source, 500)
    )
}

/// A history with all of the input.
fn history_of(run: Run) -> History {
    let mut history = History::new(run);
    history.tape.give_input(INPUT, Origin::Prepared);
    history.tape.end_input();
    history
}

/// Jumps to random steps in random order, and compares with one straight run.
fn check_jumps(language: &'static Language, text: &str, length: usize, random: &mut Random) {
    let mut targets = vec![];
    for _ in 0..30 {
        targets.push(random.below(length) as u64);
    }
    let (mut run, source) = start(language, text, None);
    let mut console = Recording::new(INPUT);
    let mut history = history_of(run.clone());
    let mut straight: BTreeMap<_, _> =
        targets.iter().map(|&target| (target, String::new())).collect();
    for (&target, state) in &mut straight {
        while run.steps < target && run.status == Status::Running {
            run.advance(1, &mut console).unwrap();
        }
        *state = seen(&run, &source, &console.output());
    }
    let mut now = history.start();
    for target in targets {
        let stop = history.seek(&mut now, target, Instant::now() + COMMAND_TIME);
        let (output, _cut) = now.output.since(0);
        assert_eq!(stop, Stop::Arrived);
        assert_eq!(seen(&now.run, &source, &output), straight[&target], "{text}");
    }
}

#[test]
fn any_step_of_a_random_program_is_the_same_however_reached() {
    for language in LANGUAGES {
        for mut random in seeds(30) {
            check_jumps(language, &random_program(language, &mut random), 80, &mut random);
        }
    }
}

#[test]
fn any_step_of_a_long_run_is_the_same_however_reached() {
    for (id, text) in LONG_RUNS {
        check_jumps(language(id), text, 300_000, &mut Random::new(1));
    }
}

#[test]
fn searching_backwards_meets_the_stops_of_searching_forwards() {
    for (id, text) in LONG_RUNS {
        let (run, source) = start(language(id), text, Some(1500));
        let triggers = Triggers { lines: [(3, None)].into(), ..Triggers::default() };
        let deadline = Instant::now() + COMMAND_TIME;
        let mut history = history_of(run);
        let mut now = history.start();
        let mut stops = vec![];
        while history.search_forwards(&mut now, u64::MAX, &triggers, &source, deadline)
            == Stop::Breakpoint
        {
            stops.push(now.run.steps);
        }
        assert!(stops.len() > 50);
        while history.search_backwards(&mut now, &triggers, &source, deadline) == Stop::Breakpoint {
            assert_eq!(Some(now.run.steps), stops.pop());
        }
        assert_eq!((now.run.steps, stops), (0, vec![]));
    }
}
