//! Seeded properties of the toy language, on programs that use all of it.

use super::round::State;
use super::show::{Uses, View, out_text};
use super::tree::Program;
use super::types::Value;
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
    format!(
        "Out={{{}}}{}",
        out_text(state, usize::MAX),
        error.map_or(String::new(), |error| format!(" error: {error}"))
    )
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

/// The results of every order, found without merging states or skipping any order.
fn every_order(
    program: &Program,
    mut state: State,
    pending: &[usize],
    has_effect: bool,
    found: &mut BTreeSet<String>,
) {
    if pending.is_empty() && (state.has_ended() || !has_effect) {
        found.insert(result(&state, (!has_effect).then(|| state.deadlock(program).message)));
    } else if pending.is_empty() {
        let all: Vec<_> = (0..state.begin_round()).collect();
        return every_order(program, state, &all, false, found);
    }
    for &index in pending {
        let (mut next, rest) = (
            state.clone(),
            Vec::from_iter(pending.iter().copied().filter(|&other| other != index)),
        );
        match next.step_thread(index, program, &mut Recording::new("")) {
            Ok(effect) => every_order(program, next, &rest, has_effect || effect, found),
            Err(halt) => _ = found.insert(result(&next, Some(message(halt)))),
        }
    }
}

#[test]
fn a_program_that_passes_the_type_checker_has_no_type_error() {
    let (mut passed, mut caught) = (0, 0);
    for mut random in seeds(2000) {
        let text = toy_program(&mut random);
        let (program, words) = (parse(&text), ["is not a", "do not match", "not de"]);
        let ending = run(&program, |_| ());
        let is_type_error =
            words.iter().any(|each| ending.contains(each)) && !ending.contains(": index");
        let passes = typecheck::type_errors(&program).is_empty();
        assert!(!(passes && is_type_error), "{text}\n{ending}");
        (passed, caught) = (passed + usize::from(passes), caught + usize::from(is_type_error));
    }
    assert!(passed > 500 && caught > 50, "{passed} {caught}");
}

#[test]
fn the_heap_is_exactly_what_can_be_reached() {
    let mut collected = 0;
    for mut random in seeds(1000) {
        let text = toy_program(&mut random);
        run(&parse(&text), |State { threads, shared, .. }| {
            let roots =
                threads.iter().flat_map(|thread| thread.tables()).flat_map(|table| table.iter());
            let chain = |(_, root): (_, &Value)| {
                std::iter::successors(root.address(), |&at| shared.heap.read(at).unwrap().address())
            };
            let live: BTreeSet<_> = shared.heap.cells().map(|(address, _)| address).collect();
            assert_eq!(live, roots.flat_map(chain).collect(), "{text}");
            collected += shared.heap.collected.len();
        });
    }
    assert!(collected > 200, "{collected}");
}

#[test]
fn the_plain_run_is_among_the_outcomes_and_they_are_those_of_every_order() {
    let mut several = 0;
    for mut random in seeds(1500) {
        let text = toy_program(&mut random);
        let (program, mut orders, mut expected) = (parse(&text), 1.0, BTreeSet::new());
        let found =
            outcomes::outcomes(&program, &State::new(&program), None, &mut Recording::new(""));
        let plain =
            run(&program, |state| orders *= (1..=state.threads.len()).product::<usize>() as f64);
        assert!(found.results.contains(&plain), "{text}");
        if orders < 300.0 {
            every_order(&program, State::new(&program), &[], true, &mut expected);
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
        assert_eq!(states(&parse(&format!("{procedure}\n{printed}"))).1, steps, "{text}");
    }
}
