//! No text, however mangled, makes any stage or language panic.

use super::programs::random_program;
use super::{INPUT, seeds};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::render::{Style, render};
use crate::base::io::console::Recording;
use crate::base::text::encoding::Encoding;
use crate::base::text::source::Source;
use crate::tools::endless::Watcher;
use crate::tools::grade::assignments::random::Random;
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::loading::{self, RunOptions};
use crate::tools::run::Status;
use std::rc::Rc;

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    " ", "\n", "\r", "\t", "\"", "(", ")", "{", "}", ";", ":", ",", "=", "-", "!", "#", "//", ".", "0", "é", "“", "”",
    "–", "\u{a0}", "\u{200b}", "\u{1b}", "\u{1a}", "😀", "9223372036854775807", "while ", "\nendwhile\n", "if ",
    "\nelse\n", "\nendif\n", "end ", "print ", "var ", "goto ", " NEWID\n", " IF\n",
];

/// Deletes, repeats, replaces and inserts a few pieces of a text's bytes.
pub fn mutated(text: &str, random: &mut Random) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..=random.below(3) {
        let start = random.below(bytes.len() + 1);
        let stretch = start..bytes.len().min(start + random.pick(&[0, 0, 1, 2, 10, 1000]));
        let replacement = match random.below(6) {
            0 | 1 => vec![],
            2 => bytes[stretch.clone()].repeat(2),
            3 => vec![random.below(256) as u8],
            _ => random.pick(FRAGMENTS).into(),
        };
        bytes.splice(stretch, replacement);
    }
    bytes
}

/// Draws diagnostics, each of which must have a place and be safe at a terminal.
pub fn check(diagnostics: &[Diagnostic], source: &Source) {
    for diagnostic in diagnostics {
        let drawn = render(diagnostic, Some(source), Style::Plain);
        assert!(drawn.contains("-->") || drawn.contains("nothing to run"), "{drawn}");
        assert!(
            !drawn
                .contains(|character: char| character.is_control() && !"\n\t".contains(character)),
            "{drawn}"
        );
    }
}

/// Does with some bytes all that the tools would.
fn exercise(language: &'static Language, bytes: &[u8]) {
    let source = Rc::new(Source::new("", &Encoding::of(bytes).decode(bytes)));
    let mut console = Recording::new(INPUT);
    for stage in language.early_stages {
        if let Err(Halt::Program(errors)) =
            loading::run_early_stage(language, stage, &source, &mut console)
        {
            check(&errors.0, &source);
        }
    }
    let run_options = RunOptions { max_steps: Some(200), typecheck: false };
    let (mut run, warnings) = match loading::start(language, &source, run_options) {
        Ok(started) => started,
        Err(mut errors) => {
            let loads_as = loading::other_that_loads(language, &source);
            loading::add_hints(language, loads_as, &source, &mut errors);
            return check(&errors.0, &source);
        }
    };
    check(&warnings, &source);
    check(&loading::further_warnings(&run, &Watcher::default().look(&run), &[]), &source);
    while run.status == Status::Running {
        assert!(!run.machine.describe(&source, 30).is_empty());
        run.machine.panels();
        run.advance(17, &mut console).unwrap();
    }
    check(&run.diagnostics, &source);
}

#[test]
fn mutated_programs_never_panic() {
    for language in LANGUAGES {
        for mut random in seeds(1000) {
            let program = random_program(language, &mut random);
            exercise(language, &mutated(&program, &mut random));
        }
    }
}

#[test]
fn random_bytes_and_fragments_never_panic() {
    for language in LANGUAGES {
        for mut random in seeds(300) {
            let mut bytes = vec![];
            for _ in 0..random.below(60) {
                bytes.push(random.below(256) as u8);
            }
            exercise(language, &bytes);
            let mut text = String::new();
            for _ in 0..random.below(12) {
                text += random.pick(FRAGMENTS);
            }
            exercise(language, text.as_bytes());
        }
    }
}
