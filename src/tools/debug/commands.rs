//! The debugger's commands: how each is written, and its line of help.

use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::text::characters::split_words;

/// A command, understood.
pub enum Command {
    Step(u64),
    Back(u64),
    Continue,
    ReverseContinue,
    Goto(u64),
    Break(usize),
    Watch(String),
    ListTriggers,
    Delete(Option<String>),
    Print(String),
    State,
    List(Option<usize>),
    History(u64),
    Display(bool),
    Restart,
    Help,
    Quit,
}

/// Each command's name, its short forms, its argument, and what it does.
const TABLE: [(&str, &[&str], &str, &str); 16] = [
    ("step", &["s", "n", "next"], "[N]", "take one step, or N"),
    ("back", &["bk", "rs"], "[N]", "go back one step, or N"),
    ("continue", &["c"], "", "run to a breakpoint, a watched change or the end"),
    ("reverse-continue", &["rc"], "", "the same, backwards"),
    ("goto", &["g"], "STEP", "go to any step; 0 is the start"),
    ("break", &["b"], "[LINE]", "stop before that line; alone, list the stops"),
    ("watch", &["w"], "NAME", "stop where that variable changes"),
    ("delete", &["d"], "[LINE|NAME]", "remove one breakpoint or watch, or all"),
    ("print", &["p"], "NAME", "show a variable"),
    ("state", &["st"], "", "show the whole state"),
    ("list", &["l"], "[LINE]", "show the source around the current line, or that one"),
    ("history", &["hi"], "[N]", "show the last 10 steps, or N"),
    ("display", &["di"], "on|off", "show the state after every step of a run"),
    ("restart", &["r"], "", "start afresh, forgetting the input"),
    ("help", &["h", "?"], "", "show this list"),
    ("quit", &["q", "exit"], "", "leave"),
];

impl Command {
    /// Says whether an empty line does this command again.
    pub fn repeats(&self) -> bool {
        use Command::*;
        matches!(
            self,
            Step(_)
                | Back(_)
                | Continue
                | ReverseContinue
                | Print(_)
                | State
                | List(_)
                | History(_)
        )
    }
}

/// Reads a line as a command; an empty line is none. The error is for the user to read.
pub fn parse(line: &str) -> Result<Option<Command>, String> {
    let words: Vec<_> = split_words(line).collect();
    let Some((word, arguments)) = words.split_first() else { return Ok(None) };
    let typed = word.to_lowercase();
    let row =
        TABLE.iter().find(|(name, short, ..)| *name == typed || short.contains(&typed.as_str()));
    let Some((name, _, argument, _)) = row else {
        let help = suggestion_or(word, TABLE.map(|row| row.0), "`help` lists the commands.");
        return Err(format!("Unknown command {}; {help}", quoted(word)));
    };
    let usage = || format!("Usage: {name} {argument}").trim_end().to_string();
    command(name, arguments).map(Some).ok_or_else(usage)
}

/// The command with this full name, if these arguments suit it.
fn command(name: &str, arguments: &[String]) -> Option<Command> {
    Some(match (name, arguments) {
        ("step", []) => Command::Step(1),
        ("step", [count]) => Command::Step(number(count)?),
        ("back", []) => Command::Back(1),
        ("back", [count]) => Command::Back(number(count)?),
        ("continue", []) => Command::Continue,
        ("reverse-continue", []) => Command::ReverseContinue,
        ("goto", [step]) => Command::Goto(number(step)?),
        ("break", []) => Command::ListTriggers,
        ("break", [line]) => Command::Break(number(line)?),
        ("watch", [name]) => Command::Watch(name.clone()),
        ("delete", [] | [_]) => Command::Delete(arguments.first().cloned()),
        ("print", [name]) => Command::Print(name.clone()),
        ("state", []) => Command::State,
        ("list", []) => Command::List(None),
        ("list", [line]) => Command::List(Some(number(line)?)),
        ("history", []) => Command::History(10),
        ("history", [count]) => Command::History(number(count)?),
        ("display", [switch]) if switch == "on" || switch == "off" => {
            Command::Display(switch == "on")
        }
        ("restart", []) => Command::Restart,
        ("help", _) => Command::Help,
        ("quit", []) => Command::Quit,
        _ => return None,
    })
}

/// Reads a whole number, which may have commas or `_` between its digits.
fn number<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.replace([',', '_'], "").parse().ok()
}

/// The answer to `help`.
pub fn help() -> String {
    let line = |(name, short, argument, purpose): (&str, &[&str], &str, &str)| {
        format!("  {:<20}{:<4}{purpose}\n", format!("{name} {argument}"), short[0])
    };
    TABLE.map(line).concat() + "Enter repeats the last command that moved or showed something."
}
