//! The conversation of the debugger or the prompt with its user, who may be a script.

mod keyboard;
mod keys;
mod line_editor;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::render::{Style, render};
use crate::base::io::console::{Console, Streams, tell};
use crate::base::text::characters::escaped_lines;
use crate::base::text::source::Source;
use keyboard::Keyboard;
use line_editor::read_line;
use std::io::{self, IsTerminal};

pub use line_editor::Typed;

/// Standard input and output, with a program's text made safe to show.
pub struct Terminal<'a> {
    pub streams: &'a mut Streams,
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

    /// Shows a prompt and takes a line, so that the output has both; `None` at the end.
    pub fn ask(&mut self, prompt: &str) -> io::Result<Option<String>> {
        let is_edited = self.keyboard.as_ref().is_some_and(Keyboard::is_key_by_key);
        if !is_edited {
            self.streams.prompt(prompt)?;
        }
        let answer = loop {
            match self.take_line(if is_edited { prompt } else { "" })? {
                Typed::Line(line) => break Some(line),
                Typed::Cancel => {}
                Typed::End => break None,
            }
        };
        if self.keyboard.is_none() || answer.is_none() {
            self.say(answer.as_deref().unwrap_or_default())?;
        }
        Ok(answer)
    }

    /// Takes a line. Only a person sees the prompt, and redirected output does not get it.
    pub fn take_line(&mut self, prompt: &str) -> io::Result<Typed> {
        self.streams.flush()?;
        let line = match &mut self.keyboard {
            Some(keyboard) if keyboard.is_key_by_key() => {
                return read_line(prompt, keyboard, &mut self.typed_lines);
            }
            Some(keyboard) => {
                tell(prompt);
                whole_line(keyboard)
            }
            None => self.streams.read_line()?,
        };
        Ok(line.map_or(Typed::End, Typed::Line))
    }

    /// Says whether a person is there, and not a script.
    pub fn has_a_person(&self) -> bool {
        self.keyboard.is_some()
    }

    /// Says whether the last line was typed, and so can be typed again: no more is pasted after it.
    pub fn is_being_typed(&self) -> bool {
        self.keyboard.as_ref().is_some_and(|keyboard| !keyboard.has_more())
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
