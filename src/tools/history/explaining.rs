//! Says why a step went as it did, from the machine's reasons before it and the run after it.

use super::{History, Moment, Stop};
use crate::base::limits::REASON_TEXT;
use crate::base::machine::ThreadId;
use crate::base::machine::reason::Reason;
use crate::base::text::clipped::clip;
use crate::base::text::source::Span;
use crate::tools::run::{Run, Status};
use std::time::Instant;

/// What stands between one stage and the next.
pub const ARROW: &str = " → ";

/// One thread's step, in words.
pub struct Explanation {
    pub span: Span,
    /// `None` in a program that has but one.
    pub thread: Option<ThreadId>,
    pub text: String,
}

/// What a step ran, and why it went so in each thread.
#[derive(Default)]
pub struct LastStep {
    pub span: Option<Span>,
    pub explained: Vec<Explanation>,
}

impl History {
    /// The step that led to `now`, which `reader` goes to find. It is empty at the start, and if
    /// there is no time to find it.
    pub fn last_step(&mut self, reader: &mut Moment, now: &Moment, deadline: Instant) -> LastStep {
        if now.run.steps == 0 {
            return LastStep::default();
        }
        let stop = self.seek(reader, now.run.steps - 1, deadline);
        if stop != Stop::Arrived {
            return LastStep::default();
        }
        let before = &reader.run.machine;
        LastStep {
            span: before.next().map(|next| next.span),
            explained: explain(before.reasons(&now.run.source), &now.run),
        }
    }
}

/// Puts the reasons for a step into words, now that the run has taken it.
pub fn explain(reasons: Vec<Reason>, after: &Run) -> Vec<Explanation> {
    if after.was_cut_short {
        return vec![];
    }
    let foremost = after.machine.foremost_thread();
    let mut explanations = vec![];
    for reason in reasons {
        let has_failed =
            after.status == Status::Failed && foremost.is_none_or(|failed| failed == reason.thread);
        let thread = if foremost.is_some() { Some(reason.thread) } else { None };
        let span = reason.span;
        let last_stage =
            if has_failed { Some("error".to_string()) } else { result(&reason, after) };
        let mut stages = reason.stages;
        stages.extend(last_stage);
        // A stage may say nothing new: negating 3 gives `-3`, which is just how it was written.
        stages.dedup();
        if !stages.is_empty() {
            explanations.push(Explanation { span, thread, text: stages.join(ARROW) });
        }
        // Younger threads never got their turn.
        if has_failed {
            break;
        }
    }
    explanations
}

/// `x = 5`, if a reason ends in a variable's new value.
fn result(reason: &Reason, after: &Run) -> Option<String> {
    let name = reason.sets.as_ref()?;
    let value = after.machine.value_of(reason.thread, name, REASON_TEXT)?;
    Some(format!("{} = {value}", clip(name, REASON_TEXT)))
}

impl Explanation {
    /// Its text, after its thread's number if there can be several.
    pub fn with_thread(&self) -> String {
        match self.thread {
            Some(thread) => format!("thread {thread}: {}", self.text),
            None => self.text.clone(),
        }
    }
}
