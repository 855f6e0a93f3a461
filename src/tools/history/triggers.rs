//! What a run stops for: breakpoints, perhaps with a condition, and watched variables.

use super::{Moment, Stop};
use crate::base::expressions::operator::Operator;
use crate::base::limits::INSPECTED_TEXT;
use crate::base::machine::{Machine, ThreadId};
use crate::base::text::source::Source;
use crate::tools::variables::{Held, changed, in_each_thread};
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

/// What each watched name stands for in each thread.
pub type Watched = Vec<Vec<Held>>;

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
            if condition.as_ref().is_none_or(|condition| condition.holds(machine, next.thread)) {
                return true;
            }
        }
        false
    }

    /// The values of the watched variables.
    pub(super) fn watched(&self, moment: &Moment) -> Watched {
        let machine = &*moment.run.machine;
        self.names.iter().map(|name| in_each_thread(machine, name, INSPECTED_TEXT)).collect()
    }

    /// Names the first watched variable that a step has changed, and in which threads.
    pub(super) fn change(&self, before: &Watched, after: &Watched) -> Option<Stop> {
        for (index, name) in self.names.iter().enumerate() {
            let changes = changed(&before[index], &after[index]);
            if !changes.is_empty() {
                let threads = changes.iter().map(|held| held.thread).collect();
                return Some(Stop::Watch(name.clone(), threads));
            }
        }
        None
    }
}

impl Condition {
    /// Says whether a thread's own variable meets the condition. An undefined one does not.
    fn holds(&self, machine: &dyn Machine, thread: ThreadId) -> bool {
        let own = machine.value_of(thread, &self.name, INSPECTED_TEXT);
        own.is_some_and(|shown| self.compare(&shown) == Some(true))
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
