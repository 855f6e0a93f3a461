//! All that a run has been given from outside, kept so that a replay gets the same.

use crate::base::io::files::read_data;
use crate::base::text::characters::split_words;
use crate::base::text::source::Source;
use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::rc::Rc;

/// A run's input and its files.
#[derive(Default)]
pub struct Tape {
    /// Each word, and whether it was typed at a prompt.
    words: Vec<(String, bool)>,
    has_ended: bool,
    /// A word typed at the last prompt that did not fit, and was dropped with those after it.
    pub refused: Option<String>,
    /// Each file's text, or why it could not be read.
    files: HashMap<String, Result<Rc<str>, String>>,
    /// Whether a file that is not among those is looked for on disk.
    pub reads_disk: bool,
}

impl Tape {
    /// Adds words to the input, unless that has ended. If they answer a prompt, one that does not
    /// fit is asked for again.
    pub fn give_input(&mut self, text: &str, is_answer: bool) {
        self.refused = None;
        if !self.has_ended {
            self.words.extend(split_words(text).map(|word| (word, is_answer)));
        }
    }

    /// Says that there will be no more input.
    pub fn end_input(&mut self) {
        (self.has_ended, self.refused) = (true, None);
    }

    /// The answers to prompts that stand.
    pub fn answers(&self) -> String {
        let answers = self.words.iter().rev().take_while(|(_, is_answer)| *is_answer).count();
        self.words[self.words.len() - answers..]
            .iter()
            .map(|(word, _)| word.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The word at an index. It fails for now if more may yet be given.
    pub(super) fn word(
        &mut self,
        index: usize,
        fits: &dyn Fn(&str) -> bool,
    ) -> io::Result<Option<String>> {
        if self
            .words
            .get(index)
            .is_some_and(|(word, is_answer)| *is_answer && !self.has_ended && !fits(word))
        {
            self.refused = self.words.drain(index..).next().map(|(word, _)| word);
        }
        match self.words.get(index) {
            None if !self.has_ended => Err(ErrorKind::WouldBlock.into()),
            found => Ok(found.map(|(word, _)| word.clone())),
        }
    }

    /// Gives the program a file.
    pub fn give_file(&mut self, name: &str, text: &str) {
        self.files.insert(name.to_string(), Ok(Source::new(name, text).text.into()));
    }

    /// A file's text, which is the same each time.
    pub(super) fn file(&mut self, name: &str) -> io::Result<Rc<str>> {
        let read = || match self.reads_disk {
            true => read_data(name).map_err(|error| error.to_string()),
            false => Err(format!("cannot read {name}: no such file; add it under Files")),
        };
        self.files.entry(name.to_string()).or_insert_with(read).clone().map_err(io::Error::other)
    }
}
