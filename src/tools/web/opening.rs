//! What the page opens: the languages, the command line's FILE, and files that the user picks.

use super::form::Form;
use crate::base::io::files::{self, read_text};
use crate::base::text::source::Source;
use crate::tools::examples::Example;
use crate::tools::json::{Json, object};
use crate::tools::languages::{LANGUAGES, Language, Wishes, of_file};
use std::path::PathBuf;

/// What the command line asked for.
#[derive(Default)]
pub struct Opening {
    pub language: Option<&'static Language>,
    /// FILE as it was last read, and where to read it again.
    pub file: Option<Source>,
    pub path: Option<PathBuf>,
    pub wishes: Wishes,
}

/// The languages, and FILE as it is now. A pipe, or a file that is gone, stays as it was.
pub fn start(opening: &mut Opening) -> Json {
    let again = opening
        .path
        .as_ref()
        .filter(|path| path.is_file() && path.as_os_str() != "-")
        .and_then(|path| read_text(path).ok());
    if let Some((file, text)) = opening.file.as_mut().zip(again) {
        *file = Source::new(&file.name, &text);
    }
    object! {
        "languages": Json::array(LANGUAGES.iter().map(language)),
        "language": opening.language.unwrap_or(&LANGUAGES[0]).id(),
        "file": opening.file.as_ref().map(|source| file((&source.name, &source.text))),
    }
}

/// All that the page needs to know of a language.
fn language(row: &Language) -> Json {
    let example = |each: &Example| {
        let files = Json::array(each.files.iter().copied().map(file));
        object! {"name": each.name, "text": each.text, "input": each.input, "files": files}
    };
    object! {
        "id": row.id(),
        "title": row.title,
        "extension": row.name,
        "examples": Json::array(row.examples.into_iter().flatten().map(example)),
        "reference": Json::array(row.reference.lines().map(|line| Json::array(line.split('\t')))),
        "keywords": Json::array((row.keywords)()),
        "ignoresCase": row.ignores_case,
        "comment": row.comment,
        "titles": Json::array(row.titles),
        "readsInput": row.reads_input,
        "opensFiles": row.opens_files,
    }
}

/// A file's name and text.
fn file((name, text): (&str, &str)) -> Json {
    object! {"name": name, "text": text}
}

/// The text and the language of a file whose `bytes` are given in hexadecimal, or else the problem.
pub fn decode(form: &Form) -> Json {
    let byte = |digits: &[u8]| u8::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok();
    let bytes: Vec<_> = form.text("bytes").as_bytes().chunks(2).filter_map(byte).collect();
    match files::decode(form.text("name"), &bytes) {
        Ok(text) => {
            let source = Source::new(form.text("name"), &text);
            object! {"text": &*source.text, "language": of_file(&source).map(Language::id)}
        }
        Err(error) => object! {"problem": error.to_string()},
    }
}
