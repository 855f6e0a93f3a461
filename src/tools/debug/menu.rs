//! The numbered menu: pick a built-in example, or type a program in.

use super::{Program, Settings};
use crate::base::limits::SOURCE_BYTES;
use crate::base::text::source::Source;
use crate::tools::examples::Example;
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::loading::{self, RunOptions};
use crate::tools::terminal::Terminal;
use std::io;
use std::rc::Rc;

/// One thing to choose: an example, or else typing a program in.
struct Item {
    language: &'static Language,
    example: Option<&'static Example>,
}

/// Asks until the user has a program that loads, or chooses 0, which means `leaving`.
pub fn choose_program(
    settings: Settings,
    leaving: &str,
    terminal: &mut Terminal,
) -> io::Result<Option<Program>> {
    let items = items(settings);
    terminal.say("Which program would you like to step through?")?;
    for (index, item) in items.iter().enumerate() {
        let what = item.example.map_or("type a program in", |example| example.name);
        terminal.say(&format!("{:>4}  {:<16}{what}", index + 1, item.language.title))?;
    }
    terminal.say(&format!("   0  {leaving}"))?;
    let Some(number) = ask_number(terminal, "Your choice", items.len())? else { return Ok(None) };
    let item = &items[number - 1];
    let (name, lines) = match item.example {
        Some(example) => (example.name, example.text.lines().map(String::from).collect()),
        None => ("your program", type_in(terminal)?),
    };
    load_until_right(item.language, settings.run_options, name, lines, terminal)
}

/// All that the menu offers, in the order of its numbers.
fn items(settings: Settings) -> Vec<Item> {
    let offered = match settings.language {
        Some(only) => std::slice::from_ref(only),
        None => LANGUAGES,
    };
    let mut items = vec![];
    for language in offered {
        for example in language.first_examples {
            items.push(Item { language, example: Some(example) });
        }
    }
    for language in offered {
        items.push(Item { language, example: None });
    }
    for language in offered {
        for example in language.further_examples {
            items.push(Item { language, example: Some(example) });
        }
    }
    items
}

/// Asks for a number from 1 to `highest`; `None` for 0, `q` or the end of the input.
fn ask_number(terminal: &mut Terminal, prompt: &str, highest: usize) -> io::Result<Option<usize>> {
    while let Some(answer) = terminal.ask(&format!("{prompt}: "))? {
        let answer = answer.trim();
        if matches!(answer, "0" | "q" | "quit") {
            break;
        }
        match answer.parse() {
            Ok(number) if (1..=highest).contains(&number) => return Ok(Some(number)),
            _ => terminal.say(&format!("Type a number from 1 to {highest}, or 0 to quit."))?,
        }
    }
    Ok(None)
}

/// Takes a program's lines, up to one that holds only a full stop.
fn type_in(terminal: &mut Terminal) -> io::Result<Vec<String>> {
    terminal.say("Type or paste the program, then a line with only `.` on it.")?;
    let mut lines = vec![];
    let mut bytes = 0;
    while let Some(line) = terminal.ask(&line_prompt(lines.len() + 1))? {
        if line.trim() == "." {
            break;
        }
        bytes += line.len() + 1;
        if bytes > SOURCE_BYTES.most {
            return Err(io::Error::other(SOURCE_BYTES.error().message));
        }
        lines.push(line);
    }
    Ok(lines)
}

/// Loads a program. While it has errors, the user may retype lines rather than start again.
fn load_until_right(
    language: &'static Language,
    run_options: RunOptions,
    name: &str,
    mut lines: Vec<String>,
    terminal: &mut Terminal,
) -> io::Result<Option<Program>> {
    loop {
        let source = Rc::new(Source::new(name, &lines.join("\n")));
        match loading::start(language, &source, run_options) {
            Ok((run, warnings)) => {
                terminal.report(&warnings, &source)?;
                return Ok(Some((run, source)));
            }
            Err(errors) => terminal.report(&errors.0, &source)?,
        }
        let prompt = format!("Line to retype ({} adds one, 0 quits)", lines.len() + 1);
        let Some(number) = ask_number(terminal, &prompt, lines.len() + 1)? else { return Ok(None) };
        let Some(line) = terminal.ask(&line_prompt(number))? else { return Ok(None) };
        if number > lines.len() {
            lines.push(line);
        } else {
            lines[number - 1] = line;
        }
    }
}

/// The prompt for one line of a program.
fn line_prompt(number: usize) -> String {
    format!("{number:>4} | ")
}
