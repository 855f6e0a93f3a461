//! The debugger's conversation with its user, who may be a script.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::render::render;
use crate::base::io::console::{Console, Streams};
use crate::base::text::characters::escaped_lines;
use crate::base::text::source::Source;
use std::io::{self, IsTerminal};

/// Standard input and output, with a program's text made safe to show.
pub struct Terminal<'a> {
    streams: &'a mut Streams,
    /// Whether answers must be repeated to be seen, since nobody is typing them.
    echoes: bool,
}

impl Terminal<'_> {
    /// Talks over these streams.
    pub fn new(streams: &mut Streams) -> Terminal<'_> {
        Terminal { streams, echoes: !io::stdin().is_terminal() }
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
        let answer = self.streams.ask(prompt)?;
        if self.echoes || answer.is_none() {
            self.say(answer.as_deref().unwrap_or_default())?;
        }
        Ok(answer)
    }
}
