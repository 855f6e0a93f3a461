//! `--outcomes`: tries every order of the threads within every round.
//!
//! A statement that touches only its own thread gives the same result in any order, so it is run
//! at once. The search branches only where several threads are about to touch what they share,
//! and it goes on from each such state once. It tries the oldest thread first, so its first result
//! is the plain run's.

use super::fingerprint::Fingerprint;
use super::round::State;
use super::show::out_text;
use super::thread::{Task, Thread};
use super::trail::{Arrival, Trail};
use super::tree::{Kind, Program, Verb};
use crate::base::diagnostics::diagnostic::{Diagnostic, too_many};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::tree::Expr;
use crate::base::io::console::{Console, Wanted};
use crate::base::limits::{OUTCOME_BYTES, OUTCOME_STATES, OUTCOME_STEPS, TRACED_TEXT};
use crate::base::machine::Outcomes;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::io;
use std::rc::Rc;

/// A copy of so many bytes of a state takes about as long as a step.
const BYTES_PER_STEP: usize = 64;
/// A stretch without a choice may go round in a circle too. It is looked at each time that it has
/// taken so many steps, and one more for so many bytes of its state, so that looking costs little.
const STEPS_PER_LOOK: usize = 64;
const BYTES_PER_UNSEEN_STEP: usize = 8;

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
    /// How many of its pending threads have been tried as the next to run.
    tried: usize,
    /// Its place on the trail, and roughly how many bytes it takes.
    depth: usize,
    size: usize,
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
    trail: Trail,
    /// What the limits count: the branches ever made, the steps, and the bytes now kept.
    states: usize,
    steps: usize,
    bytes: usize,
    /// Whether it has reached a limit. Then it only finishes the path that it is on.
    is_over: bool,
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
        trail: Trail::default(),
        states: 0,
        steps: 0,
        bytes: 0,
        is_over: false,
        found: Outcomes::default(),
    };
    search.follow(Path { state: state.clone(), rounds: 0, pending: vec![], has_effect: true });
    while let Some(branch) = search.branches.pop() {
        if search.steps > OUTCOME_STEPS.most {
            search.give_up(OUTCOME_STEPS.error());
        } else if search.bytes > OUTCOME_BYTES.most {
            search.give_up(OUTCOME_BYTES.error());
        }
        if search.is_over {
            break;
        }
        search.try_one_thread(branch);
    }
    search.found
}

impl Path {
    /// Roughly how many bytes it takes to keep.
    fn size(&self) -> usize {
        size_of::<Branch>() + self.state.size() + size_of_val(&self.pending[..])
    }
}

impl Search<'_> {
    /// Follows a branch with its next untried thread first, and keeps it for the others.
    fn try_one_thread(&mut self, mut branch: Branch) {
        self.trail.go_back_to(branch.depth);
        let place = branch.tried;
        branch.tried += 1;
        if branch.tried < branch.path.pending.len() {
            self.steps += branch.size / BYTES_PER_STEP;
            self.branches.push(Branch { path: branch.path.clone(), ..branch });
        } else {
            self.bytes -= branch.size;
        }
        let progress = self.step(&mut branch.path, place);
        if progress == Progress::GoesOn {
            self.follow(branch.path);
        }
    }

    /// Runs a path on, until it ends or the order matters.
    fn follow(&mut self, mut path: Path) {
        let mut next_look = self.next_look(&path);
        let mut progress = Progress::GoesOn;
        while progress == Progress::GoesOn {
            if self.steps > OUTCOME_STEPS.most {
                return self.give_up(OUTCOME_STEPS.error());
            }
            match path.pending[..] {
                [] if self.steps >= next_look => {
                    progress = self.look(&path);
                    next_look = self.next_look(&path);
                }
                [] => progress = self.next_round(&mut path),
                [_] => progress = self.step(&mut path, 0),
                _ if self.is_over => progress = self.step(&mut path, 0),
                _ if self.has_room_for(&path) => return self.branch(path),
                _ => self.give_up(self.limit_on_branches()),
            }
        }
    }

    /// The count of steps at which to look at a path that has had no choice since now.
    fn next_look(&self, path: &Path) -> usize {
        self.steps + STEPS_PER_LOOK + path.state.size() / BYTES_PER_UNSEEN_STEP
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
            self.found.cut_short.get_or_insert(too_many("steps", path.rounds));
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

    /// Runs the statement of the thread at a place among the pending. An error ends the path.
    fn step(&mut self, path: &mut Path, place: usize) -> Progress {
        let index = path.pending.remove(place);
        match path.state.step_thread(index, self.program, &mut self.console) {
            Ok(has_effect) => {
                path.has_effect |= has_effect;
                Progress::GoesOn
            }
            Err(Halt::Program(errors)) => {
                self.record(&path.state, errors.0.first());
                Progress::Ended
            }
            Err(Halt::System(_)) => Progress::Ended,
        }
    }

    /// Keeps a path to try each pending thread first, unless it has been followed before.
    fn branch(&mut self, path: Path) {
        let progress = self.look(&path);
        if progress == Progress::GoesOn {
            let size = path.size();
            self.states += 1;
            self.bytes += size;
            self.branches.push(Branch { path, tried: 0, depth: self.trail.depth(), size });
        }
    }

    /// Notes where a path is, and ends it if it, or another, has been there.
    fn look(&mut self, path: &Path) -> Progress {
        let mut fingerprint = Fingerprint::of(&path.state);
        path.pending.hash(&mut fingerprint);
        path.has_effect.hash(&mut fingerprint);
        self.steps += path.state.size() / BYTES_PER_STEP;
        // Under a limit on rounds, a path that comes later may not get as far.
        let round = if self.max_rounds.is_some() { path.rounds } else { 0 };
        match self.trail.enter(fingerprint.finish(), round) {
            Arrival::New => Progress::GoesOn,
            Arrival::Merged => Progress::Ended,
            Arrival::Circled => {
                self.record(&path.state, Some(&Diagnostic::unplaced("never ends")));
                Progress::Ended
            }
        }
    }

    /// Notes a result.
    fn record(&mut self, state: &State, error: Option<&Diagnostic>) {
        let mut result = format!("Out={{{}}}", out_text(state, TRACED_TEXT));
        if let Some(error) = error {
            result += &format!(" error: {}", error.message);
            self.found.has_failure = true;
        }
        self.steps += state.shared.out.len() / BYTES_PER_STEP;
        if !self.found.results.contains(&result) {
            self.bytes += result.capacity();
            self.found.results.insert(result);
        }
    }

    /// Says whether the limits allow a branch at a path, and the copy that trying it takes.
    fn has_room_for(&self, path: &Path) -> bool {
        self.states < OUTCOME_STATES.most && self.bytes + 2 * path.size() <= OUTCOME_BYTES.most
    }

    /// The error for the limit that does not.
    fn limit_on_branches(&self) -> Diagnostic {
        if self.states < OUTCOME_STATES.most {
            OUTCOME_BYTES.error()
        } else {
            OUTCOME_STATES.error()
        }
    }

    /// Ends the search, for the first limit that it has reached.
    fn give_up(&mut self, limit: Diagnostic) {
        if !self.is_over {
            self.is_over = true;
            self.found.cut_short = Some(limit);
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
    fn read_word(&mut self, _wanted: &Wanted) -> io::Result<Option<String>> {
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
