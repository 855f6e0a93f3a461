//! Presentation errors: the results are right, but the interpreter takes its program or shows its
//! output in the wrong way. It may print a greeting first, say, or `a=3` for `a = 3`.
//!
//! Each is a row in `table.rs`, which says how to allow for it: by giving the program in another
//! way, or by normalising the output before it is compared. No row may change or drop a result,
//! which `result_lines.rs` defines.

pub mod extra_output;
pub mod normalising;
pub mod pattern;
pub mod result_lines;
pub mod table;
pub mod usual;

use crate::tools::grade::assignments::assignment::PresentationKind;
use crate::tools::grade::assignments::case::Sample;
use crate::tools::grade::process::child::{Ending, Output, Status};
use extra_output::ExtraOutput;
use table::{Allowance, PresentationError};
use usual::Usual;

/// The presentation errors that are overlooked in one interpreter.
#[derive(Clone, Default)]
pub struct Allowances {
    /// In the order of the table.
    pub rows: Vec<&'static PresentationError>,
    pub extra_output: ExtraOutput,
    pub usual: Usual,
}

impl Allowances {
    /// Allowances for these errors, in an interpreter of which nothing else is known yet.
    pub fn of(rows: Vec<&'static PresentationError>) -> Allowances {
        Allowances { rows, ..Allowances::default() }
    }

    /// The same allowances, but for one.
    pub fn without(&self, error: &PresentationError) -> Allowances {
        let mut others = self.clone();
        others.rows.retain(|row| row.title != error.title);
        others
    }

    /// Says whether any error of a kind is overlooked.
    pub fn include(&self, kind: PresentationKind) -> bool {
        self.rows.iter().any(|row| row.kind == kind)
    }

    /// Says whether the way in which a run crashed or waited is overlooked.
    pub fn excuse_the_ending_of(&self, output: &Output) -> bool {
        self.include(PresentationKind::Ending) && self.usual.has_the_bad_ending_of(output)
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

    /// A run's output as it would have been without these presentation errors. Each line keeps its
    /// number, so that a finding can show what was really printed there.
    pub fn normalised(&self, sample: &Sample, output: &Output) -> Output {
        let is_usual = |line: &str| self.usual.errors.explains(line, sample);
        let mut normal = Output {
            ending: output.ending,
            printed: self.extra_output.without_question(&output.printed),
            errors: normalising::without_lines(&output.errors, is_usual),
        };
        if self.usual.has_a_failing_status() {
            normal.ending = Ending::Exited(Status { signal: None, code: Some(0) });
        }
        for row in &self.rows {
            match row.allowance {
                Allowance::Respell(respell) => {
                    normal.printed = respell(&normal.printed, sample);
                    normal.errors = respell(&normal.errors, sample);
                }
                Allowance::Remove(remove) => normal.printed = remove(&normal.printed, sample, self),
                Allowance::Give(_) | Allowance::Rewrite(_) => {}
            }
        }
        normal
    }
}
