//! The grader's reports. Each is written a submission at a time, so a class needs no more memory.

mod class;
mod csv;
mod json;
mod junit;
mod text;

use super::grading::Grading;
use crate::base::io::console::Console;
use std::io;

/// How a report is written.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Format {
    #[default]
    Text,
    Json,
    Csv,
    Junit,
    Gradescope,
}

/// A report that is being written.
pub struct Report<'a> {
    format: Format,
    is_class: bool,
    console: &'a mut dyn Console,
    is_empty: bool,
    table: class::Table,
}

impl Format {
    /// The format with this name.
    pub fn named(name: &str) -> Option<Format> {
        Some(match name {
            "text" => Format::Text,
            "json" => Format::Json,
            "csv" => Format::Csv,
            "junit" => Format::Junit,
            "gradescope" => Format::Gradescope,
            _ => return None,
        })
    }
}

impl Report<'_> {
    /// Starts a report on one submission, or on a class.
    pub fn new(format: Format, is_class: bool, console: &mut dyn Console) -> Report<'_> {
        Report { format, is_class, console, is_empty: true, table: class::Table::default() }
    }

    /// Writes what there is to say of one submission.
    pub fn add(&mut self, grading: &Grading) -> io::Result<()> {
        let is_first = std::mem::replace(&mut self.is_empty, false);
        let opening = |text: &str| if is_first { format!("{text}\n") } else { String::new() };
        let part = match (self.format, self.is_class) {
            (Format::Text, true) => {
                self.table.add(grading);
                return Ok(());
            }
            (Format::Text, false) => text::report(grading),
            (Format::Json, true) => format!(
                "{}{}",
                if is_first { "[" } else { "," },
                json::report(grading).with("student", &*grading.student)
            ),
            (Format::Json, false) => json::report(grading).to_string(),
            (Format::Csv, _) => opening(csv::HEADER) + &csv::row(grading),
            (Format::Junit, _) => opening(junit::OPENING) + &junit::suite(grading),
            (Format::Gradescope, _) => json::gradescope(grading).to_string(),
        };
        self.console.print(&part)
    }

    /// Writes what closes the report.
    pub fn finish(self) -> io::Result<()> {
        match (self.format, self.is_class) {
            (Format::Text, true) => self.console.print(&self.table.text()),
            (Format::Json, true) => self.console.print("]"),
            (Format::Junit, _) => self.console.print(junit::CLOSING),
            _ => Ok(()),
        }
    }
}
