//! Characters that pass for ASCII, which come along when code is pasted from a handout.

use super::diagnostic::Diagnostic;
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

/// Finds the first look-alike in a text that starts at offset `start`, and words its error.
pub fn look_alike_in(text: &str, start: usize) -> Option<Diagnostic> {
    text.char_indices().find_map(|(offset, found)| {
        let (_, name, ascii) = LOOK_ALIKES.iter().find(|entry| entry.0 == found)?;
        let span = Span::new(start + offset, start + offset + found.len_utf8());
        let error = Diagnostic::error(format!("`{found}` is {name}, not `{ascii}`"), span);
        let error = error.label(format!("U+{:04X}", u32::from(found)));
        Some(error.help(format!("type `{ascii}` here; word processors and PDFs often swap it")))
    })
}

/// A line with ASCII in place of each look-alike outside its strings.
pub fn without_look_alikes(line: &str) -> String {
    let (mut plain, mut open_quote) = (String::new(), None);
    for character in line.chars() {
        let ascii = LOOK_ALIKES.iter().find(|entry| entry.0 == character).map(|entry| entry.2);
        let is_quote = character == '"'
            || ascii == Some("\"") && (open_quote != Some('"') || line.matches('"').count() == 1);
        match ascii.filter(|_| is_quote || open_quote.is_none()) {
            Some(ascii) => plain.push_str(ascii),
            None => plain.push(character),
        }
        if is_quote {
            open_quote = open_quote.xor(Some(character));
        }
    }
    plain
}
