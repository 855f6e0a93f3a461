//! Reads each line's tokens as a command. The dialects differ only in names and expressions.

use super::{Dialect, extended, slips};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::tree::{self as expression, Shape};
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::source::{Source, Span};
use crate::stage1::{Lines, Tokens, tokenize};
use crate::stage2::slips::not_a;
use crate::stage2::{Slot, VariableTable, int_value, is_variable_name};
use std::rc::Rc;

/// The handout's six operators.
const OPERATORS: [Operator; 6] = [Add, Subtract, Multiply, Divide, Less, Greater];

pub type Expression = expression::Expression<i64>;

/// What one line says.
pub enum Command {
    Assign(Slot, Expression),
    Print(Expression),
    Read(Slot),
    While(Expression),
    EndWhile,
    If(Expression),
    Else,
    EndIf,
}

/// A line that is not blank.
pub struct Line {
    pub command: Command,
    pub span: Span,
    /// The index of the line at the other end of this one's block. An `else` has its `endif`.
    pub partner: usize,
}

impl Line {
    /// The variable to which the line gives a value, if any.
    pub fn target(&self) -> Option<Slot> {
        match self.command {
            Command::Assign(target, _) | Command::Read(target) => Some(target),
            _ => None,
        }
    }
}

/// What parsing a line needs at hand.
struct Parser<'a> {
    source: &'a Source,
    dialect: Dialect,
    table: &'a mut VariableTable,
}

/// Parses every line that is not blank, noting the errors.
pub fn parse_lines(
    source: &Source,
    lines: &Lines,
    dialect: Dialect,
    table: &mut VariableTable,
    errors: &mut Errors,
) -> Vec<Line> {
    let mut parser = Parser { source, dialect, table };
    let (mut parsed, mut tokens) = (Vec::with_capacity(lines.len()), Tokens::new());
    for &line in lines.iter() {
        let tokenized = match dialect {
            Dialect::Plain => tokenize(source, line, &mut tokens),
            Dialect::Extended => extended::tokenize(source, line, &mut tokens),
        };
        let is_whole = errors.note(tokenized).is_some();
        let Some((&first, rest)) = tokens.split_first() else { continue };
        let mut command = None;
        if is_whole && !errors.are_plenty() {
            let result = parser.command(first, rest);
            command = errors.note(result.map_err(|error| slips::explain(&tokens, dialect, error)));
        }
        let command = command.or_else(|| slips::intended_block(&tokens, dialect));
        parsed.extend(command.map(|command| Line { command, span: span_of(&tokens), partner: 0 }));
    }
    parsed
}

impl Parser<'_> {
    /// line = variable "=" expression | "print" variable | "while" expression | "endwhile"
    ///      | "read" variable | "if" expression | "else" | "endif"         (extended only)
    fn command(&mut self, first: Token, rest: &[Token]) -> Result<Command, Diagnostic> {
        let extended = self.dialect == Dialect::Extended;
        Ok(match (first.text, rest) {
            (_, [equals, value @ ..]) if equals.text == "=" => {
                Command::Assign(self.variable(first)?, self.expression(*equals, value)?)
            }
            ("print", _) => {
                let shape = Shape::Variable(self.only_variable(first, rest)?.into());
                Command::Print(Expression { shape, span: span_of(rest) })
            }
            ("while", _) => Command::While(self.expression(first, rest)?),
            ("endwhile", []) => Command::EndWhile,
            ("read", _) if extended => Command::Read(self.only_variable(first, rest)?),
            ("if", _) if extended => Command::If(self.expression(first, rest)?),
            ("else", []) if extended => Command::Else,
            ("endif", []) if extended => Command::EndIf,
            _ => return Err(slips::not_a_statement(first, rest, self.dialect)),
        })
    }

    /// The one variable that follows `print` or `read`.
    fn only_variable(&mut self, keyword: Token, rest: &[Token]) -> Result<Slot, Diagnostic> {
        match *rest {
            [name] if name.text.starts_with(char::is_alphabetic) => self.variable(name),
            _ => Err(slips::not_one_variable(keyword, rest)),
        }
    }

    /// The slot of the variable that a token names.
    fn variable(&mut self, name: Token) -> Result<Slot, Diagnostic> {
        match self.dialect {
            Dialect::Plain if is_variable_name(name.text) => self.table.variable_slot(name),
            Dialect::Plain => Err(not_a("a variable", name)),
            Dialect::Extended => extended::variable(name, self.table),
        }
    }

    /// expression = element [operator element]
    fn expression(&mut self, before: Token, tokens: &[Token]) -> Result<Expression, Diagnostic> {
        let Some((&first, rest)) = tokens.split_first() else {
            return Err(before.lacks("an expression").help("add a variable or a constant"));
        };
        if self.dialect == Dialect::Extended {
            return extended::expression(self.source, tokens, self.table);
        }
        let left = self.element(first)?;
        let Some((&symbol, rest)) = rest.split_first() else { return Ok(left) };
        let operator = Operator::find(symbol.text, &OPERATORS);
        let operator = operator.ok_or_else(|| slips::not_an_operator(symbol))?;
        match *rest {
            [] => Err(symbol.lacks("a variable or a constant").help("an operator needs two sides")),
            [last] => {
                let shape = Shape::Binary(operator, Rc::new(left), Rc::new(self.element(last)?));
                Ok(Expression { shape, span: span_of(tokens) })
            }
            [_, ref extra @ ..] => Err(slips::too_many_operators(extra)),
        }
    }

    /// element = variable | constant
    fn element(&mut self, token: Token) -> Result<Expression, Diagnostic> {
        let shape = match int_value(token.text) {
            Some(value) => Shape::Value(value),
            None if is_variable_name(token.text) => Shape::Variable(self.variable(token)?.into()),
            None => return Err(not_a("a variable or a constant", token)),
        };
        Ok(Expression { shape, span: token.span })
    }
}
