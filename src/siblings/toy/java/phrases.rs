//! Reads one Java expression as a piece of a toy program.

use super::pieces::{Piece, Read, made_by, sequence, unknown_arguments, unknown_code};
use super::tokens::Tokens;
use super::vocabulary::{
    ARITHMETIC, COMPOUND, Kind, fits, operator_for, parts_of, role_of, roles_named,
};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::limits::{JAVA_TEXT, NESTING};
use crate::base::syntax::token::Token;
use crate::base::text::source::Span;
use std::collections::HashMap;

/// The names of methods that join statements in a row.
const JOINERS: [&str; 12] = [
    "of",
    "aslist",
    "*comp*",
    "seq*",
    "*concat*",
    "*chain*",
    "*block*",
    "build*",
    "*join*",
    "*combine*",
    "*connect*",
    "*assemble*",
];

/// The outline of an expression: `new a.B(…)`, `a.b(…)`, `a.b`, or any one token.
#[derive(Clone, Copy)]
pub struct Phrase {
    pub is_new: bool,
    /// The index of the last of its dotted names, and of its `(` if it has one.
    pub name: usize,
    pub opener: Option<usize>,
}

/// What a variable holds, and the index of the token up to which it surely does.
pub struct Held {
    pub piece: Read,
    pub until: usize,
}

/// Reads the expressions of one Java text.
pub struct Reader<'a> {
    tokens: &'a Tokens<'a>,
    pub variables: HashMap<&'a str, Held>,
    /// Whether arithmetic has had the code 0, so that its numbers are not the handout's.
    pub counts_from_zero: bool,
    /// The bytes of toy text made so far, in all pieces.
    written: usize,
}

/// The outline of the expression that starts at an index.
pub fn phrase_at(tokens: &Tokens, start: usize) -> Phrase {
    let is_new = tokens.text(start) == "new";
    let mut name = if is_new { start + 1 } else { start };
    while tokens.text(name + 1) == "." && tokens.at(name + 2).is_word() {
        name += 2;
    }
    let is_a_call = tokens.at(name).is_word() && tokens.text(name + 1) == "(";
    Phrase { is_new, name, opener: if is_a_call { Some(name + 1) } else { None } }
}

