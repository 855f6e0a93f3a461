//! A machine's variables as text.

use crate::base::machine::Machine;

/// A variable as its language shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub value: String,
}

/// Every variable, in order of first definition, each value cut to `room` bytes.
pub fn variables(machine: &dyn Machine, room: usize) -> Vec<Variable> {
    let mut variables = vec![];
    while let Some(name) = machine.variable_name(variables.len()) {
        let value = machine.variable_value(variables.len(), room);
        variables.push(Variable { name: name.to_string(), value });
    }
    variables
}
