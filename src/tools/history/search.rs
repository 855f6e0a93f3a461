//! Runs forwards or backwards to the nearest breakpoint or change of a watched variable.

use super::{History, Moment, Stop, Triggers};
use crate::base::text::source::Source;
use std::time::Instant;

/// Single steps taken between two looks at the clock.
const STEPS_PER_LOOK: u64 = 16;

impl History {
    /// Runs on towards step `target`, stopping before a breakpoint or after a watched change.
    pub fn search_forwards(
        &mut self,
        moment: &mut Moment,
        target: u64,
        triggers: &Triggers,
        source: &Source,
        deadline: Instant,
    ) -> Stop {
        if triggers.is_empty() {
            return self.seek(moment, target, deadline);
        }
        let mut before = triggers.watched(moment);
        while moment.run.steps < target && moment.is_running() {
            let had_input = self.advance(moment, 1);
            if !had_input {
                return Stop::NeedsInput;
            }
            let after = triggers.watched(moment);
            if let Some(change) = triggers.change(&before, &after) {
                return change;
            }
            before = after;
            if triggers.breaks_at(moment, source) {
                return Stop::Breakpoint;
            }
            if moment.run.steps % STEPS_PER_LOOK == 0 && Instant::now() > deadline {
                return Stop::OutOfTime;
            }
        }
        Stop::Arrived
    }

    /// Goes back to the last breakpoint, to just before the last watched change, or to the start.
    pub fn search_backwards(
        &mut self,
        moment: &mut Moment,
        triggers: &Triggers,
        source: &Source,
        deadline: Instant,
    ) -> Stop {
        let mut step = if triggers.is_empty() { 0 } else { moment.run.steps };
        let mut stop = Stop::Arrived;
        // Each turn searches the stretch from one checkpoint to the step that was reached so far.
        while step > 0 && stop == Stop::Arrived {
            let end = step;
            *moment = self.checkpoint_before(end - 1).clone();
            step = moment.run.steps;
            if let Some((found_step, found_stop)) = self.last_trigger(moment, end, triggers, source)
            {
                step = found_step;
                stop = found_stop;
            } else if Instant::now() > deadline {
                stop = Stop::OutOfTime;
            }
        }
        // Every step up to here has been taken before, so the way back cannot be endless.
        loop {
            let progress = self.seek(moment, step, deadline);
            if progress != Stop::OutOfTime {
                return stop;
            }
        }
    }

    /// Replays up to step `end`, and finds the last step before it at which a trigger fires.
    fn last_trigger(
        &mut self,
        moment: &mut Moment,
        end: u64,
        triggers: &Triggers,
        source: &Source,
    ) -> Option<(u64, Stop)> {
        let mut last = None;
        let mut before = triggers.watched(moment);
        for step in moment.run.steps..end {
            if triggers.breaks_at(moment, source) {
                last = Some((step, Stop::Breakpoint));
            }
            self.advance(moment, 1);
            let after = triggers.watched(moment);
            if let Some(change) = triggers.change(&before, &after) {
                last = Some((step, change));
            }
            before = after;
        }
        last
    }
}
