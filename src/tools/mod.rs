//! What is built on the languages. The trace, the debugger and the page know none of them.

pub mod cli;
mod debug;
pub mod examples;
mod files;
pub mod grade;
mod help;
pub mod history;
mod json;
pub mod languages;
mod options;
mod report;
pub mod run;
mod trace;
pub mod variables;
mod web;
