//! What SIMPL and TL share in judging a random program fair, and in cutting it short.

use crate::tools::grade::assignments::avoided::Rule;
use crate::tools::grade::assignments::reference::Executed;

/// The rules that a program's operators and values use, by chance or by losing lines.
pub fn rules_of_arithmetic(program: &str, steps: &[Executed]) -> Vec<Rule> {
    let mut rules: Vec<Rule> = program.split_whitespace().filter_map(Rule::of_operator).collect();
    if values(steps).any(|value| value.starts_with('-')) {
        rules.push(Rule::NEGATIVE);
    }
    if values(steps).any(|value| value == "-1") {
        rules.push(Rule::MINUS_ONE);
    }
    if values(steps).any(|value| value == "0" || value == "0.0") {
        rules.push(Rule::ZERO);
    }
    rules
}

/// Every value that any variable has at any step.
pub fn values(steps: &[Executed]) -> impl Iterator<Item = &str> {
    steps.iter().flat_map(|step| &step.variables).map(|variable| variable.value.as_str())
}

/// The first word of each line that has one.
pub fn first_words(program: &str) -> Vec<&str> {
    program.lines().filter_map(|line| line.split_whitespace().next()).collect()
}

/// Assignments that give a statement's variables the values that they had, each after `keyword`.
pub fn operands(step: &Executed, keyword: &str) -> String {
    let mut lines = String::new();
    for variable in step.named_variables() {
        let value = variable.value.trim_end_matches(".0").replace('-', "0 - ");
        lines += &format!("{keyword}{} = {value}\n", variable.name);
    }
    lines
}
