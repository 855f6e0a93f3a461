//! A compiled loop gives the plain interpreter's output, error, position and variables.

use super::Heat;
use super::reciprocal::Reciprocal;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::{Console, Recording};
use crate::base::text::source::Source;
use crate::properties::programs::random_program;
use crate::properties::{INPUT, language, seeds};
use crate::stage2::get_variable_value;
use crate::stage3::machine::take_steps;
use crate::stage3::{Dialect, Program, State, execute_program, read_program};
use crate::tools::grade::assignments::random::Random;
use std::rc::Rc;

const OPERATORS: [&str; 11] = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];

/// Runs a whole program, and asks `should_compile` at each `while`.
fn run_compiling(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    mut should_compile: impl FnMut(Heat) -> bool,
) -> Result<(), Halt> {
    while state.next < program.statements.len() {
        let line = state.next;
        super::run_compiling(program, state, console, &mut should_compile)?;
        let mut steps = if state.next == line { 1 } else { 0 };
        take_steps(program, state, console, &mut steps)?;
    }
    Ok(())
}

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

/// Checks a program with its loops compiled sooner and later, and gives its outcome.
fn check(text: &str) -> String {
    let plain = outcome(text, |program, state, console| {
        let mut steps_left = u64::MAX;
        take_steps(program, state, console, &mut steps_left)
    });
    for turns in [0, 1, 6] {
        let compiled = outcome(text, |program, state, console| {
            run_compiling(program, state, console, |heat| heat.done >= turns * heat.written)
        });
        assert_eq!(compiled, plain, "after {turns} turns of\n{text}");
    }
    assert_eq!(outcome(text, execute_program), plain, "{text}");
    plain
}

#[test]
fn random_loops_agree_with_the_plain_interpreter() {
    let errors = [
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
            let error = random.pick(&errors);
            let result = check(&format!(
                "k = 0\ng = 99\nwhile k < 50\n{body}\n{error}\nk = k + 1\nendwhile"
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
    let most = "9223372036854775807";
    let least = "(0-9223372036854775807-1)";
    let values = ["0", "1", "(0-1)", "2", "7", "(0-7)", "4294967295", "4294967296", most, least];
    for operator in OPERATORS {
        for left in values {
            for right in values {
                // `b` is fixed in the first loop, and not in the second.
                for end in ["", "b = 0"] {
                    let body = format!("if a {operator} b\nprint a\nendif\nc = a {operator} b");
                    let lines = format!("{body}\nprint c\n{end}\nk = 0");
                    check(&format!("a = {left}\nb = {right}\nc = 0\nk = 1\nwhile k\n{lines}"));
                }
            }
        }
    }
}

#[test]
fn each_pair_of_operations_agrees_in_each_kind_of_link() {
    let operations =
        ["", "a = a + k", "b = a - k", "a = b * k", "b = a % 7", "a = 99 / k", "b = a < k"];
    for first in operations {
        for second in operations {
            for test in ["k < 4", "k >= 4", "k == 2", "k != 4"] {
                for body in [
                    format!("{first}\n{second}"),
                    format!("if {test}\n{first}\nelse\n{second}\nendif"),
                    format!("{first}\n{second}\nif {test}\nprint a\nelse\nprint b\nendif"),
                    format!("while {test}\nk = k * 2\nprint a\n{first}\n{second}\nendwhile"),
                    format!("while {test}\n{first}\n{second}\nk = k + k\nendwhile"),
                ] {
                    let turn = format!("n = n + 1\nk = n\nprint a\n{body}\nprint b");
                    check(&format!("a = 30\nb = 5\nk = 0\nn = 0\nwhile n < 4\n{turn}\nendwhile"));
                }
            }
        }
    }
}

#[test]
fn a_reciprocal_divides_exactly() {
    let mut divisors = vec![i64::MAX - 1, i64::MAX];
    divisors.extend(2..1000);
    for bits in 2..63 {
        divisors.extend([(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    }
    for mut random in seeds(2000) {
        divisors.push(random_size(&mut random).max(2));
    }
    let mut random = Random::new(0);
    for divisor in divisors {
        let reciprocal = Reciprocal::of(divisor).unwrap();
        // The error is greatest at the last multiple, and shows first just below one.
        for near in [divisor, i64::MAX, random_size(&mut random).max(divisor)] {
            let multiple = near - near % divisor;
            for dividend in [0, near, multiple - 1, multiple, multiple.saturating_add(1)] {
                assert_eq!(reciprocal.divide(dividend), dividend / divisor, "{dividend}/{divisor}");
            }
        }
    }
    assert!([i64::MIN, -2, -1, 0, 1].iter().all(|&divisor| Reciprocal::of(divisor).is_none()));
}

/// A number that is not negative, of any length in bits.
fn random_size(random: &mut Random) -> i64 {
    let mut number = 0;
    for _ in 0..random.below(64) {
        number = 2 * number + random.below(2) as i64;
    }
    number
}

#[test]
fn a_divisor_that_is_read_or_assigned_late_is_not_fixed() {
    for change in ["read d", "if k == 2\nd = 5\nendif", "while d < 9\nd = d + 3\nendwhile"] {
        check(&format!(
            "d = 3\nk = 0\nq = 0\nwhile k < 4\nq = 100 / d\nprint q\n{change}\nk = k + 1"
        ));
    }
}

/// The size of each loop that a plain run compiles, each time that it does.
fn compiled_sizes(text: &str) -> Vec<u64> {
    let mut sizes = vec![];
    outcome(text, |program, state, console| {
        run_compiling(program, state, console, |heat| {
            if heat.is_hot() {
                sizes.push(heat.written);
            }
            heat.is_hot()
        })
    });
    sizes
}

#[test]
fn long_lines_that_never_run_put_off_compiling() {
    let unused = format!("a = a{}\n", " + 1".repeat(100)).repeat(100);
    let program =
        |turns| format!("a = 0\nwhile a < {turns}\nif 0\n{unused}endif\na = a + 1\nendwhile");
    // A turn does 3 of the 10,003 operations, so 100,030 turns do them 30 times over.
    assert_eq!(compiled_sizes(&program(100_029)), []);
    assert_eq!(compiled_sizes(&program(100_030)), [10_003]);
}

#[test]
fn compiling_an_inner_loop_soon_makes_the_outer_one_hot() {
    let text =
        "i = 0\nwhile i < 999\ni = i + 1\nj = 0\nwhile j < 99\nj = j + 1\nendwhile\nendwhile";
    assert_eq!(compiled_sizes(text), [2, 2, 5]);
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
