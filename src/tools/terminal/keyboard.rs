//! The keys that a person presses, read on a thread of their own so that they can pause a run.
//!
//! `stty` makes the terminal pass on each key as it comes. A small shell waits to undo that when
//! its input closes, which happens even if this process is killed, so long as the shell is not.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

pub const CONTROL_C: u8 = 3;
pub const CONTROL_Z: u8 = 26;
/// Reads that may wait to be taken, before listening pauses.
const WAITING_READS: usize = 16;
/// Its input is the pipe that it waits on, so it gets the terminal as its output.
const RESTORER: &str = r#"trap "" HUP INT QUIT TERM TTOU; read -r never; stty "$0" <&1"#;

/// Standard input, when it is a terminal.
pub struct Keyboard {
    arrivals: Receiver<Vec<u8>>,
    waiting: VecDeque<u8>,
    /// The shell that restores the terminal; `None` if that still gathers whole lines itself.
    restorer: Option<Child>,
}

impl Keyboard {
    /// Starts listening. The terminal gathers whole lines, unless `go_key_by_key` is called.
    pub fn new() -> io::Result<Keyboard> {
        let (sender, arrivals) = mpsc::sync_channel(WAITING_READS);
        thread::Builder::new().spawn(move || listen(&sender))?;
        Ok(Keyboard { arrivals, waiting: VecDeque::new(), restorer: None })
    }

    /// Has the terminal pass on each key as it comes, if `stty` is there.
    pub fn go_key_by_key(&mut self) {
        self.restorer = pass_on_each_key();
    }

    /// Says whether keys come one by one, unechoed.
    pub fn is_key_by_key(&self) -> bool {
        self.restorer.is_some()
    }

    /// Waits for the next byte; `None` at the end of the input.
    pub fn byte(&mut self) -> Option<u8> {
        if self.waiting.is_empty() {
            let arrived = self.arrivals.recv().ok()?;
            self.waiting.extend(arrived);
        }
        self.waiting.pop_front()
    }

    /// Says whether more has been typed or pasted already.
    pub fn has_more(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Says whether Ctrl-C was pressed, or else Enter alone. It takes all that was typed till then.
    pub fn wants_a_pause(&mut self) -> bool {
        let arrived: Vec<_> = self.arrivals.try_iter().collect();
        let is_enter =
            !self.is_key_by_key() && arrived.iter().any(|line| line.trim_ascii().is_empty());
        self.waiting.extend(arrived.concat());
        if self.waiting.contains(&CONTROL_Z) {
            self.waiting.retain(|&byte| byte != CONTROL_Z);
            self.suspend();
        }
        let is_pause = is_enter || self.waiting.contains(&CONTROL_C);
        if is_pause {
            self.waiting.clear();
        }
        is_pause
    }

    /// Does what Ctrl-Z usually does: stops our whole job, until the user's shell lets it go on.
    pub fn suspend(&mut self) {
        if self.is_key_by_key() {
            self.restore();
            // If the signal cannot be sent, the key just does nothing.
            let _ = Command::new("sh").args(["-c", "kill -s TSTP 0"]).status();
            self.go_key_by_key();
        }
    }

    /// Puts the terminal back as it was, and waits until that is done.
    fn restore(&mut self) {
        if let Some(mut restorer) = self.restorer.take() {
            // Waiting closes the shell's input first. If it fails, nothing more can be done.
            let _ = restorer.wait();
        }
    }
}

impl Drop for Keyboard {
    /// Restores the terminal.
    fn drop(&mut self) {
        self.restore();
    }
}

/// Passes on all that comes on standard input, until that ends or nobody listens.
fn listen(sender: &SyncSender<Vec<u8>>) {
    let mut buffer = [0; 4096];
    loop {
        let count = io::stdin().read(&mut buffer).unwrap_or(0);
        if count == 0 {
            return;
        }
        let Ok(()) = sender.send(buffer[..count].to_vec()) else { return };
    }
}

/// Switches the terminal, once the shell that will switch it back has started.
fn pass_on_each_key() -> Option<Child> {
    let terminal = terminal_of_standard_input()?;
    let before = stty(&["-g"])?;
    let mut restorer = Command::new("sh")
        .args(["-c", RESTORER, before.trim()])
        .stdin(Stdio::piped())
        .stdout(terminal)
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let switched = stty(&["-icanon", "-echo", "-isig", "min", "1", "time", "0"]);
    if switched.is_none() {
        restorer.wait().ok()?;
        return None;
    }
    Some(restorer)
}

/// The terminal that is switched, for another process to use.
#[cfg(unix)]
fn terminal_of_standard_input() -> Option<Stdio> {
    use std::os::fd::AsFd;
    io::stdin().as_fd().try_clone_to_owned().ok().map(Stdio::from)
}

/// Only Unix has `stty`.
#[cfg(not(unix))]
fn terminal_of_standard_input() -> Option<Stdio> {
    None
}

/// The number of columns that the terminal has.
pub fn columns() -> Option<usize> {
    let size = stty(&["size"])?;
    let (_rows, columns) = size.trim().split_once(' ')?;
    columns.parse().ok().filter(|&columns| columns > 0)
}

/// Runs `stty` on the terminal, and gives what it printed.
fn stty(arguments: &[&str]) -> Option<String> {
    let output = Command::new("stty").args(arguments).stdin(Stdio::inherit()).output().ok()?;
    if output.status.success() { String::from_utf8(output.stdout).ok() } else { None }
}
