//! `--outcomes`: tries every order of the threads within every round.
//!
//! A statement that touches only its own thread gives the same result in any order, so it is run
//! at once. The search branches only where several threads are about to touch what they share,
//! and it goes on from each such state once.

use super::fingerprint::Fingerprint;
use super::round::State;
use super::show::out_text;
use super::thread::{Task, Thread};
use super::tree::{Kind, Program, Verb};
use crate::base::diagnostics::diagnostic::{Diagnostic, too_many};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::tree::Expr;
use crate::base::io::console::Console;
use crate::base::limits::{OUTCOME_STATES, OUTCOME_STEPS, TRACED_TEXT};
use crate::base::machine::Outcomes;
use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::io;
use std::rc::Rc;

/// A copy of so many bytes of a state takes about as long as a step.
const BYTES_PER_STEP: usize = 64;

/// A run, part of the way through a round.
#[derive(Clone)]
struct Path {
    state: State,
    rounds: u64,
    /// The threads that have yet to run in this round, by index.
    pending: Vec<usize>,
    /// Whether any thread has done more than wait in this round.
    has_effect: bool,
}

/// A path at a point where the order matters.
struct Branch {
    path: Path,
    /// The threads that have yet to be tried as the next to run.
    untried: Vec<usize>,
}

/// Whether there is more of a path to follow.
#[derive(PartialEq)]
enum Progress {
    GoesOn,
    Ended,
}

/// The search so far.
struct Search<'a> {
    program: &'a Program,
    console: Quiet<'a>,
    max_rounds: Option<u64>,
    /// The points to go on from, the latest last.
    branches: Vec<Branch>,
    /// The fingerprint of each state at which the search has branched.
    seen: HashSet<u64>,
    steps: usize,
    found: Outcomes,
}

/// A console that prints nothing, and reads each file once.
struct Quiet<'a> {
    real: &'a mut dyn Console,
    files: HashMap<String, Rc<str>>,
}

/// Every result that a run from this state can have.
pub fn outcomes(
    program: &Program,
    state: &State,
    max_rounds: Option<u64>,
    real: &mut dyn Console,
) -> Outcomes {
    let mut search = Search {
        program,
        console: Quiet { real, files: HashMap::new() },
        max_rounds,
        branches: vec![],
        seen: HashSet::new(),
        steps: 0,
        found: Outcomes::default(),
    };
    search.follow(Path { state: state.clone(), rounds: 0, pending: vec![], has_effect: true });
    while let Some(branch) = search.branches.pop() {
        if let Some(error) = search.limit_passed() {
            search.found.cut_short = Some(error);
            break;
        }
        search.try_one_thread(branch);
    }
    search.found
}

