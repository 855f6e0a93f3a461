//! Stage 1: load a program's lines, split each into tokens, and classify the tokens.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::Console;
use crate::base::limits::{LINE_LENGTH, LINES, TOKENS};
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_space;
use crate::base::text::source::{Source, Span};

/// What `simpl6a` does: lists each line, followed by its tokens.
pub fn run(source: &Source, console: &mut dyn Console) -> Result<(), Halt> {
    let lines = load_program(source)?;
    list_program(source, &lines, Listing::LinesAndTokens, console)
}

/// The most letters in a variable, as the handout has it.
pub const LONGEST_VARIABLE: usize = 31;
/// The most digits in a constant, as the handout has it.
pub const LONGEST_CONSTANT: usize = 9;

/// The lines of a program. Each is a `Span`: where it starts and ends in the source text.
pub type Lines = FixedArray<Span, { LINES.most }>;
/// The tokens of one line.
pub type Tokens<'a> = FixedArray<Token<'a>, { TOKENS.most }>;

/// What a listing shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    LinesOnly,
    LinesAndTokens,
}

/// Fills the array of lines.
#[doc(alias = "loadProgram")]
pub fn load_program(source: &Source) -> Result<Lines, Diagnostic> {
    let mut lines = Lines::new();
    for line in source.lines() {
        check_length(source, line)?;
        if let Err(Full) = lines.push(line) {
            return Err(LINES.error_at(line));
        }
    }
    Ok(lines)
}

/// Refuses a line that is too long, pointing at the part that does not fit.
fn check_length(source: &Source, line: Span) -> Result<(), Diagnostic> {
    let mut characters = source.slice(line).char_indices();
    if let Some((offset, _)) = characters.nth(LINE_LENGTH.most) {
        let excess = Span::new(line.start() + offset, line.end());
        return Err(LINE_LENGTH.error_at(excess));
    }
    Ok(())
}

/// Prints each line with its number, and then its tokens if they are wanted.
#[doc(alias = "listProgram")]
pub fn list_program(
    source: &Source,
    lines: &Lines,
    listing: Listing,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let mut tokens = Tokens::new();
    for (number, &line) in lines.iter().enumerate() {
        let text = source.slice(line);
        console.print(&format!("Line {number}:  {text}"))?;
        if listing == Listing::LinesAndTokens {
            tokenize(source, line, &mut tokens)?;
            list_tokens(&tokens, console)?;
        }
    }
    Ok(())
}

/// Prints each token with its number and class.
fn list_tokens(tokens: &Tokens, console: &mut dyn Console) -> Result<(), Halt> {
    for (number, token) in tokens.iter().enumerate() {
        let text = token.text;
        let class = classify(text);
        console.print(&format!("    Token {number}:  {text} ({class})"))?;
    }
    Ok(())
}

/// Splits a line at its whitespace, and fills the array of tokens with the pieces.
pub fn tokenize<'a>(
    source: &'a Source,
    line: Span,
    tokens: &mut Tokens<'a>,
) -> Result<(), Diagnostic> {
    tokens.clear();
    // Where in the source the next token starts, unless more whitespace comes first.
    let mut start = line.start();
    for (offset, character) in source.slice(line).char_indices() {
        if is_space(character) {
            let here = line.start() + offset;
            if start < here {
                add_token(tokens, Token::new(source, start, here))?;
            }
            start = here + character.len_utf8();
        }
    }
    if start < line.end() {
        add_token(tokens, Token::new(source, start, line.end()))?;
    }
    Ok(())
}

/// Adds a token to the array, if there is room.
pub fn add_token<'a>(tokens: &mut Tokens<'a>, token: Token<'a>) -> Result<(), Diagnostic> {
    match tokens.push(token) {
        Ok(_) => Ok(()),
        Err(Full) => Err(TOKENS.error_at(token.span)),
    }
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
    if token.is_empty() || token.len() > LONGEST_VARIABLE {
        return false;
    }
    token.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Says whether a token is 1 to 9 digits.
#[doc(alias = "isConstant")]
pub fn is_constant(token: &str) -> bool {
    if token.is_empty() || token.len() > LONGEST_CONSTANT {
        return false;
    }
    token.bytes().all(|byte| byte.is_ascii_digit())
}
