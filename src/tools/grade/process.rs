//! Runs a program that may hang, flood its output, crash, or leave children behind.

use super::crash::Status;
use crate::base::limits::GRADED_OUTPUT;
use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

/// How often to look whether the program has ended.
const POLL: Duration = Duration::from_millis(1);

/// How a program came to its end.
pub enum Ending {
    Exited(Status),
    TimedOut(Duration),
    Flooded,
}

/// What a program wrote: standard output, then standard error.
pub type Output = [Vec<u8>; 2];

/// A started program. Threads read its pipes, so that neither side ever blocks the other.
pub struct Running {
    child: Child,
    chunks: Receiver<(usize, Vec<u8>)>,
    output: Output,
}

impl Running {
    /// Starts a command.
    pub fn start(command: &mut Command) -> io::Result<Running> {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (sender, chunks) = mpsc::channel();
        child.stdout.take().map(|pipe| forward(pipe, 0, sender.clone())).transpose()?;
        child.stderr.take().map(|pipe| forward(pipe, 1, sender)).transpose()?;
        Ok(Running { child, chunks, output: Output::default() })
    }

    /// Waits for the program to end, and ends it if it takes too long or writes too much.
    pub fn wait(&mut self, timeout: Duration, start_time: Duration) -> io::Result<Ending> {
        let deadline = Instant::now() + start_time + timeout;
        loop {
            // Looking first means that a flood which ended the program is collected below.
            let status = self.child.try_wait()?;
            if !self.collect(POLL) && status.is_none() {
                thread::sleep(POLL);
            }
            let has_flooded = self.output.iter().any(|stream| stream.len() > GRADED_OUTPUT);
            let ending = match status {
                Some(_) if has_flooded => return Ok(Ending::Flooded),
                Some(status) => {
                    let code = status.code().map(|code| code as u32);
                    return Ok(Ending::Exited(Status { signal: signal(status), code }));
                }
                None if has_flooded => Ending::Flooded,
                None if Instant::now() > deadline => Ending::TimedOut(timeout),
                None => continue,
            };
            kill_descendants(self.child.id());
            return self.child.kill().and_then(|()| self.child.wait()).map(|_| ending);
        }
    }

    /// All that the program wrote, waiting up to `grace` for pipes that a child of its holds open.
    pub fn output(&mut self, grace: Duration) -> &Output {
        self.collect(grace);
        &self.output
    }

    /// Gathers output for a while. False as soon as both pipes are closed.
    fn collect(&mut self, time: Duration) -> bool {
        let deadline = Instant::now() + time;
        loop {
            match self.chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok((stream, chunk)) => self.output[stream].extend(chunk),
                Err(reason) => return reason == RecvTimeoutError::Timeout,
            }
        }
    }
}

/// Starts a thread that passes on what comes through a pipe, until just past the limit.
fn forward(
    pipe: impl Read + Send + 'static,
    stream: usize,
    sender: Sender<(usize, Vec<u8>)>,
) -> io::Result<()> {
    let pass_on = move || {
        let (mut pipe, mut buffer) = (pipe.take(GRADED_OUTPUT as u64 + 1), [0; 8192]);
        while let Ok(count @ 1..) = pipe.read(&mut buffer) {
            if sender.send((stream, buffer[..count].to_vec())).is_err() {
                break;
            }
        }
    };
    thread::Builder::new().spawn(pass_on).map(drop)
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

/// Ends the processes that a program started, as far as the system's own commands can.
/// Without this, stopping a wrapper script would leave the interpreter inside it looping.
fn kill_descendants(root: u32) {
    let quietly = |name: &str, arguments: &[&str]| Command::new(name).args(arguments).output().ok();
    if cfg!(windows) {
        quietly("taskkill", &["/F", "/T", "/PID", &root.to_string()]);
        return;
    }
    let Some(listing) = quietly("ps", &["-A", "-o", "pid=", "-o", "ppid="]) else { return };
    let listing = String::from_utf8_lossy(&listing.stdout);
    let numbers: Vec<_> = listing.split_whitespace().collect();
    let root = root.to_string();
    let (mut found, mut parents) = (vec![], vec![root.as_str()]);
    while let Some(parent) = parents.pop() {
        let children = numbers.chunks_exact(2).filter(|pair| pair[1] == parent).map(|pair| pair[0]);
        parents.extend(children.clone());
        found.extend(children);
    }
    if !found.is_empty() {
        quietly("kill", &[&["-KILL"], &found[..]].concat());
    }
}
