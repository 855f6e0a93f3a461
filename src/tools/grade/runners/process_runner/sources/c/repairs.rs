//! Reads a compiler's errors for those that come from a difference between computers.
//!
//! A header that this system lacks, such as `conio.h`, is replaced by an empty one: `prelude.h` has
//! what beginners take from such headers. A name of the student's own that this system's library
//! has too, such as `getline`, is renamed.

use crate::tools::grade::file_names::safe_name;
use std::collections::BTreeSet;

/// What has been done so far to make a program compile.
#[derive(Default)]
pub struct Repairs {
    pub empty_headers: BTreeSet<String>,
    own_names: BTreeSet<String>,
}

impl Repairs {
    /// Adds what a compiler's messages about these files call for, and says whether any is new.
    pub fn learn(&mut self, messages: &str, own_files: &[String]) -> bool {
        let before = self.empty_headers.len() + self.own_names.len();
        let lines: Vec<&str> = messages.lines().collect();
        for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.contains("error: ")) {
            if let Some(header) = missing_header(line) {
                self.empty_headers.insert(header.to_string());
            } else if clashes_with_the_library(&lines[index + 1..], own_files) {
                self.own_names.extend(name_at_the_caret(&lines[index + 1..]));
            }
        }
        self.empty_headers.len() + self.own_names.len() > before
    }

    /// The lines that rename the student's own names. They are read after the library's headers.
    pub fn renamings(&self) -> String {
        self.own_names.iter().map(|name| format!("#define {name} own_{name}\n")).collect()
    }
}

/// The header in gcc's `conio.h: No such file or directory` or clang's `'conio.h' file not found`.
fn missing_header(error: &str) -> Option<&str> {
    let (_, message) = error.split_once("error: ")?;
    let gccs = message.strip_suffix(": No such file or directory");
    let header = gccs.or(message.strip_suffix(" file not found"))?.trim_matches('\'');
    if header.ends_with(".h") && header == safe_name(header) { Some(header) } else { None }
}

/// Says whether the lines after an error have a note on an earlier declaration of the same name,
/// which is not the student's.
fn clashes_with_the_library(after: &[&str], own_files: &[String]) -> bool {
    let mut about_this_error = after.iter().take_while(|line| !line.contains("error: "));
    about_this_error.any(|line| {
        let is_in_own_file = own_files
            .iter()
            .any(|name| line.trim_start_matches("./").starts_with(&format!("{name}:")));
        line.contains("is a builtin") || (line.contains("note: previous") && !is_in_own_file)
    })
}

/// The name that an error points at. Its next line quotes the source, and the one after has a `^`.
fn name_at_the_caret(after: &[&str]) -> Option<String> {
    let [quoted, marks, ..] = after else { return None };
    let rest = quoted.chars().skip(marks.find('^')?);
    let name: String =
        rest.take_while(|&each| each.is_ascii_alphanumeric() || each == '_').collect();
    if name.is_empty() { None } else { Some(name) }
}
