//! What is built on the languages. The trace, the debugger and the page know none of them.

pub mod cli;
mod debug;
mod examples;
mod files;
mod grade;
mod help;
mod history;
mod json;
mod languages;
mod options;
mod report;
mod run;
mod trace;
mod variables;
mod web;
