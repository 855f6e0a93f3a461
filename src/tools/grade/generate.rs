//! Writes random programs that end. The property tests use them too.

use super::assignment::{self as scoring, Assignment};
use super::case::{Case, Demand, RANDOM_RULE};
use super::random::Random;
use crate::tools::Stage;

/// Random programs in one grading.
const PROGRAMS: usize = 48;
const NAMES: [&str; 8] = ["a", "b", "x", "sum", "Total", "value", "num", "temp"];
/// Only loops change these, so every loop ends.
const COUNTERS: [&str; 2] = ["i", "count"];

/// A program being written, and the variables that are sure to have a value at its end.
struct Writer<'a> {
    random: &'a mut Random,
    lines: Vec<String>,
    defined: Vec<&'static str>,
}

/// The random cases of one grading, shared evenly among the groups of correct programs.
pub fn cases(assignment: Assignment, random: &mut Random) -> Vec<Case> {
    let groups = assignment.groups().split_last().map_or(&[][..], |(_errors, correct)| correct);
    let mut cases = vec![];
    while cases.len() < PROGRAMS {
        let group = groups[cases.len() * groups.len() / PROGRAMS];
        let (program, input) = match assignment {
            Assignment::Simpl(Stage::Two) => (assignments(random), String::new()),
            Assignment::Simpl(_) => {
                (simpl_program(random, group != scoring::WITHOUT_WHILE), String::new())
            }
            Assignment::Tl => {
                tl_program(random, group != scoring::STRAIGHT, group == scoring::WITH_INPUT)
            }
        };
        if assignment.is_fair(&program, &input) {
            cases.push(Case::new(
                assignment,
                (group, Demand::Output),
                RANDOM_RULE,
                &program,
                &input,
            ));
        }
    }
    cases
}

/// A program for stage 2, which now and then reads a variable that is never assigned.
fn assignments(random: &mut Random) -> String {
    let mut writer = Writer::new(random);
    for _ in 0..2 + writer.random.below(10) {
        let value = match writer.random.one_in(10) {
            true => writer.random.pick(&["woof", "unset"]).to_string(),
            false => writer.element(),
        };
        let target = writer.target();
        writer.lines.push(format!("{target} = {value}"));
    }
    writer.text()
}

/// A valid SIMPL program. It may overflow or divide by zero.
pub fn simpl_program(random: &mut Random, with_loops: bool) -> String {
    let mut writer = Writer::new(random);
    writer.simpl_statements("");
    let loops = if with_loops { 1 + writer.random.below(2) } else { 0 };
    for counter in &COUNTERS[..loops] {
        writer.simpl_loop(counter);
    }
    writer.simpl_statements("");
    writer.print_all()
}

/// A valid TL program and its input. It may divide by zero.
pub fn tl_program(random: &mut Random, with_jumps: bool, with_input: bool) -> (String, String) {
    let (mut writer, mut input) = (Writer::new(random), String::new());
    for _ in 0..if with_input { 1 + writer.random.below(3) } else { 0 } {
        input += &format!("{}{}\n", writer.random.pick(&["", "", "-"]), writer.tl_number());
        let target = writer.target();
        writer.lines.push(format!("input {target}"));
    }
    writer.tl_statements();
    if with_jumps {
        writer.tl_skip("over");
        writer.tl_loop();
        writer.tl_skip("past");
    }
    writer.tl_statements();
    (writer.print_all(), input)
}

