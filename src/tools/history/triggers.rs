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
        let (machine, mut breaks) = (&*moment.run.machine, false);
        machine.each_next(&mut |next| {
            let breakpoint = next.begins.and_then(|span| self.lines.get(&source.line_number(span)));
            breaks |= breakpoint
                .is_some_and(|condition| condition.iter().all(|each| each.holds(machine)));
        });
        breaks && moment.is_running()
    }

    /// The values of the watched variables.
    pub(super) fn watched(&self, moment: &Moment) -> Watched {
        self.names.iter().map(|name| moment.run.machine.values_of(name, INSPECTED_TEXT)).collect()
    }

    /// Names the first watched variable whose value is no longer as in `values`, and updates them.
    pub(super) fn change(&self, moment: &Moment, values: &mut Watched) -> Option<Stop> {
        let old = std::mem::replace(values, self.watched(moment));
        let mut compared = self.names.iter().zip(old.iter().zip(values.iter()));
        compared.find(|(_, (old, new))| old != new).map(|(name, _)| Stop::Watch(name.clone()))
    }
}

impl Condition {
    /// Compares numbers by value, and anything else as text. An undefined variable fails it.
    fn holds(&self, machine: &dyn Machine) -> bool {
        let compare = |shown: &String| {
            let integers = shown
                .parse::<i64>()
                .ok()
                .zip(self.value.parse().ok())
                .map(|(a, b)| self.comparison.compare(a, b));
            let floats = || {
                shown
                    .parse::<f64>()
                    .ok()
                    .zip(self.value.parse().ok())
                    .map(|(a, b)| self.comparison.compare(a, b))
            };
            integers
                .or_else(floats)
                .unwrap_or_else(|| self.comparison.compare(&**shown, self.value.trim_matches('"')))
        };
        machine
            .values_of(&self.name, INSPECTED_TEXT)
            .iter()
            .any(|shown| compare(shown) == Some(true))
    }
}

impl Display for Condition {
    /// Writes it as it is typed.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {} {}", self.name, self.comparison.symbol(), self.value)
    }
}