impl<'a> Reader<'a> {
    /// Starts with no variables.
    pub fn new(tokens: &'a Tokens<'a>) -> Reader<'a> {
        Reader { tokens, variables: HashMap::new(), counts_from_zero: false, written: 0 }
    }

    /// Reads the expression at `index`, which is so many calls deep, and moves `index` past it.
    pub fn read(&mut self, index: &mut usize, depth: usize) -> Read {
        let first = self.tokens.at(*index);
        if depth == NESTING.most {
            return Err(NESTING.error_at(first.span));
        }
        if self.written > JAVA_TEXT.most {
            return Err(JAVA_TEXT.error_at(first.span));
        }
        let phrase = phrase_at(self.tokens, *index);
        let piece = if phrase.opener.is_some() {
            self.call(phrase, index, depth)?
        } else if first.text == "(" {
            self.parenthesized(index, depth)?
        } else if first.is_word() && !matches!(first.text, "true" | "false" | "new") {
            self.named(phrase, index)?
        } else {
            self.literal(index)?
        };
        self.written += piece.text.len();
        Ok(piece)
    }

    /// call = ["new"] name "(" [expression ("," expression)*] ")"
    fn call(&mut self, phrase: Phrase, index: &mut usize, depth: usize) -> Read {
        let start = self.tokens.at(*index).span;
        let name = self.tokens.at(phrase.name);
        check_the_name(phrase, name)?;
        *index = phrase.name + 2;
        let mut arguments = vec![];
        while self.tokens.text(*index) != ")" {
            if !arguments.is_empty() {
                self.take_a_comma(index)?;
            }
            arguments.push(self.read(index, depth + 1)?);
        }
        let span = start.to(self.tokens.at(*index).span);
        *index += 1;
        if !phrase.is_new || role_of(name.text) == Some(COMPOUND) {
            return joined(name, arguments, span);
        }
        self.check_the_code(name, &arguments)?;
        made_by(name, &arguments, span)
    }

    /// parenthesized = "(" expression ")"
    fn parenthesized(&mut self, index: &mut usize, depth: usize) -> Read {
        *index += 1;
        let piece = self.read(index, depth + 1)?;
        if self.tokens.text(*index) != ")" {
            return Err(self.unexpected(*index, "`)`"));
        }
        *index += 1;
        Ok(piece)
    }

    /// Takes the `,` before another argument.
    fn take_a_comma(&self, index: &mut usize) -> Result<(), Diagnostic> {
        if self.tokens.text(*index) != "," {
            return Err(self.unexpected(*index, "`,` or `)`"));
        }
        *index += 1;
        Ok(())
    }

    /// Refuses a number as arithmetic's code, in a text where one of those is 0.
    fn check_the_code(&mut self, class: Token, arguments: &[Piece]) -> Result<(), Diagnostic> {
        let Some(code) = arguments.iter().find(|piece| piece.kind == Kind::Int) else {
            return Ok(());
        };
        if !roles_named(class.text).iter().any(|role| role.word == ARITHMETIC) {
            return Ok(());
        }
        self.counts_from_zero |= code.text == "0";
        if self.counts_from_zero { Err(unknown_code(code)) } else { Ok(()) }
    }

    /// A variable, or a constant such as `Operator.LESS`, `Type.INTEGER` or `IntType.INSTANCE`.
    fn named(&self, phrase: Phrase, index: &mut usize) -> Read {
        let start = *index;
        let mut name = self.tokens.at(phrase.name);
        *index = phrase.name + 1;
        let is_dotted = phrase.name != start && self.tokens.text(start) != "this";
        match self.variables.get(name.text) {
            Some(held) if !is_dotted && start <= held.until => return held.piece.clone(),
            _ if is_dotted && name.text == "INSTANCE" => name = self.tokens.at(phrase.name - 2),
            _ => {}
        }
        let is_a_constant = name.text.starts_with(char::is_uppercase);
        if is_a_constant && roles_named(name.text).iter().any(|role| role.takes.is_empty()) {
            return made_by(name, &[], name.span);
        }
        if is_a_constant && (is_dotted || operator_for(name.text).is_some()) {
            return Ok(Piece::literal(Kind::Code, name.text, name.span));
        }
        let message = format!("cannot tell what {} holds here", quoted(name.text));
        let help = "a variable is read if it was set earlier in this block, or in one around it";
        Err(Diagnostic::error(message, name.span).help(help))
    }

    /// literal = ["-"] digits | "true" | "false" | string | character
    fn literal(&self, index: &mut usize) -> Read {
        let token = self.tokens.at(*index);
        if token.text == "-" && self.tokens.at(*index + 1).starts_with_digit() {
            *index += 2;
            return number("-", self.tokens.at(*index - 1));
        }
        let piece = match token.text.chars().next() {
            Some('0'..='9') => number("", token)?,
            Some('t' | 'f') => Piece::literal(Kind::Bool, token.text, token.span),
            Some('"') => Piece::literal(Kind::Quoted, &contents(token, '"')?, token.span),
            Some('\'') => Piece::literal(Kind::Code, &contents(token, '\'')?, token.span),
            _ => return Err(self.unexpected(*index, "`new`, a variable or a literal")),
        };
        *index += 1;
        Ok(piece)
    }

    /// Writes the error for Java of a form that is not read.
    fn unexpected(&self, index: usize, expected: &str) -> Diagnostic {
        let found = self.tokens.at(index);
        if found.text.is_empty() {
            return self.tokens.at(index - 1).lacks(expected);
        }
        found.is_not(expected).help("only calls of constructors, variables and literals are read")
    }
}

/// Checks that a class has the name of some role, or that a method has that of a joiner.
fn check_the_name(phrase: Phrase, name: Token) -> Result<(), Diagnostic> {
    let lower_case = name.text.to_lowercase();
    let message = if phrase.is_new && roles_named(name.text).is_empty() {
        format!("cannot tell what the class {} does", quoted(name.text))
    } else if !phrase.is_new && !JOINERS.iter().any(|pattern| fits(&lower_case, &parts_of(pattern)))
    {
        format!("cannot tell what the method {} does", quoted(name.text))
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(message, name.span).help("write this program as toy text"))
}

/// What a compound's class or a joiner makes of its arguments, which must be statements.
fn joined(name: Token, mut arguments: Vec<Piece>, span: Span) -> Read {
    if arguments.is_empty() || arguments.iter().any(|piece| piece.kind != Kind::Statement) {
        return Err(unknown_arguments(name));
    }
    if arguments.len() == 1 { Ok(arguments.remove(0)) } else { Ok(sequence(&arguments, span)) }
}

/// A decimal number, with its sign. In Java a leading 0 would make it octal.
fn number(sign: &str, token: Token) -> Read {
    let digits = token.text.trim_end_matches(['l', 'L']).replace('_', "");
    let is_octal = digits.len() > 1 && digits.starts_with('0');
    if is_octal || digits.parse::<i64>().is_err() {
        return Err(token.is_not("a decimal number"));
    }
    Ok(Piece::literal(Kind::Int, &format!("{sign}{digits}"), token.span))
}

/// What stands between a literal's quotes. Toy has no escapes, so only `\\` can be carried over.
fn contents(token: Token, quote: char) -> Result<String, Diagnostic> {
    let Some(inside) = token.text[1..].strip_suffix(quote) else {
        return Err(Diagnostic::error("this literal is never closed", token.span));
    };
    if inside.replace("\\\\", "").contains(['\\', '"']) {
        return Err(Diagnostic::error("toy text cannot hold this literal", token.span)
            .help("its strings have no escapes, and no line ends"));
    }
    Ok(inside.replace("\\\\", "\\"))
}
