//! Tells which key a terminal means by the bytes that it sends.

use super::keyboard::{CONTROL_C, CONTROL_Z, Keyboard};
use crate::base::text::characters::is_unprintable;

const CONTROL_A: u8 = 1;
const CONTROL_D: u8 = 4;
const CONTROL_E: u8 = 5;
const CONTROL_H: u8 = 8;
const CONTROL_K: u8 = 11;
const CONTROL_U: u8 = 21;
const CONTROL_W: u8 = 23;
const ESCAPE: u8 = 27;
const RUB_OUT: u8 = 127;

/// A key, understood.
pub enum Key {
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
    EraseWord,
    Cancel,
    Suspend,
    Other,
}

/// Waits for a key; `None` at the end of the input.
pub fn read_key(keyboard: &mut Keyboard) -> Option<Key> {
    let key = match keyboard.byte()? {
        b'\n' | b'\r' => Key::Enter,
        RUB_OUT | CONTROL_H => Key::Backspace,
        ESCAPE => escape_sequence(keyboard)?,
        CONTROL_A => Key::Home,
        CONTROL_C => Key::Cancel,
        CONTROL_D => Key::Finish,
        CONTROL_E => Key::End,
        CONTROL_K => Key::EraseToEnd,
        CONTROL_U => Key::EraseToStart,
        CONTROL_W => Key::EraseWord,
        CONTROL_Z => Key::Suspend,
        first => character(first, keyboard),
    };
    Some(key)
}

/// Reads the rest of a character. In UTF-8, its first byte has a leading 1 for each of its bytes.
fn character(first: u8, keyboard: &mut Keyboard) -> Key {
    let mut bytes = vec![first];
    for _ in 1..first.leading_ones().min(4) {
        let Some(byte) = keyboard.byte() else { break };
        bytes.push(byte);
    }
    match String::from_utf8_lossy(&bytes).chars().find(|&each| !is_unprintable(each)) {
        Some(character) => Key::Text(character),
        None => Key::Other,
    }
}

/// Reads the rest of what an arrow key, or the like, sends after an escape.
fn escape_sequence(keyboard: &mut Keyboard) -> Option<Key> {
    if !keyboard.has_more() {
        return Some(Key::Other);
    }
    let introducer = keyboard.byte()?;
    if introducer != b'[' && introducer != b'O' {
        return Some(Key::Other);
    }
    let mut sequence = vec![];
    while !matches!(sequence.last(), Some(b'@'..=b'~')) {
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
