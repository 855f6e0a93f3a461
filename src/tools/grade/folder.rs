//! A folder of cases, as `--cases` reads it and `--save` writes it: `NAME.EXT`, with an optional
//! `NAME.in` and `NAME.out`, and an optional `weights.txt`.

use super::assignment::{Assignment, Trouble};
use super::case::{Case, Demand, Group, Sample, Suite, Tier};
use super::grading::Grading;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::io::files::in_context;
use crate::base::io::files::{entries, read_text};
use crate::base::text::source::Source;
use crate::tools::Stage;
use crate::tools::languages::{self, Language};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const WEIGHTS: &str = "weights.txt";
/// As the last line of a `.out` file, this lets anything follow.
const ANYTHING: &str = "...";
/// How TL's error messages start.
const TL_MESSAGES: [&str; 5] = [
    "Syntax error on",
    "Undefined variable",
    "Illegal goto",
    "Illegal or missing",
    "Division by zero at",
];

/// What the command line says of the programs in a folder.
#[derive(Clone, Copy)]
pub struct Reading {
    /// The language of all of them; without it, each file's extension tells.
    pub language: Option<&'static Language>,
    pub extended: bool,
    pub stage: Option<Stage>,
}

/// Reads a folder as a suite in which each case is a group of its own.
pub fn read_cases(folder: &Path, reading: Reading) -> Result<Suite, Diagnostic> {
    let mut suite = Suite {
        title: format!("the cases in {}", folder.display()),
        groups: vec![],
        cases: vec![],
    };
    for path in entries(folder).map_err(unreadable)?.iter().filter(|path| is_program(path, reading))
    {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if suite.groups.iter().any(|group| group.name == name) {
            return Err(about(path, format!("another case is called {} too", quoted(&name))));
        }
        suite.cases.push(Case::new(
            &name,
            suite.groups.len(),
            Tier::Basic,
            read_sample(path, reading)?,
        ));
        suite.groups.push(Group::new(&name, 1.0));
    }
    if suite.cases.is_empty() {
        return Err(about(folder, "there are no programs in this folder")
            .help("a case is NAME.simpl, .tl, .toy, .spl or .lists; with `--lang`, NAME.txt too"));
    }
    read_weights(&folder.join(WEIGHTS), &mut suite.groups)?;
    Ok(suite)
}

/// Says whether a file in the folder is a program.
fn is_program(path: &Path, reading: Reading) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let is_named_text =
        reading.language.is_some() && extension == "txt" && !path.ends_with(WEIGHTS);
    path.is_file() && (is_named_text || languages::find(&extension, false).is_some())
}

/// Reads one program, with its input and what it must print.
fn read_sample(path: &Path, reading: Reading) -> Result<Sample, Diagnostic> {
    let source = Source::new(&path.to_string_lossy(), &read_text(path).map_err(unreadable)?);
    let language = languages::choose(reading.language, reading.extended, Some(&source));
    let assignment = language.and_then(|language| Assignment::of(language, reading.stage));
    let assignment = assignment.map_err(|error| about(path, error.message))?;
    let input = read_optional(&path.with_extension("in"))?.unwrap_or_default();
    let expected = match read_optional(&path.with_extension("out"))? {
        Some(expected) => expected,
        None => our_answer(assignment, &source, &input)?,
    };
    let (expected, demand) = match expected.trim_end().strip_suffix(ANYTHING) {
        Some(start) if start.is_empty() || start.ends_with('\n') => {
            (start.to_string(), Demand::Start)
        }
        _ => (expected.clone(), demand_for(assignment, &source.text, &expected)),
    };
    Ok(Sample { assignment, demand, program: source.text, input, expected })
}

/// What a `.out` file would hold. Only TL's handout fixes the words of a run-time error.
fn our_answer(assignment: Assignment, source: &Source, input: &str) -> Result<String, Diagnostic> {
    let path = Path::new(&source.name);
    match assignment.our_run(&source.text, input) {
        (_, Some(Trouble::Refused(error))) => {
            let place = error.line(source).map_or(String::new(), |line| format!("line {line}: "));
            let help = format!(
                "mend it, or put what it should print in {}",
                path.with_extension("out").display()
            );
            Err(about(path, format!("{place}{}", error.message)).help(help))
        }
        (output, Some(Trouble::Failed)) if !assignment.is_tl() => Ok(output + ANYTHING),
        (output, _) => Ok(output),
    }
}