impl Writer<'_> {
    /// Starts an empty program.
    fn new(random: &mut Random) -> Writer<'_> {
        Writer { random, lines: vec![], defined: vec![] }
    }

    /// The program's text.
    fn text(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    /// Ends the program by printing every variable, so that no wrong value stays hidden.
    fn print_all(&mut self) -> String {
        self.lines.extend(self.defined.iter().map(|name| format!("print {name}")));
        self.text()
    }

    /// A variable to assign to, which counts as defined from now on.
    fn target(&mut self) -> &'static str {
        let name = self.random.pick(&NAMES);
        if !self.defined.contains(&name) {
            self.defined.push(name);
        }
        name
    }

    /// A defined variable, or a constant that is most often small.
    fn element(&mut self) -> String {
        if !self.defined.is_empty() && !self.random.one_in(3) {
            return self.random.pick(&self.defined).to_string();
        }
        let limit = self.random.pick(&[4, 10, 10, 100, 100, 1000, 100_000]);
        self.random.below(limit).to_string()
    }

    /// Writes something that may not run, so that what it defines does not count afterwards.
    fn perhaps(&mut self, write: impl FnOnce(&mut Self)) {
        let sure = self.defined.len();
        write(self);
        self.defined.truncate(sure);
    }

    /// Writes a few SIMPL assignments and prints.
    fn simpl_statements(&mut self, indent: &str) {
        for _ in 0..2 + self.random.below(4) {
            let mut value = self.element();
            if !self.random.one_in(5) {
                let operator =
                    self.random.pick(&["+", "+", "-", "-", "*", "*", "/", "/", "<", ">"]);
                value = format!("{value} {operator} {}", self.element());
            }
            let target = self.target();
            self.lines.push(format!("{indent}{target} = {value}"));
            if self.random.one_in(2) {
                self.lines.push(format!("{indent}print {target}"));
            }
        }
    }

    /// Writes a SIMPL loop that counts up or down, perhaps zero times.
    fn simpl_loop(&mut self, counter: &'static str) {
        let turns = self.random.below(6);
        let (start, condition, change) = match self.random.below(4) {
            0 => (0, format!("{counter} < {turns}"), '+'),
            1 => (0, format!("{turns} - {counter}"), '+'),
            2 => (turns, format!("{counter} > 0"), '-'),
            _ => (turns, counter.to_string(), '-'),
        };
        self.lines.extend([format!("{counter} = {start}"), format!("while {condition}")]);
        self.defined.push(counter);
        self.perhaps(|body| body.simpl_statements("  "));
        self.lines.extend([format!("  {counter} = {counter} {change} 1"), "endwhile".to_string()]);
    }

    /// A TL number above 0, with or without a fraction.
    fn tl_number(&mut self) -> String {
        format!("{}{}", 1 + self.random.below(20), self.random.pick(&["", "", ".5", ".25", ".0"]))
    }

    /// A TL operand.
    fn tl_operand(&mut self) -> String {
        if self.random.one_in(4) { self.tl_number() } else { self.element() }
    }

    /// Writes a few TL `let`s and `print`s.
    fn tl_statements(&mut self) {
        for _ in 0..1 + self.random.below(4) {
            let operator = self.random.pick(&["+", "-", "*", "/"]);
            let value = format!("{} {operator} {}", self.tl_operand(), self.tl_operand());
            let target = self.target();
            self.lines.push(format!("let {target} = {value}"));
            if self.random.one_in(2) {
                let words =
                    self.random.pick(&["", "", "\"now\", ", "\"it is:\", ", "\"so, then\", "]);
                self.lines.push(format!("print {words}{target}"));
            }
        }
    }

    /// Writes a forward jump over a few TL statements.
    fn tl_skip(&mut self, label: &str) {
        let operator = self.random.pick(&["<", ">", "<=", ">=", "==", "!=", "-"]);
        let condition = format!("{} {operator} {}", self.tl_operand(), self.tl_operand());
        self.lines.push(format!("if {condition} goto {label}"));
        self.perhaps(Self::tl_statements);
        self.lines.push(format!("{label}: print \"{label}\""));
    }

    /// Writes a TL loop of a few turns.
    fn tl_loop(&mut self) {
        self.lines.extend(["let i = 0".to_string(), "again: let i = i + 1".to_string()]);
        self.defined.push("i");
        self.tl_statements();
        self.lines.push(format!("if i < {} goto again", 1 + self.random.below(5)));
    }
}
