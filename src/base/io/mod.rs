//! A running program's input and output.

pub mod console;
pub mod files;
pub mod input;
