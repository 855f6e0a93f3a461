//! Writes a toy program as the roles that build it, each before its parts: `print(v)` is `print`,
//! `variable`, `v`. That is how the grader's driver takes a program.

use super::vocabulary::{ASSIGN, COMPOUND, DECLARE, VARIABLE, operator_for};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::text::source::{Source, Span};
use crate::siblings::toy::syntax::parse;
use crate::siblings::toy::tree::{Kind, Program, StmtId, Verb};
use crate::siblings::toy::types::{Type, Value};
use std::rc::Rc;

/// A program as words.
#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    pub words: Vec<String>,
    /// Those of the words that are roles, and no name or literal.
    pub roles: Vec<&'static str>,
}

/// An outline under construction, and its program.
struct Writer<'a> {
    program: &'a Program,
    outline: Outline,
}

type Written = Result<(), Diagnostic>;

/// The outline of a program that keeps to the assignments A2 to A6.
pub fn outline(source: &Rc<Source>) -> Result<Outline, Errors> {
    let program = parse(source)?;
    let Some(main) = program.main.statement else {
        return Err(Diagnostic::unplaced("the program has no statements").into());
    };
    let mut writer = Writer { program: &program, outline: Outline::default() };
    writer.statement(main)?;
    Ok(writer.outline)
}

/// Writes the error for what only the exam asks for.
fn of_the_exam(span: Span) -> Diagnostic {
    Diagnostic::error("this is from the exam, which is not graded", span)
}

impl Writer<'_> {
    /// Adds a role.
    fn role(&mut self, word: &'static str) {
        self.outline.words.push(word.to_string());
        self.outline.roles.push(word);
    }

    /// Adds a piece of the program's text.
    fn text(&mut self, span: Span) {
        self.outline.words.push(self.program.source.slice(span).to_string());
    }

    /// Adds a statement.
    fn statement(&mut self, id: StmtId) -> Written {
        match self.program[id].kind {
            Kind::Compound(sequence) => self.sequence(self.program.members_of(sequence))?,
            Kind::Declare(declared, variable) => {
                self.role(DECLARE);
                self.declared_type(declared);
                self.text(variable.span);
            }
            Kind::Assign(variable, value) => {
                self.role(ASSIGN);
                self.text(variable.span);
                self.expression(value)?;
            }
            Kind::Print(value) => self.with_parts("print", &[value], &[])?,
            Kind::If(test, then, otherwise) => {
                self.with_parts("if", &[test], &[then, otherwise])?
            }
            Kind::Nop => self.role("nop"),
            Kind::While(test, body) => self.with_parts("while", &[test], &[body])?,
            Kind::Fork(body) => self.with_parts("fork", &[], &[body])?,
            Kind::Do(verb, ref operands) => self.verb(verb, operands, self.program[id].span)?,
            Kind::Call(_) | Kind::Sugar(..) => return Err(of_the_exam(self.program[id].span)),
        }
        Ok(())
    }

    /// Adds a role, its expressions and its statements.
    fn with_parts(&mut self, word: &'static str, values: &[Expr], inside: &[StmtId]) -> Written {
        self.role(word);
        for &value in values {
            self.expression(value)?;
        }
        for &statement in inside {
            self.statement(statement)?;
        }
        Ok(())
    }

    /// Adds statements in a row, nested to the right.
    fn sequence(&mut self, statements: &[StmtId]) -> Written {
        for (index, &statement) in statements.iter().enumerate() {
            if index + 1 < statements.len() {
                self.role(COMPOUND);
            }
            self.statement(statement)?;
        }
        Ok(())
    }

    /// Adds a statement that is written as a call.
    fn verb(&mut self, verb: Verb, operands: &[Expr], span: Span) -> Written {
        match verb {
            Verb::OpenFile => self.with_parts("open-file", operands, &[]),
            Verb::CloseFile => self.with_parts("close-file", operands, &[]),
            Verb::ReadFile => {
                self.with_parts("read-file", &operands[..1], &[])?;
                self.text(self.program.expressions[operands[1]].span);
                Ok(())
            }
            Verb::New | Verb::WriteHeap => {
                self.role(if verb == Verb::New { "new" } else { "write-heap" });
                self.text(self.program.expressions[operands[0]].span);
                self.expression(operands[1])
            }
            _ => Err(of_the_exam(span)),
        }
    }

    /// Adds a type.
    fn declared_type(&mut self, mut declared: Type) {
        while let Some(inner) = declared.inner() {
            self.role("ref");
            declared = inner;
        }
        self.role(match declared {
            Type::INT => "int",
            Type::BOOL => "bool",
            _ => "string",
        });
    }

    /// Adds an expression.
    fn expression(&mut self, expr: Expr) -> Written {
        let node = &self.program.expressions[expr];
        match node.shape {
            Shape::Value(value) => self.constant(value, node.span),
            Shape::Variable(_) => {
                self.role(VARIABLE);
                self.text(node.span);
                Ok(())
            }
            Shape::Unary(Prefix::ReadHeap, operand) => {
                self.with_parts("read-heap", &[operand], &[])
            }
            Shape::Unary(Prefix::Negate, operand) => self.negated(operand, node.span),
            Shape::Unary(Prefix::Not, _) => Err(of_the_exam(node.span)),
            Shape::Binary(operator, left, right) => match operator_for(operator.symbol()) {
                Some(found) if found.symbol == operator.symbol() => {
                    self.with_parts(found.word, &[left, right], &[])
                }
                _ => Err(of_the_exam(node.span)),
            },
        }
    }

    /// Adds `-e`, which the course does not have: as a negative number, or else as `0-e`.
    fn negated(&mut self, operand: Expr, span: Span) -> Written {
        if let Shape::Value(Value::Int(number)) = self.program.expressions[operand].shape {
            return self.constant(Value::Int(-number), span);
        }
        self.role("subtract");
        self.constant(Value::Int(0), span)?;
        self.expression(operand)
    }

    /// Adds a literal.
    fn constant(&mut self, value: Value, span: Span) -> Written {
        self.role("constant");
        match value {
            Value::Int(number) if i32::try_from(number).is_err() => {
                let message = format!("{number} does not fit in Java's `int`");
                return Err(Diagnostic::error(message, span));
            }
            Value::Int(_) => self.role("int-value"),
            Value::Bool(_) => self.role("bool-value"),
            _ => self.role("string-value"),
        }
        self.outline.words.push(value.text(&self.program.source));
        Ok(())
    }
}
