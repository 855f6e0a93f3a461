//! Shows a program or an interpreter's output inside a report, with nothing in it left invisible.

use crate::base::text::characters::{escaped, is_space};
use crate::base::text::clipped::clip;

/// The most lines shown of a program or a stream, and the most bytes of each.
const SHOWN_LINES: usize = 14;
const SHOWN_TEXT: usize = 160;

/// A title and the start of a text, with how to get the rest; nothing for an empty text.
pub fn first_lines(title: &str, text: &str) -> Vec<String> {
    if text.is_empty() {
        return vec![];
    }
    let mut lines = vec![format!("  {title}")];
    lines.extend(text.lines().take(SHOWN_LINES).map(quoted_line));
    if text.lines().count() > SHOWN_LINES || text.lines().any(|line| line.len() > SHOWN_TEXT) {
        lines.push("    (cut short: `--save DIR` writes all of it to a file)".to_string());
    }
    lines
}

/// A title and the end of a text, which is where a traceback names its cause.
pub fn last_lines(title: &str, text: &str) -> Vec<String> {
    if text.is_empty() {
        return vec![];
    }
    let mut lines = vec![format!("  {title}")];
    let left_out = text.lines().count().saturating_sub(SHOWN_LINES);
    if left_out > 0 {
        lines.push(quoted_line("…"));
    }
    lines.extend(text.lines().skip(left_out).map(quoted_line));
    lines
}

/// A line of someone's text, set off from ours.
pub fn quoted_line(line: &str) -> String {
    format!("    | {}", visible(line, &[]))
}

/// A line in which each character beyond ASCII that the other line lacks is spelt out, since it
/// may only look like the right one.
pub fn contrasted(line: Option<&str>, other: Option<&str>) -> String {
    let Some(line) = line else { return "(nothing)".to_string() };
    let other = other.unwrap_or(line);
    let odd: Vec<char> =
        line.chars().filter(|&each| !each.is_ascii() && !other.contains(each)).collect();
    visible(line, &odd)
}

/// Makes the invisible visible: `\t` for a tab, `·` for a closing space, and so on. The `odd`
/// characters are spelt out too.
pub fn visible(line: &str, odd: &[char]) -> String {
    let shown = clip(line, SHOWN_TEXT);
    let body = shown.trim_end_matches(' ');
    let mut text = String::new();
    for character in body.chars() {
        let is_unusual_blank = is_space(character) && character != ' ';
        if is_unusual_blank || odd.contains(&character) {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    let closing_spaces = shown.len() - body.len();
    escaped(&text) + &"·".repeat(closing_spaces)
}
