//! Writes the errors in a program's text.

use super::editions::{EDITIONS, Edition, Form};
use super::lines::Line;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::number::integer_constant;
use crate::base::syntax::token::Token;
use crate::base::text::source::Source;

/// Explains a line that is no instruction of the program's edition.
pub fn not_an_instruction(source: &Source, line: &Line, edition: &Edition) -> Diagnostic {
    if let Some(form) = line.form {
        return wrong_operands(line, form, edition);
    }
    for other in EDITIONS {
        let Some(reading) = Line::read(source, line.span, other) else { continue };
        if reading.fits() {
            return mixed_editions(&reading, other, edition);
        }
    }
    unknown_instruction(line, edition)
}

/// Writes the error for an instruction with too many operands or too few.
fn wrong_operands(line: &Line, form: &Form, edition: &Edition) -> Diagnostic {
    let has_another = line.operands.iter().skip(1).any(|each| edition.form_of(each.text).is_some());
    if has_another && form.takes_fewer_than(line.operands.len()) {
        let message = format!("this line has another instruction besides `{}`", form.word);
        return Diagnostic::error(message, line.span).help("write one instruction on each line");
    }
    let message = format!("wrong number of operands for `{}`", form.word);
    Diagnostic::error(message, line.span).help(format!("write `{}`", edition.written(form)))
}

/// Writes the error for a line of the `other` edition in a program of `ours`.
fn mixed_editions(line: &Line, other: &Edition, ours: &Edition) -> Diagnostic {
    let message = format!("this line is in {}, but the program is in {}", other.name, ours.name);
    let error = Diagnostic::error(message, line.span);
    match ours.form_of(line.word.text) {
        Some(form) => error.help(where_the_word_goes(form, ours)),
        None => error
            .help(format!("{} {}", ours.name, ours.summary))
            .help(format!("{} {}", other.name, other.summary)),
    }
}

/// Writes the error for a line that has no instruction's word where one belongs.
fn unknown_instruction(line: &Line, edition: &Edition) -> Diagnostic {
    let advice = match line.operands.iter().find_map(|each| edition.form_of(each.text)) {
        Some(form) => where_the_word_goes(form, edition),
        None => format!("the instructions are {}", Vec::from_iter(edition.words()).join(", ")),
    };
    let meant = closest(line.word.text, edition.words());
    line.word.is_not("an instruction").meaning_or(line.word.span, meant, advice)
}

/// Writes the help for an instruction whose word is at the wrong end of its line.
fn where_the_word_goes(form: &Form, edition: &Edition) -> String {
    let place = if edition.word_comes_first { "first" } else { "last" };
    format!("the instruction comes {place} on its line: `{}`", edition.written(form))
}

/// Writes the error for an operand that should be an identifier.
pub fn not_an_identifier(token: Token, edition: &Edition) -> Diagnostic {
    if let Some(error) = token.foreign_letters() {
        return error;
    }
    let is_number = integer_constant(token).is_ok();
    let help = if is_number && edition.takes_constants {
        "a constant cannot stand here: give it a name with `VARINT` or `VARLIST`"
    } else if is_number {
        "only `ASSIGN` and `IF` take a number, as their second operand; elsewhere, name it"
    } else if edition.has_commas && token.text.contains(['(', ')', '[', ']']) {
        "write the elements without brackets; an inner list needs a `VARLIST` of its own"
    } else {
        "an identifier is a letter or `_`, then letters, digits and `_`"
    };
    token.is_not("an identifier").help(help)
}

/// Writes the error for assigning one identifier to another.
pub fn not_a_constant(value: Token, target: Token, edition: &Edition) -> Diagnostic {
    let how = edition.copying(&shortened(value.text), &shortened(target.text));
    Diagnostic::error("`ASSIGN` takes a constant, not an identifier", value.span)
        .help(format!("to copy an integer, write {how}"))
}

/// Writes the error for a line that starts with a number other than its instruction's `index`.
pub fn wrong_number(line: &Line, index: usize) -> Option<Diagnostic> {
    let number = line.number?;
    if number.text.trim_end_matches('.').parse() == Ok(index) {
        return None;
    }
    let message = format!("this is instruction {index}, but is numbered {}", quoted(number.text));
    let help = "instructions count from 0, as jumps do: renumber the lines, or remove the numbers";
    Some(Diagnostic::error(message, line.span).help(help))
}
