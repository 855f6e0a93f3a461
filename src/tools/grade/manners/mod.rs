//! Manners: the ways in which an interpreter may be untidy, and yet right.
//!
//! Each is a row in `table.rs`. An interpreter that has one is given its programs accordingly, or
//! has its output tidied before that is compared. `probing.rs` finds out which it has.

pub mod chatter;
pub mod pattern;
pub mod table;
mod tidying;

use super::case::Sample;
use super::crash::Status;
use super::process::{Ending, Outcome};
use chatter::Chatter;
use table::{Allowance, Manner};

/// The manners that one interpreter is allowed.
#[derive(Clone, Default)]
pub struct Manners {
    /// In the order of the table.
    pub rows: Vec<&'static Manner>,
    pub chatter: Chatter,
    /// A run of a valid program, to tell what it always does from a sign of an error.
    pub usual: Option<Outcome>,
}

impl Manners {
    /// The same manners, but for one.
    pub fn without(&self, manner: &Manner) -> Manners {
        let mut others = self.clone();
        others.rows.retain(|row| row.title != manner.title);
        others
    }

    /// A program's text, as this interpreter needs it to end.
    pub fn given(&self, text: &str) -> String {
        let mut text = text.to_string();
        for row in &self.rows {
            if let Allowance::Rewrite(rewrite) = row.allowance {
                text = rewrite(&text);
            }
        }
        text
    }

    /// A run as it would have been without these manners.
    pub fn tidied(&self, sample: &Sample, outcome: &Outcome) -> Outcome {
        let mut tidy = outcome.clone();
        self.drop_what_is_usual(&mut tidy);
        tidy.printed = self.chatter.without_question(&tidy.printed);
        for row in &self.rows {
            if let Allowance::Tidy(tidy_up) = row.allowance {
                tidy.printed = tidy_up(&tidy.printed, sample, &self.chatter);
                tidy.errors = tidy_up(&tidy.errors, sample, &self.chatter);
            }
        }
        tidy
    }

    /// Takes away the signs of an error that a valid program gets too, such as the status that
    /// `void main` leaves to chance.
    fn drop_what_is_usual(&self, outcome: &mut Outcome) {
        let Some(usual) = &self.usual else { return };
        let is_usual = |line: &str| usual.errors.lines().any(|always| always == line);
        outcome.errors = tidying::without_lines(&outcome.errors, is_usual);
        if usual.code() != Some(0) {
            outcome.ending = Ending::Exited(Status { signal: None, code: Some(0) });
        }
    }
}
