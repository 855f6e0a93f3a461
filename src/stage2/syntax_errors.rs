//! Explains a token that is no variable or constant, and a line that is no simple assignment.

use super::{RESERVED_WORDS, is_variable_name};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::expressions::number::is_digits;
use crate::base::syntax::token::{Token, look_alike_error, span_of};
use crate::base::text::characters::is_name;
use crate::stage1::{LONGEST_CONSTANT, LONGEST_VARIABLE};

const WHAT_THEY_ARE: &str = "a variable is letters; a constant is digits";
/// The characters of the operators and of `=`.
const SYMBOLS: [char; 7] = ['=', '+', '-', '*', '/', '<', '>'];

/// Explains why a line is not one that stage 2 can run.
pub fn not_a_simple_assignment(tokens: &[Token]) -> Diagnostic {
    if let Some(error) = look_alike_error(tokens) {
        return error;
    }
    let message = "expected `variable = variable` or `variable = constant`";
    let expected = Diagnostic::error(message, span_of(tokens));
    match *tokens {
        [only] => missing_spaces(only).unwrap_or(expected),
        [target, equals, _] if equals.text == "=" && !is_variable_name(target.text) => {
            not_a_variable(target)
        }
        [_, equals, element] if equals.text == "=" => not_an_element(element),
        _ => expected,
    }
}

/// Explains why a token is no variable.
pub fn not_a_variable(token: Token) -> Diagnostic {
    let cause = unusable_name(token).or(missing_spaces(token));
    cause.unwrap_or(token.is_not("a variable").help(WHAT_THEY_ARE))
}

/// Explains why a token is neither a variable nor a constant.
pub fn not_an_element(token: Token) -> Diagnostic {
    let cause = unusable_name(token).or(unusable_number(token)).or(missing_spaces(token));
    cause.unwrap_or(token.is_not("a variable or a constant").help(WHAT_THEY_ARE))
}

/// Explains a word that is reserved, too long, or has more than letters in it.
pub fn unusable_name(token: Token) -> Option<Diagnostic> {
    let text = token.text;
    if RESERVED_WORDS.contains(&text) {
        let error = Diagnostic::error(format!("`{text}` is a reserved word"), token.span);
        Some(error.help("`while`, `endwhile` and `print` cannot be variables; choose another name"))
    } else if is_name(text) && text.len() > LONGEST_VARIABLE {
        let error = Diagnostic::error(format!("this name has {} letters", text.len()), token.span);
        Some(error.help(format!("shorten it to {LONGEST_VARIABLE} letters or fewer")))
    } else if is_name(text) && !is_variable_name(text) {
        let error = Diagnostic::error(format!("`{text}` is not a variable name"), token.span);
        Some(error.help("a variable is letters only, with no digits or `_`"))
    } else {
        token.foreign_letters()
    }
}

/// Explains a number that is too long, or not whole.
fn unusable_number(token: Token) -> Option<Diagnostic> {
    let text = token.text;
    if is_digits(text) {
        let message = format!("this constant has {} digits", text.len());
        let help =
            format!("a constant has at most {LONGEST_CONSTANT} digits; multiply to get more");
        return Some(Diagnostic::error(message, token.span).help(help));
    }
    let (whole, fraction) = text.split_once('.')?;
    if !is_digits(whole) || !is_digits(fraction) {
        return None;
    }
    let message = format!("{} is not a whole number", quoted(text));
    Some(Diagnostic::error(message, token.span).help("SIMPL has integers only"))
}

/// Explains a token such as `a=1`, which is several written together.
pub fn missing_spaces(token: Token) -> Option<Diagnostic> {
    if !token.text.contains(SYMBOLS) || !token.text.contains(char::is_alphanumeric) {
        return None;
    }

    let error =
        Diagnostic::error(format!("{} is read as one token", quoted(token.text)), token.span);
    Some(error.help("put spaces between tokens, as in `a = b`"))
}
