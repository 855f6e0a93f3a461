//! Why a step goes as it does: its values, and what it makes of them.

use super::{MAIN_THREAD, ThreadId};
use crate::base::text::source::Span;

/// The reason for one thread's step.
pub struct Reason {
    pub span: Span,
    pub thread: ThreadId,
    /// Each leads to the next: `3 * 3`, and then `9`.
    pub stages: Vec<String>,
    /// A variable whose new value is the last stage. Only taking the step tells what that is.
    pub sets: Option<String>,
}

/// What a statement does if its condition holds, and what if not.
#[derive(Clone, Copy)]
pub struct Choice {
    pub if_true: &'static str,
    pub if_false: &'static str,
}

/// The test of a loop, in any language.
pub const LOOP: Choice = Choice { if_true: "runs the body", if_false: "leaves the loop" };
/// An `if` with no `else`, and one with.
pub const IF: Choice = Choice { if_true: "runs the branch", if_false: "skips the branch" };
pub const IF_ELSE: Choice = Choice { if_true: "runs the first branch", if_false: "goes to else" };

impl Reason {
    /// Starts the main thread's reason for the step at a place, with no stages yet.
    pub fn at(span: Span) -> Reason {
        Reason { span, thread: MAIN_THREAD, stages: vec![], sets: None }
    }

    /// Adds a stage.
    pub fn add(&mut self, stage: impl Into<String>) {
        self.stages.push(stage.into());
    }

    /// Adds the stage that says which way a condition sends the run.
    pub fn decide(&mut self, holds: bool, choice: Choice) {
        let deed = if holds { choice.if_true } else { choice.if_false };
        self.add(format!("{holds}, {deed}"));
    }
}
