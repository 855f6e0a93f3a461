//! A compiled loop gives the plain interpreter's output, error, position and variables.

use super::run_compiling;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::{Console, Recording};
use crate::base::text::source::Source;
use crate::properties::programs::random_program;
use crate::properties::{INPUT, language, seeds};
use crate::stage2::get_variable_value;
use crate::stage3::{Dialect, Program, State, execute_program, read_program};
use std::rc::Rc;

/// All that a run leaves behind.
fn outcome(
    text: &str,
    run: impl FnOnce(&Program, &mut State, &mut dyn Console) -> Result<(), Halt>,
) -> String {
    let program = read_program(&Rc::new(Source::new("", text)), Dialect::Extended).unwrap();
    let mut state = State { memory: program.table.new_memory(), next: 0 };
    let mut console = Recording::new(INPUT);
    let ending = run(&program, &mut state, &mut console);
    let variable = |&slot: &usize| (slot, get_variable_value(&state.memory, slot));
    let variables: Vec<_> = state.memory.assigned.iter().map(variable).collect();
    format!("{}\n{ending:?}\n{}\n{variables:?}", console.output(), state.next)
}

/// Checks a program with its loops compiled from each of several turns, and gives its outcome.
fn check(text: &str) -> String {
    let plain = outcome(text, |program, state, console| {
        let mut steps_left = u64::MAX;
        execute_program(program, state, console, &mut steps_left)
    });
    for first in [1, 2, 7] {
        let compiled = outcome(text, |program, state, console| {
            run_compiling(program, state, console, |heat| heat.turns >= first)
        });
        assert_eq!(compiled, plain, "from turn {first} of\n{text}");
    }
    assert_eq!(outcome(text, super::run), plain, "{text}");
    plain
}

#[test]
fn random_loops_agree_with_the_plain_interpreter() {
    let faults = [
        "",
        "",
        "a = 7 / (k - 35)",
        "g = g * 3 + k",
        "if k == 33\nprint ghost\nendif",
        "if k > 36\nread a\nendif",
    ];
    let mut endings =
        ["Ok(())", "division by zero", "overflow", "undefined", "input ended"].map(|end| (end, 0));
    for id in ["simpl", "simpl-extended"] {
        for mut random in seeds(400) {
            let body = random_program(language(id), &mut random);
            let fault = random.pick(&faults);
            let result = check(&format!(
                "k = 0\ng = 99\nwhile k < 50\n{body}\n{fault}\nk = k + 1\nendwhile"
            ));
            for (ending, count) in &mut endings {
                if result.contains(*ending) {
                    *count += 1;
                }
            }
        }
    }
    assert!(endings.iter().all(|&(_, count)| count > 10), "{endings:?}");
}

#[test]
fn every_operator_agrees_at_the_edges_of_32_and_64_bits() {
    let values =
        ["0", "1", "(0-1)", "7", "(0-7)", "4294967295", "4294967296", "(0-9223372036854775807-1)"];
    for operator in ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="] {
        for left in values {
            for right in values {
                let body =
                    format!("if a {operator} b\nprint a\nendif\nc = a {operator} b\nprint c");
                check(&format!("a = {left}\nb = {right}\nc = 0\nk = 1\nwhile k\n{body}\nk = 0"));
            }
        }
    }
}

#[test]
fn a_body_of_fifty_thousand_lines_fits_the_stack() {
    let body = "n = n + 1\nif n < 0\nprint n\nendif\n".repeat(12_500);
    assert!(
        check(&format!("n = 0\nwhile n < 30000\n{body}endwhile\nprint n")).starts_with("n = 37500")
    );
}

#[test]
fn a_loop_is_compiled_again_after_a_late_first_assignment() {
    let mut visits = 0;
    let text =
        "k = 0\nwhile k < 1000\nif k == 500\nlate = k\nendif\nk = k + 1\nendwhile\nprint late";
    let result = outcome(text, |program, state, console| {
        run_compiling(program, state, console, |_| {
            visits += 1;
            true
        })
    });
    assert!(result.starts_with("late = 500\n"));
    assert_eq!(visits, 2);
}
