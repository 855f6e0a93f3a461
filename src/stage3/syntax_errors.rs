//! Says what SIMPL expected in a line that is no statement.

use super::{Dialect, Kind, Program};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::tree::Shape;
use crate::base::syntax::token::{Token, look_alike_error, span_of};
use crate::stage2::RESERVED_WORDS;
use crate::stage2::syntax_errors::missing_spaces;

/// A dialect's words.
pub fn keywords(dialect: Dialect) -> Vec<&'static str> {
    let mut words = RESERVED_WORDS.to_vec();
    if dialect == Dialect::Extended {
        words.extend(["if", "else", "endif", "read"]);
    }
    words
}

/// The keyword that a line's first words were probably meant to be.
fn intended_keyword(first: Token, rest: &[Token], dialect: Dialect) -> Option<&'static str> {
    let word = match rest.first() {
        Some(second) if second.text == "=" => return None,
        Some(second) if first.text.eq_ignore_ascii_case("end") => format!("end{}", second.text),
        _ => first.text.split(['(', ';']).next().unwrap_or_default().to_string(),
    };
    let keywords = keywords(dialect);
    let exact = keywords.iter().copied().find(|keyword| *keyword == word);
    exact.or(closest(&word, keywords))
}

/// The error for a character that only looks like ASCII, if a line has one, or else `error`.
pub(super) fn look_alike_or(error: Diagnostic, tokens: &[Token]) -> Diagnostic {
    look_alike_error(tokens).unwrap_or(error)
}

/// Notes a line's error, and gives the statement that takes the line's place so that reading can
/// go on.
pub(super) fn recover(
    error: Diagnostic,
    tokens: &[Token],
    program: &mut Program,
    errors: &mut Errors,
) -> Option<Kind> {
    errors.add(error);
    intended_block(tokens, program)
}

/// Stands in for a faulty line that opens or closes a block, so that its partner is not blamed.
fn intended_block(tokens: &[Token], program: &mut Program) -> Option<Kind> {
    let (&first, rest) = tokens.split_first()?;
    // The ends of other languages' blocks close whatever is open, too.
    let keyword = match (&*first.text.to_lowercase(), rest) {
        ("}", [next, ..]) if next.text == "else" => "else",
        ("end" | "}" | "wend" | "done" | "fi", []) => "endwhile",
        _ => intended_keyword(first, rest, program.dialect)?,
    };
    let condition = program.expressions.add(Shape::Value(0), first.span);
    match keyword {
        "while" => Some(Kind::While(condition)),
        "endwhile" => Some(Kind::EndWhile),
        "if" => Some(Kind::If(condition)),
        "else" if program.dialect == Dialect::Extended => Some(Kind::Else),
        "endif" => Some(Kind::EndIf),
        _ => None,
    }
}

/// Explains a line that starts with no keyword and is no assignment.
pub fn not_a_statement(first: Token, rest: &[Token], dialect: Dialect) -> Diagnostic {
    let second = rest.first().copied().unwrap_or_default();
    if let Some(error) = missing_spaces(first).or(missing_spaces(second)) {
        return error;
    }
    let Some(keyword) = intended_keyword(first, rest, dialect) else {
        return no_keyword(first, rest);
    };
    if first.text == keyword {
        let error =
            Diagnostic::error(format!("`{keyword}` stands alone on its line"), span_of(rest));
        return error.help("remove the rest, or move it to the next line");
    }
    let error = Diagnostic::error(format!("{} is not a keyword", quoted(first.text)), first.span);
    if first.text.eq_ignore_ascii_case(keyword) {
        return error.help(format!("keywords are lower case: write `{keyword}`"));
    }
    error.meaning(first.span, keyword)
}

/// Explains a line whose first word is not even like a keyword.
fn no_keyword(first: Token, rest: &[Token]) -> Diagnostic {
    let message = format!("{} does not begin a statement", quoted(first.text));
    let help = match rest {
        [second, equals, ..] if second.is_word() && equals.text == "=" => {
            "one name stands before `=`, and a name has no spaces"
        }
        _ => "an assignment looks like `total = 1`; a keyword such as `print` comes first",
    };
    Diagnostic::error(message, first.span).help(help)
}

/// Explains a `print` or `read` that is not followed by exactly one variable.
pub fn not_one_variable(keyword: Token, rest: &[Token]) -> Diagnostic {
    let word = keyword.text;
    let help = match rest {
        [] => return keyword.lacks("a variable").help(format!("name one, as in `{word} x`")),
        [only] if word == "print" && only.starts_with_digit() => {
            format!("assign it first: `x = {}`, then `print x`", shortened(only.text))
        }
        _ if word == "print" => "assign the value to a variable, then print that".to_string(),
        _ => "read each variable on a line of its own".to_string(),
    };
    Diagnostic::error(format!("`{word}` takes one variable"), span_of(rest)).help(help)
}

/// Explains a token that stands where one of the six operators should.
pub fn not_an_operator(token: Token) -> Diagnostic {
    let error = token.is_not("an operator").help("the operators are `+ - * / < >`");
    missing_spaces(token).unwrap_or(error)
}

/// Explains a line that ends where its expression should start.
pub fn no_expression(before: Token) -> Diagnostic {
    before.lacks("an expression").help("add a variable or a constant")
}

/// Explains an operator that is followed by nothing, or by too much.
pub fn not_one_operand(symbol: Token, rest: &[Token]) -> Diagnostic {
    if rest.is_empty() {
        return symbol.lacks("a variable or a constant").help("an operator needs two sides");
    }
    let extra = &rest[1..];
    if extra[0].text.starts_with(char::is_alphanumeric) {
        return extra[0].is_not("the end of the line");
    }
    Diagnostic::error("an expression has at most one operator", span_of(extra))
        .label("one too many")
        .help(
            "give each its own line, `*` and `/` first: for `a + b * c`, `t = b * c`, then `a + t`",
        )
}
