//! Writes random programs that end, from the rules that passed. The property tests use them too.

use super::assignment::Assignment;
use super::case::{Case, Sample, Suite, Tier};
use super::fairness::Avoided;
use super::random::Random;
use crate::tools::Stage;

/// Random programs in one grading, and the tries at each before doing without it.
const PROGRAMS: usize = 48;
const TRIES: usize = 200;
const NAMES: [&str; 8] = ["aa", "bb", "xx", "sum", "total", "value", "num", "temp"];
/// Only loops change these, so every loop ends.
const COUNTERS: [&str; 2] = ["ii", "count"];

/// A program being written, and the variables that are sure to have a value at its end.
pub struct Writer<'a> {
    random: &'a mut Random,
    avoided: &'a Avoided,
    lines: Vec<String>,
    defined: Vec<&'static str>,
}

/// The random cases of one grading, shared evenly among the groups that have any.
pub fn cases(suite: &Suite, avoided: &Avoided, seed: u64) -> Vec<Case> {
    let groups: Vec<_> =
        suite.groups.iter().take_while(|group| !group.random_needs.is_empty()).collect();
    let (mut cases, random) = (vec![], &mut Random::new(seed));
    for (index, group) in groups.iter().enumerate() {
        let assignment = suite.cases[0].sample().assignment;
        let may_run = group.random_needs.iter().all(|need| avoided.allows(need));
        for _ in (0..PROGRAMS / groups.len()).filter(|_| may_run) {
            let mut tries =
                (0..TRIES).map(|_| Writer::new(random, avoided).program(assignment, index));
            let fair = tries.find(|(program, input)| avoided.is_fair(assignment, program, input));
            cases.extend(fair.map(|(program, input)| {
                let sample = Sample::new(assignment, &program, &input);
                Case {
                    id: "random".to_string(),
                    ..Case::new("a random program", index, Tier::Random, sample)
                }
            }));
        }
    }
    cases
}

