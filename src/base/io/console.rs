//! Where a running program's output goes and its input comes from.

use super::files::{in_context, read_data};
use super::input::Input;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::halt::Halt;
use crate::base::limits::{INPUT_WORD, KIB};
use crate::base::text::characters::escaped_lines;
use crate::base::text::source::Span;
use std::collections::HashMap;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::rc::Rc;

/// Bytes of output gathered before they are handed to the system.
const BUFFER_BYTES: usize = 64 * KIB;

/// A program's surroundings: the real streams, or a recording that a tool keeps.
pub trait Console {
    /// Prints the parts, which are UTF-8, and then a newline.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()>;

    /// Takes the next whitespace-separated word of input; `None` at its end. A console that can
    /// ask its user again does so, rather than give a word that does not fit.
    fn read_word(&mut self, wanted: &Wanted) -> io::Result<Option<String>>;

    /// The text of a file that the program opens.
    fn read_file(&mut self, name: &str) -> io::Result<Rc<str>> {
        read_data(name)
    }

    /// Prints one line.
    fn print(&mut self, line: &str) -> io::Result<()> {
        self.print_parts(&[line.as_bytes()])
    }
}

/// The input that a program waits for.
pub struct Wanted<'a> {
    /// The variable that it is for.
    pub name: &'a str,
    pub fits: &'a dyn Fn(&str) -> bool,
}

/// Standard output, buffered, and standard input.
pub struct Streams {
    pending: Vec<u8>,
    at_terminal: bool,
    /// Whether the input is typed by someone who sees standard error.
    has_a_person: bool,
    input: Input<io::Stdin>,
}

impl Streams {
    /// Connects to this process's streams.
    pub fn new() -> Streams {
        let at_terminal = io::stdout().is_terminal();
        Streams {
            pending: Vec::with_capacity(BUFFER_BYTES),
            at_terminal,
            has_a_person: io::stdin().is_terminal() && io::stderr().is_terminal(),
            input: Input::new(io::stdin()),
        }
    }

    /// Hands over all that was printed. A terminal gets control characters spelt out.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.at_terminal {
            self.pending = escaped_lines(&String::from_utf8_lossy(&self.pending)).into_bytes();
        }
        let written = write_to_standard_output(&self.pending);
        self.pending.clear();
        written.map_err(|error| in_context("cannot write the output", error))
    }

    /// Shows all output so far, and then a prompt.
    pub fn prompt(&mut self, prompt: &str) -> io::Result<()> {
        self.pending.extend_from_slice(prompt.as_bytes());
        self.flush()
    }

    /// Takes a line of input; `None` at its end.
    pub fn read_line(&mut self) -> io::Result<Option<String>> {
        self.input.line().map_err(|error| in_context("cannot read the input", error))
    }
}

impl Console for Streams {
    /// Buffers a line, and hands it over at a terminal or when the buffer is full.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        append_line(&mut self.pending, parts);
        if self.at_terminal || self.pending.len() >= BUFFER_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    /// Shows all output so far, then reads. A person who has to type is told what for.
    fn read_word(&mut self, wanted: &Wanted) -> io::Result<Option<String>> {
        self.flush()?;
        if self.has_a_person && !self.input.has_more() {
            tell(&format!("Input for {}: ", wanted.name));
        }
        self.input.word().map_err(|error| in_context("cannot read the input", error))
    }
}

/// A console for trying steps on a copy. It shows nothing, and has neither input nor files.
pub struct Silence;

impl Console for Silence {
    /// Shows nothing.
    fn print_parts(&mut self, _parts: &[&[u8]]) -> io::Result<()> {
        Ok(())
    }

    /// Halts the step.
    fn read_word(&mut self, _wanted: &Wanted) -> io::Result<Option<String>> {
        Err(ErrorKind::WouldBlock.into())
    }

    /// Halts it too.
    fn read_file(&mut self, _name: &str) -> io::Result<Rc<str>> {
        Err(ErrorKind::WouldBlock.into())
    }
}

/// A console in memory, with all of its input given beforehand.
pub struct Recording<'a> {
    printed: Vec<u8>,
    input: Input<&'a [u8]>,
    /// Files that a program finds before any on the disk.
    files: HashMap<String, Rc<str>>,
}

impl Recording<'_> {
    /// Makes a console that will give out this input.
    pub fn new(input: &str) -> Recording<'_> {
        Recording { printed: vec![], input: Input::new(input.as_bytes()), files: HashMap::new() }
    }

    /// Lets the program open a file with this text.
    pub fn give_file(&mut self, name: &str, text: &str) {
        self.files.insert(name.to_string(), text.into());
    }

    /// How many bytes were printed.
    pub fn bytes_printed(&self) -> usize {
        self.printed.len()
    }

    /// All that was printed.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&self.printed).into_owned()
    }
}

impl Console for Recording<'_> {
    /// Keeps a line.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        append_line(&mut self.printed, parts);
        Ok(())
    }

    /// Takes a word of the given input.
    fn read_word(&mut self, _wanted: &Wanted) -> io::Result<Option<String>> {
        self.input.word()
    }

    /// Takes a file that was given, or else one from the disk.
    fn read_file(&mut self, name: &str) -> io::Result<Rc<str>> {
        match self.files.get(name) {
            Some(text) => Ok(Rc::clone(text)),
            None => read_data(name),
        }
    }
}

/// Reads a number into a variable, for the statement at `span`. `kind` names what `parse` accepts.
pub fn read_number<T>(
    console: &mut dyn Console,
    parse: impl Fn(&str) -> Option<T>,
    kind: &str,
    name: &str,
    span: Span,
) -> Result<T, Halt> {
    let fits = |word: &str| parse(word).is_some();
    let error = match console.read_word(&Wanted { name, fits: &fits }) {
        Ok(Some(word)) => {
            if let Some(number) = parse(&word) {
                return Ok(number);
            }
            Diagnostic::error(format!("the input {} is not {kind}", quoted(&word)), span)
        }
        Ok(None) => Diagnostic::error(format!("the input ended where {kind} was needed"), span),
        Err(error) if error.kind() == ErrorKind::InvalidData => INPUT_WORD.error().at(span),
        Err(error) => return Err(error.into()),
    };
    Err(error.help("give numbers on standard input, separated by spaces or new lines").into())
}

/// Hands bytes to the system at once.
fn write_to_standard_output(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    stdout.flush()
}

/// Adds parts and a newline to a buffer.
#[inline]
pub fn append_line(buffer: &mut Vec<u8>, parts: &[&[u8]]) {
    for part in parts {
        buffer.extend_from_slice(part);
    }
    buffer.push(b'\n');
}

/// Writes to standard error. If that fails too, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
