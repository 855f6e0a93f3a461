//! The grader's reports. Each is written a submission at a time, so a class needs no more memory.

mod class;
mod csv;
mod failures;
mod json;
mod junit;
mod quoting;
pub mod reporter;
mod save;
mod text;

use crate::base::io::console::Console;
use crate::tools::grade::results::grading::Grading;
use std::io;

/// Our version, which every report gives, since the points depend on it.
const VERSION: &str = env!("CARGO_PKG_VERSION");
const BYTE_ORDER_MARK: char = '\u{feff}';

/// How a report is written.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Format {
    #[default]
    Text,
    Json,
    Csv,
    /// The same, with what Excel needs to read it as UTF-8.
    Excel,
    Junit,
    Gradescope,
}

/// Whom a report is about.
#[derive(Clone, Copy)]
pub enum Scope {
    OneSubmission,
    Class,
}

/// A report that is being written.
pub struct Report<'a> {
    format: Format,
    scope: Scope,
    console: &'a mut dyn Console,
    is_empty: bool,
    table: class::Table,
}

impl Report<'_> {
    /// Starts a report on one submission, or on a class.
    pub fn new(format: Format, scope: Scope, console: &mut dyn Console) -> Report<'_> {
        Report { format, scope, console, is_empty: true, table: class::Table::default() }
    }

    /// Writes what there is to say of one submission.
    fn add(&mut self, grading: &Grading) -> io::Result<()> {
        let is_first = self.is_empty;
        self.is_empty = false;
        match self.format {
            Format::Csv if is_first => self.console.print(&csv::header(grading))?,
            Format::Excel if is_first => {
                self.console.print(&format!("{BYTE_ORDER_MARK}{}\r", csv::header(grading)))?
            }
            Format::Junit if is_first => self.console.print(junit::OPENING)?,
            _ => {}
        }
        let part = match (self.format, self.scope) {
            (Format::Text, Scope::OneSubmission) => text::report(grading),
            (Format::Text, Scope::Class) => {
                self.table.add(grading);
                return Ok(());
            }
            (Format::Json, Scope::OneSubmission) => json::report(grading).to_string(),
            (Format::Json, Scope::Class) => {
                let before = if is_first { "[" } else { "," };
                format!(
                    "{before}{}",
                    json::report(grading).with("student", &*grading.submission.student)
                )
            }
            (Format::Csv, _) => csv::row(grading),
            (Format::Excel, _) => csv::row(grading) + "\r",
            (Format::Junit, _) => junit::suite(grading),
            (Format::Gradescope, _) => json::gradescope(grading).to_string(),
        };
        self.console.print(&part)
    }

    /// Writes what closes the report.
    fn finish(self) -> io::Result<()> {
        match (self.format, self.scope) {
            (Format::Text, Scope::Class) => self.console.print(&self.table.text()),
            (Format::Json, Scope::Class) => self.console.print("]"),
            (Format::Junit, _) => self.console.print(junit::CLOSING),
            _ => Ok(()),
        }
    }
}
