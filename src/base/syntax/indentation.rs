//! Tells from a program's indentation which block lacks its end, and where that end belongs.

use crate::base::limits::CORRECTED_PROGRAM;
use crate::base::text::characters::is_space;
use crate::base::text::source::Source;
use std::cmp::Reverse;

/// The columns that a tab counts as.
const TAB_WIDTH: usize = 4;

/// The lines on which a block opens and closes, as the program's text has them.
#[derive(Clone, Copy)]
pub struct Block {
    pub first: usize,
    /// `None` if it is still open at the end.
    pub last: Option<usize>,
}

/// The index of the block that its indentation ends before its text does, and the number of the
/// line that its end belongs before. Of several, it is the earliest to end, and then the innermost.
pub fn unclosed_block(source: &Source, blocks: &[Block]) -> Option<(usize, usize)> {
    let mut suspects = vec![];
    for (index, block) in blocks.iter().enumerate() {
        if let Some(line) = early_end(source, *block) {
            suspects.push((index, line));
        }
    }
    suspects.into_iter().min_by_key(|&(index, line)| (line, Reverse(blocks[index].first)))
}

/// The first line after a block's indented ones, unless that is the block's own last line.
pub fn early_end(source: &Source, block: Block) -> Option<usize> {
    // Nested blocks are each read through, which would be slow in a huge program.
    if source.text.len() > CORRECTED_PROGRAM {
        return None;
    }
    let own = indent_of(source, block.first)?;
    let mut has_a_body = false;
    for number in block.first + 1..=block.last.unwrap_or(source.line_count()) {
        let Some(indent) = indent_of(source, number) else { continue };
        if indent > own {
            has_a_body = true;
        } else if has_a_body && (Some(number) != block.last || indent < own) {
            return Some(number);
        } else {
            break;
        }
    }
    None
}

/// How far a line is indented; `None` if it is blank or a comment.
pub fn indent_of(source: &Source, number: usize) -> Option<usize> {
    let text = source.slice(source.line(number));
    let code = text.trim_start_matches(is_space);
    if code.is_empty() || code.starts_with('#') || code.starts_with("//") {
        return None;
    }
    let blanks = text[..text.len() - code.len()].chars();
    Some(blanks.map(|blank| if blank == '\t' { TAB_WIDTH } else { 1 }).sum())
}

/// Writes the help for a block whose `closer` is missing before a line.
pub fn belongs_before(closer: &str, line: usize) -> String {
    format!("by the indentation, its `{closer}` belongs before line {line}")
}
