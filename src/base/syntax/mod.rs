//! Tokens, and the ways to find them and walk through them.

mod brackets;
pub mod cursor;
pub mod indentation;
pub mod scanner;
pub mod token;
