//! The debugger's conversation with its user, who may be a script.

use super::keyboard::Keyboard;
use super::line_editor::read_line;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::render::render;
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
        let keyboard = io::stdin().is_terminal().then(|| Keyboard::new(can_redraw)).transpose()?;
        Ok(Terminal { streams, keyboard, typed_lines: vec![] })
    }

    /// Shows one or more lines.
    pub fn say(&mut self, text: &str) -> io::Result<()> {
        self.streams.print(&escaped_lines(text))
    }

    /// Shows diagnostics as part of the conversation.
    pub fn report(&mut self, diagnostics: &[Diagnostic], source: &Source) -> io::Result<()> {
        diagnostics
            .iter()
            .try_for_each(|each| self.say(render(each, Some(source), false).trim_end()))
    }

    /// Shows a prompt and takes a line; `None` at the end of the input.
    pub fn ask(&mut self, prompt: &str) -> io::Result<Option<String>> {
        let answer = match &mut self.keyboard {
            Some(keyboard) if keyboard.is_key_by_key() => {
                read_line(prompt, keyboard, &mut self.typed_lines)?
            }
            Some(keyboard) => self.streams.prompt(prompt).map(|()| whole_line(keyboard))?,
            None => self.streams.prompt(prompt).and_then(|()| self.streams.read_line())?,
        };
        if self.keyboard.is_none() || answer.is_none() {
            self.say(answer.as_deref().unwrap_or_default())?;
        }
        Ok(answer)
    }

    /// The key that pauses a run, if a person is there to press it.
    pub fn pause_key(&self) -> Option<&'static str> {
        self.keyboard
            .as_ref()
            .map(|keyboard| if keyboard.is_key_by_key() { "Ctrl-C" } else { "Enter" })
    }

    /// Says whether that key has been pressed.
    pub fn wants_a_pause(&mut self) -> bool {
        self.keyboard.as_mut().is_some_and(Keyboard::wants_a_pause)
    }
}

/// A line that the terminal itself has let a person edit.
fn whole_line(keyboard: &mut Keyboard) -> Option<String> {
    let first = keyboard.byte()?;
    let bytes: Vec<_> =
        std::iter::successors(Some(first), |&last| (last != b'\n').then(|| keyboard.byte())?)
            .collect();
    Some(String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).to_string())
}
