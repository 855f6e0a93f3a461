//! Errors and warnings: what they hold, and how they are worded and drawn.

pub mod diagnostic;
pub mod halt;
pub mod look_alikes;
pub mod render;
pub mod spelling;
