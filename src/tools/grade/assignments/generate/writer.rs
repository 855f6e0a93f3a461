//! A random program under construction, in any language.

use crate::tools::grade::assignments::assignment::Program;
use crate::tools::grade::assignments::avoided::{Avoided, Rule};
use crate::tools::grade::assignments::random::Random;

const NAMES: [&str; 8] = ["aa", "bb", "xx", "sum", "total", "value", "num", "temp"];

/// A program being written, and the variables that are sure to have a value at its end.
pub struct Writer<'a> {
    pub random: &'a mut Random,
    pub avoided: &'a Avoided,
    pub program: Program,
    pub defined: Vec<&'static str>,
}

impl<'a> Writer<'a> {
    /// Starts an empty program.
    pub fn new(random: &'a mut Random, avoided: &'a Avoided) -> Writer<'a> {
        Writer { random, avoided, program: Program::default(), defined: vec![] }
    }

    /// Adds a line.
    pub fn line(&mut self, line: &str) {
        self.program.text += line;
        self.program.text += "\n";
    }

    /// Prints every variable, so that no wrong value stays hidden.
    pub fn print_all(&mut self, indent: &str) {
        for name in self.defined.clone() {
            self.line(&format!("{indent}print {name}"));
        }
    }

    /// One of some choices, each given with the rules that it uses. The first uses none.
    pub fn pick_allowed<T: Clone>(&mut self, choices: &[(T, &[Rule])]) -> T {
        let mut allowed = vec![];
        for (choice, rules) in choices {
            if self.avoided.allows_all(rules) {
                allowed.push(choice.clone());
            }
        }
        self.random.pick(&allowed)
    }

    /// One of some operators whose rules passed, or else the first.
    pub fn operator(&mut self, operators: &[&'static str]) -> &'static str {
        let mut allowed = vec![operators[0]];
        for &operator in &operators[1..] {
            if Rule::of_operator(operator).is_some_and(|rule| self.avoided.allows(rule)) {
                allowed.push(operator);
            }
        }
        self.random.pick(&allowed)
    }

    /// A variable to assign to, which counts as defined from now on.
    pub fn target(&mut self) -> &'static str {
        let name = self.random.pick(&NAMES);
        if !self.defined.contains(&name) {
            self.defined.push(name);
        }
        name
    }

    /// The same for one of a program's first few variables, all different.
    pub fn unbound_target(&mut self) -> &'static str {
        let name = NAMES[self.defined.len()];
        self.defined.push(name);
        name
    }

    /// A defined variable, or a constant that is most often small.
    pub fn element(&mut self) -> String {
        if !self.defined.is_empty() && !self.random.one_in(3) {
            return self.random.pick(&self.defined).to_string();
        }
        let limit = self.random.pick(&[4, 10, 10, 100, 100, 1000, 100_000]);
        self.random.below(limit).to_string()
    }
}
