//! Random programs for SIMPL's three stages.

use super::fairness::{first_words, operands, rules_of_arithmetic, values};
use super::writer::Writer;
use crate::tools::grade::assignments::assignment::{Assignment, Generator, Program};
use crate::tools::grade::assignments::avoided::{Avoided, Rule};
use crate::tools::grade::assignments::random::Random;
use crate::tools::grade::assignments::reference::{Executed, reference_run, reference_steps};

/// Stage 1 only lists a program, so any is fair.
pub const STAGE_1: Generator = Generator {
    write: |random, avoided, _| program(random, avoided, WITH_LOOPS),
    is_fair: |_, _, _| true,
    single_statements: |_, _| vec![],
};
pub const STAGE_2: Generator = Generator {
    write: |random, avoided, _| assignments(random, avoided),
    is_fair: |assignment, program, _| has_no_repeated_error(assignment, program),
    single_statements: |_, _| vec![],
};
pub const STAGE_3: Generator = Generator { write: program, is_fair, single_statements };

/// The index of stage 3's group of programs with `while`.
pub const WITH_LOOPS: usize = 1;
/// Only loops change these, so every loop ends.
const COUNTERS: [&str; 2] = ["ii", "count"];

/// A program for stage 2, which now and then reads a variable that is never assigned.
fn assignments(random: &mut Random, avoided: &Avoided) -> Program {
    let mut writer = Writer::new(random, avoided);
    let count = 2 + writer.random.below(10);
    for _ in 0..count {
        let reads_undefined = avoided.allows(Rule::GOES_ON) && writer.random.one_in(10);
        let value = if reads_undefined {
            writer.random.pick(&["woof", "unset"]).to_string()
        } else {
            writer.element()
        };
        let target = writer.target();
        writer.line(&format!("{target} = {value}"));
    }
    writer.program
}

/// A valid program for the group with this index. It may overflow or divide by zero.
pub fn program(random: &mut Random, avoided: &Avoided, group: usize) -> Program {
    let mut writer = Writer::new(random, avoided);
    write_statements(&mut writer, "");
    if group >= WITH_LOOPS {
        let most = if avoided.allows(Rule::SKIPPED) { 2 } else { 1 };
        let loops = 1 + writer.random.below(most);
        for counter in &COUNTERS[..loops] {
            write_loop(&mut writer, counter);
        }
    }
    write_statements(&mut writer, "");
    writer.print_all("");
    writer.program
}

/// Writes a few assignments and prints.
fn write_statements(writer: &mut Writer, indent: &str) {
    let count = 2 + writer.random.below(4);
    for _ in 0..count {
        let mut value = writer.element();
        if !writer.random.one_in(5) {
            let operator = writer.operator(&["+", "+", "-", "-", "*", "*", "/", "/", "<", ">"]);
            let right = writer.element();
            value = format!("{value} {operator} {right}");
        }
        let target = writer.target();
        writer.line(&format!("{indent}{target} = {value}"));
        if writer.random.one_in(2) {
            writer.line(&format!("{indent}print {target}"));
        }
    }
}

/// Writes a loop that counts up or down, perhaps zero times.
fn write_loop(writer: &mut Writer, counter: &'static str) {
    let turns = writer.random.below(6);
    let (start, condition, change) = writer.pick_allowed(&[
        ((0, format!("{counter} < {turns}"), '+'), &[]),
        ((0, format!("{turns} - {counter}"), '+'), &[Rule::NON_ZERO]),
        ((turns, format!("{counter} > 0"), '-'), &[Rule::GREATER]),
        ((turns, counter.to_string(), '-'), &[Rule::NON_ZERO, Rule::LONE]),
    ]);
    writer.line(&format!("{counter} = {start}"));
    writer.line(&format!("while {condition}"));
    writer.defined.push(counter);
    let indent = writer.pick_allowed(&[("", &[]), ("  ", &[Rule::INDENT])]);
    // The body may not run, so what it defines does not count afterwards.
    let sure = writer.defined.len();
    write_statements(writer, indent);
    writer.defined.truncate(sure);
    writer.line(&format!("{indent}{counter} = {counter} {change} 1"));
    writer.line("endwhile");
}

/// The handout does not say whether stage 2 reports an undefined variable each time it is read.
fn has_no_repeated_error(assignment: Assignment, program: &Program) -> bool {
    let output = reference_run(assignment, program).output;
    let mut errors = vec![];
    for line in output.lines().filter(|line| line.starts_with("Error:")) {
        if errors.contains(&line) {
            return false;
        }
        errors.push(line);
    }
    true
}

/// Stage 3 may be written with a 32-bit `int`, and the handout does not say which way a negative
/// quotient is rounded.
fn is_fair(assignment: Assignment, program: &Program, avoided: &Avoided) -> bool {
    let Some(steps) = reference_steps(assignment, program) else { return false };
    values(&steps).all(|value| value.parse::<i32>().is_ok())
        && !steps.iter().any(divides_a_negative)
        && avoided.allows_all(&rules_of_arithmetic(&program.text, &steps))
        && avoided.allows_all(&rules_of_loops(&program.text, &steps))
}

/// Says whether a statement divides, and names a variable that is negative.
fn divides_a_negative(step: &Executed) -> bool {
    step.code.contains('/') && step.named_variables().any(|each| each.value.starts_with('-'))
}

/// The rules that a program's loops use, by chance or by losing lines.
fn rules_of_loops(program: &str, steps: &[Executed]) -> Vec<Rule> {
    let words = first_words(program);
    let mut rules = vec![];
    if words.first() == Some(&"while") {
        rules.push(Rule::LOOP_FIRST);
    }
    if words.last() == Some(&"endwhile") {
        rules.push(Rule::LOOP_LAST);
    }
    if words.windows(2).any(|pair| pair == ["while", "endwhile"]) {
        rules.push(Rule::EMPTY_LOOP);
    }
    let times_run = |code: &str| steps.iter().filter(|step| step.code == code).count();
    if steps.iter().any(|step| step.code.starts_with("while") && times_run(&step.code) == 1) {
        rules.push(Rule::NO_TURNS);
    }
    rules
}

/// For each statement that runs, a program that sets up its operands, runs it and shows its effect.
fn single_statements(assignment: Assignment, program: &Program) -> Vec<String> {
    let mut programs = vec![];
    for step in reference_steps(assignment, program).unwrap_or_default() {
        let mut text = format!("{}{}\n", operands(&step, ""), step.code);
        if let Some((target, _)) = step.code.split_once(" = ") {
            text += &format!("print {target}\n");
        }
        programs.push(text);
    }
    programs
}
