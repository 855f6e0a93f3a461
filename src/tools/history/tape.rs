//! All that a run has been given from outside, kept so that a replay gets the same.

use crate::base::io::files::read_data;
use crate::base::text::characters::split_words;
use crate::base::text::source::Source;
use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::rc::Rc;

/// A run's input and its files.
#[derive(Clone, Default)]
pub struct Tape {
    words: Vec<Word>,
    has_ended: bool,
    /// A word typed at the last prompt that did not fit, and was dropped with those after it.
    pub refused: Option<String>,
    /// Each file's text, or why it could not be read.
    files: HashMap<String, Result<Rc<str>, String>>,
    /// Whether a file that is not among those is looked for on disk.
    reads_disk: bool,
}

/// One word of input.
#[derive(Clone)]
struct Word {
    text: String,
    origin: Origin,
}

/// Where input comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It was given beforehand, or by a script.
    Prepared,
    /// A person typed it at a prompt, and is asked again if it does not fit.
    Prompt,
}

impl Tape {
    /// An empty tape for a run whose files are on disk.
    pub fn with_disk() -> Tape {
        Tape { reads_disk: true, ..Tape::default() }
    }

    /// Adds words to the input, unless that has ended.
    pub fn give_input(&mut self, text: &str, origin: Origin) {
        self.refused = None;
        if !self.has_ended {
            self.words.extend(split_words(text).map(|text| Word { text, origin }));
        }
    }

    /// Says that there will be no more input.
    pub fn end_input(&mut self) {
        self.has_ended = true;
        self.refused = None;
    }

    /// The answers to prompts that stand.
    pub fn answers(&self) -> String {
        let count =
            self.words.iter().rev().take_while(|word| word.origin == Origin::Prompt).count();
        let answers = &self.words[self.words.len() - count..];
        answers.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The word at an index. It fails for now if more may yet be given.
    pub fn word(
        &mut self,
        index: usize,
        fits: &dyn Fn(&str) -> bool,
    ) -> io::Result<Option<String>> {
        if let Some(word) = self.words.get(index) {
            let can_ask_again = word.origin == Origin::Prompt && !self.has_ended;
            if !can_ask_again || fits(&word.text) {
                return Ok(Some(word.text.clone()));
            }
            self.refused = Some(word.text.clone());
            self.words.truncate(index);
        }
        if self.has_ended { Ok(None) } else { Err(ErrorKind::WouldBlock.into()) }
    }

    /// Gives the program a file.
    pub fn give_file(&mut self, name: &str, text: &str) {
        self.files.insert(name.to_string(), Ok(Source::new(name, text).text.into()));
    }

    /// A file's text, which is the same each time.
    pub fn file(&mut self, name: &str) -> io::Result<Rc<str>> {
        if !self.files.contains_key(name) {
            let text = if self.reads_disk {
                read_data(name).map_err(|error| error.to_string())
            } else {
                Err(format!("cannot read {name}: no such file; add it under Files"))
            };
            self.files.insert(name.to_string(), text);
        }
        self.files[name].clone().map_err(io::Error::other)
    }
}
