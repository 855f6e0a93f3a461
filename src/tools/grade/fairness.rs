//! Keeps a random or shrunk program to what the handout fixes, and to rules that have passed.

use super::assignment::{Assignment, Executed};
use crate::tools::Stage;

/// The rule behind each operator, in SIMPL's suites and in TL's.
const OPERATOR_RULES: [(&str, &str); 10] = [
    ("+", "add"),
    ("-", "subtract"),
    ("*", "multiply"),
    ("/", "divide"),
    ("<", "less"),
    (">", "greater"),
    ("<=", "at-most"),
    (">=", "at-least"),
    ("==", "equal"),
    ("!=", "unequal"),
];

/// The ids of the rules that did not pass. A program may use any other.
#[derive(Default)]
pub struct Avoided(pub Vec<String>);

impl Avoided {
    /// Says whether a program may use a rule, given by its id or its operator.
    pub fn allows(&self, rule: &str) -> bool {
        let id = OPERATOR_RULES.iter().find(|row| row.0 == rule).map_or(rule, |row| row.1);
        !self.0.iter().any(|avoided| avoided == id)
    }

    /// Says whether a program that fails could only be showing a new fault.
    pub fn is_fair(&self, assignment: Assignment, program: &str, input: &str) -> bool {
        match assignment.stage {
            _ if program.trim().is_empty() => false,
            Stage::One => true,
            Stage::Two => has_no_repeated_error(&assignment.our_run(program, input).0),
            Stage::Three => assignment.our_steps(program, input).is_some_and(|steps| {
                steps.iter().all(|step| is_fixed_by_handout(assignment, step))
                    && rules_used(program, &steps).into_iter().all(|rule| self.allows(rule))
            }),
        }
    }
}

/// The rules that a program can come to use by chance, or by losing lines.
fn rules_used<'a>(program: &'a str, steps: &[Executed]) -> Vec<&'a str> {
    let lines: Vec<Vec<_>> =
        program.lines().map(|line| line.split_whitespace().collect()).collect();
    let firsts: Vec<_> = lines.iter().filter_map(|words| words.first().copied()).collect();
    let (first, last) = (firsts.first().copied().unwrap_or_default(), firsts.last().copied());
    let holds = |test: fn(&str) -> bool| {
        steps.iter().flat_map(|step| &step.variables).any(|each| test(&each.value))
    };
    let by_chance = [
        ("negative", holds(|value| value.starts_with('-'))),
        ("minus-one", holds(|value| value == "-1")),
        ("zero", holds(|value| value == "0" || value == "0.0")),
        ("fraction-operand", program.contains('.')),
        ("loop-first", first == "while"),
        ("loop-last", last == Some("endwhile")),
        ("empty-loop", firsts.windows(2).any(|pair| pair == ["while", "endwhile"])),
        ("no-turns", has_loop_without_turns(steps)),
        ("jump-first", first.ends_with(':')),
        ("jump-last", last == Some("if")),
    ];
    let operators =
        lines.concat().into_iter().filter(|word| OPERATOR_RULES.iter().any(|row| row.0 == *word));
    by_chance.into_iter().filter_map(|(rule, used)| used.then_some(rule)).chain(operators).collect()
}

/// Says whether some `while` is tested only once.
fn has_loop_without_turns(steps: &[Executed]) -> bool {
    let tests = |code: &str| steps.iter().filter(|step| step.code == code).count();
    steps.iter().any(|step| step.code.starts_with("while") && tests(&step.code) == 1)
}

/// TL may be written with single-precision floats, and SIMPL with a 32-bit `int`. Nor does
/// SIMPL's handout say which way a negative quotient is rounded.
fn is_fixed_by_handout(assignment: Assignment, step: &Executed) -> bool {
    let is_single = |value: f64| f64::from(value as f32) == value && value.abs() < 1e7;
    let fits = |value: &str| match assignment.is_tl() {
        true => value.parse().is_ok_and(is_single) && !value.contains('e') && value != "-0.0",
        false => value.parse::<i32>().is_ok(),
    };
    let divides_a_negative =
        step.code.contains('/') && step.named_variables().any(|each| each.value.starts_with('-'));
    step.variables.iter().all(|each| fits(&each.value))
        && (assignment.is_tl() || !divides_a_negative)
}

/// The handout does not say whether an undefined variable is reported each time it is read.
fn has_no_repeated_error(output: &str) -> bool {
    let errors: Vec<_> = output.lines().filter(|line| line.starts_with("Error:")).collect();
    errors.iter().enumerate().all(|(index, error)| !errors[..index].contains(error))
}
