//! A machine's variables as text.

use crate::base::machine::{Machine, ThreadId};
use crate::base::text::clipped::clip_joined;

/// Bytes of a list of threads' numbers.
const THREADS_TEXT: usize = 40;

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

/// One thread's own variable of some name; it has no value unless it is defined there.
pub struct Held {
    pub thread: ThreadId,
    pub value: Option<String>,
}

/// What a name stands for in each thread, oldest first.
pub fn in_each_thread(machine: &dyn Machine, name: &str, room: usize) -> Vec<Held> {
    let held = |thread| Held { thread, value: machine.value_of(thread, name, room) };
    machine.threads().into_iter().map(held).collect()
}

/// The threads' variables that are not as they were `before`. To begin or end changes none.
pub fn changed<'a>(before: &[Held], now: &'a [Held]) -> Vec<&'a Held> {
    let mut changes = vec![];
    for held in now {
        let Ok(index) = before.binary_search_by_key(&held.thread, |old| old.thread) else {
            continue;
        };
        if before[index].value != held.value {
            changes.push(held);
        }
    }
    changes
}

/// ` in thread 2` or ` in threads 2, 3`; nothing in a program that has but one.
pub fn in_threads(machine: &dyn Machine, threads: &[ThreadId]) -> String {
    if machine.foremost_thread().is_none() {
        return String::new();
    }
    let noun = if threads.len() == 1 { "thread" } else { "threads" };
    let numbers = clip_joined(threads.iter().map(ThreadId::to_string), ", ", THREADS_TEXT);
    format!(" in {noun} {numbers}")
}

/// `v = 1 in thread 2` for each of these that has a value.
pub fn bindings<'a>(
    machine: &dyn Machine,
    name: &str,
    all: impl IntoIterator<Item = &'a Held>,
) -> Vec<String> {
    let mut texts = vec![];
    for held in all {
        if let Some(value) = &held.value {
            texts.push(format!("{name} = {value}{}", in_threads(machine, &[held.thread])));
        }
    }
    texts
}
