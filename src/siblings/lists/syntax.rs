//! Parses a program of any edition, one instruction a line.

use super::editions::{Edition, Form, Numbering, Verb};
use super::lines::{Line, edition_of, instruction_lines, read_lines};
use super::program::{Action, Instruction, Operand};
use super::syntax_errors;
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::look_alikes::look_alike_in;
use crate::base::expressions::number::integer_constant;
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};

/// A parsed program.
pub struct Program {
    pub edition: &'static Edition,
    pub instructions: Vec<Instruction>,
    pub names: Names,
    /// The one warning that blank lines shift a jump.
    pub warning: Option<Diagnostic>,
}

/// The program so far, and what is known of the whole file.
struct Parser<'a> {
    source: &'a Source,
    /// The line of each instruction.
    lines: Vec<Span>,
    program: Program,
}

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<Program, Errors> {
    let edition = edition_of(source);
    let program = Program { edition, instructions: vec![], names: Names::default(), warning: None };
    let mut parser = Parser { source, lines: instruction_lines(source, edition), program };
    let mut errors = Errors::default();
    let mut misnumbered = None;
    for (index, line) in read_lines(source, edition).enumerate() {
        match parser.action(&line) {
            Ok(action) => parser.program.instructions.push(Instruction { action, span: line.span }),
            Err(error) => {
                let look_alike = look_alike_in(source.slice(line.span), line.span.start());
                errors.add(look_alike.unwrap_or(error));
            }
        }
        // One line too many or too few puts every later number out, so only the first is reported.
        if misnumbered.is_none() {
            misnumbered = syntax_errors::wrong_number(&line, index);
        }
        if errors.are_more_than_shown() {
            break;
        }
    }
    if let Some(error) = misnumbered {
        errors.add(error);
    }
    errors.check(source)?;
    Ok(parser.program)
}

impl Parser<'_> {
    /// instruction = operand* word | number? word operand*
    fn action(&mut self, line: &Line) -> Result<Action, Diagnostic> {
        match line.form {
            Some(form) if line.fits() => self.action_of(form, &line.operands),
            _ => Err(syntax_errors::not_an_instruction(self.source, line, self.program.edition)),
        }
    }

    /// An instruction, from as many operands as its form takes.
    fn action_of(&mut self, form: &Form, operands: &[Token]) -> Result<Action, Diagnostic> {
        let a = operands.first().copied().unwrap_or_default();
        let b = operands.get(1).copied().unwrap_or_default();
        let c = operands.get(2).copied().unwrap_or_default();
        Ok(match form.verb {
            Verb::Integer => Action::Integer(self.id(a)?),
            Verb::NewList => Action::NewList(self.id(a)?),
            Verb::NewId => Action::NewId(self.id(a)?),
            Verb::Assign => Action::Assign(self.id(a)?, self.constant(b, a)?),
            Verb::VarInt => Action::Assign(self.id(a)?, self.operand(b)?),
            Verb::VarList => Action::VarList(self.id(a)?, self.items(&operands[1..])?),
            Verb::Combine => Action::Combine { element: self.id(a)?, list: self.id(b)? },
            Verb::Merge => Action::Merge { element: self.id(a)?, list: self.id(b)? },
            Verb::Concatenate => Action::Concatenate { front: self.id(a)?, list: self.id(b)? },
            Verb::CopyTo => Action::Copy { list: self.id(a)?, target: self.id(b)? },
            Verb::CopyFrom => Action::Copy { target: self.id(a)?, list: self.id(b)? },
            Verb::Head => Action::Head { list: self.id(a)?, target: self.id(b)? },
            Verb::CopyHead => Action::CopyHead { list: self.id(a)?, target: self.id(b)? },
            Verb::Tail => Action::Tail { list: self.id(a)?, target: self.id(b)? },
            Verb::Get => {
                Action::Get { target: self.id(a)?, index: self.operand(b)?, list: self.id(c)? }
            }
            Verb::Set => Action::Set {
                element: self.operand(a)?,
                index: self.operand(b)?,
                list: self.id(c)?,
            },
            Verb::ChangeSign => match self.operand(a)? {
                Operand::Name(id) => Action::ChangeSign(id),
                Operand::Constant(_) => Action::Nothing,
            },
            Verb::Add => Action::Add(self.id(a)?, self.operand(b)?),
            Verb::If => Action::If(self.id(a)?, self.target(b)?),
            Verb::Goto => Action::Goto(self.target(a)?),
            Verb::Print => Action::Print(self.id(a)?),
            Verb::Halt => Action::Halt,
        })
    }

    /// The identifier that a token names.
    fn id(&mut self, name: Token) -> Result<Id, Diagnostic> {
        if !is_name(name.text) {
            return Err(syntax_errors::not_an_identifier(name, self.program.edition));
        }
        Ok(self.program.names.id(name))
    }

    /// operand = identifier | constant, if the edition takes one
    fn operand(&mut self, token: Token) -> Result<Operand, Diagnostic> {
        let is_numeric = token.starts_with_digit() || token.text.starts_with('-');
        if is_numeric && self.program.edition.takes_constants {
            return Ok(Operand::Constant(integer_constant(token)?));
        }
        Ok(Operand::Name(self.id(token)?))
    }

    /// The constant that is assigned to a `target`.
    fn constant(&self, token: Token, target: Token) -> Result<Operand, Diagnostic> {
        if is_name(token.text) {
            return Err(syntax_errors::not_a_constant(token, target, self.program.edition));
        }
        Ok(Operand::Constant(integer_constant(token)?))
    }

    /// items = operand*
    fn items(&mut self, tokens: &[Token]) -> Result<Box<[Operand]>, Diagnostic> {
        let mut items = vec![];
        for &token in tokens {
            items.push(self.operand(token)?);
        }
        Ok(items.into())
    }

    /// The index of the instruction that a jump's number stands for.
    fn target(&mut self, token: Token) -> Result<usize, Diagnostic> {
        match self.program.edition.numbering {
            Numbering::InstructionsFrom(first) => self.numbered_instruction(token, first as i64),
            Numbering::Lines => self.first_instruction_from_line(token),
        }
    }

    /// The index of the instruction with a number, where they are numbered from `first`.
    fn numbered_instruction(&mut self, token: Token, first: i64) -> Result<usize, Diagnostic> {
        let number = integer_constant(token)?;
        let last = first + self.lines.len() as i64 - 1;
        if number < first || number > last {
            let help = format!(
                "the instructions are numbered {first} to {last}; blank lines do not count"
            );
            return Err(no_target("instruction", token, number > last).help(help));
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

    /// The index of the first instruction on or after a line. It may be just past the last.
    fn first_instruction_from_line(&self, token: Token) -> Result<usize, Diagnostic> {
        let number = integer_constant(token)?;
        let last = self.source.line_count();
        if number < 1 || number > last as i64 {
            let help = format!("the lines are numbered 1 to {last}, with blank lines and comments");
            return Err(no_target("line", token, number > last as i64).help(help));
        }
        let start = self.source.line(number as usize).start();
        Ok(self.lines.partition_point(|line| line.start() < start))
    }
}

/// Writes the error for a jump to an instruction or a line that is not there.
fn no_target(what: &str, number: Token, is_past_the_end: bool) -> Diagnostic {
    let message = format!("there is no {what} {}", shortened(number.text));
    let kind = if is_past_the_end { Kind::JumpsAhead } else { Kind::Other };
    Diagnostic::error(message, number.span).of_kind(kind)
}
