//! Presentation errors: the results are right, but the interpreter takes its program or shows its
//! output in the wrong way. It may print a greeting first, say, or `a=3` for `a = 3`.
//!
//! Each is a row in `table.rs`, which says how to allow for it: by giving the program in another
//! way, or by normalising the output before it is compared.

pub mod extra_output;
mod normalising;
pub mod pattern;
pub mod table;

use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::process::child::{Ending, Output, Status};
use extra_output::ExtraOutput;
use table::{Allowance, PresentationError};

/// The presentation errors that are overlooked in one interpreter.
#[derive(Clone, Default)]
pub struct Allowances {
    /// In the order of the table.
    pub rows: Vec<&'static PresentationError>,
    pub extra_output: ExtraOutput,
    /// A run of a valid program, to tell what it always does from a sign of an error.
    pub usual: Option<Output>,
}

impl Allowances {
    /// The same allowances, but for one.
    pub fn without(&self, error: &PresentationError) -> Allowances {
        let mut others = self.clone();
        others.rows.retain(|row| row.title != error.title);
        others
    }

    /// A program's text, as this interpreter needs it to end.
    pub fn rewritten(&self, text: &str) -> String {
        let mut text = text.to_string();
        for row in &self.rows {
            if let Allowance::Rewrite(rewrite) = row.allowance {
                text = rewrite(&text);
            }
        }
        text
    }

    /// A run's output as it would have been without these presentation errors.
    pub fn normalised(&self, sample: &Sample, output: &Output) -> Output {
        let mut normal = output.clone();
        self.drop_what_is_usual(&mut normal);
        normal.printed = self.extra_output.without_question(&normal.printed);
        for row in &self.rows {
            if let Allowance::Normalise(normalise) = row.allowance {
                normal.printed = normalise(&normal.printed, sample, &self.extra_output);
                normal.errors = normalise(&normal.errors, sample, &self.extra_output);
            }
        }
        normal
    }

    /// Takes away the signs of an error that a valid program gets too, such as the status that
    /// `void main` leaves to chance.
    fn drop_what_is_usual(&self, output: &mut Output) {
        let Some(usual) = &self.usual else { return };
        let is_usual = |line: &str| usual.errors.lines().any(|always| always == line);
        output.errors = normalising::without_lines(&output.errors, is_usual);
        if usual.code() != Some(0) {
            output.ending = Ending::Exited(Status { signal: None, code: Some(0) });
        }
    }
}
