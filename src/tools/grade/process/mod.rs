//! Child processes, with their time limits and temporary folders, and threads that share work.
//! Nothing here knows what is being graded.

pub mod child;
pub mod command;
pub mod guard;
pub mod scratch;
pub mod workers;
