//! What the page opens: the languages, the command line's FILE, files that the user picks, and
//! the programs in a Java text.

use super::form::Form;
use super::state::diagnostics;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::files::{self, read_text};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::text::source::Source;
use crate::tools::examples::Example;
use crate::tools::json::{Json, object};
use crate::tools::languages::{JAVA, LANGUAGES, Language, SIMPL, of_file};
use crate::tools::loading::RunOptions;
use std::path::{Path, PathBuf};

/// What the command line asked for.
#[derive(Default)]
pub struct Opening {
    pub language: Option<&'static Language>,
    /// FILE as it was last read.
    pub file: Option<Source>,
    /// Where to read it again and to save it, unless it came from a pipe.
    pub path: Option<PathBuf>,
    pub run_options: RunOptions,
}

/// The whole path of a FILE that can be read again and saved.
pub fn lasting_path(file: Option<&Path>) -> Option<PathBuf> {
    let file = file?;
    if !file.is_file() || file.as_os_str() == "-" {
        return None;
    }
    std::path::absolute(file).ok()
}

/// The languages, and FILE as it is now.
pub fn start(opening: &mut Opening) -> Json {
    read_again(opening);
    object! {
        "languages": Json::array(LANGUAGES.iter().map(language)),
        "language": opening.language.unwrap_or(&SIMPL).id,
        "file": opening.file.as_ref().map(|source| file(&source.name, &source.text)),
        "path": opening.path.as_ref().map(|path| path.display().to_string()),
    }
}

/// Reads FILE again. One that is gone stays as it was.
fn read_again(opening: &mut Opening) {
    let Some(path) = &opening.path else { return };
    let Some(file) = &mut opening.file else { return };
    if !path.is_file() {
        return;
    }
    if let Ok(text) = read_text(path) {
        *file = Source::new(&file.name, &text);
    }
}

/// All that the page needs to know of a language.
fn language(row: &Language) -> Json {
    let examples = row.first_examples.iter().chain(row.further_examples);
    object! {
        "id": row.id,
        "title": row.title,
        "extension": row.name,
        "examples": Json::array(examples.map(example)),
        "reference": Json::array(row.reference.lines().map(|line| Json::array(line.split('\t')))),
        "keywords": Json::array((row.keywords)()),
        "ignoresCase": row.ignores_case,
        "comment": row.comment,
        "titles": Json::array(row.titles),
        "readsInput": row.reads_input,
        "opensFiles": row.opens_files,
    }
}

/// A built-in program, with its input and its files.
fn example(example: &Example) -> Json {
    let files = Json::array(example.files.iter().map(|(name, text)| file(name, text)));
    object! {"name": example.name, "text": example.text, "input": example.input, "files": files}
}

/// A file's name and text.
fn file(name: &str, text: &str) -> Json {
    object! {"name": name, "text": text}
}

/// The text and the language of a file whose `bytes` are given in hexadecimal, or else the problem.
pub fn decode(form: &Form) -> Json {
    let byte = |digits| u8::from_str_radix(&String::from_utf8_lossy(digits), 16).ok();
    let bytes: Vec<_> = form.text("bytes").as_bytes().chunks(2).filter_map(byte).collect();
    match files::decode(form.text("name"), &bytes) {
        Ok(text) => {
            let source = Source::new(form.text("name"), &text);
            object! {"text": &*source.text, "language": of_file(&source).map(|row| row.id)}
        }
        Err(error) => object! {"problem": error.to_string()},
    }
}

/// The report on a text that is Java with toy programs in it: each that can be read, as toy text,
/// and an error for each other.
pub fn offer_java(source: &Source) -> Option<Json> {
    let found = (JAVA.programs_in)(source);
    if found.is_empty() {
        return None;
    }
    let mut errors = vec![Diagnostic::unplaced("this is Java: open one of its programs to run it")];
    let mut programs = vec![];
    for (index, program) in found.into_iter().enumerate() {
        match program.text {
            Ok(text) => programs.push(object! {
                "number": index + 1,
                "line": source.line_number(program.span),
                "language": JAVA.language.id,
                "text": text,
            }),
            Err(error) => errors.push(error),
        }
    }
    errors.truncate(ERRORS_SHOWN);
    let problems = diagnostics(&errors, source);
    Some(object! {"problems": problems, "validAs": None::<&str>, "programs": Json::array(programs)})
}
