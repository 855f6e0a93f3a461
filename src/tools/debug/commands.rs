//! The debugger's commands: how each is written, and its help.

use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::operator::Operator::{self, *};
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

/// A command's name, its other names, its arguments, what it does, and more about that.
type Row = (&'static str, &'static [&'static str], &'static str, &'static str, &'static str);

#[rustfmt::skip]
const TABLE: [Row; 22] = [
    ("step", &["s", "n", "next"], "[N]", "take one step, or N", "It passes any breakpoints."),
    ("back", &["bk", "rs", "reverse-step", "reverse-next"], "[N]", "go back one step, or N", "Input is not asked for again."),
    ("continue", &["c", "cont"], "[N]", "run to a breakpoint, a watched change or the end", "With N, it stops at the Nth such hit."),
    ("reverse-continue", &["rc"], "", "the same, backwards", "It stops before a watched change, or at the start."),
    ("until", &["u"], "[LINE]", "run to a later line, as out of a loop", "With LINE, it runs to that line."),
    ("goto", &["g"], "STEP", "go to any step; 0 is the start", "`history` shows the steps' numbers."),
    ("break", &["b"], "[LINE [if …]]", "stop before that line; alone, list the stops", "With `if NAME OP VALUE` it stops only then, as in `break 5 if num > 2`."),
    ("watch", &["w"], "NAME", "stop where that variable changes", "It need not be defined yet."),
    ("delete", &["d"], "[LINE|NAME]", "remove one breakpoint or watch, or all", "It then lists those that are left."),
    ("clear", &["cl"], "[LINE]", "remove the breakpoint on this line, or that one", "It then lists those that are left."),
    ("print", &["p"], "NAME", "show a variable", "If threads have different values for it, it shows each."),
    ("state", &["st"], "", "show the whole state", "It uses the words of the language's handout."),
    ("info", &["i"], "[break|locals]", "list the stops, or show the state", "`info threads` shows the state too."),
    ("where", &["bt", "backtrace", "frame"], "", "show the step and the line", "`list` shows the lines around it."),
    ("list", &["l"], "[LINE]", "show the source around the current line, or that one", "`>` marks the current line, and `*` a breakpoint."),
    ("history", &["hi"], "[N]", "show the last 10 steps, or N", "Each row has a statement, and what it bound and printed."),
    ("display", &["di"], "on|off", "show the state after every step of a run", "`continue` then pauses sooner."),
    ("restart", &["r", "start"], "", "start afresh, forgetting the input", "Breakpoints and watches stay."),
    ("run", &["ru"], "", "restart, and run to the first stop", "A breakpoint on the first line counts."),
    ("menu", &["m"], "", "choose another program", "It offers the examples, or lets you type one in."),
    ("help", &["h", "?"], "[COMMAND]", "show this list, or more on one command", "Enter repeats the last command that moved or showed something."),
    ("quit", &["q", "exit"], "", "leave", "So does the end of the input."),
];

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
    let (name, _, form, ..) = find(word)?;
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let usage =
        || format!("Usage: {name} {}", form.replace('…', "NAME OP VALUE")).trim_end().to_string();
    command(name, &arguments).map(Some).ok_or_else(usage)
}

/// The command that a word names, in any letter case.
fn find(word: &str) -> Result<Row, String> {
    let typed = word.to_lowercase();
    TABLE
        .into_iter()
        .find(|(name, others, ..)| *name == typed || others.contains(&typed.as_str()))
        .ok_or_else(|| {
            let help = suggestion_or(word, TABLE.map(|row| row.0), "`help` lists the commands.");
            format!("Unknown command {}; {help}", quoted(word))
        })
}

/// The command with this full name, if these arguments suit it.
fn command(name: &str, arguments: &[&str]) -> Option<Command> {
    let count_or = |default| arguments.first().map_or(Some(default), |text| number(text));
    let line = || arguments.first().map_or(Some(None), |text| number(text).map(Some));
    Some(match (name, arguments) {
        ("step", [] | [_]) => Command::Step(count_or(1)?),
        ("back", [] | [_]) => Command::Back(count_or(1)?),
        ("continue", [] | [_]) => Command::Continue(count_or(1).filter(|&hit| hit > 0)?),
        ("reverse-continue", []) => Command::ReverseContinue,
        ("until", [] | [_]) => Command::Until(line()?),
        ("goto", [step]) => Command::Goto(number(step)?),
        ("break", [])
        | ("info", [] | ["b" | "break" | "breakpoints" | "watch" | "watchpoints"]) => {
            Command::ListTriggers
        }
        ("break", [line]) => Command::Break(number(line)?, None),
        ("break", [line, "if", words @ ..]) => {
            Command::Break(number(line)?, Some(condition(&words.join(" "))?))
        }
        ("watch", [name]) => Command::Watch(name.to_string()),
        ("delete", []) => Command::Delete(None),
        ("delete" | "clear", [which]) => Command::Delete(Some(which.to_string())),
        ("clear", []) => Command::Clear,
        ("print", [name]) => Command::Print(name.to_string()),
        ("state", []) | ("info", ["locals" | "variables" | "threads"]) => Command::State,
        ("where", []) | ("info", ["line" | "frame"]) => Command::Where,
        ("list", [] | [_]) => Command::List(line()?),
        ("history", [] | [_]) => Command::History(count_or(10)?),
        ("display", [switch @ ("on" | "off")]) => Command::Display(*switch == "on"),
        ("restart", []) => Command::Restart,
        ("run", []) => Command::Run,
        ("menu", []) => Command::Menu,
        ("help", []) => Command::Help(overview()),
        ("help", [word, ..]) => {
            Command::Help(find(word).map_or_else(|complaint| complaint, explanation))
        }
        ("quit", []) => Command::Quit,
        _ => return None,
    })
}

/// Reads `NAME OP VALUE`, with or without spaces.
fn condition(text: &str) -> Option<Condition> {
    let split = |comparison: Operator| Some((comparison, text.split_once(comparison.symbol())?));
    let (comparison, (name, value)) = [LessOrEqual, GreaterOrEqual, Equal, NotEqual, Less, Greater]
        .into_iter()
        .find_map(split)?;
    let (name, value) = (name.trim().to_string(), value.trim().to_string());
    (is_name(&name) && !value.is_empty()).then_some(Condition { name, comparison, value })
}

/// Reads a whole number, which may have commas or `_` between its digits.
fn number<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.replace([',', '_'], "").parse().ok()
}

/// The answer to `help`.
fn overview() -> String {
    let line = |(name, others, form, purpose, _): Row| {
        format!("  {:<21}{:<4}{purpose}\n", format!("{name} {form}"), others[0])
    };
    TABLE.map(line).concat() + "Enter repeats the last command that moved or showed something."
}

/// The answer to `help COMMAND`.
fn explanation((name, others, form, purpose, more): Row) -> String {
    format!(
        "{}: {purpose}.\n{more}\nAlso written: {}.",
        format!("{name} {form}").trim_end(),
        others.join(", ")
    )
}
