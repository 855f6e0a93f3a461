//! Talks to the driver. `driver/Serve.java` says what a request and an answer hold.

use super::build::driver_command;
use super::jdk::Jdk;
use super::rules::outline_of;
use crate::base::limits::{CASTING_TIME, START_TIME};
use crate::tools::grade::case::{Demand, Sample};
use crate::tools::grade::scratch::Scratch;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

/// How something that the driver tried came to its end.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Ending {
    Ended,
    /// With an exception of the student's own, or with one of Java's.
    Error,
    Crash,
    /// It took step after step, or one step never came back.
    Endless,
    #[default]
    Hang,
    /// The project has no class for a role, or has one that we cannot use.
    Absent,
    Unreached,
}

/// One answer of the driver.
#[derive(Default)]
pub struct Seen {
    pub ending: Ending,
    /// What was thrown, or the role that is absent, or why it was not reached.
    pub detail: String,
    /// The student's file and line, or nothing.
    pub place: String,
    pub out: Vec<String>,
    pub cells: usize,
    pub java: String,
    /// In the first answer, how it went with each role, and who plays it.
    roles: Vec<(String, Ending, String)>,
    /// There too, why a failure may be the driver's own doing; empty if none can be.
    pub doubt: String,
}

/// A compiled project, and the JVM that runs it.
pub struct Session<'a> {
    jdk: &'a Jdk,
    scratch: &'a Scratch,
    timeout: Duration,
    /// The driver's first answer.
    pub cast: Seen,
    /// A thread that spins cannot be stopped, so after a hang there is none until one is needed.
    jvm: Option<Jvm>,
}

/// A running driver, and the lines that it writes.
struct Jvm {
    child: Child,
    lines: Receiver<Vec<u8>>,
}

impl<'a> Session<'a> {
    /// Starts the driver, and waits until it has given out the roles.
    pub fn start(jdk: &'a Jdk, scratch: &'a Scratch, timeout: Duration) -> io::Result<Session<'a>> {
        let mut session = Session { jdk, scratch, timeout, cast: Seen::default(), jvm: None };
        let jvm = session.start_a_jvm()?;
        session.jvm = Some(jvm);
        Ok(session)
    }

    /// Starts a JVM, and takes its first answer.
    fn start_a_jvm(&mut self) -> io::Result<Jvm> {
        let mut command = driver_command("driver.Serve", self.jdk, self.scratch);
        command.arg(self.timeout.as_millis().to_string());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        self.scratch.watch(&mut command);
        let mut child = command.spawn()?;
        let (sender, lines) = mpsc::channel();
        if let Some(pipe) = child.stdout.take() {
            thread::Builder::new().spawn(move || forward(pipe, sender))?;
        }
        let jvm = Jvm { child, lines };
        self.cast = jvm.answer(CASTING_TIME);
        Ok(jvm)
    }

    /// Has the project run a program, or check it, as the sample demands.
    pub fn run(&mut self, sample: &Sample) -> io::Result<Seen> {
        let mut jvm = match self.jvm.take() {
            Some(jvm) => jvm,
            None => self.start_a_jvm()?,
        };
        if let Some(input) = &mut jvm.child.stdin {
            // If the JVM is gone, the lack of an answer tells that.
            let _ = input.write_all(request(sample).as_bytes());
        }
        // The driver keeps the time itself: once for the run, and once for looking at it.
        let seen = jvm.answer(2 * self.timeout + START_TIME);
        if seen.ending != Ending::Hang {
            self.jvm = Some(jvm);
        }
        Ok(seen)
    }
}

/// The request for one program.
fn request(sample: &Sample) -> String {
    let mut request = String::new();
    for file in &sample.program.files {
        request += &format!("file\n{}\n{}\n", file.name, file.text.lines().count());
        request.extend(file.text.lines().map(|line| format!("{line}\n")));
    }
    request += match sample.demand {
        Demand::Controller => "controller\n",
        Demand::Collection => "heap\n",
        Demand::Types => "types\n",
        _ => "steps\n",
    };
    request + &outline_of(sample).unwrap_or_default().words.join("\n") + "\n"
}

/// Passes on the lines that come through a pipe, until it closes or nobody listens.
fn forward(pipe: ChildStdout, sender: Sender<Vec<u8>>) {
    for line in BufReader::new(pipe).split(b'\n').map_while(Result::ok) {
        let Ok(()) = sender.send(line) else { return };
    }
}

impl Jvm {
    /// Reads one answer. One that does not come to its end in time counts as a hang.
    fn answer(&self, time: Duration) -> Seen {
        let deadline = Instant::now() + time;
        let mut seen = Seen::default();
        while let Ok(line) =
            self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            if line == b"done" {
                break;
            }
            seen.take_in(&String::from_utf8_lossy(&line));
        }
        seen
    }
}

impl Drop for Jvm {
    /// Ends the JVM, with any threads that the project has left running.
    fn drop(&mut self) {
        // Either fails only if it has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Seen {
    /// Takes in one line of an answer.
    fn take_in(&mut self, line: &str) {
        let (key, value) = line.split_once(' ').unwrap_or_default();
        match key {
            "ending" => self.ending = ending_named(value),
            "detail" => self.detail = value.to_string(),
            "place" => self.place = value.to_string(),
            "doubt" => self.doubt = value.to_string(),
            "out" => self.out.push(value.to_string()),
            "cells" => self.cells = value.parse().unwrap_or_default(),
            "java" => self.java += &format!("{value}\n"),
            "role" => {
                let (word, rest) = value.split_once(' ').unwrap_or_default();
                let (ending, player) = rest.split_once(' ').unwrap_or_default();
                self.roles.push((word.to_string(), ending_named(ending), player.to_string()));
            }
            _ => {}
        }
    }

    /// What was thrown or said, with its place if that is known.
    pub fn told(&self) -> String {
        if self.place.is_empty() {
            return self.detail.clone();
        }
        format!("{}, at {}", self.detail.trim_end_matches(['.', '!']), self.place)
    }

    /// Why no program can be tried, if that is what this first answer says.
    pub fn why_unusable(&self) -> Option<String> {
        match self.ending {
            Ending::Ended => None,
            Ending::Unreached => Some(self.told()),
            Ending::Absent => Some(format!("no class plays the role `{}`", self.detail)),
            Ending::Error | Ending::Crash => Some(format!("`print(1)` throws {}", self.told())),
            Ending::Endless | Ending::Hang => Some("the tiniest programs do not end".to_string()),
        }
    }

    /// Each role that is played, and its player.
    pub fn players(&self) -> Vec<(String, String)> {
        let played = self.roles.iter().filter(|(_, ending, _)| *ending == Ending::Ended);
        played.map(|(word, _, player)| (word.clone(), player.clone())).collect()
    }

    /// Says whether the project has a class for a role, or seems to.
    pub fn has_begun(&self, role: &str) -> bool {
        self.roles.iter().any(|(word, ending, _)| word == role && *ending != Ending::Absent)
    }
}

/// The ending that the driver calls so.
fn ending_named(name: &str) -> Ending {
    match name {
        "ENDED" => Ending::Ended,
        "ERROR" => Ending::Error,
        "CRASH" => Ending::Crash,
        "ENDLESS" => Ending::Endless,
        "ABSENT" => Ending::Absent,
        "UNREACHED" => Ending::Unreached,
        _ => Ending::Hang,
    }
}
