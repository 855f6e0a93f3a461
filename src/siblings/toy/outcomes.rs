//! `--outcomes`: tries every order of the threads within every round.
//!
//! A statement that touches only its own thread gives the same result in any order, so it is run
//! at once. The search branches only where several threads are about to touch what they share,
//! and it goes on from each such state once.

use super::round::State;
use super::show::out_text;
use super::thread::{Task, Thread};
use super::tree::{Kind, Program, Verb};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::tree::Expr;
use crate::base::io::console::Console;
use crate::base::limits::{OUTCOME_STATES, OUTCOME_STEPS, TRACED_TEXT};
use crate::base::machine::Outcomes;
use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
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
    has_effect: bool,
}

/// The search so far.
struct Search<'a> {
    program: &'a Program,
    console: Quiet<'a>,
    max_rounds: Option<u64>,
    /// Paths to go on from, each with the threads that have yet to be tried first.
    branches: Vec<(Path, Vec<usize>)>,
    /// A hash of each state at which the search has branched.
    seen: HashSet<u64>,
    steps: usize,
    found: Outcomes,
}

/// A console that prints nothing, and reads each file once.
struct Quiet<'a> {
    real: &'a mut dyn Console,
    files: HashMap<String, Rc<str>>,
}

/// Gathers a state's many small pieces, which are much quicker to hash together than one by one.
struct Bytes(Vec<u8>);

/// Every result that a run from this state can have.
pub fn outcomes(
    program: &Program,
    state: &State,
    max_rounds: Option<u64>,
    real: &mut dyn Console,
) -> Outcomes {
    let (console, (branches, seen, found)) =
        (Quiet { real, files: HashMap::new() }, Default::default());
    let mut search = Search { program, console, max_rounds, branches, seen, steps: 0, found };
    search.follow(Path { state: state.clone(), rounds: 0, pending: vec![], has_effect: true });
    while let Some((mut path, mut choices)) = search.branches.pop().filter(|_| search.has_room()) {
        let Some(choice) = choices.pop() else { continue };
        if !choices.is_empty() {
            search.steps += path.state.size() / BYTES_PER_STEP;
            search.branches.push((path.clone(), choices));
        }
        if search.step(&mut path, choice) {
            search.follow(path);
        }
    }
    search.found
}

impl Search<'_> {
    /// Runs a path on, until it ends or the order matters.
    fn follow(&mut self, mut path: Path) {
        while self.has_room() {
            let goes_on = match path.pending[..] {
                [] => self.next_round(&mut path),
                [only] => self.step(&mut path, only),
                _ => return self.branch(path),
            };
            if !goes_on {
                return;
            }
        }
    }

    /// Begins a round, and runs its private statements. False if the path ends here.
    fn next_round(&mut self, path: &mut Path) -> bool {
        if !path.has_effect || path.state.has_ended() {
            self.record(&path.state, (!path.has_effect).then(|| path.state.deadlock(self.program)));
            return false;
        }
        if Some(path.rounds) == self.max_rounds {
            self.found.cut_short =
                Some(Diagnostic::unplaced(format!("too many steps: the limit is {}", path.rounds)));
            return false;
        }
        (path.rounds, path.has_effect) = (path.rounds + 1, false);
        for index in 0..path.state.begin_round() {
            // A statement that fails changes nothing, and then it matters what runs before it.
            let is_private = is_private(self.program, &path.state.threads[index]);
            match is_private
                && path.state.step_thread(index, self.program, &mut self.console).is_ok()
            {
                true => path.has_effect = true,
                false => path.pending.push(index),
            }
            self.steps += 1;
        }
        true
    }

    /// Runs one pending thread's statement. False if that ends the path with an error.
    fn step(&mut self, path: &mut Path, index: usize) -> bool {
        path.pending.retain(|&other| other != index);
        match path.state.step_thread(index, self.program, &mut self.console) {
            Ok(has_effect) => path.has_effect |= has_effect,
            Err(Halt::Fault(errors)) => {
                self.record(&path.state, errors.0.into_iter().next());
                return false;
            }
            Err(Halt::System(_)) => return false,
        }
        true
    }

    /// Keeps a path to try each pending thread first, unless an equal one was kept before.
    fn branch(&mut self, path: Path) {
        let (mut bytes, State { threads, shared, .. }) =
            (Bytes(Vec::with_capacity(path.state.size())), &path.state);
        (threads, &path.pending, path.has_effect, self.max_rounds.map(|_| path.rounds))
            .hash(&mut bytes);
        (&shared.heap, &shared.files, &shared.synchronisers, &shared.out, shared.last_thread)
            .hash(&mut bytes);
        self.steps += path.state.size() / BYTES_PER_STEP;
        if self.seen.insert(bytes.finish()) {
            let choices = path.pending.clone();
            self.branches.push((path, choices));
        }
    }

    /// Notes a result.
    fn record(&mut self, state: &State, error: Option<Diagnostic>) {
        let ending = error.map_or(String::new(), |error| format!(" error: {}", error.message));
        self.found.has_failure |= !ending.is_empty();
        self.steps += state.shared.out.len() / BYTES_PER_STEP;
        self.found.results.insert(format!("Out={{{}}}{ending}", out_text(state, TRACED_TEXT)));
    }

    /// Says whether the search is within its limits, and notes it if not.
    fn has_room(&mut self) -> bool {
        let used = [(OUTCOME_STATES, self.seen.len()), (OUTCOME_STEPS, self.steps)];
        let Some((limit, _)) = used.iter().find(|(limit, used)| *used > limit.most) else {
            return true;
        };
        self.found.cut_short = Some(limit.error());
        false
    }
}

/// Says whether a thread's next statement neither reads nor changes what threads share.
fn is_private(program: &Program, thread: &Thread) -> bool {
    let is_own = |expr: Expr| !program.reads_heap(expr);
    let id = match thread.exe_stack.last() {
        Some(&Task::Run(id)) => id,
        other => return !matches!(other, Some(Task::Print(..))),
    };
    match &program[id].kind {
        Kind::Compound(_) | Kind::Declare(..) | Kind::Nop | Kind::Sugar(..) => true,
        Kind::Assign(_, expr) | Kind::If(expr, ..) | Kind::While(expr, _) => is_own(*expr),
        Kind::Do(Verb::Sleep | Verb::Wait, operands) => is_own(operands[0]),
        Kind::Call(call) => call.1.iter().copied().all(is_own),
        Kind::Print(_) | Kind::Fork(_) | Kind::Do(..) => false,
    }
}

impl Hasher for Bytes {
    /// Adds a piece.
    fn write(&mut self, piece: &[u8]) {
        self.0.extend_from_slice(piece);
    }

    /// The hash of all the pieces.
    fn finish(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        hasher.write(&self.0);
        hasher.finish()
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
            self.files.insert(name.to_string(), self.real.read_file(name)?);
        }
        Ok(Rc::clone(&self.files[name]))
    }
}
