//! Runs a program that may hang, flood its output, crash, or leave children behind.

use super::guard::kill_tree_on_windows;
use super::scratch::Scratch;
use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

/// How often to look whether the program has ended.
const POLL: Duration = Duration::from_millis(1);

/// How a program came to its end.
#[derive(Clone, Copy)]
pub enum Ending {
    Exited(Status),
    TimedOut(Duration),
    Flooded,
}

/// How a program ended by itself.
#[derive(Clone, Copy)]
pub struct Status {
    pub signal: Option<i32>,
    pub code: Option<u32>,
}

/// All that one run of a program did.
#[derive(Clone)]
pub struct Output {
    pub ending: Ending,
    /// What it wrote to standard output and to standard error.
    pub printed: String,
    pub errors: String,
}

/// The bytes of standard output and standard error, so far.
#[derive(Default)]
struct Bytes {
    printed: Vec<u8>,
    errors: Vec<u8>,
}

/// A piece of one of those.
enum Chunk {
    Printed(Vec<u8>),
    Errors(Vec<u8>),
}

impl Output {
    /// Says whether the program ended by itself, and did not have to be stopped.
    pub fn has_exited(&self) -> bool {
        matches!(self.ending, Ending::Exited(_))
    }

    /// Its exit status, if it has one.
    pub fn code(&self) -> Option<u32> {
        if let Ending::Exited(status) = self.ending { status.code } else { None }
    }
}

impl Bytes {
    /// Says whether either stream has more than so many.
    fn exceed(&self, most: usize) -> bool {
        self.printed.len() > most || self.errors.len() > most
    }
}

/// Decodes UTF-8, writing each byte that is not valid as `\xff`.
fn with_invalid_bytes_shown(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// A started program. Threads read its pipes, so that neither side ever blocks the other.
pub struct Running {
    child: Child,
    chunks: Receiver<Chunk>,
    /// Whether more may come through either pipe.
    pub has_open_pipes: bool,
    bytes: Bytes,
    /// The most bytes that it may write to each stream.
    most_bytes: usize,
}

impl Running {
    /// Starts a command, of which nothing will outlive the temporary folder.
    pub fn start(
        command: &mut Command,
        scratch: &Scratch,
        most_bytes: usize,
    ) -> io::Result<Running> {
        scratch.watch(command);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (sender, chunks) = mpsc::channel();
        let one_too_many = most_bytes as u64 + 1;
        if let Some(pipe) = child.stdout.take() {
            let pipe = pipe.take(one_too_many);
            let sender = sender.clone();
            thread::Builder::new().spawn(move || forward(pipe, Chunk::Printed, sender))?;
        }
        if let Some(pipe) = child.stderr.take() {
            let pipe = pipe.take(one_too_many);
            thread::Builder::new().spawn(move || forward(pipe, Chunk::Errors, sender))?;
        }
        Ok(Running { child, chunks, has_open_pipes: true, bytes: Bytes::default(), most_bytes })
    }

    /// Waits for the program to end, and ends it if it takes too long or writes too much.
    pub fn wait(&mut self, timeout: Duration, start_time: Duration) -> io::Result<Ending> {
        let deadline = Instant::now() + start_time + timeout;
        // Looking first means that a flood which ended the program is collected afterwards.
        loop {
            let status = self.child.try_wait()?;
            self.collect(POLL);
            if self.bytes.exceed(self.most_bytes) {
                if status.is_none() {
                    self.stop()?;
                }
                return Ok(Ending::Flooded);
            }
            if let Some(status) = status {
                let code = status.code().map(|code| code as u32);
                return Ok(Ending::Exited(Status { signal: signal(status), code }));
            }
            if Instant::now() > deadline {
                self.stop()?;
                return Ok(Ending::TimedOut(timeout));
            }
            // Without a pipe to wait on, collecting takes no time.
            if !self.has_open_pipes {
                thread::sleep(POLL);
            }
        }
    }

    /// Ends the program. What it started ends with the temporary folder.
    pub fn stop(&mut self) -> io::Result<()> {
        kill_tree_on_windows(&self.child);
        self.child.kill()?;
        self.child.wait()?;
        Ok(())
    }

    /// All that the program did, waiting up to `grace` for pipes that a child of its holds open.
    pub fn output(&mut self, ending: Ending, grace: Duration) -> Output {
        self.collect(grace);
        Output {
            ending,
            printed: with_invalid_bytes_shown(&self.bytes.printed),
            errors: with_invalid_bytes_shown(&self.bytes.errors),
        }
    }

    /// Gathers output for a while, or until both pipes are closed.
    fn collect(&mut self, time: Duration) {
        let deadline = Instant::now() + time;
        while self.has_open_pipes {
            let time_left = deadline.saturating_duration_since(Instant::now());
            match self.chunks.recv_timeout(time_left) {
                Ok(Chunk::Printed(bytes)) => self.bytes.printed.extend(bytes),
                Ok(Chunk::Errors(bytes)) => self.bytes.errors.extend(bytes),
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => self.has_open_pipes = false,
            }
        }
    }
}

/// Passes on what comes through a pipe, until it ends or until nobody listens.
fn forward(mut pipe: impl Read, chunk_of: fn(Vec<u8>) -> Chunk, sender: Sender<Chunk>) {
    let mut buffer = [0; 8192];
    loop {
        let count = pipe.read(&mut buffer).unwrap_or(0);
        if count == 0 {
            return;
        }
        let Ok(()) = sender.send(chunk_of(buffer[..count].to_vec())) else { return };
    }
}

/// The signal that killed a program.
#[cfg(unix)]
fn signal(status: ExitStatus) -> Option<i32> {
    std::os::unix::process::ExitStatusExt::signal(&status)
}

/// Only Unix has signals.
#[cfg(not(unix))]
fn signal(_: ExitStatus) -> Option<i32> {
    None
}
