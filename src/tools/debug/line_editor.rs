//! Lets a person edit the line that they are typing, and recall earlier ones.

use super::keyboard::{CONTROL_C, Keyboard, columns};
use crate::base::text::characters::{is_unprintable, width};
use std::io::{self, Write};

/// A key, understood.
enum Key {
    Text(char),
    Enter,
    Left,
    Right,
    Home,
    End,
    Up,
    Down,
    Backspace,
    Delete,
    /// Ctrl-D: the end of the input, on an empty line.
    Finish,
    EraseToStart,
    EraseToEnd,
    Cancel,
    Other,
}

/// A line being typed.
#[derive(Default)]
struct Line {
    characters: Vec<char>,
    cursor: usize,
}

/// Takes a line, and adds it to those that the arrows recall; `None` at the end of the input.
pub fn read_line(
    prompt: &str,
    keyboard: &mut Keyboard,
    earlier: &mut Vec<String>,
) -> io::Result<Option<String>> {
    let room = columns().unwrap_or(80).saturating_sub(width(prompt) + 1).max(10);
    let (mut line, mut recalled, mut unfinished) = (Line::default(), earlier.len(), String::new());
    loop {
        if !keyboard.has_more() {
            line.draw(prompt, room, "")?;
        }
        match read_key(keyboard) {
            None => return Ok(None),
            Some(Key::Finish) if line.characters.is_empty() => return Ok(None),
            Some(Key::Enter) => break,
            Some(Key::Cancel) => (line, recalled) = (Line::default(), earlier.len()),
            Some(key @ (Key::Up | Key::Down)) => {
                if recalled == earlier.len() {
                    unfinished = line.text();
                }
                recalled = if let Key::Up = key {
                    recalled.saturating_sub(1)
                } else {
                    earlier.len().min(recalled + 1)
                };
                line = Line::of(earlier.get(recalled).unwrap_or(&unfinished));
            }
            Some(key) => line.edit(key),
        }
    }
    let text = line.text();
    Line::of(&text).draw(prompt, usize::MAX, "\n")?;
    earlier
        .extend((!text.trim().is_empty() && earlier.last() != Some(&text)).then(|| text.clone()));
    Ok(Some(text))
}

/// Waits for a key; `None` at the end of the input.
fn read_key(keyboard: &mut Keyboard) -> Option<Key> {
    let control = |letter: u8| letter & 0x1F;
    Some(match keyboard.byte()? {
        b'\n' | b'\r' => Key::Enter,
        0x7F | 8 => Key::Backspace,
        0x1B => escape_sequence(keyboard)?,
        CONTROL_C => Key::Cancel,
        byte if byte == control(b'a') => Key::Home,
        byte if byte == control(b'e') => Key::End,
        byte if byte == control(b'd') => Key::Finish,
        byte if byte == control(b'u') => Key::EraseToStart,
        byte if byte == control(b'k') => Key::EraseToEnd,
        first => {
            let following = (1..first.leading_ones().min(4)).map_while(|_| keyboard.byte());
            let bytes: Vec<_> = [first].into_iter().chain(following).collect();
            String::from_utf8_lossy(&bytes)
                .chars()
                .find(|&each| !is_unprintable(each))
                .map_or(Key::Other, Key::Text)
        }
    })
}

/// Reads the rest of what an arrow key, or the like, sends after an escape.
fn escape_sequence(keyboard: &mut Keyboard) -> Option<Key> {
    if !keyboard.has_more() || !matches!(keyboard.byte()?, b'[' | b'O') {
        return Some(Key::Other);
    }
    let mut sequence = vec![keyboard.byte()?];
    while !matches!(sequence[sequence.len() - 1], b'@'..=b'~') {
        sequence.push(keyboard.byte()?);
    }
    Some(match sequence[..] {
        [.., b'A'] => Key::Up,
        [.., b'B'] => Key::Down,
        [.., b'C'] => Key::Right,
        [.., b'D'] => Key::Left,
        [.., b'H'] | [b'1' | b'7', b'~'] => Key::Home,
        [.., b'F'] | [b'4' | b'8', b'~'] => Key::End,
        [b'3', b'~'] => Key::Delete,
        _ => Key::Other,
    })
}

impl Line {
    /// A line with a text, and the cursor at its end.
    fn of(text: &str) -> Line {
        Line { characters: text.chars().collect(), cursor: text.chars().count() }
    }

    /// The text.
    fn text(&self) -> String {
        self.characters.iter().collect()
    }

    /// Does what a key says.
    fn edit(&mut self, key: Key) {
        let (cursor, end) = (self.cursor, self.characters.len());
        let (erased, inserted) = match key {
            Key::Text(character) => (cursor..cursor, Some(character)),
            Key::Backspace => (cursor.saturating_sub(1)..cursor, None),
            Key::Delete | Key::Finish => (cursor..end.min(cursor + 1), None),
            Key::EraseToStart => (0..cursor, None),
            Key::EraseToEnd => (cursor..end, None),
            Key::Left => (cursor.saturating_sub(1)..cursor.saturating_sub(1), None),
            Key::Right => (end.min(cursor + 1)..end.min(cursor + 1), None),
            Key::Home => (0..0, None),
            Key::End => (end..end, None),
            _ => return,
        };
        self.cursor = erased.start + usize::from(inserted.is_some());
        self.characters.splice(erased, inserted);
    }

    /// Draws as much of the line around the cursor as fits, and then `ending`.
    fn draw(&self, prompt: &str, room: usize, ending: &str) -> io::Result<()> {
        let shown = |part: &[char]| {
            part.iter().map(|&each| if each == '\t' { ' ' } else { each }).collect::<String>()
        };
        let start = self.cursor.saturating_sub(room);
        let end = self.characters.len().min(start.saturating_add(room));
        let (before, after) = (
            shown(&self.characters[start..self.cursor]),
            shown(&self.characters[self.cursor..end]),
        );
        let mut out = io::stdout().lock();
        write!(out, "\r{prompt}{before}{after}\x1b[K{}{ending}", "\x08".repeat(width(&after)))?;
        out.flush()
    }
}
