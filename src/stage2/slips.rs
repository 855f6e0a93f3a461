//! Explains a token that is no variable or constant, and a line that is no simple assignment.

use super::{RESERVED_WORDS, is_element, is_variable_name};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::expressions::number::is_digits;
use crate::base::syntax::token::{Token, look_alike_error, span_of};
use crate::base::text::characters::is_name;
use crate::base::text::source::Span;
use crate::stage1::{LONGEST_CONSTANT, LONGEST_VARIABLE};

const WHAT_THEY_ARE: &str = "a variable is letters; a constant is digits";
/// The characters of the operators and of `=`.
const SYMBOLS: [char; 7] = ['=', '+', '-', '*', '/', '<', '>'];

/// Explains why a line is not one that stage 2 can run.
pub fn not_a_simple_assignment(tokens: &[Token]) -> Diagnostic {
    let faulty_token = match *tokens {
        [only] => missing_spaces(only),
        [target, equals, _] if equals.text == "=" && !is_variable_name(target.text) => {
            Some(not_a_variable(target))
        }
        [_, equals, element] if equals.text == "=" && !is_element(element.text) => {
            Some(not_an_element(element))
        }
        _ => None,
    };
    let expected = "expected `variable = variable` or `variable = constant`";
    foreign_punctuation(tokens)
        .or(faulty_token)
        .unwrap_or_else(|| Diagnostic::error(expected, span_of(tokens)))
        .help("stage 2 has only simple assignments; `simpl6` runs the full language")
}

/// Finds a look-alike character, a comment or a closing `;` in a line.
fn foreign_punctuation(tokens: &[Token]) -> Option<Diagnostic> {
    let is_comment =
        |token: &Token| ["#", "//", "/*"].iter().any(|mark| token.text.starts_with(mark));
    if let Some(start) = tokens.iter().position(is_comment) {
        let error = Diagnostic::error("SIMPL has no comments", span_of(&tokens[start..]));
        return Some(error.help("remove the comment"));
    }
    look_alike_error(tokens).or_else(|| closing_semicolon(tokens))
}

/// Finds a `;` at the end of a line.
fn closing_semicolon(tokens: &[Token]) -> Option<Diagnostic> {
    let end = tokens.last().filter(|last| last.text.ends_with(';'))?.span.end();
    let error = Diagnostic::error("a statement does not end with `;`", Span::new(end - 1, end));
    Some(error.help("remove the `;`: the end of the line ends the statement"))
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
    let (text, shown) = (token.text, quoted(token.text));
    let is_word =
        !token.starts_with_digit() && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let (message, help) = if RESERVED_WORDS.contains(&text) {
        let help = "`while`, `endwhile` and `print` cannot be variables; choose another name";
        (format!("{shown} is a reserved word"), help.to_string())
    } else if is_name(text) && text.len() > LONGEST_VARIABLE {
        let help = format!("shorten it to {LONGEST_VARIABLE} letters or fewer");
        (format!("this name has {} letters", text.len()), help)
    } else if is_word && text.is_ascii() && !text.is_empty() && !is_variable_name(text) {
        let help = "a variable is letters only, with no digits or `_`";
        (format!("{shown} is not a variable name"), help.to_string())
    } else {
        return token.foreign_letters();
    };
    Some(Diagnostic::error(message, token.span).help(help))
}

/// Explains a number that is negative, too long, or not whole.
fn unusable_number(token: Token) -> Option<Diagnostic> {
    let text = token.text;
    let (message, help) = if let Some(rest) = text.strip_prefix('-').filter(|rest| is_element(rest))
    {
        let message = format!("{} has a sign, and SIMPL has no negative constants", quoted(text));
        (message, format!("subtract from zero instead: `0 - {rest}`"))
    } else if is_digits(text) {
        let help =
            format!("a constant has at most {LONGEST_CONSTANT} digits; multiply to get more");
        (format!("this constant has {} digits", text.len()), help)
    } else if text.split_once('.').is_some_and(|(whole, part)| is_digits(whole) && is_digits(part))
    {
        (format!("{} is not a whole number", quoted(text)), "SIMPL has integers only".to_string())
    } else {
        return None;
    };
    Some(Diagnostic::error(message, token.span).help(help))
}

/// Explains a token such as `a=1`, which is several written together.
pub fn missing_spaces(token: Token) -> Option<Diagnostic> {
    if !token.text.contains(SYMBOLS) || !token.text.contains(char::is_alphanumeric) {
        return None;
    }
    let spaced = SYMBOLS
        .iter()
        .fold(token.text.to_string(), |text, &symbol| text.replace(symbol, &format!(" {symbol} ")));
    let spaced = shortened(spaced.replace("  ", "").trim());
    let error =
        Diagnostic::error(format!("{} is read as one token", quoted(token.text)), token.span);
    Some(error.help(format!("put spaces between tokens: `{spaced}`")))
}
