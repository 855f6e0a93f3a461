//! Reads a line as one of the debugger's commands.

use super::verbs::{Verb, explanation, find, overview};
use crate::base::expressions::operator::Operator::*;
use crate::base::text::characters::{is_name, split_words};
use crate::tools::history::Condition;

/// A command, understood.
pub enum Command {
    Step(u64),
    Back(u64),
    /// Stops at this hit, counted from 1.
    Continue(u64),
    ReverseContinue,
    Until(Option<usize>),
    Goto(u64),
    Break(usize, Option<Condition>),
    Watch(String),
    ListTriggers,
    Delete(Option<String>),
    Clear,
    Print(String),
    State,
    Where,
    List(Option<usize>),
    History(u64),
    Display(bool),
    Restart,
    Run,
    Menu,
    Help(String),
    Quit,
}

impl Command {
    /// Says whether an empty line does this command again.
    pub fn repeats(&self) -> bool {
        use Command::*;
        matches!(
            self,
            Step(_)
                | Back(_)
                | Continue(_)
                | ReverseContinue
                | Until(_)
                | Print(_)
                | State
                | Where
                | List(_)
                | History(_)
        )
    }
}

/// Reads a line as a command; an empty line is none. The error is for the user to read.
pub fn parse(line: &str) -> Result<Option<Command>, String> {
    let words: Vec<_> = split_words(line).collect();
    let Some((word, arguments)) = words.split_first() else { return Ok(None) };
    let row = find(word)?;
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    match command(row.verb, &arguments) {
        Some(command) => Ok(Some(command)),
        None => Err(format!("Usage: {}", row.form().replace('…', "NAME OP VALUE"))),
    }
}

/// The command that a verb makes with these arguments, if they suit it.
fn command(verb: Verb, arguments: &[&str]) -> Option<Command> {
    let command = match (verb, arguments) {
        (Verb::Step, []) => Command::Step(1),
        (Verb::Step, [count]) => Command::Step(number(count)?),
        (Verb::Back, []) => Command::Back(1),
        (Verb::Back, [count]) => Command::Back(number(count)?),
        (Verb::Continue, []) => Command::Continue(1),
        (Verb::Continue, [hit]) => Command::Continue(number(hit).filter(|&hit| hit > 0)?),
        (Verb::ReverseContinue, []) => Command::ReverseContinue,
        (Verb::Until, []) => Command::Until(None),
        (Verb::Until, [line]) => Command::Until(Some(number(line)?)),
        (Verb::Goto, [step]) => Command::Goto(number(step)?),
        (Verb::Break | Verb::Info, []) => Command::ListTriggers,
        (Verb::Break, [line]) => Command::Break(number(line)?, None),
        (Verb::Break, [line, "if", words @ ..]) => {
            Command::Break(number(line)?, Some(condition(&words.join(" "))?))
        }
        (Verb::Watch, [name]) => Command::Watch(name.to_string()),
        (Verb::Delete, []) => Command::Delete(None),
        (Verb::Delete | Verb::Clear, [which]) => Command::Delete(Some(which.to_string())),
        (Verb::Clear, []) => Command::Clear,
        (Verb::Print, [name]) => Command::Print(name.to_string()),
        (Verb::Info, ["b" | "break" | "breakpoints" | "watch" | "watchpoints"]) => {
            Command::ListTriggers
        }
        (Verb::State, []) | (Verb::Info, ["locals" | "variables" | "threads"]) => Command::State,
        (Verb::Where, []) | (Verb::Info, ["line" | "frame"]) => Command::Where,
        (Verb::List, []) => Command::List(None),
        (Verb::List, [line]) => Command::List(Some(number(line)?)),
        (Verb::History, []) => Command::History(10),
        (Verb::History, [count]) => Command::History(number(count)?),
        (Verb::Display, [switch @ ("on" | "off")]) => Command::Display(*switch == "on"),
        (Verb::Restart, []) => Command::Restart,
        (Verb::Run, []) => Command::Run,
        (Verb::Menu, []) => Command::Menu,
        (Verb::Help, []) => Command::Help(overview()),
        (Verb::Help, [word, ..]) => Command::Help(explanation(word)),
        (Verb::Quit, []) => Command::Quit,
        _ => return None,
    };
    Some(command)
}

/// Reads `NAME OP VALUE`, with or without spaces.
fn condition(text: &str) -> Option<Condition> {
    // `<=` is looked for before `<`, which is a part of it.
    for comparison in [LessOrEqual, GreaterOrEqual, Equal, NotEqual, Less, Greater] {
        let Some((name, value)) = text.split_once(comparison.symbol()) else { continue };
        let name = name.trim().to_string();
        let value = value.trim().to_string();
        if !is_name(&name) || value.is_empty() {
            return None;
        }
        return Some(Condition { name, comparison, value });
    }
    None
}

/// Reads a whole number, which may have commas or `_` between its digits.
fn number<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.replace([',', '_'], "").parse().ok()
}
