//! The prompt's own commands, which start with a colon.

use super::program::Program;
use super::reply;
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::io::files::in_context;
use crate::base::text::characters::{is_space, mentions};
use crate::base::text::source::Source;
use crate::tools::debug;
use crate::tools::languages::{Choice, Language};
use crate::tools::terminal::Terminal;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::rc::Rc;

pub const UNDO: &str = ":undo";
const NAMES: [&str; 6] = [":list", UNDO, ":save", ":debug", ":help", ":quit"];
const HELP: &str = "\
A statement runs at once, and a name or an expression shows its value.
What has run without an error is one program:
  :list        show it
  :undo        take back the last entry, or drop an unfinished one
  :save FILE   write it to a new file; `:save! FILE` overwrites
  :debug       step through it, forwards and backwards
  :quit        leave";

/// What the prompt does after a command.
#[derive(PartialEq)]
pub enum Afterwards {
    GoOn,
    Leave,
}

/// The command on a line. `help`, `exit` and `quit` need no colon, unless the program has the name.
pub fn command_in<'a>(line: &'a str, program: &str) -> Option<&'a str> {
    let line = line.trim_matches(is_space);
    let (word, command) = match line {
        "help" => (line, ":help"),
        "exit" | "exit()" => ("exit", ":quit"),
        "quit" | "quit()" => ("quit", ":quit"),
        _ => {
            let has_a_name = line.strip_prefix(':')?.starts_with(char::is_alphabetic);
            return if has_a_name { Some(line) } else { None };
        }
    };
    if mentions(program, word) > 0 { None } else { Some(command) }
}

/// Carries out a command.
pub fn obey(
    command: &str,
    program: &mut Program,
    terminal: &mut Terminal,
) -> io::Result<Afterwards> {
    terminal.streams.flush()?;
    let (name, rest) = command.split_once(is_space).unwrap_or((command, ""));
    let file = rest.trim_matches(is_space).trim_matches(['"', '\'']);
    match (name, file) {
        (":quit" | ":q" | ":exit", "") => return Ok(Afterwards::Leave),
        (":help" | ":h", _) => reply(&help(program.settings.language)),
        (":list", "") => reply(&listing(&program.text())),
        (UNDO, "") => match program.undo(terminal)? {
            Some(text) => {
                reply(&format!("Took back {}.", quoted(&text.trim().replace('\n', " ⏎ "))))
            }
            None => reply("There is nothing to take back."),
        },
        (":debug", "") => step_through(program, terminal)?,
        (":save" | ":save!", "") => reply(&format!(
            "Name the file, as in `:save first.{}`.",
            program.settings.language.name
        )),
        (":save", _) => save(program, file, |path| File::create_new(path)),
        (":save!", _) => save(program, file, |path| File::create(path)),
        _ if NAMES.contains(&name) => reply(&format!("`{name}` takes nothing after it.")),
        _ => {
            let help = suggestion_or(name, NAMES, "`:help` lists the commands.");
            reply(&format!("Unknown command {}; {help}", quoted(name)));
        }
    }
    Ok(Afterwards::GoOn)
}

/// The commands, and the language's forms.
fn help(language: &Language) -> String {
    let mut text = format!("{HELP}\nIn {}:", language.title);
    for (form, meaning) in language.reference.lines().filter_map(|line| line.split_once('\t')) {
        text += &format!("\n  {form}\n      {meaning}");
    }
    text
}

/// A program with its lines' numbers, which errors go by.
fn listing(text: &str) -> String {
    if text.trim().is_empty() {
        return "The program is empty so far.".to_string();
    }
    let numbered = |(index, line)| format!("{:>4} | {line}", index + 1);
    text.trim_end().lines().enumerate().map(numbered).collect::<Vec<_>>().join("\n")
}

/// Hands the program to the debugger, until that is left.
fn step_through(program: &Program, terminal: &mut Terminal) -> io::Result<()> {
    let Some(run) = program.fresh_run() else { return Ok(()) };
    let settings =
        debug::Settings { language: Some(run.language), run_options: program.settings.run_options };
    let source = Rc::clone(&run.source);
    debug::debug(Some((run, source)), settings, terminal)
}

/// Writes the program to a file, opening that in the given way, and says how it went.
fn save(program: &Program, name: &str, open: fn(&str) -> io::Result<File>) {
    let text = format!("{}\n", program.text().trim_end());
    let written = open(name).and_then(|mut file| file.write_all(text.as_bytes()));
    let language = program.settings.language;
    let by_its_name = Choice::default().language(Some(&Source::new(name, &text)));
    let answer = match written {
        Ok(()) if by_its_name.ok() == Some(language) => format!("Saved as {name}."),
        Ok(()) => format!("Saved as {name}. Run it with `{}`.", language.options()),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            format!("{name} exists already, and is unchanged. `:save! {name}` overwrites it.")
        }
        Err(error) => in_context(&format!("Cannot write {name}"), error).to_string(),
    };
    reply(&answer);
}
