//! Tokens, and the ways to find them and walk through them.

pub mod cursor;
pub mod scanner;
pub mod token;
