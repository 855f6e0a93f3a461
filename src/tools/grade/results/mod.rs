//! Verdicts, findings and points. All of it is plain data and pure functions: nothing here runs
//! the student's code.

pub mod findings;
pub mod grading;
pub mod points;
pub mod scoresheet;
pub mod verdict;
