//! Tells from a program's indentation which block lacks its end, and where that end belongs.

use crate::base::text::characters::is_space;
use crate::base::text::source::Source;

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
    let indents = indents(source);
    let mut suspects = vec![];
    for (index, block) in blocks.iter().enumerate() {
        if let Some(line) = early_end(&indents, *block) {
            suspects.push((index, line));
        }
    }
    suspects.into_iter().min_by_key(|&(index, line)| (line, usize::MAX - blocks[index].first))
}

/// The first line after a block's indented ones, unless that is the block's own last line.
fn early_end(indents: &[Option<usize>], block: Block) -> Option<usize> {
    let own = indents[block.first]?;
    let mut has_a_body = false;
    for number in block.first + 1..=block.last.unwrap_or(indents.len() - 1) {
        let Some(indent) = indents[number] else { continue };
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

/// How far each line is indented, by its number; `None` for one that is blank or a comment.
fn indents(source: &Source) -> Vec<Option<usize>> {
    let mut indents = vec![None];
    for line in source.lines() {
        let text = source.slice(line);
        let code = text.trim_start_matches(is_space);
        if code.is_empty() || code.starts_with('#') || code.starts_with("//") {
            indents.push(None);
        } else {
            let blanks = text[..text.len() - code.len()].chars();
            indents.push(Some(blanks.map(|blank| if blank == '\t' { TAB_WIDTH } else { 1 }).sum()));
        }
    }
    indents
}
