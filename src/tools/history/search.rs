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
        let mut values = triggers.watched(moment);
        while moment.run.steps < target && moment.is_running() {
            if !self.advance(moment, 1) {
                return Stop::NeedsInput;
            } else if let Some(change) = triggers.change(moment, &mut values) {
                return change;
            } else if triggers.breaks_at(moment, source) {
                return Stop::Breakpoint;
            } else if moment.run.steps % STEPS_PER_LOOK == 0 && Instant::now() > deadline {
                return Stop::OutOfTime;
            }
        }
        Stop::Arrived
    }

    /// Goes back to the last breakpoint, or to just before the last watched change, or to the start.
    pub fn search_backwards(
        &mut self,
        moment: &mut Moment,
        triggers: &Triggers,
        source: &Source,
        deadline: Instant,
    ) -> Stop {
        let (mut step, mut stop) =
            (if triggers.is_empty() { 0 } else { moment.run.steps }, Stop::Arrived);
        while step > 0 && stop == Stop::Arrived {
            let end = step;
            *moment = self.checkpoint_before(end - 1).clone();
            step = moment.run.steps;
            if let Some(found) = self.last_trigger(moment, end, triggers, source) {
                (step, stop) = found;
            } else if Instant::now() > deadline {
                stop = Stop::OutOfTime;
            }
        }
        // Every step up to here has been taken before, so the way back cannot be endless.
        while self.seek(moment, step, deadline) == Stop::OutOfTime {}
        stop
    }

    /// Replays up to step `end`, and finds the last step before it at which a trigger fires.
    fn last_trigger(
        &mut self,
        moment: &mut Moment,
        end: u64,
        triggers: &Triggers,
        source: &Source,
    ) -> Option<(u64, Stop)> {
        let (mut last, mut values) = (None, triggers.watched(moment));
        for step in moment.run.steps..end {
            let breakpoint = triggers.breaks_at(moment, source).then_some(Stop::Breakpoint);
            self.advance(moment, 1);
            last = triggers
                .change(moment, &mut values)
                .or(breakpoint)
                .map(|stop| (step, stop))
                .or(last);
        }
        last
    }
}
