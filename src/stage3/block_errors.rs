//! Writes the errors and warnings about the way in which blocks open and close.

use super::{Kind, Program, Statement};
use crate::base::diagnostics::diagnostic::{self, Diagnostic};
use crate::base::diagnostics::halt::Errors;
use crate::base::syntax::indentation::{
    Block, belongs_before, early_end, indent_of, unclosed_block,
};
use crate::base::text::source::Source;
use std::ops::Range;

/// Notes an error for each `if` open at the end of the file, and warns of each open `while`.
pub(super) fn check_end(program: &Program, open: &[usize], errors: &mut Errors) -> Vec<Diagnostic> {
    let mut warnings = vec![];
    for (depth, &opener) in open.iter().enumerate() {
        let Some(line) = program.statement(opener) else { continue };
        let end = open.get(depth + 1).copied().unwrap_or(program.statements.len());
        let problem = left_open(program, line, opener..end).of_kind(diagnostic::Kind::Unfinished);
        if let Kind::While(_) = line.kind {
            warnings.push(problem.into_warning());
        } else {
            errors.add(problem);
        }
    }
    warnings
}

/// Explains that a block is never closed. Its closer may have gone to another of these `lines`.
fn left_open(program: &Program, opener: &Statement, lines: Range<usize>) -> Diagnostic {
    let closer = closer_for(opener);
    let mut heads = vec![];
    let mut blocks = vec![];
    for index in lines {
        let Some(line) = program.statement(index) else { continue };
        let is_opener = matches!(line.kind, Kind::While(_) | Kind::If(_) | Kind::Else);
        if is_opener && closer_for(line) == closer {
            let last = if line.partner > index { Some(line.partner + 1) } else { None };
            heads.push(line);
            blocks.push(Block { first: index + 1, last });
        }
    }
    let (culprit, help) = match unclosed_block(&program.source, &blocks) {
        Some((index, line)) => (heads[index], belongs_before(closer, line)),
        None => (opener, format!("add `{closer}` where it should end")),
    };
    let message = format!("this `{}` has no `{closer}`", keyword(culprit));
    let problem = Diagnostic::error(message, culprit.span).help(help);
    match opener.kind {
        Kind::While(_) if culprit.span == opener.span => {
            problem.label("loops to the end of the file")
        }
        Kind::While(_) => problem.label("takes the `endwhile` of the loop around it"),
        _ => problem,
    }
}

/// Warns of a block that runs on past its indented lines, to a closer that stands further out.
pub(super) fn closed_too_late(program: &Program, opener: &Statement) -> Option<Diagnostic> {
    let source = &program.source;
    let first = source.line_number(opener.span);
    let last = opener.partner + 1;
    let is_whole =
        matches!(opener.kind, Kind::While(_) | Kind::If(_)) && last <= source.line_count();
    // One that is left open has its warning already.
    if !is_whole
        || !program.warnings.is_empty()
        || indent_of(source, last)? >= indent_of(source, first)?
    {
        return None;
    }
    let line = early_end(source, Block { first, last: Some(last) }).filter(|&line| line < last)?;
    let message = format!("this `{}` goes on to line {last}", keyword(opener));
    Some(Diagnostic::warning(message, opener.span).help(belongs_before(closer_for(opener), line)))
}

/// Checks that a closing line suits the innermost open block.
pub(super) fn check_closer(
    source: &Source,
    closer: &Statement,
    opener: &Statement,
) -> Result<(), Diagnostic> {
    let suits = match opener.kind {
        Kind::While(_) => matches!(closer.kind, Kind::EndWhile),
        Kind::If(_) => matches!(closer.kind, Kind::Else | Kind::EndIf),
        _ => matches!(closer.kind, Kind::EndIf),
    };
    if suits {
        return Ok(());
    }
    let message = format!("expected `{}`, found `{}`", closer_for(opener), keyword(closer));
    let number = source.line_number(opener.span);
    let error = Diagnostic::error(message, closer.span)
        .help(format!("the `{}` on line {number} is still open", keyword(opener)));
    match early_end(source, Block { first: number, last: Some(source.line_number(closer.span)) }) {
        Some(line) => Err(error.help(belongs_before(closer_for(opener), line))),
        None => Err(error),
    }
}

/// Writes the error for a `while` inside the loop that starts on the line with the index `outer`.
pub(super) fn nested_while(inner: &Statement, outer: usize) -> Diagnostic {
    let number = outer + 1;
    Diagnostic::error("`while` loops cannot be nested", inner.span)
        .help(format!("the `while` on line {number} is still open; end it with `endwhile` first"))
}

/// Writes the error for closing a block when none is open.
pub(super) fn stray(closer: &Statement) -> Diagnostic {
    let opener = if let Kind::EndWhile = closer.kind { "while" } else { "if" };
    Diagnostic::error(format!("this `{}` has no `{opener}`", keyword(closer)), closer.span)
        .help(format!("remove it, or add the `{opener}` that it belongs to"))
}

/// The keyword of a line that opens or closes a block.
fn keyword(line: &Statement) -> &'static str {
    match line.kind {
        Kind::While(_) => "while",
        Kind::EndWhile => "endwhile",
        Kind::If(_) => "if",
        Kind::Else => "else",
        _ => "endif",
    }
}

/// The keyword that closes the block that a line opens.
fn closer_for(opener: &Statement) -> &'static str {
    if let Kind::While(_) = opener.kind { "endwhile" } else { "endif" }
}
