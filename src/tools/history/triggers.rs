//! What a run stops for: breakpoints, perhaps with a condition, and watched variables.

use super::{Moment, Stop};
use crate::base::expressions::operator::Operator;
use crate::base::limits::INSPECTED_TEXT;
use crate::base::machine::Machine;
use crate::base::text::source::Source;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};

/// The breakpoints, by line, and the watched names.
#[derive(Clone, Default)]
pub struct Triggers {
    pub lines: BTreeMap<usize, Option<Condition>>,
    pub names: BTreeSet<String>,
}

/// `name comparison value`
#[derive(Clone)]
pub struct Condition {
    pub name: String,
    pub comparison: Operator,
    pub value: String,
}

/// What each watched name stands for.
pub type Watched = Vec<Vec<String>>;

impl Triggers {
    /// Says whether there is nothing to stop for.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.names.is_empty()
    }

    /// Says whether any thread is about to begin a statement on a breakpoint's line.
    pub fn breaks_at(&self, moment: &Moment, source: &Source) -> bool {
        if self.lines.is_empty() || !moment.is_running() {
            return false;
        }
        let machine = &*moment.run.machine;
        for next in machine.next_in_each_thread() {
            let Some(statement) = next.begins else { continue };
            let Some(condition) = self.lines.get(&source.line_number(statement)) else { continue };
            if condition.as_ref().is_none_or(|condition| condition.holds(machine)) {
                return true;
            }
        }
        false
    }

    /// The values of the watched variables.
    pub(super) fn watched(&self, moment: &Moment) -> Watched {
        self.names.iter().map(|name| moment.run.machine.values_of(name, INSPECTED_TEXT)).collect()
    }

    /// Names the first watched variable whose value is no longer what it was `before`.
    pub(super) fn change_since(&self, before: &Watched, moment: &Moment) -> Option<Stop> {
        for (name, old) in self.names.iter().zip(before) {
            if moment.run.machine.values_of(name, INSPECTED_TEXT) != *old {
                return Some(Stop::Watch(name.clone()));
            }
        }
        None
    }
}

impl Condition {
    /// Says whether the variable meets the condition. An undefined one does not.
    fn holds(&self, machine: &dyn Machine) -> bool {
        let values = machine.values_of(&self.name, INSPECTED_TEXT);
        values.iter().any(|shown| self.compare(shown) == Some(true))
    }

    /// Compares numbers by value, and anything else as text.
    fn compare(&self, shown: &str) -> Option<bool> {
        if let (Ok(left), Ok(right)) = (shown.parse::<i64>(), self.value.parse()) {
            return self.comparison.compare(left, right);
        }
        if let (Ok(left), Ok(right)) = (shown.parse::<f64>(), self.value.parse()) {
            return self.comparison.compare(left, right);
        }
        self.comparison.compare(shown, self.value.trim_matches('"'))
    }
}

impl Display for Condition {
    /// Writes it as it is typed.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {} {}", self.name, self.comparison.symbol(), self.value)
    }
}
