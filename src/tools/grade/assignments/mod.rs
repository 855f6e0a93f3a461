//! What a student was asked to write, and the programs that test it.
//!
//! `table.rs` has a row for each assignment. Its cases are the rules in `suite/` and the random
//! programs from `generate/`, or else a teacher's own, which `case_folder.rs` reads.

pub mod assignment;
pub mod avoided;
pub mod case;
pub mod case_files;
pub mod case_folder;
pub mod extras;
pub mod generate;
pub mod origin;
pub mod random;
pub mod reference;
pub mod suite;
pub mod table;
