//! A step's reason agrees with what the step then does.

use super::programs::random_program;
use super::{INPUT, language, seeds, start};
use crate::base::io::console::Recording;
use crate::base::limits::{REASON_OPERATIONS, REASON_TEXT};
use crate::tools::history::{ARROW, explain};
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::run::{Run, Status};
use crate::tools::variables::variables;

/// Takes one step, and gives each thread's explanation of it.
fn explained_step(run: &mut Run, console: &mut Recording) -> Vec<String> {
    let reasons = run.machine.reasons(&run.source);
    run.advance(1, console).unwrap();
    explain(reasons, run).into_iter().map(|each| each.text).collect()
}

/// The explanations of a whole run.
fn explained_run(language: &'static Language, text: &str) -> Vec<String> {
    let (mut run, _) = start(language, text, None);
    let mut console = Recording::new(INPUT);
    let mut all = vec![];
    while run.status == Status::Running {
        all.extend(explained_step(&mut run, &mut console));
    }
    all
}

#[test]
fn a_step_that_changes_one_variable_ends_in_its_value() {
    for language in LANGUAGES {
        let mut compared = 0;
        for mut random in seeds(40) {
            let text = random_program(language, &mut random);
            let (mut run, _) = start(language, &text, Some(300));
            let mut console = Recording::new(INPUT);
            while run.status == Status::Running && run.machine.foremost_thread().is_none() {
                let before = variables(&*run.machine, REASON_TEXT);
                let explained = explained_step(&mut run, &mut console).concat();
                let mut changed = variables(&*run.machine, REASON_TEXT);
                if changed.len() != before.len() || run.status == Status::Failed {
                    continue;
                }
                changed.retain(|variable| !before.contains(variable));
                // A call swaps one SymTable for another, and a float in SPL's code has no exponent.
                let [variable] = &changed[..] else { continue };
                if explained.ends_with([')', 'r']) || variable.value.contains(['e', '…']) {
                    continue;
                }
                let ends_well = explained.trim_end_matches('"').ends_with(&variable.value);
                assert!(ends_well, "{text}\nstep {}: {explained}, {variable:?}", run.steps);
                compared += 1;
            }
        }
        assert!(compared > 20, "{} has only {compared}", language.id);
    }
}

#[test]
fn a_long_working_is_cut_but_keeps_its_result() {
    let explained =
        explained_run(language("simpl-extended"), &format!("a = 1{}", "+1".repeat(399)));
    let stages: Vec<_> = explained[0].split(ARROW).collect();
    assert_eq!(stages[REASON_OPERATIONS + 1..], ["…", "400"]);
    assert!(stages[REASON_OPERATIONS].starts_with("5 + 1 + 1"));
    assert_eq!(stages[0].len(), REASON_TEXT + '…'.len_utf8());
}

#[test]
fn a_thread_sees_what_an_older_one_did_in_the_same_round() {
    let text = "Ref int p; new(p,1); fork(print(rH(p)+1)); wH(p,5)";
    let explained = explained_run(language("toy"), text);
    assert_eq!(explained[explained.len() - 2..], ["5", "rH((1,int)) + 1 → 5 + 1 → 6"]);
}

#[test]
fn a_failed_step_is_explained_as_far_as_it_got() {
    for (id, text, wanted) in [
        ("simpl-extended", "a = 2\nb = 1 / (a - 2) + a", "1 / (2 - 2) + 2 → 1 / 0 + 2 → error"),
        ("simpl", "a = 2\nwhile a < b", "2 < b → error"),
        ("tl", "if 1 < 2 goto nowhere", "1.0 < 2.0 → true, jumps → error"),
        ("toy", "if 1 then nop", "1 → error"),
        ("toy", "int v; fork(v=7); v=v/0", "0 / 0 → error"),
        ("spl", "print 1 + true;", "1 + true → error"),
        ("lists", "l NEWL\nn INTEGER\nl n HEAD", "l = [] → error"),
    ] {
        assert_eq!(explained_run(language(id), text).last().unwrap(), wanted);
    }
}
