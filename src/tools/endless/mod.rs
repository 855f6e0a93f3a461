//! Notices that a run is in a loop that never ends, and says why.

mod lookahead;
#[cfg(test)]
mod tests;

use super::run::{Run, Status};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Console;
use crate::base::limits::LOOKAHEAD_STEPS;
use crate::base::machine::analysis::Analysis;
use lookahead::look_ahead;
use std::io;
use std::time::{Duration, Instant};

pub use lookahead::Prediction;

/// The most steps taken between two looks at the clock.
pub const STEPS_PER_SLICE: u64 = 16_384;
/// A run goes on for this many times as long as its last lookahead took, or for `LONGEST_WAIT` if
/// that is less, before the next lookahead.
const PATIENCE: u32 = 20;
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// Looks ahead of a run now and then, by trying its next steps on a copy.
#[derive(Default)]
pub struct Watcher {
    analysis: Option<Analysis>,
    /// When to look ahead next; `None` is at once.
    due: Option<Instant>,
    /// The steps to take next in one go. They stop just after an input, which may change
    /// everything, and otherwise double.
    slice: u64,
    /// The step at which the run is seen to repeat itself, and why it does.
    endless: Option<(u64, Diagnostic)>,
}

impl Watcher {
    /// Why the run never ends, if that is known.
    pub fn cause(&self) -> Option<&Diagnostic> {
        self.endless.as_ref().map(|(_, cause)| cause)
    }

    /// Looks ahead, if that is due and nothing has been found yet.
    pub fn look_if_due(&mut self, run: &Run) {
        let is_due = self.due.is_none_or(|due| Instant::now() >= due);
        if is_due && self.endless.is_none() {
            self.look(run);
        }
    }

    /// Looks ahead now.
    pub fn look(&mut self, run: &Run) -> Prediction {
        let analysis = self.analysis.get_or_insert_with(|| run.machine.analyse());
        let start = Instant::now();
        let prediction = look_ahead(&*run.machine, analysis, &run.source, LOOKAHEAD_STEPS);
        self.due = Some(Instant::now() + LONGEST_WAIT.min(start.elapsed() * PATIENCE));
        match &prediction {
            Prediction::Endless { steps, cause, .. } => {
                self.endless = Some((run.steps + steps, cause.clone()))
            }
            Prediction::Waits(steps) => self.slice = steps + 1,
            _ => {}
        }
        prediction
    }

    /// Takes some steps, or ends the run with an error if it has begun to repeat itself.
    pub fn advance(&mut self, run: &mut Run, console: &mut dyn Console) -> io::Result<()> {
        self.look_if_due(run);
        let slice = self.slice.clamp(1, STEPS_PER_SLICE);
        self.slice = 2 * slice;
        match &self.endless {
            None => run.advance(slice, console),
            Some((step, _)) if run.steps < *step => {
                run.advance(STEPS_PER_SLICE.min(step - run.steps), console)
            }
            Some((_, cause)) => run.stop(as_an_error(cause), console),
        }
    }

    /// Watches a run until it ends, or has taken `most` steps with no endless loop in sight.
    pub fn follow(
        &mut self,
        run: &mut Run,
        most: u64,
        console: &mut dyn Console,
    ) -> io::Result<()> {
        while run.status == Status::Running {
            if run.steps >= most && self.endless.is_none() {
                self.look(run);
                if self.endless.is_none() {
                    break;
                }
            }
            self.advance(run, console)?;
        }
        Ok(())
    }
}

/// The error that a run is stopped with.
fn as_an_error(cause: &Diagnostic) -> Diagnostic {
    let message = format!("endless loop: {}", cause.message);
    Diagnostic { is_warning: false, message, ..cause.clone() }
        .help("the run was stopped; `--max-steps 0` lets it go on")
}

/// Adds to the error of a run that its limit cut short what it was repeating.
pub fn explain_limit(run: &mut Run) {
    let mut helps = match Watcher::default().look(run) {
        Prediction::Endless { repeats, cause, .. } => {
            [vec![repeats, cause.message], cause.helps].concat()
        }
        Prediction::Repeats(what) => vec![what],
        Prediction::Fails(_) | Prediction::Waits(_) | Prediction::Ends | Prediction::Unknown => {
            return;
        }
    };
    if let Some(error) = run.diagnostics.first_mut() {
        helps.append(&mut error.helps);
        error.helps = helps;
    }
}
