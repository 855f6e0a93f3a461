//! Writes statements in the course's spelling, so that they parse back to themselves.

use super::syntax::Parser;
use super::thread::Task;
use super::tree::{Kind, Program, Repetition, Sequence, StmtId, Sugar};
use super::types::Value;
use crate::base::expressions::tree::Expr;
use crate::base::expressions::writer::ExpressionWriter;
use crate::base::text::clipped::{Clipped, clipped};
use crate::base::text::source::{Source, Span};
use std::fmt::{self, Write};

/// A text under construction, and the program that it is about.
struct Writer<'a> {
    program: &'a Program,
    out: &'a mut Clipped,
}

/// An item of an ExeStack, as text of at most `room` bytes.
pub fn task_text(program: &Program, task: Task, room: usize) -> String {
    stack_text(program, &[task], room)
}

/// A whole ExeStack, top first.
pub fn stack_text(program: &Program, stack: &[Task], room: usize) -> String {
    clipped(room, |out| Writer { program, out }.stack(stack))
}

/// A writer for a program's expressions.
pub fn expression_writer(program: &Program) -> ExpressionWriter<'_, Parser> {
    ExpressionWriter::new(&program.source, &program.expressions, literal)
}

impl<'a> Writer<'a> {
    /// Writes an ExeStack, whose top is the slice's end.
    fn stack(&mut self, stack: &[Task]) -> fmt::Result {
        for (index, &task) in stack.iter().rev().enumerate() {
            if index > 0 {
                self.out.write_str(" | ")?;
            }
            self.task(task)?;
        }
        Ok(())
    }

    /// Writes an item of an ExeStack.
    fn task(&mut self, task: Task) -> fmt::Result {
        match task {
            Task::Run(id) => self.statement(id),
            Task::Split(sequence) => self.sequence(sequence),
            Task::Sleep(_, turns) => write!(self.out, "sleep({turns})"),
            Task::Wait(_, number) => write!(self.out, "wait({number})"),
            Task::PrintThenWait(_, number) => {
                write!(self.out, "Print({number}); wait({})", number - 1)
            }
            Task::Print(_, number) => write!(self.out, "Print({number})"),
            Task::Return(_) => self.out.write_str("return"),
        }
    }

    /// Writes a statement.
    fn statement(&mut self, id: StmtId) -> fmt::Result {
        match &self.program[id].kind {
            Kind::Compound(sequence) => self.sequence(*sequence),
            Kind::Declare(declared, variable) => {
                write!(self.out, "{declared} {}", self.text(variable.span))
            }
            Kind::Assign(variable, value) => {
                self.value(&format!("{}=", self.text(variable.span)), *value, "")
            }
            Kind::Print(value) => self.value("Print(", *value, ")"),
            Kind::If(..) => self.conditionals(id),
            Kind::Nop => self.out.write_str("nop"),
            Kind::While(condition, body) => {
                self.value("while (", *condition, ") ")?;
                self.bracketed("(", *body)
            }
            Kind::Fork(body) => self.bracketed("fork(", *body),
            Kind::Do(verb, operands) => {
                self.expressions().write_call(self.out, verb.name(), operands)
            }
            Kind::Call(call) => {
                let name = format!("call {}", self.text(call.name.span));
                self.expressions().write_call(self.out, &name, &call.arguments)
            }
            Kind::Sugar(sugar, _) => self.sugar(sugar),
        }
    }

    /// Writes a statement that stands for others.
    fn sugar(&mut self, sugar: &Sugar) -> fmt::Result {
        match *sugar {
            Sugar::For { variable, start, test, step, body } => {
                self.value(&format!("for({}=", self.text(variable.span)), start, ";")?;
                self.value("", test, ";")?;
                self.statement(step)?;
                self.bracketed(") (", body)
            }
            Sugar::Repeat(Repetition::DoWhile, body, test) => {
                self.bracketed("do (", body)?;
                self.value(" while (", test, ")")
            }
            Sugar::Repeat(repetition, body, test) => {
                self.bracketed("repeat (", body)?;
                let word = if repetition == Repetition::As { " as " } else { " until " };
                self.value(word, test, "")
            }
            Sugar::Switch(subject, ref cases) => {
                self.value("switch(", subject, ")")?;
                for &(value, statement) in &cases.listed {
                    self.value(" (case ", value, "")?;
                    self.bracketed(": ", statement)?;
                }
                match cases.default {
                    Some(statement) => self.bracketed(" (default: ", statement),
                    None => Ok(()),
                }
            }
            Sugar::Choose { variable, condition, first, second } => {
                self.value(&format!("{}=", self.text(variable.span)), condition, "?")?;
                self.value("", first, ":")?;
                self.value("", second, "")
            }
        }
    }

    /// Writes a sequence. They nest to the right, so the last statement needs no parentheses.
    fn sequence(&mut self, sequence: Sequence) -> fmt::Result {
        let Some((&last, others)) = self.program.members_of(sequence).split_last() else {
            return Ok(());
        };
        for &statement in others {
            self.part(statement)?;
            self.out.write_str("; ")?;
        }
        self.statement(last)
    }

    /// Writes an `If`, and any that follow its `Else`: a `switch` makes a chain of any length.
    fn conditionals(&mut self, mut id: StmtId) -> fmt::Result {
        while let Kind::If(condition, then, otherwise) = self.program[id].kind {
            self.value("If ", condition, " Then ")?;
            self.part(then)?;
            self.out.write_str(" Else ")?;
            id = otherwise;
        }
        self.part(id)
    }

    /// Writes a statement that stands inside another, where a compound needs parentheses.
    fn part(&mut self, id: StmtId) -> fmt::Result {
        if let Kind::Compound(_) = self.program[id].kind {
            self.bracketed("(", id)
        } else {
            self.statement(id)
        }
    }

    /// Writes a statement between an opening and a `)`.
    fn bracketed(&mut self, opening: &str, id: StmtId) -> fmt::Result {
        self.out.write_str(opening)?;
        self.statement(id)?;
        self.out.write_char(')')
    }

    /// Writes an expression between two pieces of text.
    fn value(&mut self, before: &str, expr: Expr, after: &str) -> fmt::Result {
        self.out.write_str(before)?;
        self.expressions().write(self.out, expr)?;
        self.out.write_str(after)
    }

    /// A writer for the program's expressions, which the course writes without spaces.
    fn expressions(&self) -> ExpressionWriter<'a, Parser> {
        ExpressionWriter { spacing: "", ..expression_writer(self.program) }
    }

    /// A piece of the program's text.
    fn text(&self, span: Span) -> &'a str {
        self.program.source.slice(span)
    }
}

/// Writes a literal, a string with its quotes.
fn literal(out: &mut Clipped, value: &Value, source: &Source) -> fmt::Result {
    let quote = if let Value::String(_) = value { "\"" } else { "" };
    write!(out, "{quote}{}{quote}", value.text(source))
}
