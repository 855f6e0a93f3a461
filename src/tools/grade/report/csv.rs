//! The report as CSV, for a spreadsheet or a gradebook.

use super::VERSION;
use crate::base::text::characters::escaped;
use crate::tools::grade::results::grading::Grading;
use crate::tools::grade::results::scoresheet::Tally;

const COLUMNS: &str = "student,points,max_points,passed,failed,skipped,first_fault";
/// What is the same in every row if there is a command, and may differ if there is none.
const COLUMNS_FOR_SOURCES: &str = "assignment,file,not_graded";
const LAST_COLUMNS: &str = "version,status";

/// The header for rows such as this grading's.
pub fn header(grading: &Grading) -> String {
    match grading.submission.file() {
        Some(_) => format!("{COLUMNS},{COLUMNS_FOR_SOURCES},{LAST_COLUMNS}"),
        None => format!("{COLUMNS},{LAST_COLUMNS}"),
    }
}

/// One student's row.
pub fn row(grading: &Grading) -> String {
    let (points, most) = grading.total_points();
    let Tally { passed, failed, skipped, .. } = grading.sheet.tally();
    let submission = grading.submission;
    let student = cell(&submission.student);
    let problem = cell(&grading.first_problem());
    let mut row = format!("{student},{points},{most},{passed},{failed},{skipped},{problem}");
    if submission.file().is_some() {
        for text in [&grading.suite.title, &submission.label(), &submission.not_graded.join("; ")] {
            row += &format!(",{}", cell(text));
        }
    }
    format!("{row},{VERSION},{}", grading.status())
}

/// A text as one cell. What a spreadsheet would take for a formula gets an apostrophe before it.
fn cell(text: &str) -> String {
    let is_formula = text.starts_with('\t') || text.trim_start().starts_with(['=', '+', '-', '@']);
    let mut text = escaped(text);
    if is_formula {
        text.insert(0, '\'');
    }
    if text.contains([',', '"', ';', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
