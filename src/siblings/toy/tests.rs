//! Seeded properties of the toy language, on programs that use all of it.

use super::round::State;
use super::show::{Uses, View, out_text};
use super::tree::Program;
use super::types::Address;
use super::{syntax, typecheck};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::properties::seeds;
use crate::properties::toy_programs::toy_program;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Parses a program that must be valid.
pub fn parse(text: &str) -> Program {
    syntax::parse(&Rc::new(Source::new("", text)))
        .unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

/// The message of a halt.
pub fn message(halt: Halt) -> String {
    let Halt::Program(errors) = halt else { panic!("{halt:?}") };
    errors.0[0].message.clone()
}

/// A result as `--outcomes` writes it.
pub fn result(state: &State, error: Option<String>) -> String {
    let out = format!("Out={{{}}}", out_text(state, usize::MAX));
    match error {
        Some(error) => format!("{out} error: {error}"),
        None => out,
    }
}

/// Runs a program, showing `look` each state, and gives its result.
pub fn run(program: &Program, mut look: impl FnMut(&State)) -> String {
    let mut state = State::new(program);
    while !state.has_ended() {
        if let Err(halt) = state.round(program, &mut Recording::new("")) {
            return result(&state, Some(message(halt)));
        }
        look(&state);
    }
    result(&state, None)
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
