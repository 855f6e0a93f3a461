//! Seeded properties of the toy language, on programs that use all of it.

use super::round::State;
use super::show::{Uses, View, out_text};
use super::tree::Program;
use super::types::Address;
use super::{outcomes, syntax, typecheck};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::properties::seeds;
use crate::properties::toy_programs::toy_program;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Parses a program that must be valid.
fn parse(text: &str) -> Program {
    syntax::parse(&Rc::new(Source::new("", text)))
        .unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

/// The message of a halt.
fn message(halt: Halt) -> String {
    let Halt::Fault(errors) = halt else { panic!("{halt:?}") };
    errors.0[0].message.clone()
}

/// A result as `--outcomes` writes it.
fn result(state: &State, error: Option<String>) -> String {
    let out = format!("Out={{{}}}", out_text(state, usize::MAX));
    match error {
        Some(error) => format!("{out} error: {error}"),
        None => out,
    }
}

/// Runs a program, showing `look` each state, and gives its result.
fn run(program: &Program, mut look: impl FnMut(&State)) -> String {
    let mut state = State::new(program);
    while !state.has_ended() {
        if let Err(halt) = state.round(program, &mut Recording::new("")) {
            return result(&state, Some(message(halt)));
        }
        look(&state);
    }
    result(&state, None)
}

/// Adds the results of every order from the start of a round, without merging states or skipping
/// any order.
fn every_order(program: &Program, mut state: State, found: &mut BTreeSet<String>) {
    if state.has_ended() {
        found.insert(result(&state, None));
        return;
    }
    state.begin_round();
    let pending = (0..state.threads.len()).collect();
    finish_round(program, Round { state, pending, has_effect: false }, found);
}

/// A round that is under way.
#[derive(Clone)]
struct Round {
    state: State,
    pending: Vec<usize>,
    has_effect: bool,
}

/// The same from within a round.
fn finish_round(program: &Program, round: Round, found: &mut BTreeSet<String>) {
    if round.pending.is_empty() && round.has_effect {
        return every_order(program, round.state, found);
    }
    if round.pending.is_empty() {
        found.insert(result(&round.state, Some(round.state.deadlock(program).message)));
    }
    for place in 0..round.pending.len() {
        let mut next = round.clone();
        let thread = next.pending.remove(place);
        match next.state.step_thread(thread, program, &mut Recording::new("")) {
            Ok(has_effect) => {
                next.has_effect |= has_effect;
                finish_round(program, next, found);
            }
            Err(halt) => {
                found.insert(result(&next.state, Some(message(halt))));
            }
        }
    }
}

#[test]
fn a_program_that_passes_the_type_checker_has_no_type_error() {
    let mut passed = 0;
    let mut caught = 0;
    for mut random in seeds(2000) {
        let text = toy_program(&mut random);
        let program = parse(&text);
        let words = ["is not a", "do not match", "not de"];
        let ending = run(&program, |_| ());
        let is_type_error =
            words.iter().any(|each| ending.contains(each)) && !ending.contains(": index");
        let passes = typecheck::type_errors(&program).is_empty();
        assert!(!(passes && is_type_error), "{text}\n{ending}");
        passed += usize::from(passes);
        caught += usize::from(is_type_error);
    }
    assert!(passed > 500 && caught > 50, "{passed} {caught}");
}

/// Every cell that some variable leads to.
fn reachable(state: &State) -> BTreeSet<Address> {
    let mut found = BTreeSet::new();
    for table in state.threads.iter().flat_map(|thread| thread.tables()) {
        for (_, root) in table.iter() {
            let mut value = *root;
            while let Some(address) = value.address() {
                found.insert(address);
                value = state.shared.heap.read(address).unwrap();
            }
        }
    }
    found
}

#[test]
fn the_heap_is_exactly_what_can_be_reached() {
    let mut collected = 0;
    for mut random in seeds(1000) {
        let text = toy_program(&mut random);
        run(&parse(&text), |state| {
            let live: BTreeSet<_> = state.shared.heap.cells().map(|(address, _)| address).collect();
            assert_eq!(live, reachable(state), "{text}");
            collected += state.shared.heap.collected.len();
        });
    }
    assert!(collected > 200, "{collected}");
}

#[test]
fn the_plain_run_is_among_the_outcomes_and_they_are_those_of_every_order() {
    let mut several = 0;
    for mut random in seeds(1500) {
        let text = toy_program(&mut random);
        let program = parse(&text);
        let mut orders = 1.0;
        let found =
            outcomes::outcomes(&program, &State::new(&program), None, &mut Recording::new(""));
        let plain =
            run(&program, |state| orders *= (1..=state.threads.len()).product::<usize>() as f64);
        assert!(found.results.contains(&plain), "{text}");
        if orders < 300.0 {
            let mut expected = BTreeSet::new();
            every_order(&program, State::new(&program), &mut expected);
            assert_eq!(found.results, expected, "{text}");
            several += usize::from(expected.len() > 1);
        }
    }
    assert!(several > 10, "{several}");
}

#[test]
fn printed_code_parses_back_to_the_same_steps() {
    let states = |program: &Program| {
        let view = |state| View { program, state, uses: Uses::of(program) };
        let mut all = vec![State::new(program)];
        run(program, |state| all.push(state.clone()));
        let shown: Vec<_> = all.iter().map(|state| view(state).lines(usize::MAX)).collect();
        (view(&all[0]).stack(all[0].foremost(), usize::MAX), shown)
    };
    for mut random in seeds(500) {
        let text = toy_program(&mut random);
        let (printed, steps) = states(&parse(&text));
        let procedure = text.lines().next().unwrap();
        let (_, steps_of_printed) = states(&parse(&format!("{procedure}\n{printed}")));
        assert_eq!(steps_of_printed, steps, "{text}");
    }
}