impl<'a> Writer<'a> {
    /// Starts an empty program.
    pub fn new(random: &'a mut Random, avoided: &'a Avoided) -> Writer<'a> {
        Writer { random, avoided, lines: vec![], defined: vec![] }
    }

    /// A program and its input for the group with this index: the later, the more it uses.
    fn program(self, assignment: Assignment, group: usize) -> (String, String) {
        match assignment.stage {
            _ if assignment.is_tl() => self.tl_program(group > 0, group > 1),
            Stage::Two => (self.assignments(), String::new()),
            stage => (self.simpl_program(group > 0 || stage == Stage::One), String::new()),
        }
    }

    /// A program for stage 2, which now and then reads a variable that is never assigned.
    fn assignments(mut self) -> String {
        for _ in 0..2 + self.random.below(10) {
            let value = match self.avoided.allows("goes-on") && self.random.one_in(10) {
                true => self.random.pick(&["woof", "unset"]).to_string(),
                false => self.element(),
            };
            let target = self.target();
            self.lines.push(format!("{target} = {value}"));
        }
        self.lines.join("\n") + "\n"
    }

    /// A valid SIMPL program. It may overflow or divide by zero.
    pub fn simpl_program(mut self, with_loops: bool) -> String {
        self.simpl_statements("");
        let most = 1 + usize::from(self.avoided.allows("skipped"));
        let loops = if with_loops { 1 + self.random.below(most) } else { 0 };
        for counter in &COUNTERS[..loops] {
            self.simpl_loop(counter);
        }
        self.simpl_statements("");
        self.print_all("")
    }

    /// A valid TL program and its input. It may divide by zero.
    pub fn tl_program(mut self, with_jumps: bool, with_input: bool) -> (String, String) {
        let mut input = String::new();
        for _ in 0..if with_input { 1 + self.random.below(3) } else { 0 } {
            let sign = self.pick_allowed(&[("", ""), ("", ""), ("-", "input-negative")]);
            input += &format!("{sign}{}\n", self.tl_number("input-fraction"));
            let target = self.unbound_target();
            self.lines.push(format!("\tinput {target}"));
        }
        self.tl_statements();
        if with_jumps {
            self.tl_skip("over");
            self.tl_loop();
            self.tl_skip("past");
        }
        self.tl_statements();
        (self.print_all("\t"), input)
    }

    /// Ends the program by printing every variable, so that no wrong value stays hidden.
    fn print_all(mut self, indent: &str) -> String {
        self.lines.extend(self.defined.iter().map(|name| format!("{indent}print {name}")));
        self.lines.join("\n") + "\n"
    }

    /// One of some choices, each given with the rule that it uses. The first uses none.
    fn pick_allowed<T: Clone>(&mut self, choices: &[(T, &str)]) -> T {
        let allowed: Vec<_> =
            choices.iter().filter(|(_, rule)| self.avoided.allows(rule)).collect();
        self.random.pick(&allowed).0.clone()
    }

    /// One of some operators whose rules passed, or else the first.
    fn operator(&mut self, operators: &'static str) -> &'static str {
        let all = operators.split(' ').enumerate();
        self.pick_allowed(
            &all.map(|(index, each)| (each, if index == 0 { "" } else { each }))
                .collect::<Vec<_>>(),
        )
    }

    /// A variable to assign to, which counts as defined from now on.
    fn target(&mut self) -> &'static str {
        let name = self.random.pick(&NAMES);
        if !self.defined.contains(&name) {
            self.defined.push(name);
        }
        name
    }

    /// The same for one of a program's first few variables, all different.
    fn unbound_target(&mut self) -> &'static str {
        self.defined.push(NAMES[self.defined.len()]);
        NAMES[self.defined.len() - 1]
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
                value =
                    format!("{value} {} {}", self.operator("+ + - - * * / / < >"), self.element());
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
        let counts_down_alone = if self.avoided.allows("lone") { "non-zero" } else { "lone" };
        let (start, condition, change) = self.pick_allowed(&[
            ((0, format!("{counter} < {turns}"), '+'), ""),
            ((0, format!("{turns} - {counter}"), '+'), "non-zero"),
            ((turns, format!("{counter} > 0"), '-'), "greater"),
            ((turns, counter.to_string(), '-'), counts_down_alone),
        ]);
        self.lines.extend([format!("{counter} = {start}"), format!("while {condition}")]);
        self.defined.push(counter);
        let indent = self.pick_allowed(&[("", ""), ("  ", "indent")]);
        self.perhaps(|body| body.simpl_statements(indent));
        self.lines
            .extend([format!("{indent}{counter} = {counter} {change} 1"), "endwhile".to_string()]);
    }

    /// A TL number above 0, with a fraction only if that rule passed.
    fn tl_number(&mut self, rule: &str) -> String {
        let fraction =
            self.pick_allowed(&[("", ""), ("", ""), (".5", rule), (".25", rule), (".0", rule)]);
        format!("{}{fraction}", 1 + self.random.below(20))
    }

    /// A TL operand.
    fn tl_operand(&mut self) -> String {
        if self.random.one_in(4) { self.tl_number("fraction-operand") } else { self.element() }
    }

    /// Writes a few TL `let`s and `print`s. Dividing by a power of 2 is exact in any float.
    fn tl_statements(&mut self) {
        for _ in 0..1 + self.random.below(4) {
            let (left, operator) = (self.tl_operand(), self.operator("+ - * /"));
            let right = if operator == "/" {
                (2 << self.random.below(8)).to_string()
            } else {
                self.tl_operand()
            };
            let target = self.target();
            self.lines.push(format!("\tlet {target} = {left} {operator} {right}"));
            if self.random.one_in(2) {
                let words = self.pick_allowed(&[
                    ("", ""),
                    ("\"now\" , ", "mixed"),
                    ("\"now\", ", "string-comma"),
                ]);
                self.lines.push(format!("\tprint {words}{target}"));
            }
        }
    }

    /// Writes a forward jump over a few TL statements.
    fn tl_skip(&mut self, label: &str) {
        if !self.avoided.allows("forward") {
            return;
        }
        let [left, right] = [(); 2].map(|()| self.random.pick(&self.defined));
        let comparison = self.operator("<= < > >= == !=");
        let operator = self.pick_allowed(&[(comparison, ""), (comparison, ""), ("-", "non-zero")]);
        self.lines.push(format!("\tif {left} {operator} {right} goto {label}"));
        self.perhaps(Self::tl_statements);
        self.lines.push(format!("{label}:\tprint \"{label}\""));
    }

    /// Writes a TL loop of a few turns.
    fn tl_loop(&mut self) {
        let turns = 1 + self.random.below(5);
        self.lines.push(format!("\tlet ii = 1\n\tlet count = {turns}\nagain:\tprint ii"));
        self.defined.push("ii");
        self.tl_statements();
        self.lines.push("\tlet ii = ii + 1\n\tif ii <= count goto again".to_string());
    }
}
