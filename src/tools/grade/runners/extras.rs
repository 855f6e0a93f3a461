//! Tries each extra feature by itself, for `--extended`. None of this touches the points.

use super::runner::Runner;
use crate::tools::grade::assignments::assignment::{Assignment, Program};
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::assignments::extras::Feature;
use crate::tools::grade::assignments::table::assignment_for;
use crate::tools::grade::judging::presentation::result_lines::could_be_a_result;
use crate::tools::grade::results::grading::{Extra, Support};
use crate::tools::grade::results::verdict::{Evidence, Failure, Problem, Verdict};
use std::io;

/// Finds how far each of an assignment's extra features works.
pub fn try_extras(runner: &dyn Runner, assignment: Assignment) -> io::Result<Vec<Extra>> {
    let dialect = assignment.language.extended_dialect().unwrap_or(assignment.language);
    let Ok(extended) = assignment_for(dialect, None) else { return Ok(vec![]) };
    let mut extras = vec![];
    for feature in assignment.extras {
        extras.push(try_feature(runner, feature, extended)?);
    }
    Ok(extras)
}

/// A feature works if all of its programs pass, and is faulty if only some do. If none does, it is
/// most likely not there.
fn try_feature(runner: &dyn Runner, feature: &Feature, extended: Assignment) -> io::Result<Extra> {
    let sample_of = |text: &str| {
        let input = feature.input.to_string();
        Sample::new(extended, Program { text: text.to_string(), input, files: vec![] })
    };
    let mut failed = vec![];
    for text in feature.programs {
        let sample = sample_of(text);
        if let Verdict::Failed(failure) = runner.try_program(&sample)? {
            if !only_asks_for_its_input(&sample, &failure) {
                failed.push((sample, failure));
            }
        }
    }
    let all_failed = failed.len() == feature.programs.len();
    let Some((sample, failure)) = failed.into_iter().next() else {
        let sample = sample_of(feature.programs[0]);
        return Ok(Extra {
            feature: feature.name,
            support: Support::Working,
            sample,
            failure: None,
        });
    };
    let is_missing = all_failed && !knows_the_feature(runner, feature, &sample, &failure)?;
    let support = if is_missing { Support::NotThere } else { Support::Faulty };
    Ok(Extra { feature: feature.name, support, sample, failure: Some(failure) })
}

/// Says whether a program with input has the right output, after a prompt that has no number in it.
fn only_asks_for_its_input(sample: &Sample, failure: &Failure) -> bool {
    let Problem::Difference(_) = &failure.problem else { return false };
    let Evidence::Process(output) = &failure.evidence else { return false };
    let prompts = output.printed.trim_end().strip_suffix(sample.expected.trim_end());
    !sample.program.input.is_empty() && prompts.is_some_and(|text| !text.contains(char::is_numeric))
}

/// Says whether an interpreter makes something of a feature: it prints a wrong result, and not the
/// one that it prints with nonsense in the feature's place.
fn knows_the_feature(
    runner: &dyn Runner,
    feature: &Feature,
    sample: &Sample,
    failure: &Failure,
) -> io::Result<bool> {
    let Some((piece, nonsense)) = feature.nonsense else { return Ok(false) };
    let Some(result) = wrong_line(failure).filter(|line| could_be_a_result(line, sample)) else {
        return Ok(false);
    };
    let mut control = sample.clone();
    control.program.text = sample.program.text.replace(piece, nonsense);
    let verdict = runner.try_program(&control)?;
    Ok(verdict.failure().and_then(wrong_line) != Some(result))
}

/// The first line of a failed run's output that is wrong.
fn wrong_line(failure: &Failure) -> Option<&str> {
    let Problem::Difference(difference) = &failure.problem else { return None };
    difference.actual.as_deref()
}
