//! What can be wrong with the way blocks open and close.

use super::Dialect;
use super::parse::{Command, Line};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::NESTING;
use crate::base::text::source::Source;

/// Checks that the line at `index` may follow when the lines in `open` have their blocks open.
pub fn check_line(
    source: &Source,
    lines: &[Line],
    open: &[usize],
    index: usize,
    dialect: Dialect,
) -> Result<(), Diagnostic> {
    let line = &lines[index];
    match (&line.command, open.last().map(|&opener| &lines[opener])) {
        (Command::While(_), Some(outer)) if dialect == Dialect::Plain => {
            Err(nested_while(source, line, outer))
        }
        (Command::While(_) | Command::If(_), _) if open.len() == NESTING.most => {
            Err(NESTING.error_at(line.span))
        }
        (Command::EndWhile | Command::Else | Command::EndIf, None) => Err(stray(line)),
        (Command::EndWhile | Command::Else | Command::EndIf, Some(opener)) => {
            check_closer(source, line, opener)
        }
        _ => Ok(()),
    }
}

/// Notes an error for each `if` open at the end of the file, and warns of each open `while`.
pub fn check_end(lines: &[Line], open: &[usize], errors: &mut Errors) -> Vec<Diagnostic> {
    let mut warnings = vec![];
    for line in open.iter().map(|&opener| &lines[opener]) {
        let (opener, closer) = (keyword(line), closer_for(line));
        let message = format!("this `{opener}` has no `{closer}`");
        if let Command::While(_) = line.command {
            let warning =
                Diagnostic::warning(message, line.span).label("loops to the end of the file");
            warnings.push(warning.help("add `endwhile` where the loop should end"));
        } else {
            errors.0.push(
                Diagnostic::error(message, line.span).help("add `endif` where it should end"),
            );
        }
    }
    warnings
}

/// Checks that a closing line suits the innermost open block.
fn check_closer(source: &Source, closer: &Line, opener: &Line) -> Result<(), Diagnostic> {
    let (found, expected) = (keyword(closer), closer_for(opener));
    if found == expected || (found, keyword(opener)) == ("else", "if") {
        return Ok(());
    }
    let number = source.line_number(opener.span);
    Err(Diagnostic::error(format!("expected `{expected}`, found `{found}`"), closer.span)
        .help(format!("the `{}` on line {number} is still open", keyword(opener))))
}

/// Words the error for a `while` inside another.
fn nested_while(source: &Source, inner: &Line, outer: &Line) -> Diagnostic {
    let number = source.line_number(outer.span);
    Diagnostic::error("`while` loops cannot be nested", inner.span)
        .help(format!("the `while` on line {number} is still open; end it with `endwhile` first"))
}

/// Words the error for closing a block when none is open.
fn stray(closer: &Line) -> Diagnostic {
    let opener = if let Command::EndWhile = closer.command { "while" } else { "if" };
    Diagnostic::error(format!("this `{}` has no `{opener}`", keyword(closer)), closer.span)
        .help(format!("remove it, or add the `{opener}` that it belongs to"))
}

/// The keyword of a line that opens or closes a block.
fn keyword(line: &Line) -> &'static str {
    match line.command {
        Command::While(_) => "while",
        Command::EndWhile => "endwhile",
        Command::If(_) => "if",
        Command::Else => "else",
        _ => "endif",
    }
}

/// The keyword that closes the block that a line opens.
fn closer_for(opener: &Line) -> &'static str {
    if let Command::While(_) = opener.command { "endwhile" } else { "endif" }
}
