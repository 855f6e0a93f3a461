//! The report as CSV, for a spreadsheet or a gradebook.

use crate::base::text::characters::escaped;
use crate::tools::grade::grading::Grading;
use crate::tools::grade::trial::Tally;

pub const HEADER: &str = "student,points,max_points,passed,failed,skipped,first_fault";

/// One student's row.
pub fn row(grading: &Grading) -> String {
    let (points, most) = grading.total_points();
    let Tally { passed, failed, skipped, .. } = grading.trial.tally();
    let student = cell(&grading.student);
    let fault = cell(grading.first_fault());
    format!("{student},{points},{most},{passed},{failed},{skipped},{fault}")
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
