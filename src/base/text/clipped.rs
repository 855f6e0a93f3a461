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
        if part.len() <= left {
            self.text.push_str(part);
            return Ok(());
        }
        let mut end = left;
        while !part.is_char_boundary(end) {
            end -= 1;
        }
        self.text.push_str(&part[..end]);
        Err(fmt::Error)
    }
}

/// Collects at most `room` bytes of what `write` writes, ending in `…` if there was more.
pub fn clipped(room: usize, write: impl FnOnce(&mut Clipped) -> fmt::Result) -> String {
    let mut out = Clipped { text: String::new(), room };
    let written = write(&mut out);
    if written.is_err() {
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
    if text.len() <= room {
        return text.to_string();
    }
    let mut start = text.len() - room;
    while !text.is_char_boundary(start) {
        start += 1;
    }
    format!("…{}", &text[start..])
}

/// Joins texts with a separator, in at most `room` bytes. Those that do not fit are never made.
pub fn clip_joined(texts: impl Iterator<Item = String>, separator: &str, room: usize) -> String {
    clipped(room, |out| {
        for (index, text) in texts.enumerate() {
            if index > 0 {
                out.write_str(separator)?;
            }
            out.write_str(&text)?;
        }
        Ok(())
    })
}
