//! Folds like failures into one finding, so that one bug is reported once.

use super::case::Case;
use super::command::Student;
use super::judge::{Failure, Problem};
use super::shrink::shrink;
use super::workers::{Verdict, show_progress};

/// One failure to show, and the rules of the other cases that failed like it.
pub struct Finding {
    pub case: Case,
    pub failure: Failure,
    pub alike: Vec<&'static str>,
}

/// Folds the failures. Random programs that fail like no written case make one finding, shrunk.
pub fn gather(student: &Student, cases: &[Case], verdicts: &[Verdict]) -> Vec<Finding> {
    let mut findings: Vec<Finding> = vec![];
    for (case, verdict) in cases.iter().zip(verdicts) {
        let Verdict::Failed(failure) = verdict else { continue };
        let is_alike = |found: &&mut Finding| {
            found.case.is_random() || pattern(&found.failure.problem) == pattern(&failure.problem)
        };
        match findings.iter_mut().find(is_alike) {
            Some(finding) => finding.alike.push(case.rule),
            None => findings.push(Finding {
                case: case.clone(),
                failure: failure.clone(),
                alike: vec![],
            }),
        }
    }
    if let Some(last) = findings.last_mut().filter(|last| last.case.is_random()) {
        show_progress("Shrinking a failing program");
        (last.case, last.failure) = shrink(student, last.case.clone(), last.failure.clone());
        show_progress("");
    }
    findings
}

/// What like failures have in common: their kind, and the shape of what was printed wrongly.
fn pattern(problem: &Problem) -> String {
    match problem {
        Problem::Crash(name) => name.clone(),
        Problem::Timeout(_) => "time-out".to_string(),
        Problem::Flood => "flood".to_string(),
        Problem::Difference { expected: Some(expected), actual: Some(actual), .. } => {
            let mut pairs = expected.split_whitespace().zip(actual.split_whitespace());
            let (ours, theirs) = pairs.find(|(ours, theirs)| ours != theirs).unwrap_or_default();
            format!("{} for {}", shape(theirs), shape(ours))
        }
        Problem::Difference { expected: Some(_), .. } => "too little".to_string(),
        Problem::Difference { .. } => "too much".to_string(),
    }
}

/// A word without its sign, each run of digits as `9` and of letters as `a`: `-12.5` is `9.9`.
fn shape(word: &str) -> String {
    let class = |character: char| match character {
        _ if character.is_ascii_digit() => '9',
        _ if character.is_alphabetic() => 'a',
        other => other,
    };
    let mut classes: Vec<_> = word.trim_start_matches('-').chars().map(class).collect();
    classes.dedup();
    classes.into_iter().collect()
}
