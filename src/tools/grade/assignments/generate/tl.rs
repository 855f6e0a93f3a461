//! Random programs for TL.

use super::fairness::{first_words, operands, rules_of_arithmetic, values};
use super::writer::Writer;
use crate::tools::grade::assignments::assignment::{Assignment, Generator, Program};
use crate::tools::grade::assignments::avoided::{Avoided, Rule};
use crate::tools::grade::assignments::random::Random;
use crate::tools::grade::assignments::reference::reference_steps;

pub const GENERATOR: Generator = Generator { write: program, is_fair, single_statements };

/// The indices of the groups of programs with `goto`, and with `input` too.
const WITH_JUMPS: usize = 1;
pub const WITH_INPUT: usize = 2;

/// A valid program for the group with this index. It may divide by zero.
pub fn program(random: &mut Random, avoided: &Avoided, group: usize) -> Program {
    let mut writer = Writer::new(random, avoided);
    if group >= WITH_INPUT {
        write_inputs(&mut writer);
    }
    write_statements(&mut writer);
    if group >= WITH_JUMPS {
        write_skip(&mut writer, "over");
        write_loop(&mut writer);
        write_skip(&mut writer, "past");
    }
    write_statements(&mut writer);
    writer.print_all("\t");
    writer.program
}

/// Writes a few `input`s, and the numbers for them to read.
fn write_inputs(writer: &mut Writer) {
    let count = 1 + writer.random.below(3);
    for _ in 0..count {
        let sign = writer.pick_allowed(&[("", &[]), ("", &[]), ("-", &[Rule::INPUT_NEGATIVE])]);
        let number = number(writer, Rule::INPUT_FRACTION);
        writer.program.input += &format!("{sign}{number}\n");
        let target = writer.unbound_target();
        writer.line(&format!("\tinput {target}"));
    }
}

/// A number above 0, with a fraction only if that rule passed.
fn number(writer: &mut Writer, rule: Rule) -> String {
    let fraction = writer.pick_allowed(&[
        ("", &[]),
        ("", &[]),
        (".5", &[rule]),
        (".25", &[rule]),
        (".0", &[rule]),
    ]);
    let whole = 1 + writer.random.below(20);
    format!("{whole}{fraction}")
}

/// A number or a defined variable.
fn operand(writer: &mut Writer) -> String {
    if writer.random.one_in(4) { number(writer, Rule::FRACTION_OPERAND) } else { writer.element() }
}

/// Writes a few `let`s and `print`s.
fn write_statements(writer: &mut Writer) {
    let count = 1 + writer.random.below(4);
    for _ in 0..count {
        let left = operand(writer);
        let operator = writer.operator(&["+", "-", "*", "/"]);
        // Dividing by a power of 2 is exact in any float.
        let right = match operator {
            "/" => writer.random.pick(&[2, 4, 8, 16, 32, 64, 128, 256]).to_string(),
            _ => operand(writer),
        };
        let target = writer.target();
        writer.line(&format!("\tlet {target} = {left} {operator} {right}"));
        if writer.random.one_in(2) {
            let words = writer.pick_allowed(&[
                ("", &[]),
                ("\"now\" , ", &[Rule::MIXED]),
                ("\"now\", ", &[Rule::STRING_COMMA]),
            ]);
            writer.line(&format!("\tprint {words}{target}"));
        }
    }
}

/// Writes a forward jump over a few statements.
fn write_skip(writer: &mut Writer, label: &str) {
    if !writer.avoided.allows(Rule::FORWARD) {
        return;
    }
    let left = writer.random.pick(&writer.defined);
    let right = writer.random.pick(&writer.defined);
    let comparison = writer.operator(&["<=", "<", ">", ">=", "==", "!="]);
    let operator =
        writer.pick_allowed(&[(comparison, &[]), (comparison, &[]), ("-", &[Rule::NON_ZERO])]);
    writer.line(&format!("\tif {left} {operator} {right} goto {label}"));
    // These may not run, so what they define does not count afterwards.
    let sure = writer.defined.len();
    write_statements(writer);
    writer.defined.truncate(sure);
    writer.line(&format!("{label}:\tprint \"{label}\""));
}

/// Writes a loop of a few turns.
fn write_loop(writer: &mut Writer) {
    let turns = 1 + writer.random.below(5);
    writer.line("\tlet ii = 1");
    writer.line(&format!("\tlet count = {turns}"));
    writer.line("again:\tprint ii");
    writer.defined.push("ii");
    write_statements(writer);
    writer.line("\tlet ii = ii + 1");
    writer.line("\tif ii <= count goto again");
}

/// Says whether every value is plain, and every rule that the program uses has passed.
fn is_fair(assignment: Assignment, program: &Program, avoided: &Avoided) -> bool {
    let Some(steps) = reference_steps(assignment, program) else { return false };
    values(&steps).all(is_plain)
        && (avoided.allows(Rule::SMALL) || values(&steps).all(has_few_decimals))
        && avoided.allows_all(&rules_of_arithmetic(&program.text, &steps))
        && avoided.allows_all(&rules_of_text(&program.text))
}

/// Says whether a value is written alike by any interpreter, even one with single-precision floats.
fn is_plain(text: &str) -> bool {
    let Ok(value) = text.parse::<f64>() else { return false };
    let is_single = f64::from(value as f32) == value && value.abs() < 1e7;
    is_single && !text.contains('e') && text != "-0.0"
}

/// Says whether a value survives an interpreter that rounds, and so fails on small ones.
fn has_few_decimals(text: &str) -> bool {
    text.split_once('.').is_none_or(|(_, decimals)| decimals.len() <= 2)
}

/// The rules that a program's text uses, by chance or by losing lines.
fn rules_of_text(program: &str) -> Vec<Rule> {
    let words = first_words(program);
    let mut rules = vec![];
    if program.contains('.') {
        rules.push(Rule::FRACTION_OPERAND);
    }
    if words.first().is_some_and(|word| word.ends_with(':')) {
        rules.push(Rule::JUMP_FIRST);
    }
    if words.last() == Some(&"if") {
        rules.push(Rule::JUMP_LAST);
    }
    rules
}

/// For each statement that runs, a program that sets up its operands, runs it and shows its effect.
fn single_statements(assignment: Assignment, program: &Program) -> Vec<String> {
    let mut programs = vec![];
    for step in reference_steps(assignment, program).unwrap_or_default() {
        let words: Vec<&str> = step.code.split(' ').collect();
        let effect = match words[..] {
            ["let", target, ..] => format!("\tprint {target}\n"),
            ["if", .., label] => format!("\tprint \"stayed\"\n{label}:\tprint \"end\"\n"),
            _ => String::new(),
        };
        programs.push(format!("{}\t{}\n{effect}", operands(&step, "\tlet "), step.code));
    }
    programs
}
