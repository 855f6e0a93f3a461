//! A program's text, and places in it.

use super::characters::is_space;

/// A stretch of a program's text, in bytes from its start.
#[derive(Clone, Copy, Debug, Default, Hash, PartialEq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Makes a span. The limit on a program's size keeps offsets within 32 bits.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// Stretches from the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// Says whether all of another span lies within this one.
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// The empty span right after this one, where something is missing.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }
}

/// A program's text, with `\n` as its only line end.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
}

impl Source {
    /// Takes in a text, dealing once with line ends and the Ctrl-Z that old editors append.
    pub fn new(name: &str, text: &str) -> Source {
        let text = without_end_marker(text).replace("\r\n", "\n").replace('\r', "\n");
        let mut line_starts = vec![0];
        for (offset, _) in text.match_indices('\n') {
            line_starts.push(offset as u32 + 1);
        }
        Source { name: name.to_string(), text, line_starts }
    }

    /// The span of the whole text.
    pub fn whole(&self) -> Span {
        Span::new(0, self.text.len())
    }

    /// The text that a span covers.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start()..span.end()]
    }

    /// Counts the lines. A final newline does not begin another.
    pub fn line_count(&self) -> usize {
        let last_is_empty = self.text.is_empty() || self.text.ends_with('\n');
        if last_is_empty { self.line_starts.len() - 1 } else { self.line_starts.len() }
    }

    /// The line with this number, counted from 1, without its newline.
    pub fn line(&self, number: usize) -> Span {
        let start = self.line_starts[number - 1] as usize;
        match self.line_starts.get(number) {
            Some(&next_start) => Span::new(start, next_start as usize - 1),
            None => Span::new(start, self.text.len()),
        }
    }

    /// The line on which a span starts.
    pub fn line_at(&self, span: Span) -> Span {
        self.line(self.line_number(span))
    }

    /// Every line, in order.
    pub fn lines(&self) -> impl Iterator<Item = Span> {
        (1..=self.line_count()).map(|number| self.line(number))
    }

    /// The number, from 1, of the line on which a span starts.
    pub fn line_number(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start)
    }

    /// The column, from 1 and in characters, at which a span starts.
    pub fn column(&self, span: Span) -> usize {
        let line = self.line_at(span);
        self.text[line.start()..span.start()].chars().count() + 1
    }
}

/// Drops a trailing Ctrl-Z, and any blanks after it.
fn without_end_marker(text: &str) -> &str {
    let trimmed = text.trim_end_matches(is_space);
    if trimmed.ends_with('\x1a') { trimmed.trim_end_matches('\x1a') } else { text }
}
