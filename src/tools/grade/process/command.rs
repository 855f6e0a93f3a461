//! Reads a command as a beginner types it, on any system.

use crate::base::diagnostics::diagnostic::Diagnostic;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// What stands for the program's file in a command.
pub const FILE: &str = "{}";
/// What may follow a command's first word in its file's name: Windows lets an ending be left out.
const ENDINGS: &[&str] = if cfg!(windows) { &[".exe", ".bat", ".cmd", ""] } else { &[""] };
/// The most words that are tried together as one path.
const WORDS_IN_A_PATH: usize = 8;
/// A command to start from.
const EXAMPLE: &str = if cfg!(windows) { "a.exe {}" } else { "./a.out {}" };

/// Splits a command into words, and refuses what only a shell could do.
pub fn split_command(command: &str) -> Result<Vec<String>, Diagnostic> {
    let words = split_words(command)?;
    if let Some(word) = words.iter().find(|word| ["<", ">", "|", "&&"].contains(&word.as_str())) {
        let message = format!("the command runs without a shell, so `{word}` cannot work");
        let help = match word.as_str() {
            "&&" => "to compile first, add `--build \"COMMAND\"`",
            _ => "without `{}`, a SIMPL program comes on standard input anyway",
        };
        return Err(Diagnostic::unplaced(message).help(help));
    }
    if words.is_empty() {
        return Err(Diagnostic::unplaced("the command is empty")
            .help(format!("try `--grade \"{EXAMPLE}\"`")));
    }
    Ok(words)
}

/// Splits at spaces outside quotes. A backslash is itself, as Windows paths need, and so is the
/// apostrophe in `O'Brien`.
fn split_words(command: &str) -> Result<Vec<String>, Diagnostic> {
    let mut words = vec![];
    let mut rest = command.trim_start();
    while !rest.is_empty() {
        let (word, after) = first_word(rest)?;
        words.push(word);
        rest = after.trim_start();
    }
    Ok(words)
}

/// The first word of a text, without its quotes, and what follows it.
fn first_word(text: &str) -> Result<(String, &str), Diagnostic> {
    let mut word = String::new();
    let mut open_quote = None;
    for (offset, character) in text.char_indices() {
        let after = &text[offset + character.len_utf8()..];
        let ends_a_name = character == '\'' && text[..offset].ends_with(char::is_alphanumeric);
        let is_inside_a_name = ends_a_name && after.starts_with(char::is_alphanumeric);
        match open_quote {
            None if character.is_whitespace() => return Ok((word, after)),
            None if matches!(character, '"' | '\'') && !ends_a_name => open_quote = Some(character),
            Some(quote) if character == quote && !is_inside_a_name => open_quote = None,
            _ => word.push(character),
        }
    }
    if let Some(quote) = open_quote {
        return Err(Diagnostic::unplaced(format!(
            "the command has a `{quote}` that is never closed"
        )));
    }
    Ok((word, ""))
}

/// Joins again the words that together name a file in `folder`: a path whose spaces lack quotes.
pub fn with_paths_joined(words: &[String], folder: &Path) -> Vec<String> {
    let mut joined = vec![];
    let mut rest = words;
    while !rest.is_empty() {
        let names_a_file = |&count: &usize| file_named(&rest[..count].join(" "), folder).is_some();
        let count = (1..=rest.len().min(WORDS_IN_A_PATH)).find(names_a_file).unwrap_or(1);
        joined.push(rest[..count].join(" "));
        rest = &rest[count..];
    }
    joined
}

/// What to start for a command's first word. Windows looks in the current folder first, as its
/// shell does; elsewhere a bare name is left to the `PATH`.
pub fn program_for(word: &str, folder: &Path) -> PathBuf {
    let is_local = cfg!(windows) || word.contains('/');
    match file_named(word, folder) {
        Some(path) if is_local => std::path::absolute(path).unwrap_or(word.into()),
        _ => word.into(),
    }
}

/// The file in `folder` that a word names, with an ending that Windows would supply.
fn file_named(word: &str, folder: &Path) -> Option<PathBuf> {
    ENDINGS.iter().map(|ending| folder.join(format!("{word}{ending}"))).find(|path| path.is_file())
}

/// Says whether a word that names a source file or a folder could be started as a command too:
/// it is a script with a `#!` line, or a program on the `PATH`.
pub fn could_be_a_command(word: &str) -> bool {
    if word.contains(char::is_whitespace) {
        return false;
    }
    if word.contains('/') {
        return Path::new(word).is_file() && starts_as_a_script(Path::new(word));
    }
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let mut folders = std::env::split_paths(&folders).filter(|folder| folder.is_absolute());
    folders.any(|folder| file_named(word, &folder).is_some())
}

/// Says whether a file starts with `#!`.
fn starts_as_a_script(path: &Path) -> bool {
    let Ok(mut file) = File::open(path) else { return false };
    let mut start = [0; 2];
    file.read_exact(&mut start).is_ok() && start == *b"#!"
}

#[cfg(test)]
mod tests {
    use super::split_command;

    #[test]
    fn quotes_group_and_an_apostrophe_does_not() {
        for (command, words) in [
            (r#"py "C:\My Files\tli.py" {}"#, &["py", r"C:\My Files\tli.py", "{}"][..]),
            (r"C:\O'Brien\a.exe {}", &[r"C:\O'Brien\a.exe", "{}"]),
            ("'/home/O'Brien/my a.out' --name='a b'", &["/home/O'Brien/my a.out", "--name=a b"]),
        ] {
            assert_eq!(split_command(command).unwrap(), words);
        }
    }
}
