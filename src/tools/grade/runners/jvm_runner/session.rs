//! Talks to the driver. `driver/Server.java` says what a request and an answer hold.

use super::rules::outline_of;
use crate::base::limits::{ROLES_TIME, START_TIME};
use crate::tools::grade::assignments::case::{Expectation, Sample};
use crate::tools::grade::judging::state::{CallResult, FinalState};
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::results::grading::Role;
use crate::tools::grade::runners::toolchains::java_driver::Driver;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

/// A compiled project, and the JVM that runs it.
pub struct Session<'a> {
    driver: &'a Driver,
    scratch: &'a Scratch,
    timeout: Duration,
    /// A thread that spins cannot be stopped, so after a hang there is none until one is needed.
    jvm: Option<Jvm>,
}

/// What the driver found out about a project's roles.
pub struct ProjectRoles {
    /// The roles that have a class which we can use.
    pub found: Vec<Role>,
    /// The names of those that have a class or seem to, whether we can use it or not.
    pub begun: Vec<String>,
    /// Why any failure may be the driver's own doing, if that is so.
    pub caveat: Option<String>,
    /// Why no program can be run at all, if that is so.
    pub why_unusable: Option<String>,
}

/// A running driver, and the lines that it writes.
struct Jvm {
    child: Child,
    lines: Receiver<Vec<u8>>,
}

/// One answer of the driver: the key and the value of each of its lines.
type Answer = Vec<(String, String)>;

impl<'a> Session<'a> {
    /// Starts the driver, and waits until it has found the roles.
    pub fn start(
        driver: &'a Driver,
        scratch: &'a Scratch,
        timeout: Duration,
    ) -> io::Result<(Session<'a>, ProjectRoles)> {
        let mut session = Session { driver, scratch, timeout, jvm: None };
        let (jvm, answer) = session.start_a_jvm()?;
        session.jvm = Some(jvm);
        Ok((session, roles_in(&answer)))
    }

    /// Starts a JVM, and takes its first answer, which is about the roles.
    fn start_a_jvm(&self) -> io::Result<(Jvm, Answer)> {
        let mut command = self.driver.command(&["driver.Server"], self.scratch);
        command.arg(self.timeout.as_millis().to_string());
        command.arg(ROLES_TIME.as_millis().to_string());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        self.scratch.watch(&mut command);
        let mut child = command.spawn()?;
        let (sender, lines) = mpsc::channel();
        if let Some(pipe) = child.stdout.take() {
            thread::Builder::new().spawn(move || forward(pipe, sender))?;
        }
        let jvm = Jvm { child, lines };
        // The driver keeps the time itself. Waiting twice as long leaves it time to start.
        let answer = jvm.answer(2 * ROLES_TIME);
        Ok((jvm, answer))
    }

    /// Has the project run a program, or check its types, as the sample asks.
    pub fn run(&mut self, sample: &Sample) -> io::Result<FinalState> {
        let mut jvm = match self.jvm.take() {
            Some(jvm) => jvm,
            None => self.start_a_jvm()?.0,
        };
        if let Some(input) = &mut jvm.child.stdin {
            // If the JVM is gone, the lack of an answer tells that.
            let _ = input.write_all(request(sample).as_bytes());
        }
        // The driver keeps the time itself: once for the run, and once for looking at it.
        let state = state_in(&jvm.answer(2 * self.timeout + START_TIME));
        if state.result != CallResult::Hang {
            self.jvm = Some(jvm);
        }
        Ok(state)
    }
}

/// The request for one program.
fn request(sample: &Sample) -> String {
    let mut request = String::new();
    for file in &sample.program.files {
        request += &format!("file\n{}\n{}\n", file.name, file.text.lines().count());
        request.extend(file.text.lines().map(|line| format!("{line}\n")));
    }
    request += match sample.expectation {
        Expectation::Controller => "controller\n",
        Expectation::Collection => "heap\n",
        Expectation::Types => "types\n",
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
    /// Reads one answer, or as much of it as comes in time.
    fn answer(&self, time: Duration) -> Answer {
        let deadline = Instant::now() + time;
        let mut answer = vec![];
        while let Ok(line) =
            self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            if line == b"done" {
                break;
            }
            if let Some((key, value)) = String::from_utf8_lossy(&line).split_once(' ') {
                answer.push((key.to_string(), value.to_string()));
            }
        }
        answer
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

/// The state that an answer reports. An answer that was cut short counts as a hang.
fn state_in(answer: &Answer) -> FinalState {
    let mut state = FinalState::default();
    for (key, value) in answer {
        match key.as_str() {
            "result" => state.result = result_named(value),
            "detail" => state.detail = value.clone(),
            "place" if !value.is_empty() => state.place = Some(value.clone()),
            "out" => state.out.push(value.clone()),
            "cells" => state.cells = value.parse().unwrap_or_default(),
            "java" => state.java += &format!("{value}\n"),
            _ => {}
        }
    }
    state
}

/// The roles that the first answer reports.
fn roles_in(answer: &Answer) -> ProjectRoles {
    let why_unusable = why_unusable(&state_in(answer));
    let mut roles = ProjectRoles { found: vec![], begun: vec![], caveat: None, why_unusable };
    for (key, value) in answer {
        if key == "caveat" && !value.is_empty() {
            roles.caveat = Some(value.clone());
        } else if key == "role" {
            let (name, rest) = value.split_once(' ').unwrap_or_default();
            let (result, class) = rest.split_once(' ').unwrap_or_default();
            if result_named(result) == CallResult::Returned {
                roles.found.push(Role { name: name.to_string(), class: class.to_string() });
            }
            if result_named(result) != CallResult::MissingRole {
                roles.begun.push(name.to_string());
            }
        }
    }
    roles
}

/// Why no program can be run, if the search for the roles ended in this way.
fn why_unusable(search: &FinalState) -> Option<String> {
    let said = search.detail_and_place();
    match search.result {
        CallResult::Returned => None,
        CallResult::CannotCheck => Some(said),
        CallResult::MissingRole => Some(format!("no class plays the role `{}`", search.detail)),
        CallResult::OwnError | CallResult::JavaException => {
            Some(format!("`print(1)` throws {said}"))
        }
        CallResult::Endless | CallResult::Hang => Some("the tiniest programs do not end".into()),
    }
}

/// The result that has this name in the driver's `Attempt.java`.
fn result_named(name: &str) -> CallResult {
    match name {
        "RETURNED" => CallResult::Returned,
        "OWN_ERROR" => CallResult::OwnError,
        "JAVA_EXCEPTION" => CallResult::JavaException,
        "ENDLESS" => CallResult::Endless,
        "MISSING_ROLE" => CallResult::MissingRole,
        "CANNOT_CHECK" => CallResult::CannotCheck,
        _ => CallResult::Hang,
    }
}
