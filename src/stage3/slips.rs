//! Explains the lines that beginners most often get wrong.

use super::{Dialect, Kind, Program};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::tree::Shape;
use crate::base::syntax::token::{Token, look_alike_error, span_of};
use crate::stage2::RESERVED_WORDS;
use crate::stage2::slips::missing_spaces;

/// The statements that the extended dialect adds.
const EXTENDED_WORDS: [&str; 4] = ["if", "else", "endif", "read"];

/// A dialect's words.
pub fn keywords(dialect: Dialect) -> Vec<&'static str> {
    RESERVED_WORDS
        .into_iter()
        .chain(EXTENDED_WORDS.into_iter().filter(|_| dialect == Dialect::Extended))
        .collect()
}

/// Prefers a slip in the line's punctuation, the likelier cause, to the parser's own error.
pub fn explain(tokens: &[Token], dialect: Dialect, error: Diagnostic) -> Diagnostic {
    look_alike_error(tokens)
        .or_else(|| parenthesis(tokens).filter(|_| dialect == Dialect::Plain))
        .unwrap_or(error)
}

/// Finds a parenthesis in a line of plain SIMPL.
fn parenthesis(tokens: &[Token]) -> Option<Diagnostic> {
    let token = tokens.iter().find(|token| token.text.contains(['(', ')']))?;
    let error = Diagnostic::error("SIMPL has no parentheses", token.span);
    Some(error.help("leave them out, and give each operator a line of its own"))
}

/// The keyword that a line's first words were probably meant to be.
fn intended_keyword(first: Token, rest: &[Token], dialect: Dialect) -> Option<&'static str> {
    let keywords = keywords(dialect).into_iter();
    let word = match rest.first() {
        Some(second) if second.text == "=" => return None,
        Some(second) if first.text.eq_ignore_ascii_case("end") => format!("end{}", second.text),
        _ => first.text.split(['(', ';']).next().unwrap_or_default().to_string(),
    };
    keywords.clone().find(|keyword| *keyword == word).or_else(|| closest(&word, keywords))
}

/// Stands in for a faulty line that opens or closes a block, so that its partner is not blamed.
pub(super) fn intended_block(tokens: &[Token], program: &mut Program) -> Option<Kind> {
    let (&first, rest) = tokens.split_first()?;
    let condition = program.expressions.add(Shape::Value(0), first.span);
    // The ends of other languages' blocks close whatever is open, too.
    let foreign = match (&*first.text.to_lowercase(), rest) {
        ("}", [next, ..]) if next.text == "else" => Some("else"),
        ("end" | "}" | "wend" | "done" | "fi", []) => Some("endwhile"),
        _ => None,
    };
    match foreign.or_else(|| intended_keyword(first, rest, program.dialect))? {
        "while" => Some(Kind::While(condition)),
        "endwhile" => Some(Kind::EndWhile),
        "if" => Some(Kind::If(condition)),
        "else" => Some(Kind::Else),
        "endif" => Some(Kind::EndIf),
        _ => None,
    }
}

/// Explains a line that starts with no keyword and is no assignment.
pub fn not_a_statement(first: Token, rest: &[Token], dialect: Dialect) -> Diagnostic {
    if dialect == Dialect::Plain && EXTENDED_WORDS.contains(&first.text) {
        return Diagnostic::error(format!("SIMPL has no `{}`", first.text), first.span)
            .help("its statements are assignment, `print`, `while` and `endwhile`");
    }
    let run_together = [first].into_iter().chain(rest.first().copied()).find_map(missing_spaces);
    if let Some(error) = run_together {
        return error;
    }
    match intended_keyword(first, rest, dialect) {
        Some(keyword) => misspelt_keyword(keyword, first, rest),
        None => Diagnostic::error(
            format!("{} does not begin a statement", quoted(first.text)),
            first.span,
        )
        .help("an assignment looks like `total = 1`; a keyword such as `print` comes first"),
    }
}

/// Explains a keyword that is split, misspelt, in the wrong case, or followed by too much.
fn misspelt_keyword(keyword: &str, first: Token, rest: &[Token]) -> Diagnostic {
    if first.text == keyword {
        return Diagnostic::error(format!("`{keyword}` stands alone on its line"), span_of(rest))
            .help("remove the rest, or move it to the next line");
    }
    let help = match first.text.eq_ignore_ascii_case(keyword) {
        true => format!("keywords are lower case: write `{keyword}`"),
        false => format!("did you mean `{keyword}`?"),
    };
    Diagnostic::error(format!("{} is not a keyword", quoted(first.text)), first.span).help(help)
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
    let help = match token.text {
        "<=" => "for `a <= b`, compare with one more: `a < c`, where `c = b + 1`",
        ">=" => "for `a >= b`, compare with one less: `a > c`, where `c = b - 1`",
        "!=" => "`a - b` is non-zero, and so true, exactly when they differ",
        "==" | "=" => "`a - b` is 0 exactly when they are equal",
        _ => {
            let other = || token.is_not("an operator").help("the operators are `+ - * / < >`");
            return missing_spaces(token).unwrap_or_else(other);
        }
    };
    Diagnostic::error(format!("SIMPL has no `{}` operator", token.text), token.span).help(help)
}

/// Explains a line that ends where its expression should start.
pub fn no_expression(before: Token) -> Diagnostic {
    before.lacks("an expression").help("add a variable or a constant")
}

/// Explains an operator that is followed by nothing, or by too much.
pub fn not_one_operand(symbol: Token, rest: &[Token]) -> Diagnostic {
    let [_, extra @ ..] = rest else {
        return symbol.lacks("a variable or a constant").help("an operator needs two sides");
    };
    if let Some(word) = extra.first().filter(|first| first.text.starts_with(char::is_alphanumeric))
    {
        return word.is_not("the end of the line");
    }
    Diagnostic::error("an expression has at most one operator", span_of(extra))
        .label("one too many")
        .help("use two lines: for `a + b + c`, first `t = a + b`, then `t + c`")
}
