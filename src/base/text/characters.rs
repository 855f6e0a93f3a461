//! Kinds of character: blanks, the letters of a name, and what a terminal must not be sent.

/// Says whether a character separates tokens: any whitespace, no-break and zero-width too.
pub fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

/// Splits a text at blanks of every kind.
pub fn split_words(text: &str) -> impl Iterator<Item = String> {
    text.split(is_space).filter(|word| !word.is_empty()).map(String::from)
}

/// Says whether a character may stand in a name after its first letter.
pub fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Says whether a text is a letter or `_`, then letters, digits and `_`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_name_character)
}

/// Counts the places where a name stands whole in a text.
pub fn mentions(text: &str, name: &str) -> usize {
    text.split(|character| !is_name_character(character)).filter(|&word| word == name).count()
}

/// Says whether a terminal would obey a character, or hide it, rather than show it.
pub fn is_unprintable(character: char) -> bool {
    let steers_text = matches!(
        u32::from(character),
        0xAD | 0x61C | 0x200E | 0x200F | 0x2028..=0x202E | 0x2066..=0x2069
    );
    steers_text || (character.is_control() && character != '\t')
}

/// Spells out the control characters in one line of text, so that it is safe at a terminal.
pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// Escapes a text of several lines, keeping its newlines.
pub fn escaped_lines(text: &str) -> String {
    text.split('\n').map(escaped).collect::<Vec<_>>().join("\n")
}

/// Estimates how many columns of a terminal a text takes.
pub fn width(text: &str) -> usize {
    text.chars().map(columns).sum()
}

/// The columns of one character: none for an accent or a joiner, two for East Asian ones and emoji.
fn columns(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200D | 0x2060 | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
