//! Decides whether a run did what the handout asks, and if not, what went wrong.
//!
//! `output.rs` judges what a process printed, and `state.rs` the state that a Java project reached.

pub mod capacity;
pub mod causes;
mod compare;
mod crash;
pub mod hints;
pub mod output;
pub mod presentation;
pub mod shrink;
pub mod state;
