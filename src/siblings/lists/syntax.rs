//! Parses one instruction a line, each known by its last word.

use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::number::integer_constant;
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::token::{Token, look_alike_error, span_of, words};
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};

/// How each instruction is written.
const FORMS: [&str; 12] = [
    "name INTEGER",
    "name NEWL",
    "name NEWID",
    "element list COMBINE",
    "list target COPY",
    "list target HEAD",
    "list target TAIL",
    "name constant ASSIGN",
    "name CHS",
    "target other ADD",
    "name instruction-number IF",
    "HLT",
];

/// What an instruction does, with its operands in the order written.
#[derive(Clone, Copy)]
pub enum Action {
    Integer(Id),
    NewList(Id),
    NewId(Id),
    Combine(Id, Id),
    Copy(Id, Id),
    Head(Id, Id),
    Tail(Id, Id),
    Assign(Id, i64),
    ChangeSign(Id),
    Add(Id, Id),
    /// Holds the index of the instruction to jump to.
    If(Id, usize),
    Halt,
}

/// An instruction and its place.
pub struct Instruction {
    pub action: Action,
    pub span: Span,
}

/// A parsed program.
#[derive(Default)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub names: Names,
    /// The one warning that blank lines shift a jump.
    pub warning: Option<Diagnostic>,
}

/// The program so far, and what is known of the whole file.
struct Parser<'a> {
    source: &'a Source,
    /// The lines that are not blank.
    lines: &'a [Span],
    /// The first `NEWID`, which makes this a program of the 2021 edition.
    new_id: Option<Span>,
    program: Program,
}

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<Program, Errors> {
    let lines: Vec<Span> = instruction_lines(source).collect();
    let new_id = first_new_id(source, &lines);
    let mut parser = Parser { source, lines: &lines, new_id, program: Program::default() };
    let mut errors = Errors::default();
    for &line in &lines {
        let tokens: Vec<Token> = words(source, line).collect();
        let span = span_of(&tokens);
        match parser.action(&tokens) {
            Ok(action) => parser.program.instructions.push(Instruction { action, span }),
            Err(error) => errors.add(look_alike_error(&tokens).unwrap_or(error)),
        }
        if errors.are_plenty() {
            break;
        }
    }
    errors.check(source)?;
    Ok(parser.program)
}

/// Where the first `NEWID` is, if these lines have one.
fn first_new_id(source: &Source, lines: &[Span]) -> Option<Span> {
    let mut last_words = lines.iter().filter_map(|&line| words(source, line).last());
    let word = last_words.find(|word| word.text.eq_ignore_ascii_case("NEWID"))?;
    Some(word.span)
}

/// Says whether a file's first line is a list instruction, which tells it from the other SPL.
pub fn starts_with_instruction(source: &Source) -> bool {
    let Some(line) = instruction_lines(source).next() else { return false };
    let tokens: Vec<Token> = words(source, line).collect();
    let Some(form) = tokens.last().and_then(form_of) else { return false };
    form.split(' ').count() == tokens.len() && is_name(tokens[0].text)
}

/// Every word of the language.
pub fn keywords() -> Vec<&'static str> {
    FORMS.map(mnemonic).to_vec()
}

/// The lines that are not blank.
pub fn instruction_lines(source: &Source) -> impl Iterator<Item = Span> {
    source.lines().filter(|&line| words(source, line).next().is_some())
}

/// The last word of a form.
fn mnemonic(form: &str) -> &str {
    form.rsplit(' ').next().unwrap_or(form)
}

/// The form of the instruction that a word names, in any letter case.
pub fn form_of(word: &Token) -> Option<&'static str> {
    FORMS.into_iter().find(|form| mnemonic(form).eq_ignore_ascii_case(word.text))
}

