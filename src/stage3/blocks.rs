//! What can be wrong with the way blocks open and close.

use super::{Dialect, Kind, Program, Statement};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::NESTING;
use crate::base::text::source::Source;

/// Checks that a line may follow when the lines in `open` have their blocks open.
pub(super) fn check_line(
    program: &Program,
    open: &[usize],
    line: &Statement,
) -> Result<(), Diagnostic> {
    let innermost = open.last().and_then(|&index| program.statement(index));
    match (&line.kind, innermost) {
        (Kind::While(_), Some(outer)) if program.dialect == Dialect::Plain => {
            Err(nested_while(&program.source, line, outer))
        }
        (Kind::While(_) | Kind::If(_), _) if open.len() == NESTING.most => {
            Err(NESTING.error_at(line.span))
        }
        (Kind::EndWhile | Kind::Else | Kind::EndIf, None) => Err(stray(line)),
        (Kind::EndWhile | Kind::Else | Kind::EndIf, Some(opener)) => {
            check_closer(&program.source, line, opener)
        }
        _ => Ok(()),
    }
}

/// Notes an error for each `if` open at the end of the file, and warns of each open `while`.
pub(super) fn check_end(program: &Program, open: &[usize], errors: &mut Errors) -> Vec<Diagnostic> {
    let mut warnings = vec![];
    for line in open.iter().filter_map(|&opener| program.statement(opener)) {
        let message = format!("this `{}` has no `{}`", keyword(line), closer_for(line));
        if let Kind::While(_) = line.kind {
            let warning =
                Diagnostic::warning(message, line.span).label("loops to the end of the file");
            warnings.push(warning.help("add `endwhile` where the loop should end"));
        } else {
            let error = Diagnostic::error(message, line.span);
            errors.add(error.help("add `endif` where it should end"));
        }
    }
    warnings
}

/// Checks that a closing line suits the innermost open block.
fn check_closer(source: &Source, closer: &Statement, opener: &Statement) -> Result<(), Diagnostic> {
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
    Err(Diagnostic::error(message, closer.span)
        .help(format!("the `{}` on line {number} is still open", keyword(opener))))
}

/// Words the error for a `while` inside another.
fn nested_while(source: &Source, inner: &Statement, outer: &Statement) -> Diagnostic {
    let number = source.line_number(outer.span);
    Diagnostic::error("`while` loops cannot be nested", inner.span)
        .help(format!("the `while` on line {number} is still open; end it with `endwhile` first"))
}

/// Words the error for closing a block when none is open.
fn stray(closer: &Statement) -> Diagnostic {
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
