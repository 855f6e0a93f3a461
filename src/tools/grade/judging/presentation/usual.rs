//! What an interpreter does with every valid program. Whatever it always does is no sign of an
//! error in one program.

use super::pattern::{may_change, tokens};
use super::result_lines::could_be_a_result;
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::judging::crash::crash_in;
use crate::tools::grade::process::child::{Ending, Output};
use std::collections::HashSet;

/// What the runs of some valid programs have shown.
#[derive(Clone, Default)]
pub struct Usual {
    /// The run of the simplest program.
    pub first: Option<Output>,
    /// The tokens on standard output, and those on standard error.
    pub printed: Vocabulary,
    pub errors: Vocabulary,
}

/// The tokens that have been seen on one stream, outside results.
#[derive(Clone, Default)]
pub struct Vocabulary(HashSet<String>);

impl Usual {
    /// Takes in the run of a valid program.
    pub fn learn(&mut self, sample: &Sample, output: &Output) {
        self.first.get_or_insert(output.clone());
        self.printed.learn(&output.printed, sample);
        self.errors.learn(&output.errors, sample);
    }

    /// Says whether a run crashed or waited just as the simplest program's did.
    pub fn has_the_bad_ending_of(&self, output: &Output) -> bool {
        let Some(first) = &self.first else { return false };
        match (first.ending, output.ending) {
            (Ending::TimedOut(_), Ending::TimedOut(_)) => true,
            _ => crash_in(first).is_some() && crash_in(first) == crash_in(output),
        }
    }

    /// The last line before such an ending, such as `Press Enter`.
    pub fn line_before_a_bad_ending(&self) -> Option<&str> {
        let first = self.first.as_ref().filter(|first| self.has_the_bad_ending_of(first))?;
        first.printed.trim_end().lines().last()
    }

    /// Says whether even a valid program ends with a status of failure, as `void main` may.
    pub fn has_a_failing_status(&self) -> bool {
        self.first.as_ref().is_some_and(|first| first.code() != Some(0))
    }
}

impl Vocabulary {
    /// Takes in what a valid program has put on the stream.
    fn learn(&mut self, text: &str, sample: &Sample) {
        for line in text.lines().filter(|line| !could_be_a_result(line, sample)) {
            self.0.extend(tokens(line).into_iter().map(String::from));
        }
    }

    /// Says whether valid programs put nothing but results on the stream.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Says whether a line is made of what valid programs get too, and is no result.
    pub fn explains(&self, line: &str, sample: &Sample) -> bool {
        if self.is_empty() || could_be_a_result(line, sample) {
            return false;
        }
        tokens(line).iter().all(|token| self.0.contains(*token) || may_change(token, sample))
    }
}
