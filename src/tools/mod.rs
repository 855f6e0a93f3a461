//! What is built on the languages. The command line stands on top: no other tool imports it.

pub mod cli;
mod debug;
pub mod endless;
pub mod examples;
pub mod grade;
mod habits;
pub mod history;
mod json;
pub mod languages;
pub mod loading;
mod prompt;
pub mod run;
mod stage;
mod terminal;
mod trace;
pub mod variables;
pub mod web;

pub use stage::Stage;
