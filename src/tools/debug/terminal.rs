//! The debugger's conversation with its user, who may be a script.

use super::keyboard::Keyboard;
use super::line_editor::read_line;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::render::{Style, render};
use crate::base::io::console::{Console, Streams};
use crate::base::text::characters::escaped_lines;
use crate::base::text::source::Source;
use std::io::{self, IsTerminal};

/// Standard input and output, with a program's text made safe to show.
pub struct Terminal<'a> {
    streams: &'a mut Streams,
    /// `None` when the input is a script, whose lines must be repeated to be seen.
    keyboard: Option<Keyboard>,
    typed_lines: Vec<String>,
}

impl Terminal<'_> {
    /// Talks over these streams.
    pub fn new(streams: &mut Streams) -> io::Result<Terminal<'_>> {
        let can_redraw = io::stdout().is_terminal()
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let mut terminal = Terminal { streams, keyboard: None, typed_lines: vec![] };
        if io::stdin().is_terminal() {
            let mut keyboard = Keyboard::new()?;
            if can_redraw {
                keyboard.go_key_by_key();
            }
            terminal.keyboard = Some(keyboard);
        }
        Ok(terminal)
    }

    /// Shows one or more lines.
    pub fn say(&mut self, text: &str) -> io::Result<()> {
        self.streams.print(&escaped_lines(text))
    }

    /// Shows diagnostics as part of the conversation.
    pub fn report(&mut self, diagnostics: &[Diagnostic], source: &Source) -> io::Result<()> {
        for diagnostic in diagnostics {
            let drawn = render(diagnostic, Some(source), Style::Plain);
            self.say(drawn.trim_end())?;
        }
        Ok(())
    }

    /// Shows a prompt and takes a line; `None` at the end of the input.
    pub fn ask(&mut self, prompt: &str) -> io::Result<Option<String>> {
        let answer = match &mut self.keyboard {
            Some(keyboard) if keyboard.is_key_by_key() => {
                read_line(prompt, keyboard, &mut self.typed_lines)?
            }
            Some(keyboard) => {
                self.streams.prompt(prompt)?;
                whole_line(keyboard)
            }
            None => {
                self.streams.prompt(prompt)?;
                self.streams.read_line()?
            }
        };
        if self.keyboard.is_none() || answer.is_none() {
            self.say(answer.as_deref().unwrap_or_default())?;
        }
        Ok(answer)
    }

    /// The key that pauses a run, if a person is there to press it.
    pub fn pause_key(&self) -> Option<&'static str> {
        let keyboard = self.keyboard.as_ref()?;
        Some(if keyboard.is_key_by_key() { "Ctrl-C" } else { "Enter" })
    }

    /// Says whether that key has been pressed.
    pub fn wants_a_pause(&mut self) -> bool {
        match &mut self.keyboard {
            Some(keyboard) => keyboard.wants_a_pause(),
            None => false,
        }
    }
}

/// A line that the terminal itself has let a person edit.
fn whole_line(keyboard: &mut Keyboard) -> Option<String> {
    let mut bytes = vec![keyboard.byte()?];
    while !bytes.ends_with(b"\n") {
        let Some(byte) = keyboard.byte() else { break };
        bytes.push(byte);
    }
    Some(String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).to_string())
}
