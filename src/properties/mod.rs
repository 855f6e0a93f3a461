//! Seeded property tests. They run in this process, so thousands of programs take seconds.

mod history;
mod mutation;
pub mod programs;
mod simpl;
pub mod toy_programs;
mod trees;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::tools::grade::random::Random;
use crate::tools::languages::{LANGUAGES, Language, Wishes};
use crate::tools::run::{Run, Status};
use std::rc::Rc;

/// The input of every program.
pub const INPUT: &str = "3 -1 4 1 5 9 2 6";

/// What a run printed, and the error or warning that it ended with.
type Outcome = (String, Vec<Diagnostic>);

/// One generator for each of so many seeds.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    (0..count).map(Random::new)
}

/// The language with this id.
pub fn language(id: &str) -> &'static Language {
    LANGUAGES.iter().find(|row| row.id() == id).unwrap()
}

/// Loads a program that must be valid.
fn start(language: &Language, text: &str, limit: Option<u64>) -> (Run, Rc<Source>) {
    let source = Rc::new(Source::new("", text));
    let started =
        language.start(&source, Wishes { max_steps: limit.or(Some(0)), typecheck: false });
    (started.unwrap_or_else(|errors| panic!("{text}\n{errors:?}")).0, source)
}

/// Runs a program as a plain run does.
pub fn run(language: &Language, text: &str) -> Outcome {
    let ((mut run, _), mut console) = (start(language, text, None), Recording::new(INPUT));
    run.complete(&mut console).unwrap();
    (console.output(), run.remarks)
}

/// Runs a program one step at a time, and counts the steps.
fn step_through(language: &Language, text: &str) -> (Outcome, u64) {
    let ((mut run, _), mut console) = (start(language, text, None), Recording::new(INPUT));
    while run.status == Status::Running {
        run.advance(1, &mut console).unwrap();
    }
    ((console.output(), run.remarks), run.steps)
}

#[test]
fn stepping_and_running_agree() {
    for language in LANGUAGES {
        let mut clean_ends = 0;
        for mut random in seeds(400) {
            let text = programs::random_program(language, &mut random);
            let outcome = run(language, &text);
            assert_eq!(step_through(language, &text).0, outcome, "{text}");
            clean_ends += usize::from(outcome.1.is_empty());
        }
        assert!(clean_ends > 40, "too few {} programs end well: {clean_ends}", language.title);
    }
}