/// TL's messages may go to either stream, and a comparison's value may be `1` or `1.0`.
fn demand_for(assignment: Assignment, program: &str, expected: &str) -> Demand {
    let last = expected.trim_end().lines().last().unwrap_or_default();
    let compares = |line: &str| {
        !line.contains("goto") && ["<", ">", "==", "!="].iter().any(|each| line.contains(each))
    };
    match TL_MESSAGES.iter().any(|start| last.starts_with(start)) {
        _ if !assignment.is_tl() => Demand::Output,
        true if last.ends_with('.') => Demand::Wording,
        true => Demand::Message,
        false if program.lines().any(compares) => Demand::Values,
        false => Demand::Output,
    }
}

/// Reads lines of `NAME POINTS`, if the file is there.
fn read_weights(path: &Path, groups: &mut [Group]) -> Result<(), Diagnostic> {
    let text = read_optional(path)?.unwrap_or_default();
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let fault = |what: String| about(path, format!("line {}: {what}", index + 1));
        let (name, points) = line.rsplit_once(char::is_whitespace).unwrap_or((line, ""));
        let points = points.parse().ok().filter(|points| (0.0..=1e6).contains(points));
        let points: f64 = points.ok_or_else(|| {
            fault("expected a case's name and its points, such as `loop 2.5`".into())
        })?;
        let names = [Some(name.trim()), name.trim().rsplit_once('.').map(|(stem, _)| stem)];
        let found = names
            .iter()
            .find_map(|name| groups.iter().position(|group| Some(&*group.name) == *name));
        let found =
            found.ok_or_else(|| fault(format!("there is no case {}", quoted(name.trim()))))?;
        groups[found].points = (points * 1e6).round() / 1e6;
    }
    Ok(())
}

/// The text of a file that need not exist, with `\n` as its line end.
fn read_optional(path: &Path) -> Result<Option<String>, Diagnostic> {
    path.exists().then(|| read_text(path)).transpose().map_err(unreadable)
}

/// Words an error about a file.
fn about(path: &Path, what: impl AsRef<str>) -> Diagnostic {
    Diagnostic::unplaced(format!("{}: {}", path.display(), what.as_ref()))
}

/// Words the error for a file that cannot be read. The system's error names it.
pub fn unreadable(error: io::Error) -> Diagnostic {
    Diagnostic::unplaced(error.to_string())
}

/// Writes every failing program of a grading into a folder.
pub fn save(grading: &Grading, folder: &Path) -> io::Result<()> {
    let written = grading
        .trial
        .results()
        .filter(|(case, verdict)| case.tier != Tier::Random && verdict.failure().is_some());
    let shrunk = grading
        .findings
        .iter()
        .map(|finding| &finding.case)
        .filter(|case| case.tier == Tier::Random);
    let mut cases = written.map(|(case, _)| case).chain(shrunk);
    let saved = cases
        .try_for_each(|case| fs::create_dir_all(folder).and_then(|()| save_case(case, folder)));
    saved.map_err(|error| in_context(&format!("cannot save in {}", folder.display()), error))
}

/// Writes one case, under the first name that no file there has.
fn save_case(case: &Case, folder: &Path) -> io::Result<()> {
    let sample = case.sample();
    let expected = match sample.demand {
        Demand::Survival | Demand::Complaint => format!("{ANYTHING}\n"),
        Demand::Start => format!("{}{ANYTHING}\n", sample.expected),
        _ => sample.expected.clone(),
    };
    let files = [
        (sample.assignment.language.name, &sample.program),
        ("out", &expected),
        ("in", &sample.input),
    ];
    let taken: Vec<PathBuf> = entries(folder)?;
    let names = (1..)
        .map(|count| if count == 1 { case.id.clone() } else { format!("{}-{count}", case.id) });
    let is_free = |name: &String| {
        !taken
            .iter()
            .any(|path| path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(name)))
    };
    let name = names.into_iter().find(is_free).unwrap_or_default();
    for (extension, text) in
        files.iter().filter(|(extension, text)| *extension != "in" || !text.is_empty())
    {
        File::create_new(folder.join(format!("{name}.{extension}")))?.write_all(text.as_bytes())?;
    }
    Ok(())
}
