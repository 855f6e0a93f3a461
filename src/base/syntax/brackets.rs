//! Writes the error for a bracket that is not closed where it should be.

use super::indentation::{Block, belongs_before, unclosed_block};
use super::token::Token;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::text::source::Source;

/// The bracket that closes an opening one.
pub fn closer_of(opener: Token) -> &'static str {
    if opener.text == "{" { "}" } else { ")" }
}

/// Says whether some tokens have more brackets like `opener` than closing ones.
pub fn lack_a_closer(tokens: &[Token], opener: Token) -> bool {
    let count = |text| tokens.iter().filter(|token| token.text == text).count();
    count(opener.text) > count(closer_of(opener))
}

/// Blames the bracket that lacks its partner. `tokens` start at the one that the parser has open,
/// which may only have lost its own to one inside it; `found` is what the parser stopped at.
pub fn never_closed(source: &Source, tokens: &[Token], found: Token) -> Diagnostic {
    let opener = tokens[0];
    let closer = closer_of(opener);
    let blame = |culprit: Token| {
        Diagnostic::error(format!("this `{}` is never closed", culprit.text), culprit.span)
    };
    let read = tokens.partition_point(|token| token.span.start() < found.span.start());
    let (openers, blocks) = blocks_in(source, &tokens[..read]);
    if let Some((index, line)) = unclosed_block(source, &blocks) {
        return blame(openers[index]).help(belongs_before(closer, line));
    }
    let mut help = format!("add `{closer}` where the part that it groups should end");
    if !found.text.is_empty() && source.line_at(found.span) == source.line_at(opener.span) {
        help += &format!(", before the {}", quoted(found.text));
    }
    blame(opener).help(help)
}

/// The brackets like the first token that span lines, and the blocks that they make.
fn blocks_in<'a>(source: &Source, tokens: &[Token<'a>]) -> (Vec<Token<'a>>, Vec<Block>) {
    let mut open = vec![];
    let mut pairs = vec![];
    for &token in tokens {
        if token.text == tokens[0].text {
            open.push(token);
        } else if token.text == closer_of(tokens[0]) {
            let Some(opener) = open.pop() else { continue };
            pairs.push((opener, Some(source.line_number(token.span))));
        }
    }
    pairs.extend(open.into_iter().map(|opener| (opener, None)));
    let mut openers = vec![];
    let mut blocks = vec![];
    for (opener, last) in pairs {
        let first = source.line_number(opener.span);
        if last != Some(first) {
            openers.push(opener);
            blocks.push(Block { first, last });
        }
    }
    (openers, blocks)
}
