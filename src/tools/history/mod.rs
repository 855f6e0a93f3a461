//! Goes to any step of a run, by replaying from the nearest checkpoint with the recorded input.
//!
//! Checkpoints are evenly spaced. When there are too many, or they take too much memory, every
//! other one is dropped, so a run of any length keeps a bounded number.

mod explaining;
mod moment;
mod rows;
mod search;
mod tape;
mod triggers;

use super::run::{Run, Status};
use crate::base::limits::{CHECKPOINT_BYTES, CHECKPOINTS};
use crate::base::machine::ThreadId;
use std::time::Instant;

pub use explaining::{ARROW, Explanation, LastStep, explain};
pub use moment::Moment;
pub use rows::Row;
pub use tape::{Origin, Tape};
pub use triggers::{Condition, Triggers};

/// Steps between checkpoints, until the first thinning.
const FIRST_SPACING: u64 = 256;
/// Steps taken between two looks at the clock.
const STEPS_PER_SLICE: u64 = 1024;

/// Why a move through a run stopped where it did.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    /// It reached the step asked for, or the run's start or end.
    Arrived,
    Breakpoint,
    /// This watched variable changes, in these threads.
    Watch(String, Vec<ThreadId>),
    NeedsInput,
    OutOfTime,
}

/// What is known of one run. A `Moment` is a place in it.
pub struct History {
    /// Checkpoint `i` is at step `i * spacing`.
    checkpoints: Vec<Moment>,
    spacing: u64,
    pub tape: Tape,
    /// The latest step ever reached, and whether the run ends there.
    pub furthest: u64,
    pub is_complete: bool,
}

impl History {
    /// Starts the history of a fresh run.
    pub fn new(run: Run) -> History {
        let is_complete = run.status != Status::Running;
        let checkpoints = vec![Moment::new(run)];
        History {
            checkpoints,
            spacing: FIRST_SPACING,
            tape: Tape::default(),
            furthest: 0,
            is_complete,
        }
    }

    /// The moment before the first step.
    pub fn start(&self) -> Moment {
        self.checkpoints[0].clone()
    }

    /// Moves to step `target`, or as near as the run, the input and the time allow.
    /// Asking again after `OutOfTime` carries on from there.
    pub fn seek(&mut self, moment: &mut Moment, target: u64, deadline: Instant) -> Stop {
        let nearest = self.checkpoint_before(target);
        if !(nearest.run.steps..=target).contains(&moment.run.steps) {
            *moment = nearest.clone();
        }
        while moment.run.steps < target && moment.is_running() {
            let slice = STEPS_PER_SLICE.min(target - moment.run.steps);
            let had_input = self.advance(moment, slice);
            if !had_input {
                return Stop::NeedsInput;
            }
            if moment.run.steps < target && moment.is_running() && Instant::now() > deadline {
                return Stop::OutOfTime;
            }
        }
        Stop::Arrived
    }

    /// The last checkpoint that is not after `step`.
    fn checkpoint_before(&self, step: u64) -> &Moment {
        let last = self.checkpoints.len() as u64 - 1;
        &self.checkpoints[(step / self.spacing).min(last) as usize]
    }

    /// Takes up to `most` steps, never passing a checkpoint's place. False if input ran out.
    fn advance(&mut self, moment: &mut Moment, most: u64) -> bool {
        let to_next_place = self.spacing - moment.run.steps % self.spacing;
        let had_input = moment.advance(most.min(to_next_place), &mut self.tape);
        self.furthest = self.furthest.max(moment.run.steps);
        if !moment.is_running() {
            self.is_complete = true;
        }
        while moment.run.steps == self.checkpoints.len() as u64 * self.spacing {
            if self.has_room_for(moment) {
                self.checkpoints.push(moment.clone());
            } else {
                self.thin_out();
            }
        }
        had_input
    }

    /// Says whether one more checkpoint stays within the limits.
    fn has_room_for(&self, moment: &Moment) -> bool {
        let bytes: usize = self.checkpoints.iter().map(Moment::size).sum();
        self.checkpoints.len() < CHECKPOINTS && bytes + moment.size() <= CHECKPOINT_BYTES
    }

    /// Drops every other checkpoint.
    fn thin_out(&mut self) {
        self.spacing *= 2;
        self.checkpoints.retain(|checkpoint| checkpoint.run.steps % self.spacing == 0);
    }
}
