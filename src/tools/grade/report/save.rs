//! What a grading leaves on disk: the failing programs of `--save`, and the report of `--feedback`.

use super::text;
use crate::base::io::files::in_context;
use crate::tools::grade::assignments::case::{Case, Expectation, Tier};
use crate::tools::grade::assignments::case_folder::{ANYTHING, LAST_LINES};
use crate::tools::grade::file_names::{free_name, safe_name, write_new};
use crate::tools::grade::results::grading::Grading;
use crate::tools::grade::results::scoresheet::CaseResult;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// Writes every failing program of a grading into a folder.
pub fn save(grading: &Grading, folder: &Path) -> io::Result<()> {
    for case in failing_cases(grading) {
        if let Err(error) = save_case(case, folder) {
            return Err(in_context(&format!("cannot save in {}", folder.display()), error));
        }
    }
    Ok(())
}

/// Writes a student's whole text report to a new file in a folder. If the student's name is
/// taken there, the file gets a number, and is added to `numbered`.
pub fn write_feedback(
    grading: &Grading,
    folder: &Path,
    numbered: &mut Vec<PathBuf>,
) -> io::Result<()> {
    let mut write = || {
        fs::create_dir_all(folder)?;
        let plain_name = safe_name(&grading.submission.student);
        let name = free_name(&plain_name, folder)?;
        let path = folder.join(format!("{name}.txt"));
        if name != plain_name {
            numbered.push(path.clone());
        }
        write_new(&path, &(text::report(grading) + "\n"))
    };
    write().map_err(|error| in_context(&format!("cannot write in {}", folder.display()), error))
}

/// Each written case that failed, and then the random ones that the report shows, as shrunk.
fn failing_cases<'a>(grading: &'a Grading) -> Vec<&'a Case> {
    let mut cases = vec![];
    for CaseResult { case, verdict } in &grading.sheet.rows {
        if case.tier != Tier::Random
            && verdict.failure().is_some()
            && !grading.sheet.is_explained(case)
        {
            cases.push(case);
        }
    }
    for finding in &grading.findings {
        if finding.case.tier == Tier::Random {
            cases.push(&finding.case);
        }
    }
    cases
}

/// Writes one case's program, what it must print, and its input and its files if it has any.
fn save_case(case: &Case, folder: &Path) -> io::Result<()> {
    let sample = case.sample();
    let mut expected = match sample.expectation {
        Expectation::Survival | Expectation::Complaint => format!("{ANYTHING}\n"),
        Expectation::Start => format!("{}{ANYTHING}\n", sample.expected),
        _ => sample.expected.clone(),
    };
    for (expectation, last_line) in LAST_LINES {
        if expectation == sample.expectation {
            expected += &format!("{last_line}\n");
        }
    }
    fs::create_dir_all(folder)?;
    for file in sample.program.files.iter().filter(|file| !folder.join(&file.name).exists()) {
        write_new(&folder.join(&file.name), &file.text)?;
    }
    let name = free_name(&case.id, folder)?;
    let extension = sample.assignment.language.name;
    write_new(&folder.join(format!("{name}.{extension}")), &sample.program.text)?;
    write_new(&folder.join(format!("{name}.out")), &expected)?;
    if !sample.program.input.is_empty() {
        write_new(&folder.join(format!("{name}.in")), &sample.program.input)?;
    }
    Ok(())
}
