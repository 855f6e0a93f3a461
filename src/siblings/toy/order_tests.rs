//! Holds `--outcomes` to a naive search, which merges no states and skips no order.

use super::outcomes::outcomes;
use super::round::State;
use super::show::{Uses, View};
use super::tests::{message, parse, result, run};
use super::tree::Program;
use crate::base::io::console::Recording;
use crate::properties::programs::several;
use crate::properties::seeds;
use crate::properties::toy_programs::toy_program;
use crate::tools::grade::assignments::random::Random;
use std::collections::BTreeSet;

/// Rounds after which the naive search gives a program up.
const MOST_ROUNDS: usize = 2_000;

/// Which orders to try.
#[derive(Clone, Copy, PartialEq)]
enum Orders {
    All,
    OldestFirst,
}

/// A naive search.
struct Naive<'a> {
    program: &'a Program,
    orders: Orders,
    /// The state before each test of a loop in the order that is being tried, written out in full.
    earlier: Vec<String>,
    rounds: usize,
    found: BTreeSet<String>,
}

/// A round that is under way.
#[derive(Clone)]
struct Round {
    state: State,
    pending: Vec<usize>,
    has_effect: bool,
}

/// The results of some orders; `None` if there are too many to try.
fn naive_results(program: &Program, orders: Orders) -> Option<BTreeSet<String>> {
    let mut naive = Naive { program, orders, earlier: vec![], rounds: 0, found: BTreeSet::new() };
    naive.begin_round(State::new(program));
    if naive.rounds > MOST_ROUNDS { None } else { Some(naive.found) }
}

impl Naive<'_> {
    /// Adds the results from the start of a round.
    fn begin_round(&mut self, mut state: State) {
        self.rounds += 1;
        if self.rounds > MOST_ROUNDS {
            return;
        }
        if state.has_ended() {
            self.found.insert(result(&state, None));
            return;
        }
        state.begin_round();
        let earlier_count = self.earlier.len();
        // Every circle of states has one in which a thread is about to test a loop.
        let mut tops = state.threads.iter().filter_map(|thread| thread.next(self.program));
        if tops.any(|next| next.may_test) {
            let text = self.written_out(&state);
            if self.earlier.contains(&text) {
                self.found.insert(result(&state, Some("never ends".to_string())));
                return;
            }
            self.earlier.push(text);
        }
        let pending = (0..state.threads.len()).collect();
        self.finish_round(Round { state, pending, has_effect: false });
        self.earlier.truncate(earlier_count);
    }

    /// The same from within a round.
    fn finish_round(&mut self, round: Round) {
        if round.pending.is_empty() && round.has_effect {
            return self.begin_round(round.state);
        }
        if round.pending.is_empty() {
            let deadlock = round.state.deadlock(self.program).message;
            self.found.insert(result(&round.state, Some(deadlock)));
        }
        for place in 0..round.pending.len() {
            if self.rounds > MOST_ROUNDS || (place > 0 && self.orders == Orders::OldestFirst) {
                return;
            }
            let mut next = round.clone();
            let thread = next.pending.remove(place);
            match next.state.step_thread(thread, self.program, &mut Recording::new("")) {
                Ok(has_effect) => {
                    next.has_effect |= has_effect;
                    self.finish_round(next);
                }
                Err(halt) => {
                    self.found.insert(result(&next.state, Some(message(halt))));
                }
            }
        }
    }

    /// A state as a trace shows it, and the SymTables of callers, which a trace leaves out.
    fn written_out(&self, state: &State) -> String {
        let view = View { program: self.program, state, uses: Uses::of(self.program) };
        let mut text = view.lines(usize::MAX).join("\n");
        for table in state.threads.iter().flat_map(|thread| &thread.callers) {
            text += &format!("{:?}", table.slots());
        }
        text
    }
}

/// Two threads that race on one cell, and may wait on it for ever. They have few states.
fn racing_program(random: &mut Random) -> String {
    let forked = several(random, "; ", racing_statement);
    let main = several(random, "; ", racing_statement);
    format!("Ref int f; int m; new(f,0); newLock(m); fork({forked}); {main}")
}

/// One statement of such a thread.
fn racing_statement(random: &mut Random) -> String {
    let one = random.below(2);
    let other = random.below(3);
    match random.below(10) {
        0..=2 => format!("wH(f,{other})"),
        3 | 4 => format!("while (rH(f)=={one}) (nop)"),
        5 => format!("while (rH(f)!={one}) (wH(f,{other}))"),
        6 => random.pick(&["lock(m)", "unlock(m)", "print(1/rH(f))"]).to_string(),
        _ => "print(rH(f))".to_string(),
    }
}

/// Says whether a result is that of an order that never ends.
fn is_endless(result: &str) -> bool {
    result.ends_with("never ends")
}

/// Checks the outcomes of many programs, and gives those that the naive search could confirm.
fn confirmed_outcomes(count: u64, generate: fn(&mut Random) -> String) -> Vec<BTreeSet<String>> {
    let mut confirmed = vec![];
    for mut random in seeds(count) {
        let text = generate(&mut random);
        let program = parse(&text);
        let found = outcomes(&program, &State::new(&program), None, &mut Recording::new(""));
        let plain = naive_results(&program, Orders::OldestFirst).unwrap();
        assert!(plain.len() == 1 && found.results.is_superset(&plain), "{text}");
        if !plain.iter().any(|result| is_endless(result)) {
            assert!(found.results.contains(&run(&program, |_| ())), "{text}");
        }
        if let Some(expected) = naive_results(&program, Orders::All) {
            assert_eq!(found.results, expected, "{text}");
            let has_failure = expected.iter().any(|each| each.contains("error"));
            assert_eq!(found.has_failure, has_failure, "{text}");
            confirmed.push(expected);
        }
    }
    confirmed
}

#[test]
fn the_outcomes_are_those_of_every_order() {
    let confirmed = confirmed_outcomes(2500, toy_program);
    let several = confirmed.iter().filter(|results| results.len() > 1).count();
    assert!(several > 10, "{several}");
}

#[test]
fn so_are_those_of_orders_that_never_end() {
    let mut sometimes = 0;
    let mut always = 0;
    for results in confirmed_outcomes(500, racing_program) {
        if results.iter().all(|result| is_endless(result)) {
            always += 1;
        } else if results.iter().any(|result| is_endless(result)) {
            sometimes += 1;
        }
    }
    assert!(sometimes > 5 && always > 50, "{sometimes} {always}");
}
