//! What is built on the languages. Apart from `languages`, no tool knows any one of them.

pub mod cli;
mod files;
mod help;
mod languages;
mod options;
mod report;
mod run;
