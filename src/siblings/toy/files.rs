//! The FileTable. A file is read whole when it is opened, so that going back replays it.

use crate::base::text::characters::is_space;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// The open files, in the order of their opening.
pub type FileTable = Vec<OpenFile>;

/// A file, and how far it has been read.
#[derive(Clone)]
pub struct OpenFile {
    pub name: String,
    text: Rc<str>,
    offset: usize,
    /// The number of lines taken so far.
    pub lines_read: usize,
}

impl OpenFile {
    /// Starts at the first line.
    pub fn new(name: &str, text: Rc<str>) -> OpenFile {
        OpenFile { name: name.to_string(), text, offset: 0, lines_read: 0 }
    }

    /// Roughly how many bytes a copy takes. The text is shared.
    pub fn size(&self) -> usize {
        size_of::<OpenFile>() + self.name.len()
    }

    /// Takes the next line that is not blank; `None` at the end.
    pub fn next_line(&mut self) -> Option<&str> {
        for line in self.text[self.offset..].split_inclusive('\n') {
            self.offset += line.len();
            self.lines_read += 1;
            let line = line.trim_matches(is_space);
            if !line.is_empty() {
                return Some(line);
            }
        }
        None
    }
}

impl Hash for OpenFile {
    /// The name stands for the text.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.name.hash(hasher);
        self.offset.hash(hasher);
    }
}
