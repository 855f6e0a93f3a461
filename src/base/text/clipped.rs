//! Text that stops growing at a given size, so that showing a huge value stays cheap.

use std::fmt::{self, Write};

/// A text under construction. Once it is full, writing fails, and `?` ends the writer's work.
pub struct Clipped {
    text: String,
    room: usize,
}

impl Clipped {
    /// The number of bytes written so far.
    pub fn position(&self) -> usize {
        self.text.len()
    }
}

impl Write for Clipped {
    /// Keeps what fits, up to a whole character, and fails if that is not all.
    fn write_str(&mut self, part: &str) -> fmt::Result {
        let left = self.room - self.text.len();
        let fitting = (0..=left.min(part.len())).rfind(|&end| part.is_char_boundary(end));
        self.text.push_str(&part[..fitting.unwrap_or(0)]);
        if part.len() <= left { Ok(()) } else { Err(fmt::Error) }
    }
}

/// Collects at most `room` bytes of what `write` writes, ending in `…` if there was more.
pub fn clipped(room: usize, write: impl FnOnce(&mut Clipped) -> fmt::Result) -> String {
    let mut out = Clipped { text: String::new(), room };
    if write(&mut out).is_err() {
        out.text.push('…');
    }
    out.text
}

/// Shows a value in at most `room` bytes.
pub fn clip(value: impl fmt::Display, room: usize) -> String {
    clipped(room, |out| write!(out, "{value}"))
}

/// Keeps the last `room` bytes of a text, after `…` if there were more.
pub fn clip_start(text: &str, room: usize) -> String {
    let start = (text.len().saturating_sub(room)..).find(|&start| text.is_char_boundary(start));
    start
        .filter(|&start| start > 0)
        .map_or(text.to_string(), |start| format!("…{}", &text[start..]))
}

/// Writes items one after another with a separator between them.
pub fn write_joined<T>(
    out: &mut Clipped,
    separator: &str,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut Clipped, T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_str(separator)?;
        }
        write_item(out, item)?;
    }
    Ok(())
}