impl Search<'_> {
    /// Follows a branch with one of its untried threads first, and keeps it for the others.
    fn try_one_thread(&mut self, mut branch: Branch) {
        let Some(thread) = branch.untried.pop() else { return };
        if !branch.untried.is_empty() {
            self.steps += branch.path.state.size() / BYTES_PER_STEP;
            self.branches.push(Branch { path: branch.path.clone(), untried: branch.untried });
        }
        let progress = self.step(&mut branch.path, thread);
        if progress == Progress::GoesOn {
            self.follow(branch.path);
        }
    }

    /// Runs a path on, until it ends or the order matters.
    fn follow(&mut self, mut path: Path) {
        let mut progress = Progress::GoesOn;
        while progress == Progress::GoesOn {
            if let Some(error) = self.limit_passed() {
                self.found.cut_short = Some(error);
                return;
            }
            match path.pending[..] {
                [] => progress = self.next_round(&mut path),
                [only] => progress = self.step(&mut path, only),
                _ => return self.branch(path),
            }
        }
    }

    /// Begins a round, unless the run is over, and runs its private statements.
    fn next_round(&mut self, path: &mut Path) -> Progress {
        if !path.has_effect {
            self.record(&path.state, Some(&path.state.deadlock(self.program)));
            return Progress::Ended;
        }
        if path.state.has_ended() {
            self.record(&path.state, None);
            return Progress::Ended;
        }
        if Some(path.rounds) == self.max_rounds {
            self.found.cut_short = Some(too_many("steps", path.rounds));
            return Progress::Ended;
        }
        path.rounds += 1;
        path.has_effect = false;
        path.state.begin_round();
        for index in 0..path.state.threads.len() {
            self.run_or_defer(path, index);
        }
        Progress::GoesOn
    }

    /// Runs a thread's statement at once if it is private, and otherwise leaves it pending.
    fn run_or_defer(&mut self, path: &mut Path, index: usize) {
        self.steps += 1;
        if is_private(self.program, &path.state.threads[index]) {
            let outcome = path.state.step_thread(index, self.program, &mut self.console);
            if outcome.is_ok() {
                path.has_effect = true;
                return;
            }
            // A statement that fails changes nothing, and then it matters what runs before it.
        }
        path.pending.push(index);
    }

    /// Runs one pending thread's statement. An error ends the path.
    fn step(&mut self, path: &mut Path, index: usize) -> Progress {
        path.pending.retain(|&other| other != index);
        match path.state.step_thread(index, self.program, &mut self.console) {
            Ok(has_effect) => {
                path.has_effect |= has_effect;
                Progress::GoesOn
            }
            Err(Halt::Fault(errors)) => {
                self.record(&path.state, errors.0.first());
                Progress::Ended
            }
            Err(Halt::System(_)) => Progress::Ended,
        }
    }

    /// Keeps a path to try each pending thread first, unless an equal one was kept before.
    fn branch(&mut self, path: Path) {
        let mut fingerprint = Fingerprint::of(&path.state);
        path.pending.hash(&mut fingerprint);
        path.has_effect.hash(&mut fingerprint);
        if self.max_rounds.is_some() {
            path.rounds.hash(&mut fingerprint);
        }
        self.steps += path.state.size() / BYTES_PER_STEP;
        let is_new = self.seen.insert(fingerprint.finish());
        if is_new {
            let untried = path.pending.clone();
            self.branches.push(Branch { path, untried });
        }
    }

    /// Notes a result.
    fn record(&mut self, state: &State, error: Option<&Diagnostic>) {
        let mut result = format!("Out={{{}}}", out_text(state, TRACED_TEXT));
        if let Some(error) = error {
            result += &format!(" error: {}", error.message);
            self.found.has_failure = true;
        }
        self.found.results.insert(result);
        self.steps += state.shared.out.len() / BYTES_PER_STEP;
    }

    /// The error for the limit that the search has gone past, if it has.
    fn limit_passed(&self) -> Option<Diagnostic> {
        if self.seen.len() > OUTCOME_STATES.most {
            Some(OUTCOME_STATES.error())
        } else if self.steps > OUTCOME_STEPS.most {
            Some(OUTCOME_STEPS.error())
        } else {
            None
        }
    }
}

/// Says whether a thread's next statement neither reads nor changes what threads share.
fn is_private(program: &Program, thread: &Thread) -> bool {
    let is_own = |expr: Expr| !program.reads_heap(expr);
    let id = match thread.exe_stack.last() {
        Some(&Task::Run(id)) => id,
        Some(Task::Print(..)) => return false,
        _ => return true,
    };
    match &program[id].kind {
        Kind::Compound(_) | Kind::Declare(..) | Kind::Nop | Kind::Sugar(..) => true,
        Kind::Assign(_, expr) | Kind::If(expr, ..) | Kind::While(expr, _) => is_own(*expr),
        Kind::Do(Verb::Sleep | Verb::Wait, operands) => is_own(operands[0]),
        Kind::Call(call) => call.arguments.iter().copied().all(is_own),
        Kind::Print(_) | Kind::Fork(_) | Kind::Do(..) => false,
    }
}

impl Console for Quiet<'_> {
    /// Each path's output is in its own Out.
    fn print_parts(&mut self, _parts: &[&[u8]]) -> io::Result<()> {
        Ok(())
    }

    /// Toy reads no input.
    fn read_word(&mut self, _fits: &dyn Fn(&str) -> bool) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// Reads a file the first time that it is asked for.
    fn read_file(&mut self, name: &str) -> io::Result<Rc<str>> {
        if !self.files.contains_key(name) {
            let text = self.real.read_file(name)?;
            self.files.insert(name.to_string(), text);
        }
        Ok(Rc::clone(&self.files[name]))
    }
}
