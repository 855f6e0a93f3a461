//! Characters that pass for ASCII, which come along when code is pasted from a handout.

use super::diagnostic::{Diagnostic, Kind};
use crate::base::text::source::Span;

/// Characters that pass for ASCII: each with its name and what to write instead.
const LOOK_ALIKES: [(char, &str, &str); 20] = [
    ('“', "a curly quote", "\""),
    ('”', "a curly quote", "\""),
    ('„', "a curly quote", "\""),
    ('‘', "a curly quote", "'"),
    ('’', "a curly quote", "'"),
    ('‐', "a typographic hyphen", "-"),
    ('‑', "a no-break hyphen", "-"),
    ('‒', "a figure dash", "-"),
    ('–', "an en dash", "-"),
    ('—', "an em dash", "-"),
    ('−', "a typographic minus sign", "-"),
    ('×', "a multiplication sign", "*"),
    ('∗', "a typographic asterisk", "*"),
    ('÷', "a division sign", "/"),
    ('≤', "a less-or-equal sign", "<="),
    ('≥', "a greater-or-equal sign", ">="),
    ('≠', "a not-equal sign", "!="),
    ('＝', "a full-width equals sign", "="),
    ('；', "a full-width semicolon", ";"),
    ('\u{37e}', "a Greek question mark", ";"),
];

/// Finds the first look-alike in a text that starts at offset `start`, and writes its error.
pub fn look_alike_in(text: &str, start: usize) -> Option<Diagnostic> {
    for (offset, found) in text.char_indices() {
        let Some((name, ascii)) = name_and_ascii(found) else { continue };
        let span = Span::new(start + offset, start + offset + found.len_utf8());
        let error = Diagnostic::error(format!("`{found}` is {name}, not `{ascii}`"), span)
            .of_kind(Kind::LookAlike)
            .label(format!("U+{:04X}", u32::from(found)))
            .help(format!("type `{ascii}` here; word processors and PDFs often swap it"));
        return Some(error);
    }
    None
}

/// A line with ASCII in place of each look-alike outside its strings.
pub fn without_look_alikes(line: &str) -> String {
    let has_a_lone_quote = line.matches('"').count() == 1;
    let mut plain = String::new();
    let mut open_quote = None;
    for character in line.chars() {
        let ascii = name_and_ascii(character).map(|(_, ascii)| ascii);
        // Between two straight quotes, a curly one is just text.
        let curly_counts = open_quote != Some('"') || has_a_lone_quote;
        if character == '"' || (ascii == Some("\"") && curly_counts) {
            plain.push('"');
            open_quote = if open_quote.is_some() { None } else { Some(character) };
        } else if open_quote.is_some() {
            plain.push(character);
        } else if let Some(ascii) = ascii {
            plain.push_str(ascii);
        } else {
            plain.push(character);
        }
    }
    plain
}

/// A look-alike's name, and what to write instead; `None` for any other character.
fn name_and_ascii(character: char) -> Option<(&'static str, &'static str)> {
    for (look_alike, name, ascii) in LOOK_ALIKES {
        if look_alike == character {
            return Some((name, ascii));
        }
    }
    None
}
