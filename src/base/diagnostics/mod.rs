//! Errors and warnings: what they hold, and how their messages are written and drawn.

pub mod diagnostic;
pub mod halt;
pub mod look_alikes;
pub mod render;
pub mod spelling;
