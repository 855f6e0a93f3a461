//! Stage 1: load a program's lines, split each into tokens, and classify the tokens.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::number::is_digits;
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::Console;
use crate::base::limits::{LINE_LENGTH, LINES, TOKENS};
use crate::base::syntax::token::{Token, words};
use crate::base::text::source::{Source, Span};

/// The most letters in a variable, as the handout has it.
pub const LONGEST_VARIABLE: usize = 31;
/// The most digits in a constant, as the handout has it.
pub const LONGEST_CONSTANT: usize = 9;

/// Where each line of the program is in its source.
pub type Lines = FixedArray<Span, { LINES.most }>;
/// The tokens of one line.
pub type Tokens<'a> = FixedArray<Token<'a>, { TOKENS.most }>;

/// What `simpl6a` does: lists each line, followed by its tokens.
pub fn run(source: &Source, console: &mut dyn Console) -> Result<(), Halt> {
    let lines = load_program(source)?;
    let mut tokens = Tokens::new();
    list_program(source, &lines, console, |line, console| {
        tokenize(source, line, &mut tokens)?;
        list_tokens(&tokens, console)
    })
}

/// Fills the array of lines.
#[doc(alias = "loadProgram")]
pub fn load_program(source: &Source) -> Result<Lines, Diagnostic> {
    let mut lines = Lines::new();
    for line in source.lines() {
        check_length(source, line)?;
        lines.push(line).map_err(|Full| LINES.error_at(line))?;
    }
    Ok(lines)
}

/// Refuses a line that is too long, pointing at the part that does not fit.
fn check_length(source: &Source, line: Span) -> Result<(), Diagnostic> {
    match source.slice(line).char_indices().nth(LINE_LENGTH.most) {
        Some((offset, _)) => {
            Err(LINE_LENGTH.error_at(Span::new(line.start() + offset, line.end())))
        }
        None => Ok(()),
    }
}

/// Prints each line with its number, and lets the caller add to it.
#[doc(alias = "listProgram")]
pub fn list_program(
    source: &Source,
    lines: &Lines,
    console: &mut dyn Console,
    mut after_line: impl FnMut(Span, &mut dyn Console) -> Result<(), Halt>,
) -> Result<(), Halt> {
    for (number, &line) in lines.iter().enumerate() {
        console.print(&format!("Line {number}:  {}", source.slice(line)))?;
        after_line(line, console)?;
    }
    Ok(())
}

/// Prints each token with its number and class.
fn list_tokens(tokens: &Tokens, console: &mut dyn Console) -> Result<(), Halt> {
    for (number, token) in tokens.iter().enumerate() {
        console.print(&format!(
            "    Token {number}:  {} ({})",
            token.text,
            classify(token.text)
        ))?;
    }
    Ok(())
}

/// Fills the array of tokens with the line's runs of non-whitespace.
pub fn tokenize<'a>(
    source: &'a Source,
    line: Span,
    tokens: &mut Tokens<'a>,
) -> Result<(), Diagnostic> {
    store_tokens(words(source, line), tokens)
}

/// Replaces the contents of the array of tokens.
pub fn store_tokens<'a>(
    found: impl Iterator<Item = Token<'a>>,
    tokens: &mut Tokens<'a>,
) -> Result<(), Diagnostic> {
    tokens.clear();
    for token in found {
        tokens.push(token).map_err(|Full| TOKENS.error_at(token.span))?;
    }
    Ok(())
}

/// Names a token's class.
fn classify(token: &str) -> &'static str {
    if is_variable(token) {
        "variable"
    } else if is_constant(token) {
        "constant"
    } else {
        "other"
    }
}

/// Says whether a token is 1 to 31 letters. At this stage reserved words count too.
#[doc(alias = "isVariable")]
pub fn is_variable(token: &str) -> bool {
    (1..=LONGEST_VARIABLE).contains(&token.len()) && token.bytes().all(|b| b.is_ascii_alphabetic())
}

/// Says whether a token is 1 to 9 digits.
#[doc(alias = "isConstant")]
pub fn is_constant(token: &str) -> bool {
    token.len() <= LONGEST_CONSTANT && is_digits(token)
}
