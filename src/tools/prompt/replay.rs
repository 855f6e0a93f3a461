//! Runs the prompt's program afresh, with the input that it had, showing only new output.

use super::reply;
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::io::console::{Console, Wanted};
use crate::base::limits::{COMPARED_LINES, WORK_TIME};
use crate::tools::endless::{STEPS_PER_SLICE, Watcher};
use crate::tools::history::{Origin, Tape};
use crate::tools::run::{Run, Status};
use crate::tools::terminal::{Terminal, Typed};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Instant;

/// What a run printed. Threads may print their lines in another order once the program has
/// grown, so a line is old if the last run printed it as often, wherever that was.
#[derive(Default)]
pub struct Printed {
    /// How often each of the first lines came, by its hash.
    counts: HashMap<u64, u64>,
    lines: u64,
}

/// What is kept of a run.
pub struct Record {
    pub tape: Tape,
    pub printed: Printed,
    pub steps: u64,
}

/// The console of a replay.
struct Replay<'a, 'b> {
    terminal: &'a mut Terminal<'b>,
    /// What has been shown already; `None` if nothing is to be.
    old: Option<&'a Printed>,
    new: Record,
    words_read: usize,
}

impl Record {
    /// The record of a run that has yet to start, and will get this input.
    pub fn new(tape: Tape) -> Record {
        Record { tape, printed: Printed::default(), steps: 0 }
    }
}

/// Runs a program that has grown since the `last` run; `None` if the user stops it. Past that
/// run's steps, a `watcher` stops an endless loop.
pub fn replay(
    run: &mut Run,
    last: &Record,
    mut watcher: Option<Watcher>,
    terminal: &mut Terminal,
) -> io::Result<Option<Record>> {
    let new = Record::new(last.tape.clone());
    let mut console = Replay { terminal, old: Some(&last.printed), new, words_read: 0 };
    let mut next_look = Instant::now() + WORK_TIME;
    while run.status == Status::Running {
        let advanced = match &mut watcher {
            Some(watcher) if run.steps >= last.steps => watcher.advance(run, &mut console),
            Some(_) => run.advance(STEPS_PER_SLICE.min(last.steps - run.steps), &mut console),
            None => run.advance(STEPS_PER_SLICE, &mut console),
        };
        match advanced {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(None),
            other => other?,
        }
        if run.status == Status::Running && Instant::now() > next_look {
            let wants_to_stop = console.terminal.wants_a_pause();
            if wants_to_stop {
                return Ok(None);
            }
            next_look = Instant::now() + WORK_TIME;
        }
    }
    Ok(Some(Record { steps: run.steps, ..console.new }))
}

/// Runs again, in silence, a program that has run to its end with this input.
pub fn recall(run: &mut Run, tape: Tape, terminal: &mut Terminal) -> io::Result<Record> {
    let mut console = Replay { terminal, old: None, new: Record::new(tape), words_read: 0 };
    while run.status == Status::Running {
        run.advance(u64::MAX, &mut console)?;
    }
    Ok(Record { steps: run.steps, ..console.new })
}

impl Printed {
    /// Counts a line, and says whether the `old` run lacks it.
    fn add(&mut self, parts: &[&[u8]], old: &Printed) -> bool {
        self.lines += 1;
        if self.lines > COMPARED_LINES {
            return self.lines > old.lines;
        }
        let mut hasher = DefaultHasher::new();
        hasher.write(&parts.concat());
        let hash = hasher.finish();
        let count = self.counts.entry(hash).or_default();
        *count += 1;
        *count > old.counts.get(&hash).copied().unwrap_or(0)
    }
}

impl Replay<'_, '_> {
    /// Puts the user's next line on the tape. A person who mistypes is asked again.
    fn ask_for(&mut self, name: &str) -> io::Result<()> {
        let tape = &mut self.new.tape;
        if let Some(word) = &tape.refused {
            reply(&format!("{} is not a number that this can read. Try again.", quoted(word)));
        }
        let origin = if self.terminal.has_a_person() { Origin::Prompt } else { Origin::Prepared };
        match self.terminal.take_line(&format!("Input for {name}: "))? {
            Typed::Line(text) => tape.give_input(&text, origin),
            Typed::Cancel => {
                self.terminal.say("^C")?;
                return Err(ErrorKind::Interrupted.into());
            }
            Typed::End => tape.end_input(),
        }
        Ok(())
    }
}

impl Console for Replay<'_, '_> {
    /// Shows a line if it is new.
    fn print_parts(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        let is_new = self.new.printed.add(parts, self.old.unwrap_or(&Printed::default()));
        if is_new && self.old.is_some() {
            self.terminal.streams.print_parts(parts)?;
        }
        Ok(())
    }

    /// Takes a word from the tape, asking for more when that runs out.
    fn read_word(&mut self, wanted: &Wanted) -> io::Result<Option<String>> {
        loop {
            match self.new.tape.word(self.words_read, wanted.fits) {
                Ok(word) => {
                    self.words_read += 1;
                    return Ok(word);
                }
                Err(_) => self.ask_for(wanted.name)?,
            }
        }
    }

    /// Takes a file from the tape, so that every replay finds the same in it.
    fn read_file(&mut self, name: &str) -> io::Result<Rc<str>> {
        self.new.tape.file(name)
    }
}
