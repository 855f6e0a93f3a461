//! Toy as its students write it: as calls of their own Java classes' constructors.

mod outline;
mod phrases;
mod pieces;
mod search;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

pub use outline::{Outline, outline};
pub use search::{JavaProgram, programs_in};
pub use vocabulary::{TABLES, role_of};
