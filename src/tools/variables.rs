//! A machine's variables as text, and what changed between two looks at them.

use crate::base::machine::Machine;

/// A variable as its language shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub value: String,
}

/// Every variable, in order of first definition, each value cut to `room` bytes.
pub fn variables(machine: &dyn Machine, room: usize) -> Vec<Variable> {
    let variable = |index| {
        let name = machine.variable_name(index)?.to_string();
        Some(Variable { name, value: machine.variable_value(index, room) })
    };
    (0..).map_while(variable).collect()
}

/// Each variable that is new or different in `after`, with what it was `before`.
pub fn changes<'a>(
    before: &'a [Variable],
    after: &'a [Variable],
) -> impl Iterator<Item = (&'a Variable, Option<&'a Variable>)> {
    let with_old = |(index, new): (usize, &'a Variable)| {
        (new, before.get(index).filter(|old| old.name == new.name))
    };
    after.iter().enumerate().map(with_old).filter(|&(new, old)| Some(new) != old)
}
