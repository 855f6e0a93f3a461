//! `--save`: writes failing programs as a folder of cases.

use super::case::{Case, Demand, Tier};
use super::folder::ANYTHING;
use super::grading::Grading;
use crate::base::io::files::{entries, in_context};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Writes every failing program of a grading into a folder.
pub fn save(grading: &Grading, folder: &Path) -> io::Result<()> {
    for case in failing_cases(grading) {
        if let Err(error) = save_case(case, folder) {
            return Err(in_context(&format!("cannot save in {}", folder.display()), error));
        }
    }
    Ok(())
}

/// Each written case that failed, and then the random ones that the report shows, as shrunk.
fn failing_cases<'a>(grading: &'a Grading) -> Vec<&'a Case> {
    let mut cases = vec![];
    for (case, verdict) in grading.trial.results() {
        if case.tier != Tier::Random && verdict.failure().is_some() {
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

/// Writes one case's program, what it must print, and its input if it has any.
fn save_case(case: &Case, folder: &Path) -> io::Result<()> {
    let sample = case.sample();
    let expected = match sample.demand {
        Demand::Survival | Demand::Complaint => format!("{ANYTHING}\n"),
        Demand::Start => format!("{}{ANYTHING}\n", sample.expected),
        _ => sample.expected.clone(),
    };
    fs::create_dir_all(folder)?;
    let name = free_name(&case.id, folder)?;
    let extension = sample.assignment.language.name;
    write_new(&folder.join(format!("{name}.{extension}")), &sample.program.text)?;
    write_new(&folder.join(format!("{name}.out")), &expected)?;
    if !sample.program.input.is_empty() {
        write_new(&folder.join(format!("{name}.in")), &sample.program.input)?;
    }
    Ok(())
}

/// The first of `id`, `id-2`, `id-3` and so on that no file in a folder has as its name.
fn free_name(id: &str, folder: &Path) -> io::Result<String> {
    let paths = entries(folder)?;
    let taken: Vec<_> = paths.iter().filter_map(|path| path.file_stem()).collect();
    let mut name = id.to_string();
    let mut count = 1;
    while taken.iter().any(|stem| stem.eq_ignore_ascii_case(&name)) {
        count += 1;
        name = format!("{id}-{count}");
    }
    Ok(name)
}

/// Writes a file that is not there yet.
fn write_new(path: &Path, text: &str) -> io::Result<()> {
    File::create_new(path)?.write_all(text.as_bytes())
}
