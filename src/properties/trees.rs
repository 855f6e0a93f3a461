//! SPL code, once printed, parses back to the same tree.

use super::programs::random_program;
use super::{INPUT, language, run, seeds, start};
use crate::base::io::console::Recording;
use crate::base::machine::panel::Picture;
use crate::tools::run::{Run, Status};

/// The depth and label of each node in an SPL run's AST panel.
fn spl_tree(run: &Run) -> Vec<(usize, String)> {
    let Picture::Tree(nodes) = run.machine.panels().remove(1).picture else { panic!("no tree") };
    nodes.into_iter().map(|node| (node.depth, node.label)).collect()
}

#[test]
fn spl_code_parses_back() {
    let spl = language("spl");
    for mut random in seeds(500) {
        let text = random_program(spl, &mut random);
        let (original, source) = start(spl, &text, None);
        let printed = original.machine.code(&source, usize::MAX);
        let (parsed, _) = start(spl, &printed, None);
        assert_eq!(spl_tree(&parsed), spl_tree(&original), "{text}");
        assert_eq!(run(spl, &printed).output, run(spl, &text).output, "{text}");
    }
}

#[test]
fn every_spl_continuation_parses_back_and_has_one_mark() {
    let spl = language("spl");
    for mut random in seeds(60) {
        let (mut run, source) = start(spl, &random_program(spl, &mut random), Some(150));
        while run.status == Status::Running {
            let printed = run.machine.code(&source, usize::MAX);
            let (parsed, parsed_source) = start(spl, &printed, None);
            assert_eq!(parsed.machine.code(&parsed_source, usize::MAX), printed);
            for panel in run.machine.panels() {
                match panel.picture {
                    Picture::Tree(nodes) => {
                        assert_eq!(nodes.iter().filter(|node| node.marked).count(), 1)
                    }
                    Picture::Code { mark, .. } => assert!(!mark.is_empty()),
                    _ => panic!("SPL has no other picture"),
                }
            }
            run.advance(1, &mut Recording::new(INPUT)).unwrap();
        }
    }
}
