//! Writes the continuation as source text, with the next reduction marked.

use super::continuation::Rest;
use super::syntax::Parser;
use super::view::{Form, Instance, Part, View};
use crate::base::expressions::tree::Expr;
use crate::base::expressions::writer::ExpressionWriter;
use crate::base::text::clipped::{Clipped, clipped};
use std::fmt::{self, Write};
use std::ops::Range;

/// Whether text goes on one line or has a line for each statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    OneLine,
    Indented,
}

impl<'a> View<'a> {
    /// A writer for the program's expressions.
    pub fn expression_writer(self) -> ExpressionWriter<'a, Parser> {
        let expressions = &self.program.expressions;
        ExpressionWriter::new(self.source, expressions, |out, value, _| write!(out, "{value}"))
    }

    /// The continuation as text of at most `room` bytes, and the part of it that is reduced next.
    pub fn text(self, layout: Layout, room: usize) -> (String, Range<usize>) {
        let mut writer = Writer::new(self, layout);
        let text = clipped(room, |out| writer.statements(out, self.top()));
        (text, writer.mark)
    }

    /// The statement that is being reduced, as text of at most `room` bytes.
    pub fn focus_text(self, room: usize) -> String {
        let Some(focus) = &self.code.focus else { return String::new() };
        let mut writer = Writer::new(self, Layout::OneLine);
        clipped(room, |out| writer.part(out, "", Part::Focus(focus), ""))
    }
}

/// Writes statements, and notes where the next reduction lands.
struct Writer<'a> {
    view: View<'a>,
    redex: Option<Expr>,
    layout: Layout,
    depth: usize,
    mark: Range<usize>,
}

impl<'a> Writer<'a> {
    /// Starts at the outermost depth, with nothing marked.
    fn new(view: View<'a>, layout: Layout) -> Writer<'a> {
        let redex = view.code.redex(view.program);
        Writer { view, redex, layout, depth: 0, mark: 0..0 }
    }

    /// Writes the statements of a block, without braces.
    fn statements(
        &mut self,
        out: &mut Clipped,
        parts: impl Iterator<Item = Part<'a>>,
    ) -> fmt::Result {
        for (index, part) in parts.enumerate() {
            if index > 0 {
                self.gap(out)?;
            }
            self.part(out, "", part, "")?;
        }
        Ok(())
    }

    /// Writes a node between two pieces of text.
    fn part(
        &mut self,
        out: &mut Clipped,
        before: &str,
        part: Part<'a>,
        after: &str,
    ) -> fmt::Result {
        out.write_str(before)?;
        let start = out.position();
        let written = self.form(out, self.view.form(part));
        if matches!(part, Part::Focus(_)) && self.redex.is_none() {
            self.mark = start..out.position();
        }
        // Even a part that is cut short is marked, so its failure is passed on only now.
        written?;
        out.write_str(after)
    }

    /// Writes a node's own words and its children.
    fn form(&mut self, out: &mut Clipped, form: Form<'a>) -> fmt::Result {
        match form {
            Form::Declare(name, None) => write!(out, "var {name};"),
            Form::Declare(name, Some(value)) => {
                self.part(out, &format!("var {name} = "), value, ";")
            }
            Form::Expression(expr) => self.part(out, "", expr, ";"),
            Form::Print(expr) => self.part(out, "print ", expr, ";"),
            Form::If(condition, then, otherwise) => {
                self.part(out, "if (", condition, ") ")?;
                self.part(out, "", then, "")?;
                match otherwise {
                    Some(otherwise) => self.part(out, " else ", otherwise, ""),
                    None => Ok(()),
                }
            }
            Form::While(condition, body) => {
                self.part(out, "while (", condition, ") ")?;
                self.part(out, "", body, "")
            }
            Form::Block(first, rest) => self.braced(out, first, rest),
            Form::Value(value) => write!(out, "{value}"),
            Form::Expr(expr, instance) => self.expression(out, expr, instance),
        }
    }

    /// Writes a block in its braces.
    fn braced(&mut self, out: &mut Clipped, first: Option<Part<'a>>, rest: Rest) -> fmt::Result {
        out.write_str("{")?;
        if self.view.members(first, rest).next().is_some() {
            self.depth += 1;
            self.gap(out)?;
            self.statements(out, self.view.members(first, rest))?;
            self.depth -= 1;
            self.gap(out)?;
        }
        out.write_str("}")
    }

    /// Writes an expression.
    fn expression(&mut self, out: &mut Clipped, expr: Expr, instance: Instance) -> fmt::Result {
        let mut writer = self.view.expression_writer();
        if instance == Instance::Live {
            writer.reduced = &self.view.code.reduced;
            writer.wanted = self.redex;
        }
        let written = writer.write(out, expr);
        if let Some(found) = writer.found {
            self.mark = found;
        }
        written
    }

    /// Writes what goes between statements.
    fn gap(&self, out: &mut Clipped) -> fmt::Result {
        match self.layout {
            Layout::OneLine => out.write_str(" "),
            Layout::Indented => write!(out, "\n{}", "  ".repeat(self.depth)),
        }
    }
}
