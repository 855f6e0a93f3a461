//! A folder of cases, as `--cases` reads it and `--save` writes it: `NAME.EXT`, with an optional
//! `NAME.in` and `NAME.out`, and an optional `weights.txt`. Single programs are read alike.

use super::assignment::{Assignment, Comparison, DataFile, Program, RunnerKind};
use super::case::{Case, Expectation, Group, Sample, Suite, Tier, rounded};
use super::case_files::{self, CaseFiles};
use super::reference::{RunError, reference_run};
use super::suite::built_in;
use super::table::{LanguageOptions, assignment_for, row_for};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::io::files::{entries, read_text};
use crate::base::text::source::Source;
use crate::tools::grade::file_names::name_of;
use std::io;
use std::path::{Path, PathBuf};

/// The most points for one case.
const MOST_POINTS: f64 = 1e6;
/// As the last line of a `.out` file, this lets anything follow.
pub const ANYTHING: &str = "...";

/// As its last line, each of these says how a Java project is to be tried.
pub const LAST_LINES: [(Expectation, &str); 3] = [
    (Expectation::Controller, "(run it with the controller)"),
    (Expectation::Collection, "(count the cells in the heap)"),
    (Expectation::Types, "(check its types)"),
];

/// Reads a folder as a suite. Most of those who are to be graded have written the `usual`
/// assignment.
pub fn read_cases(
    folder: &Path,
    language_options: LanguageOptions,
    usual: Assignment,
    warn: fn(Diagnostic),
) -> Result<Suite, Diagnostic> {
    let paths = entries(folder).map_err(unreadable)?;
    let mut contents = case_files::classify(&paths, language_options.choice);
    if contents.cases.is_empty() {
        return Err(about(folder, "there are no programs in this folder")
            .help("a case is NAME.simpl, NAME.tl and so on; with `--lang`, NAME.txt too"));
    }
    let title = format!("the cases in {}", folder.display());
    let mut suite = suite_of(title, &contents.cases, language_options, usual)?;
    if let Some(weights) = &contents.weights {
        read_weights(weights, &mut suite.groups)?;
    }
    for file in suite.cases.iter().flat_map(|case| &case.sample().program.files) {
        contents.unused.retain(|path| !path.ends_with(&file.name));
    }
    for path in &contents.unused {
        warn(about(path, "this file belongs to no case, and is not used"));
    }
    Ok(suite)
}

/// Reads the programs that a command line names, as if they were the only ones in their folders. A
/// `.txt` file is in the language of the `usual` assignment.
pub fn read_programs(
    programs: &[PathBuf],
    mut language_options: LanguageOptions,
    usual: Assignment,
) -> Result<Suite, Diagnostic> {
    if programs.iter().any(|program| case_files::is_a_text_file(program)) {
        language_options.choice.named.get_or_insert(usual.language);
    }
    let mut cases = vec![];
    for program in programs {
        cases.push(case_files::files_of(program, &files_beside(program)));
    }
    let names: Vec<String> = programs.iter().map(|path| path.display().to_string()).collect();
    let title = format!("an interpreter for {}", names.join(", "));
    suite_of(title, &cases, language_options, usual)
}

/// All that is in a file's folder; nothing if that cannot be read.
fn files_beside(file: &Path) -> Vec<PathBuf> {
    entries(&Path::new(".").join(file.parent().unwrap_or(Path::new("")))).unwrap_or_default()
}

/// Reads one or more cases as a suite in which each is a group of its own.
fn suite_of(
    title: String,
    cases: &[CaseFiles],
    language_options: LanguageOptions,
    usual: Assignment,
) -> Result<Suite, Diagnostic> {
    let mut suite = Suite { title, ..Suite::default() };
    for files in cases {
        let name = files.name();
        if suite.groups.iter().any(|group| group.name == name) {
            let clash = format!("another case is called {} too", quoted(&name));
            return Err(about(&files.program, clash));
        }
        // A command runs in its own folder, and would not find the files in this one.
        let data =
            if usual.runner == RunnerKind::Jvm { files_beside(&files.program) } else { vec![] };
        let sample = read_sample(files, language_options, &data)?;
        suite.cases.push(Case::new(&name, &name, suite.groups.len(), Tier::Basic, sample));
        suite.groups.push(Group::new(&name, 1.0));
    }
    // Our own simplest programs show best how an interpreter takes its program.
    let first = suite.cases[0].sample();
    suite.probes = match row_for(first.assignment.language, first.assignment.stage) {
        Some(row) => built_in(row).probes,
        None => vec![first.clone()],
    };
    Ok(suite)
}

/// Reads one program, with its input, those of the `data` that it names, and what it must print.
fn read_sample(
    files: &CaseFiles,
    language_options: LanguageOptions,
    data: &[PathBuf],
) -> Result<Sample, Diagnostic> {
    let path = &files.program;
    let text = read_text(path).map_err(unreadable)?;
    let source = Source::new(&path.to_string_lossy(), &text);
    let in_this_file = |error: Diagnostic| about(path, error.message);
    let language = language_options.choice.language(Some(&source)).map_err(in_this_file)?;
    let assignment = assignment_for(language, language_options.stage).map_err(in_this_file)?;
    let input = match &files.input {
        Some(input) => read_text(input).map_err(unreadable)?,
        None => String::new(),
    };
    let program = Program { text: source.text.clone(), input, files: files_named(&text, data)? };
    let expected = match &files.output {
        Some(output) => read_text(output).map_err(unreadable)?,
        None => expected_by_us(assignment, &source, &program)?,
    };
    for (expectation, last_line) in LAST_LINES.into_iter().chain([(Expectation::Start, ANYTHING)]) {
        if let Some(start) = before_the_line(last_line, &expected) {
            return Ok(Sample {
                assignment,
                expectation,
                program,
                expected: start.to_string(),
                is_lenient: false,
            });
        }
    }
    let expectation = expectation_for(assignment, &program.text, &expected);
    Ok(Sample { assignment, expectation, program, expected, is_lenient: false })
}

