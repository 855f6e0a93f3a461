//! Explains a call whose FILE is not what it was meant to be.

use super::flags;
use super::help::command_name;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::look_alikes::without_look_alikes;
use crate::base::diagnostics::spelling::{closest, did_you_mean};
use crate::base::expressions::number::parse_float;
use crate::base::io::files::entries;
use crate::tools::{Stage, languages};
use std::path::{Path, PathBuf};

/// Says whether a word that names no file is a call for help.
pub fn asks_for_help(word: &Path) -> bool {
    let text = word.to_string_lossy().to_lowercase();
    matches!(&*text, "help" | "?" | "/?") && !word.exists()
}

/// Writes the error for an option whose hyphens a word processor has made a dash.
pub fn pasted_option(word: &Path) -> Option<Diagnostic> {
    let written = word.to_str()?;
    let plain = without_look_alikes(written);
    if written.starts_with('-') || !plain.starts_with('-') || word.exists() {
        return None;
    }
    let name = plain.trim_start_matches('-');
    let meant = if name.len() == 1 { format!("-{name}") } else { format!("--{name}") };
    let message = format!("{} starts with a dash, where an option has hyphens", quoted(written));
    let help = format!("type {}; word processors and PDFs often swap them", quoted(&meant));
    Some(Diagnostic::unplaced(message).help(help))
}

/// Writes the error for a second file.
pub fn second_program(second: &Path) -> Diagnostic {
    let second = quoted(&second.to_string_lossy());
    Diagnostic::unplaced(format!("one program at a time, but {second} is a second"))
}

/// Explains two or more words that are no options.
pub fn several_files(stage: Stage, files: &[PathBuf]) -> Diagnostic {
    let command = command_name(stage);
    let words: Vec<String> = files.iter().map(|file| file.to_string_lossy().into_owned()).collect();
    let whole = words.join(" ");
    if Path::new(&whole).exists() {
        let help = format!("put double quotes around a name with spaces: `{command} \"{whole}\"`");
        return second_program(&files[1]).help(help);
    }
    let first = as_argument(&words[0]);
    let rest = words[1..].iter().map(|word| as_argument(word)).collect::<Vec<_>>().join(" ");
    if !files[0].exists() && files[0].extension().is_none() && files[1].extension().is_some() {
        return no_command(stage, &words[0], &rest);
    }
    let input = "a program takes its input from standard input, not from after its name";
    if words[1..].iter().all(|word| parse_float(word).is_some()) {
        let help = format!("type it when asked, or write `echo {rest} | {command} {first}`");
        return Diagnostic::unplaced(input).help(help);
    }
    if let Some(option) = option_for(stage, &words[1]) {
        return second_program(&files[1]).help(did_you_mean(&option));
    }
    let extension = files[1].extension().unwrap_or_default().to_string_lossy();
    if files.len() == 2 && files[0].exists() && languages::named(&extension).is_none() {
        let help = format!("if {rest} is the input, write `{command} {first} < {rest}`");
        return Diagnostic::unplaced(input).help(help);
    }
    second_program(&files[1]).help("run each by itself; a name with spaces needs double quotes")
}

/// Writes the error for a word such as `run` before the file.
fn no_command(stage: Stage, word: &str, file: &str) -> Diagnostic {
    let command = command_name(stage);
    let call = match option_for(stage, word) {
        Some(option) => format!("{command} {option} {file}"),
        None => format!("{command} {file}"),
    };
    let message = format!("{} is neither a file nor an option", quoted(word));
    Diagnostic::unplaced(message).help(format!("write `{call}`"))
}

/// The option that a word such as `debug` or `tl` may stand for.
fn option_for(stage: Stage, word: &str) -> Option<String> {
    if stage == Stage::Three && languages::named(word).is_some() {
        return Some(format!("--lang {word}"));
    }
    flags::find(stage, &format!("--{word}")).ok().map(|row| row.name.to_string())
}

/// A file's name as a shell takes it.
pub fn as_argument(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "._-+/\\:~".contains(character);
    if name.chars().all(is_plain) {
        name.to_string()
    } else if name.contains(['$', '`', '"', '!']) {
        format!("'{}'", name.replace('\'', "'\\''"))
    } else {
        format!("\"{name}\"")
    }
}

/// The help for a file that is missing: one that is there, or the option that was meant.
pub fn missing_file(stage: Stage, file: &Path) -> String {
    let name = file.to_string_lossy();
    match neighbour(file) {
        Some(found) => did_you_mean(&file.with_file_name(found).to_string_lossy()),
        None => option_for(stage, &name).map_or(String::new(), |option| did_you_mean(&option)),
    }
}

/// The name beside a missing file that has one more extension, is spelt nearly the same, or has
/// another extension. A program is likelier to be meant than any other file.
fn neighbour(file: &Path) -> Option<String> {
    let wanted = file.file_name()?.to_str()?;
    let folder = Path::new(".").join(file.parent()?);
    let mut paths = entries(&folder).ok()?;
    paths.retain(|path| path.is_file());
    let language_of = |path: &Path| languages::named(path.extension()?.to_str()?);
    paths.sort_by_key(|path| language_of(path).is_none());
    let names: Vec<&str> = paths.iter().filter_map(|path| path.file_name()?.to_str()).collect();
    likeliest(wanted, &names).map(String::from)
}

/// The one of some files' names that is most like the `wanted` one.
fn likeliest<'a>(wanted: &str, names: &[&'a str]) -> Option<&'a str> {
    if let Some(&name) = names.iter().find(|name| name.eq_ignore_ascii_case(wanted)) {
        return Some(name);
    }
    for wanted_stem in [wanted, stem(wanted)] {
        if let Some(&name) = names.iter().find(|name| stem(name).eq_ignore_ascii_case(wanted_stem))
        {
            return Some(name);
        }
    }
    let is_spelt_alike = |name: &&str| closest(stem(wanted), [stem(name)]).is_some();
    let alike: Vec<&str> = names.iter().copied().filter(is_spelt_alike).collect();
    closest(wanted, alike.iter().copied()).or(alike.first().copied())
}

/// A name without its last extension.
fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
