//! One point in a run: the machine, the latest output, and how much input has been read.

use super::Tape;
use crate::base::io::console::{Console, Wanted, append_line};
use crate::base::limits::KEPT_OUTPUT;
use crate::tools::run::{Run, Status};
use std::io;
use std::rc::Rc;

/// Everything about a run at one step.
#[derive(Clone)]
pub struct Moment {
    pub run: Run,
    pub output: Transcript,
    words_read: usize,
}

/// The end of a run's output.
#[derive(Default)]
pub struct Transcript {
    /// At least the last `KEPT_OUTPUT` bytes. It is trimmed now and then, not at every print.
    latest: Vec<u8>,
    /// The number of bytes printed in all.
    pub length: u64,
}

/// The console of a recorded run: it reads from the tape and prints to the transcript.
struct Replay<'a> {
    tape: &'a mut Tape,
    words_read: &'a mut usize,
    output: &'a mut Transcript,
}

impl Moment {
    /// The moment at which a run starts.
    pub fn new(run: Run) -> Moment {
        Moment { run, output: Transcript::default(), words_read: 0 }
    }

    /// Says whether there is another step to take.
    pub fn is_running(&self) -> bool {
        self.run.status == Status::Running
    }

    /// Roughly how many bytes a copy takes.
    pub(super) fn size(&self) -> usize {
        self.run.machine.size() + self.output.kept().len()
    }

    /// Takes up to `most` steps. False if it stopped because the tape ran out.
    pub(super) fn advance(&mut self, most: u64, tape: &mut Tape) -> bool {
        let mut console =
            Replay { tape, words_read: &mut self.words_read, output: &mut self.output };
        self.run.advance(most, &mut console).is_ok()
    }
}

impl Transcript {
    /// What was printed from byte `start` on, as far as it is kept, and how many bytes are not.
    pub fn since(&self, start: u64) -> (String, u64) {
        let wanted = self.length.saturating_sub(start);
        let kept = self.kept();
        let shown = match usize::try_from(wanted) {
            Ok(wanted) if wanted <= kept.len() => &kept[kept.len() - wanted..],
            _ => without_first_part_line(kept),
        };
        (String::from_utf8_lossy(shown).into_owned(), wanted - shown.len() as u64)
    }

    /// The bytes that count as kept.
    fn kept(&self) -> &[u8] {
        &self.latest[self.latest.len().saturating_sub(KEPT_OUTPUT)..]
    }
}

impl Clone for Transcript {
    /// Copies only what counts as kept.
    fn clone(&self) -> Transcript {
        Transcript { latest: self.kept().to_vec(), length: self.length }
    }
}

/// Starts cut output at a whole line, if there is more than one.
fn without_first_part_line(bytes: &[u8]) -> &[u8] {
    match bytes.iter().position(|&byte| byte == b'\n') {
        Some(end) if end + 1 < bytes.len() => &bytes[end + 1..],
        _ => bytes,
    }
}

impl Console for Replay<'_> {
    /// Adds a line to the transcript, and trims that when it has doubled.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        let Transcript { latest, length } = &mut *self.output;
        let before = latest.len();
        append_line(latest, parts);
        *length += (latest.len() - before) as u64;
        if latest.len() > 2 * KEPT_OUTPUT {
            latest.drain(..latest.len() - KEPT_OUTPUT);
        }
        Ok(())
    }

    /// Takes a word from the tape.
    fn read_word(&mut self, wanted: &Wanted) -> io::Result<Option<String>> {
        let word = self.tape.word(*self.words_read, wanted.fits)?;
        if word.is_some() {
            *self.words_read += 1;
        }
        Ok(word)
    }

    /// Takes a file from the tape.
    fn read_file(&mut self, name: &str) -> io::Result<Rc<str>> {
        self.tape.file(name)
    }
}
