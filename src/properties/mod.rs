//! Seeded property tests. They run in this process, so thousands of programs take seconds.

mod history;
pub mod mutation;
pub mod programs;
mod reasons;
mod simpl;
pub mod toy_programs;
mod trees;
mod wl;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::tools::grade::assignments::random::Random;
use crate::tools::languages::{self, LANGUAGES, Language};
use crate::tools::loading::{self, RunOptions};
use crate::tools::run::{Run, Status};
use std::rc::Rc;

/// The input of every program.
pub const INPUT: &str = "3 -1 4 1 5 9 2 6";

/// What a run printed, and the error or warning that it ended with.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    output: String,
    diagnostics: Vec<Diagnostic>,
}

/// One generator for each of so many seeds.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    (0..count).map(Random::new)
}

/// The language with this id.
pub fn language(id: &str) -> &'static Language {
    languages::with_id(id).unwrap()
}

/// Loads a program that must be valid.
pub fn start(language: &'static Language, text: &str, limit: Option<u64>) -> (Run, Rc<Source>) {
    let source = Rc::new(Source::new("", text));
    let run_options = RunOptions { max_steps: Some(limit.unwrap_or(0)), typecheck: false };
    match loading::start(language, &source, run_options) {
        Ok((run, _warnings)) => (run, source),
        Err(errors) => panic!("{text}\n{errors:?}"),
    }
}

/// Runs a program as a plain run does.
pub fn run(language: &'static Language, text: &str) -> Outcome {
    let (mut run, _) = start(language, text, None);
    let mut console = Recording::new(INPUT);
    run.complete(&mut console).unwrap();
    Outcome { output: console.output(), diagnostics: run.diagnostics }
}

/// Runs a program one step at a time, and counts the steps.
fn step_through(language: &'static Language, text: &str) -> (Outcome, u64) {
    let (mut run, _) = start(language, text, None);
    let mut console = Recording::new(INPUT);
    while run.status == Status::Running {
        run.advance(1, &mut console).unwrap();
    }
    (Outcome { output: console.output(), diagnostics: run.diagnostics }, run.steps)
}

#[test]
fn a_run_may_take_the_quick_path_after_any_step() {
    for language in LANGUAGES.iter().filter(|row| row.has_quick_path) {
        for (steps, mut random) in (1..).zip(seeds(200)) {
            let text = programs::random_program(language, &mut random);
            let (mut late, _) = start(language, &text, None);
            let mut console = Recording::new(INPUT);
            if late.status == Status::Running {
                late.advance(steps, &mut console).unwrap();
            }
            late.complete(&mut console).unwrap();
            let outcome = Outcome { output: console.output(), diagnostics: late.diagnostics };
            assert_eq!(outcome, run(language, &text), "{text}");
        }
    }
}

#[test]
fn stepping_and_running_agree() {
    for language in LANGUAGES {
        let mut clean_ends = 0;
        for mut random in seeds(400) {
            let text = programs::random_program(language, &mut random);
            let outcome = run(language, &text);
            let (stepped, _steps) = step_through(language, &text);
            assert_eq!(stepped, outcome, "{text}");
            if outcome.diagnostics.is_empty() {
                clean_ends += 1;
            }
        }
        assert!(clean_ends > 40, "too few {} programs end well: {clean_ends}", language.title);
    }
}
