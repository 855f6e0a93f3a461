//! Lets a person edit the line that they are typing, and recall earlier ones.

use super::keyboard::{Keyboard, columns};
use super::keys::{Key, read_key};
use crate::base::text::characters::width;
use std::io::{self, Write};

/// The columns of a terminal that does not tell, and the fewest that a line is ever given.
const USUAL_COLUMNS: usize = 80;
const FEWEST_COLUMNS: usize = 10;
/// What makes a terminal erase the rest of a line, and move one column to the left.
const ERASE_TO_END: &str = "\x1b[K";
const MOVE_LEFT: &str = "\x08";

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
    let Some(text) = edit_line(prompt, keyboard, earlier)? else { return Ok(None) };
    Line::of(&text).draw(prompt, usize::MAX, "\n")?;
    if !text.trim().is_empty() && earlier.last() != Some(&text) {
        earlier.push(text.clone());
    }
    Ok(Some(text))
}

/// Obeys keys until Enter, and gives the line as it is then.
fn edit_line(
    prompt: &str,
    keyboard: &mut Keyboard,
    earlier: &[String],
) -> io::Result<Option<String>> {
    let columns = columns().unwrap_or(USUAL_COLUMNS);
    let room = columns.saturating_sub(width(prompt) + 1).max(FEWEST_COLUMNS);
    let mut line = Line::default();
    // Which earlier line is shown. Past the last of them is the new line, which is kept meanwhile.
    let mut recalled = earlier.len();
    let mut new_line = String::new();
    loop {
        if !keyboard.has_more() {
            line.draw(prompt, room, "")?;
        }
        let Some(key) = read_key(keyboard) else { return Ok(None) };
        match key {
            Key::Finish if line.characters.is_empty() => return Ok(None),
            Key::Enter => return Ok(Some(line.text())),
            Key::Cancel => {
                line = Line::default();
                recalled = earlier.len();
            }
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
            Key::EraseToStart => {
                self.characters.drain(..self.cursor);
                self.cursor = 0;
            }
            Key::EraseToEnd => self.characters.truncate(self.cursor),
            Key::Left if self.cursor > 0 => self.cursor -= 1,
            Key::Right if self.cursor < end => self.cursor += 1,
            Key::Home => self.cursor = 0,
            Key::End => self.cursor = end,
            _ => {}
        }
    }

    /// Draws as much of the line around the cursor as fits, and then `ending`.
    fn draw(&self, prompt: &str, room: usize, ending: &str) -> io::Result<()> {
        let start = self.cursor.saturating_sub(room);
        let end = self.characters.len().min(start.saturating_add(room));
        let before = without_tabs(&self.characters[start..self.cursor]);
        let after = without_tabs(&self.characters[self.cursor..end]);
        let back_to_cursor = MOVE_LEFT.repeat(width(&after));
        let mut out = io::stdout().lock();
        write!(out, "\r{prompt}{before}{after}{ERASE_TO_END}{back_to_cursor}{ending}")?;
        out.flush()
    }
}

/// Some characters as text, with a space for each tab.
fn without_tabs(characters: &[char]) -> String {
    String::from_iter(characters).replace('\t', " ")
}
