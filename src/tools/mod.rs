//! What is built on the languages. The command line stands on top: no other tool imports it.

pub mod cli;
mod debug;
pub mod examples;
mod files;
pub mod grade;
pub mod history;
mod json;
pub mod languages;
pub mod run;
mod stage;
mod trace;
pub mod variables;
mod web;

pub use stage::Stage;