/// Those of some files whose names stand in a program, in quotes.
fn files_named(program: &str, paths: &[PathBuf]) -> Result<Vec<DataFile>, Diagnostic> {
    let mut files = vec![];
    for path in paths.iter().filter(|path| path.is_file()) {
        let name = name_of(path);
        if program.contains(&format!("\"{name}\"")) {
            files.push(DataFile { name, text: read_text(path).map_err(unreadable)? });
        }
    }
    Ok(files)
}

/// What stands before the last line of a `.out` file, if that is this line.
fn before_the_line<'a>(last_line: &str, expected: &'a str) -> Option<&'a str> {
    let start = expected.trim_end().strip_suffix(last_line)?;
    if start.is_empty() || start.ends_with('\n') { Some(start) } else { None }
}

/// What a `.out` file would hold. After a run-time error anything may follow, unless the handout
/// fixes its words.
fn expected_by_us(
    assignment: Assignment,
    source: &Source,
    program: &Program,
) -> Result<String, Diagnostic> {
    let answer = reference_run(assignment, program);
    match answer.error {
        Some(RunError::Refused(_)) if needs_the_extended_dialect(assignment, program) => {
            Err(about(Path::new(&source.name), "this program needs `--extended`")
                .help("it uses a feature that the handout does not ask for: add that option"))
        }
        Some(RunError::Refused(error)) => Err(faulty_case(source, &error)),
        Some(RunError::Failed) if assignment.messages.is_empty() => Ok(answer.output + ANYTHING),
        _ => Ok(answer.output),
    }
}

/// Says whether a program that we refuse would run in its language's extended dialect.
fn needs_the_extended_dialect(assignment: Assignment, program: &Program) -> bool {
    let Some(language) = assignment.language.extended_dialect() else { return false };
    let error = reference_run(Assignment { language, ..assignment }, program).error;
    !matches!(error, Some(RunError::Refused(_)))
}

/// Writes the error for a case that our own interpreter refuses.
fn faulty_case(source: &Source, error: &Diagnostic) -> Diagnostic {
    let path = Path::new(&source.name);
    let what = match error.line(source) {
        Some(line) => format!("line {line}: {}", error.message),
        None => error.message.clone(),
    };
    let out = path.with_extension("out");
    about(path, what).help(format!("fix it, or put what it should print in {}", out.display()))
}

/// A handout's message may go to either stream, and a comparison's float may be `1` or `1.0`.
fn expectation_for(assignment: Assignment, program: &str, expected: &str) -> Expectation {
    let last = expected.trim_end().lines().last().unwrap_or_default();
    if assignment.messages.iter().any(|start| last.starts_with(start)) {
        return if last.ends_with('.') { Expectation::Wording } else { Expectation::Message };
    }
    if assignment.comparison == Comparison::Floats && program.lines().any(keeps_a_comparison) {
        return Expectation::Values;
    }
    Expectation::Output
}

/// Says whether a line compares, other than to decide on a jump.
fn keeps_a_comparison(line: &str) -> bool {
    !line.contains("goto") && ["<", ">", "==", "!="].iter().any(|each| line.contains(each))
}

/// Reads lines of `NAME POINTS`.
fn read_weights(path: &Path, groups: &mut [Group]) -> Result<(), Diagnostic> {
    let text = read_text(path).map_err(unreadable)?;
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        if let Err(message) = read_weight(line, groups) {
            return Err(about(path, format!("line {}: {message}", index + 1)));
        }
    }
    Ok(())
}

/// Gives one case its points, or says what is wrong with the line.
fn read_weight(line: &str, groups: &mut [Group]) -> Result<(), String> {
    let (name, points) = line.rsplit_once(char::is_whitespace).unwrap_or((line, ""));
    let points = match points.parse::<f64>() {
        Ok(points) if (0.0..=MOST_POINTS).contains(&points) => points,
        _ => return Err("expected a case's name and its points, such as `loop 2.5`".to_string()),
    };
    let name = name.trim();
    let (without_extension, _) = name.rsplit_once('.').unwrap_or((name, ""));
    for wanted in [name, without_extension] {
        if let Some(group) = groups.iter_mut().find(|group| group.name == wanted) {
            group.points = rounded(points);
            return Ok(());
        }
    }
    Err(format!("there is no case {}", quoted(name)))
}

/// Writes an error about a file.
fn about(path: &Path, what: impl AsRef<str>) -> Diagnostic {
    Diagnostic::unplaced(format!("{}: {}", path.display(), what.as_ref()))
}

/// Writes the error for a file that cannot be read. The system's error names it.
pub fn unreadable(error: io::Error) -> Diagnostic {
    Diagnostic::unplaced(error.to_string())
}
