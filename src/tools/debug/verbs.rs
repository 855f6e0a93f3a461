//! The debugger's commands by name, and their help.

use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;

/// A command without its arguments.
#[derive(Clone, Copy)]
pub enum Verb {
    Step,
    Back,
    Continue,
    ReverseContinue,
    Until,
    Goto,
    Break,
    Watch,
    Delete,
    Clear,
    Print,
    State,
    Info,
    Where,
    List,
    History,
    Display,
    Restart,
    Run,
    Menu,
    Help,
    Quit,
}

/// How a command is written, and its help.
pub struct Row {
    pub verb: Verb,
    name: &'static str,
    other_names: &'static [&'static str],
    arguments: &'static str,
    purpose: &'static str,
    more: &'static str,
}

const ABOUT_ENTER: &str = "Enter repeats the last command that moved or showed something.";

const TABLE: &[Row] = &[
    Row {
        verb: Verb::Step,
        name: "step",
        other_names: &["s", "n", "next"],
        arguments: "[N]",
        purpose: "take one step, or N",
        more: "It passes any breakpoints.",
    },
    Row {
        verb: Verb::Back,
        name: "back",
        other_names: &["bk", "rs", "reverse-step", "reverse-next"],
        arguments: "[N]",
        purpose: "go back one step, or N",
        more: "Input is not asked for again.",
    },
    Row {
        verb: Verb::Continue,
        name: "continue",
        other_names: &["c", "cont"],
        arguments: "[N]",
        purpose: "run to a breakpoint, a watched change or the end",
        more: "With N, it stops at the Nth such hit.",
    },
    Row {
        verb: Verb::ReverseContinue,
        name: "reverse-continue",
        other_names: &["rc"],
        arguments: "",
        purpose: "the same, backwards",
        more: "It stops before a watched change, or at the start.",
    },
    Row {
        verb: Verb::Until,
        name: "until",
        other_names: &["u"],
        arguments: "[LINE]",
        purpose: "run to a later line, as out of a loop",
        more: "With LINE, it runs to that line.",
    },
    Row {
        verb: Verb::Goto,
        name: "goto",
        other_names: &["g"],
        arguments: "STEP",
        purpose: "go to any step; 0 is the start",
        more: "`history` shows the steps' numbers.",
    },
    Row {
        verb: Verb::Break,
        name: "break",
        other_names: &["b"],
        arguments: "[LINE [if …]]",
        purpose: "stop before that line; alone, list the stops",
        more: "With `if NAME OP VALUE` it stops only then, as in `break 5 if num > 2`.",
    },
    Row {
        verb: Verb::Watch,
        name: "watch",
        other_names: &["w"],
        arguments: "NAME",
        purpose: "stop where that variable changes",
        more: "It need not be defined yet.",
    },
    Row {
        verb: Verb::Delete,
        name: "delete",
        other_names: &["d"],
        arguments: "[LINE|NAME]",
        purpose: "remove one breakpoint or watch, or all",
        more: "It then lists those that are left.",
    },
    Row {
        verb: Verb::Clear,
        name: "clear",
        other_names: &["cl"],
        arguments: "[LINE]",
        purpose: "remove the breakpoint on this line, or that one",
        more: "It then lists those that are left.",
    },
    Row {
        verb: Verb::Print,
        name: "print",
        other_names: &["p"],
        arguments: "NAME",
        purpose: "show a variable",
        more: "If threads have different values for it, it shows each.",
    },
    Row {
        verb: Verb::State,
        name: "state",
        other_names: &["st"],
        arguments: "",
        purpose: "show the whole state",
        more: "It uses the words of the language's handout.",
    },
    Row {
        verb: Verb::Info,
        name: "info",
        other_names: &["i"],
        arguments: "[break|locals]",
        purpose: "list the stops, or show the state",
        more: "`info threads` shows the state too.",
    },
    Row {
        verb: Verb::Where,
        name: "where",
        other_names: &["bt", "backtrace", "frame"],
        arguments: "",
        purpose: "show the step and the line",
        more: "`list` shows the lines around it.",
    },
    Row {
        verb: Verb::List,
        name: "list",
        other_names: &["l"],
        arguments: "[LINE]",
        purpose: "show the source around the current line, or that one",
        more: "`>` marks the current line, and `*` a breakpoint.",
    },
    Row {
        verb: Verb::History,
        name: "history",
        other_names: &["hi"],
        arguments: "[N]",
        purpose: "show the last 10 steps, or N",
        more: "Each row has a statement, and what it bound and printed.",
    },
    Row {
        verb: Verb::Display,
        name: "display",
        other_names: &["di"],
        arguments: "on|off",
        purpose: "show the state after every step of a run",
        more: "`continue` then pauses sooner.",
    },
    Row {
        verb: Verb::Restart,
        name: "restart",
        other_names: &["r", "start"],
        arguments: "",
        purpose: "start afresh, forgetting the input",
        more: "Breakpoints and watches stay.",
    },
    Row {
        verb: Verb::Run,
        name: "run",
        other_names: &["ru"],
        arguments: "",
        purpose: "restart, and run to the first stop",
        more: "A breakpoint on the first line counts.",
    },
    Row {
        verb: Verb::Menu,
        name: "menu",
        other_names: &["m"],
        arguments: "",
        purpose: "choose another program",
        more: "It offers the examples, or lets you type one in.",
    },
    Row {
        verb: Verb::Help,
        name: "help",
        other_names: &["h", "?"],
        arguments: "[COMMAND]",
        purpose: "show this list, or more on one command",
        more: ABOUT_ENTER,
    },
    Row {
        verb: Verb::Quit,
        name: "quit",
        other_names: &["q", "exit"],
        arguments: "",
        purpose: "leave",
        more: "So does the end of the input.",
    },
];

/// The command that a word names, in any letter case.
pub fn find(word: &str) -> Result<&'static Row, String> {
    let typed = word.to_lowercase();
    for row in TABLE {
        if row.name == typed || row.other_names.contains(&typed.as_str()) {
            return Ok(row);
        }
    }
    let names = TABLE.iter().map(|row| row.name);
    let help = suggestion_or(word, names, "`help` lists the commands.");
    Err(format!("Unknown command {}; {help}", quoted(word)))
}

/// The answer to `help`.
pub fn overview() -> String {
    let mut text = String::new();
    for row in TABLE {
        text += &format!("  {:<21}{:<4}{}\n", row.form(), row.other_names[0], row.purpose);
    }
    text + ABOUT_ENTER
}

/// The answer to `help COMMAND`.
pub fn explanation(word: &str) -> String {
    let row = match find(word) {
        Ok(row) => row,
        Err(complaint) => return complaint,
    };
    let other_names = row.other_names.join(", ");
    format!("{}: {}.\n{}\nAlso written: {other_names}.", row.form(), row.purpose, row.more)
}

impl Row {
    /// The command's name and its arguments.
    pub fn form(&self) -> String {
        format!("{} {}", self.name, self.arguments).trim_end().to_string()
    }
}
