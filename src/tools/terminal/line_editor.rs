//! Lets a person edit the line that they are typing, and recall earlier ones.

use super::keyboard::{Keyboard, columns};
use super::keys::{Key, read_key};
use crate::base::text::characters::width;
use std::io::{self, Write};

/// The columns of a terminal that does not tell, and the fewest that a prompt must leave.
const USUAL_COLUMNS: usize = 80;
const FEWEST_COLUMNS: usize = 10;
/// What makes a terminal erase the rest of a line, and move one column to the left.
const ERASE_TO_END: &str = "\x1b[K";
const MOVE_LEFT: &str = "\x08";

/// What a person answers to a prompt.
pub enum Typed {
    Line(String),
    /// Ctrl-C.
    Cancel,
    /// The end of the input.
    End,
}

/// A line being typed.
#[derive(Default)]
struct Line {
    characters: Vec<char>,
    cursor: usize,
}

/// Takes a line, and adds it to those that the arrows recall.
pub fn read_line(
    prompt: &str,
    keyboard: &mut Keyboard,
    earlier: &mut Vec<String>,
) -> io::Result<Typed> {
    let typed = edit_line(prompt, keyboard, earlier)?;
    if let Typed::Line(text) = &typed {
        Line::of(text).draw(prompt, usize::MAX, "\n")?;
        if !text.trim().is_empty() && earlier.last() != Some(text) {
            earlier.push(text.clone());
        }
    }
    Ok(typed)
}

/// Obeys keys until Enter, and gives the line as it is then.
fn edit_line(prompt: &str, keyboard: &mut Keyboard, earlier: &[String]) -> io::Result<Typed> {
    let mut line = Line::default();
    // Which earlier line is shown. Past the last of them is the new line, which is kept meanwhile.
    let mut recalled = earlier.len();
    let mut new_line = String::new();
    loop {
        if !keyboard.has_more() {
            // The window may have been resized since the last key.
            line.draw(prompt, columns().unwrap_or(USUAL_COLUMNS), "")?;
        }
        let Some(key) = read_key(keyboard) else { return Ok(Typed::End) };
        match key {
            Key::Finish if line.characters.is_empty() => return Ok(Typed::End),
            Key::Enter => return Ok(Typed::Line(line.text())),
            Key::Cancel => return Ok(Typed::Cancel),
            Key::Suspend => keyboard.suspend(),
            Key::Up | Key::Down => {
                if recalled == earlier.len() {
                    new_line = line.text();
                }
                recalled = match key {
                    Key::Up => recalled.saturating_sub(1),
                    _ => earlier.len().min(recalled + 1),
                };
                line = Line::of(earlier.get(recalled).unwrap_or(&new_line));
            }
            _ => line.edit(key),
        }
    }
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
        let end = self.characters.len();
        match key {
            Key::Text(character) => {
                self.characters.insert(self.cursor, character);
                self.cursor += 1;
            }
            Key::Backspace if self.cursor > 0 => {
                self.cursor -= 1;
                self.characters.remove(self.cursor);
            }
            Key::Delete | Key::Finish if self.cursor < end => {
                self.characters.remove(self.cursor);
            }
            Key::EraseToStart => self.erase_back_to(0),
            Key::EraseWord => self.erase_back_to(self.start_of_word()),
            Key::EraseToEnd => self.characters.truncate(self.cursor),
            Key::Left if self.cursor > 0 => self.cursor -= 1,
            Key::Right if self.cursor < end => self.cursor += 1,
            Key::Home => self.cursor = 0,
            Key::End => self.cursor = end,
            _ => {}
        }
    }

    /// Erases from a place to the cursor.
    fn erase_back_to(&mut self, start: usize) {
        self.characters.drain(start..self.cursor);
        self.cursor = start;
    }

    /// Where the word before the cursor starts.
    fn start_of_word(&self) -> usize {
        let mut start = self.cursor;
        while start > 0 && self.characters[start - 1].is_whitespace() {
            start -= 1;
        }
        while start > 0 && !self.characters[start - 1].is_whitespace() {
            start -= 1;
        }
        start
    }

    /// Draws as much of the line around the cursor as fits on one row, and then `ending`. A row
    /// that wrapped could not be drawn over.
    fn draw(&self, prompt: &str, columns: usize, ending: &str) -> io::Result<()> {
        let prompt = if width(prompt) + FEWEST_COLUMNS < columns { prompt } else { "" };
        let room = columns - width(prompt) - 1;
        let (before, after) = self.characters.split_at(self.cursor);
        let backwards = fitting(before.iter().rev(), room);
        let before: String = backwards.chars().rev().collect();
        let after = fitting(after.iter(), room - width(&before));
        let back_to_cursor = MOVE_LEFT.repeat(width(&after));
        let mut out = io::stdout().lock();
        write!(out, "\r{prompt}{before}{after}{ERASE_TO_END}{back_to_cursor}{ending}")?;
        out.flush()
    }
}

/// As many of some characters as fit in `room` columns, with a space for each tab.
fn fitting<'a>(characters: impl Iterator<Item = &'a char>, mut room: usize) -> String {
    let mut text = String::new();
    for character in characters {
        let shown = character.to_string().replace('\t', " ");
        let Some(left) = room.checked_sub(width(&shown)) else { break };
        room = left;
        text += &shown;
    }
    text
}
