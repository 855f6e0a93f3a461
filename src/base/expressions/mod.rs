//! Numbers, operators, and the trees made of them.

pub mod number;
pub mod operator;
pub mod parser;
pub mod tree;
pub mod working;
pub mod writer;
