//! Reads the students' names from the `submission_metadata.yml` of a Gradescope export.
//!
//! ```text
//! submission_1234:
//!   :submitters:
//!   - :name: FIRST LAST
//!     :sid: '5678'
//!   :results: …
//! ```

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

pub const METADATA: &str = "submission_metadata.yml";

/// For each submission's folder, who handed it in. A team's names are joined by ` & `.
pub fn read_names(path: &Path) -> io::Result<HashMap<String, String>> {
    let mut names: HashMap<String, String> = HashMap::new();
    let mut folder = String::new();
    let mut is_among_submitters = false;
    // It may hold every autograder's output too, so it is read a line at a time.
    for bytes in BufReader::new(File::open(path)?).split(b'\n') {
        let line = String::from_utf8_lossy(&bytes?).into_owned();
        let line = line.trim_start_matches('\u{feff}').trim_end();
        if !line.starts_with(' ') && !line.is_empty() {
            folder = line.trim_end_matches(':').to_string();
        } else if line.starts_with("  :") {
            is_among_submitters = line == "  :submitters:";
        } else if let Some(name) = line.trim_start_matches([' ', '-']).strip_prefix(":name: ") {
            if is_among_submitters {
                add_name(names.entry(folder.clone()).or_default(), &unquoted(name.trim()));
            }
        }
    }
    Ok(names)
}

/// Adds one name to a team's.
fn add_name(team: &mut String, name: &str) {
    if !team.is_empty() {
        team.push_str(" & ");
    }
    team.push_str(name);
}

/// A YAML text without its quotes. In single quotes `''` is one, and in double ones `\` escapes.
fn unquoted(text: &str) -> String {
    let inside = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    if let Some(inside) = inside('\'') {
        return inside.replace("''", "'");
    }
    let Some(mut rest) = inside('"') else { return text.to_string() };
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let Some((character, length)) = escape(after) else { break };
        plain += before;
        plain.push(character);
        rest = &after[length..];
    }
    plain + rest
}

/// The character that the start of a text stands for after a `\`, and how many bytes that takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let first = text.chars().next()?;
    let digits = match first {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        other => return Some((other, other.len_utf8())),
    };
    let code = u32::from_str_radix(text.get(1..=digits)?, 16).ok()?;
    Some((char::from_u32(code)?, 1 + digits))
}

#[cfg(test)]
mod tests {
    use super::unquoted;

    #[test]
    fn an_escape_that_means_nothing_stays_as_it_is_written() {
        assert_eq!(unquoted(r#""M\xFCller \xZZ""#), r"Müller \xZZ");
    }
}
