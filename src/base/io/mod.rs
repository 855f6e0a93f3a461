//! A running program's input and output.

pub mod console;
pub mod input;