impl Parser<'_> {
    /// instruction = operand* mnemonic
    fn action(&mut self, tokens: &[Token]) -> Result<Action, Diagnostic> {
        let Some(form) = tokens.last().and_then(form_of) else {
            return Err(unknown_instruction(tokens));
        };
        Ok(match (mnemonic(form), tokens) {
            ("INTEGER" | "NEWL", &[_, word]) if self.new_id.is_some() => {
                return Err(self.mixed_editions(word));
            }
            ("INTEGER", &[a, _]) => Action::Integer(self.id(a)?),
            ("NEWL", &[a, _]) => Action::NewList(self.id(a)?),
            ("NEWID", &[a, _]) => Action::NewId(self.id(a)?),
            ("COMBINE", &[a, b, _]) => Action::Combine(self.id(a)?, self.id(b)?),
            ("COPY", &[a, b, _]) => Action::Copy(self.id(a)?, self.id(b)?),
            ("HEAD", &[a, b, _]) => Action::Head(self.id(a)?, self.id(b)?),
            ("TAIL", &[a, b, _]) => Action::Tail(self.id(a)?, self.id(b)?),
            ("ASSIGN", &[a, b, _]) => Action::Assign(self.id(a)?, integer_constant(b)?),
            ("CHS", &[a, _]) => Action::ChangeSign(self.id(a)?),
            ("ADD", &[a, b, _]) => Action::Add(self.id(a)?, self.id(b)?),
            ("IF", &[a, b, _]) => Action::If(self.id(a)?, self.target(b)?),
            ("HLT", [_]) => Action::Halt,
            _ => return Err(wrong_operands(form, tokens)),
        })
    }

    /// The identifier that a token names.
    fn id(&mut self, name: Token) -> Result<Id, Diagnostic> {
        if is_name(name.text) {
            return Ok(self.program.names.id(name));
        }
        if let Some(error) = name.foreign_letters() {
            return Err(error);
        }
        let help = match integer_constant(name) {
            Ok(_) => "only `ASSIGN` and `IF` take a number, as their second operand",
            Err(_) => "an identifier is a letter or `_`, then letters, digits and `_`",
        };
        Err(name.is_not("an identifier").help(help))
    }

    /// The index of the instruction that a jump's number stands for.
    fn target(&mut self, token: Token) -> Result<usize, Diagnostic> {
        let number = integer_constant(token)?;
        let first = if self.new_id.is_some() { 0 } else { 1 };
        let last = first + self.lines.len() as i64 - 1;
        if number < first || number > last {
            let message = format!("there is no instruction {}", shortened(token.text));
            let help = format!(
                "the instructions are numbered {first} to {last}; blank lines do not count"
            );
            return Err(Diagnostic::error(message, token.span).help(help));
        }
        let index = (number - first) as usize;
        let line = self.source.line_number(self.lines[index]);
        if line != index + 1 && self.program.warning.is_none() {
            let message = format!("this jumps to instruction {number}, which is on line {line}");
            let help = "blank lines do not count; remove them to make the numbers easier to follow";
            self.program.warning = Some(Diagnostic::warning(message, token.span).help(help));
        }
        Ok(index)
    }

    /// Words the error for a declaration of the 2015 edition in a program of the 2021 edition.
    fn mixed_editions(&self, word: Token) -> Diagnostic {
        let line = self.source.line_number(self.new_id.unwrap_or_default());
        let message =
            format!("{} cannot be mixed with the `NEWID` on line {line}", quoted(word.text));
        Diagnostic::error(message, word.span)
        .help(
            "the 2015 edition declares with `INTEGER` and `NEWL`, and numbers instructions from 1",
        )
        .help("the 2021 edition declares with `NEWID` alone, and numbers them from 0")
    }
}

/// Words the error for an instruction with too many operands or too few.
fn wrong_operands(form: &'static str, tokens: &[Token]) -> Diagnostic {
    let name = mnemonic(form);
    let operands = &tokens[..tokens.len() - 1];
    let has_too_many = operands.len() >= form.split(' ').count();
    if has_too_many && operands[1..].iter().any(|each| form_of(each).is_some()) {
        let message = format!("this line has another instruction before `{name}`");
        return Diagnostic::error(message, span_of(tokens))
            .help("write one instruction on each line");
    }
    let message = format!("wrong number of operands for `{name}`");
    Diagnostic::error(message, span_of(tokens)).help(format!("write `{form}`"))
}

/// Explains a line whose last word is no instruction.
fn unknown_instruction(tokens: &[Token]) -> Diagnostic {
    let last = tokens.last().copied().unwrap_or_default();
    let advice = match tokens.iter().find_map(form_of) {
        Some(form) => format!("the instruction comes last on its line: `{form}`"),
        None => format!("the instructions are {}", FORMS.map(mnemonic).join(", ")),
    };
    last.is_not("an instruction").help(suggestion_or(last.text, FORMS.map(mnemonic), advice))
}
