//! Shows the continuation, as source text and as a tree, with the next reduction marked.

use super::continuation::{Continuation, Focus, Rest};
use super::syntax::Parser;
use super::tree::{Kind, Program, StmtId};
use super::value::Value;
use crate::base::diagnostics::diagnostic::shortened;
use crate::base::expressions::tree::{Expr, Shape};
use crate::base::expressions::writer::ExpressionWriter;
use crate::base::limits::PANEL_ROWS;
use crate::base::machine::panel::TreeNode;
use crate::base::text::clipped::{Clipped, clipped};
use crate::base::text::source::Source;
use std::fmt::{self, Write};
use std::ops::Range;

/// Whether text goes on one line or has a line for each statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    OneLine,
    Indented,
}

/// A continuation, ready to be shown.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub source: &'a Source,
    pub program: &'a Program,
    pub code: &'a Continuation,
}

/// A node of the continuation's tree.
#[derive(Clone, Copy)]
enum Part<'a> {
    /// The open block at this depth.
    Open(usize),
    Focus(&'a Focus),
    Written(StmtId),
    Block(Rest),
    Value(&'a Value),
    /// An expression, and whether it belongs to the focus, and so may be partly reduced.
    Expr(Expr, bool),
}

/// What a node is, with its children.
enum Form<'a> {
    Declare(&'a str, Option<Part<'a>>),
    Expression(Part<'a>),
    Print(Part<'a>),
    If(Part<'a>, Part<'a>, Option<Part<'a>>),
    While(Part<'a>, Part<'a>),
    /// A first statement that steps have reached, and those after it.
    Block(Option<Part<'a>>, Rest),
    Value(&'a Value),
    Expr(Expr, bool),
}

impl<'a> View<'a> {
    /// The continuation as text of at most `room` bytes, and the part of it that is reduced next.
    pub fn text(self, layout: Layout, room: usize) -> (String, Range<usize>) {
        let mut writer = Writer {
            view: self,
            redex: self.code.redex(self.program),
            layout,
            depth: 0,
            mark: 0..0,
        };
        let text = clipped(room, |out| writer.statements(out, self.top()));
        (text, writer.mark)
    }

    /// The statement that is being reduced, as text of at most `room` bytes.
    pub fn focus_text(self, room: usize) -> String {
        let mut writer =
            Writer { view: self, redex: None, layout: Layout::OneLine, depth: 0, mark: 0..0 };
        clipped(room, |out| writer.statements(out, self.code.focus.iter().map(Part::Focus)))
    }

    /// The first nodes of the continuation's tree, each before its children.
    pub fn tree(self) -> Vec<TreeNode> {
        let (redex, mut rows) = (self.code.redex(self.program), vec![]);
        rows.push(TreeNode { depth: 0, label: "program".to_string(), marked: false });
        let mut waiting: Vec<_> = self.top().take(PANEL_ROWS).map(|part| (1, part)).collect();
        waiting.reverse();
        while let Some((depth, part)) = waiting.pop() {
            if rows.len() == PANEL_ROWS {
                rows.push(TreeNode { depth, label: "…".to_string(), marked: false });
                break;
            }
            let (label, children) = self.label_and_children(part);
            let marked = match part {
                Part::Expr(expr, true) => redex == Some(expr),
                other => matches!(other, Part::Focus(_)) && redex.is_none(),
            };
            rows.push(TreeNode { depth, label: shortened(&label), marked });
            waiting.extend(children.into_iter().rev().map(|child| (depth + 1, child)));
        }
        rows
    }

    /// The statements that are left of the program.
    fn top(self) -> impl Iterator<Item = Part<'a>> {
        self.code
            .open
            .first()
            .into_iter()
            .flat_map(move |&rest| self.members(self.first_of(0), rest))
    }

    /// The first statement of the open block at a depth.
    fn first_of(self, depth: usize) -> Option<Part<'a>> {
        let deeper = (depth + 1 < self.code.open.len()).then_some(Part::Open(depth + 1));
        deeper.or(self.code.focus.as_ref().map(Part::Focus))
    }

    /// A block's statements.
    fn members(self, first: Option<Part<'a>>, rest: Rest) -> impl Iterator<Item = Part<'a>> {
        first.into_iter().chain(rest.statements(self.program).map(Part::Written))
    }

    /// What a node is.
    fn form(self, part: Part<'a>) -> Form<'a> {
        match part {
            Part::Open(depth) => Form::Block(self.first_of(depth), self.code.open[depth]),
            Part::Written(id) => self.form_as_written(id, false),
            Part::Focus(&Focus::Written(id)) => self.form_as_written(id, true),
            Part::Focus(Focus::Done(value, _)) => Form::Expression(Part::Value(value)),
            Part::Focus(&Focus::Unfolded { condition, body, whole }) => Form::If(
                Part::Expr(condition, true),
                Part::Block(Rest::of_turn(body, whole, self.program)),
                None,
            ),
            Part::Block(rest) | Part::Focus(&Focus::Block(rest)) => Form::Block(None, rest),
            Part::Value(value) => Form::Value(value),
            Part::Expr(expr, is_live) => {
                let value = self.code.value_of(expr, self.program).filter(|_| is_live);
                value.map_or(Form::Expr(expr, is_live), Form::Value)
            }
        }
    }

    /// What a statement of the program is.
    fn form_as_written(self, id: StmtId, is_live: bool) -> Form<'a> {
        let operand = |expr| Part::Expr(expr, is_live);
        match self.program[id].kind {
            Kind::Declare(name, value) => Form::Declare(
                self.source.slice(self.program.expressions[name].span),
                value.map(operand),
            ),
            Kind::Expression(expr) => Form::Expression(operand(expr)),
            Kind::Print(expr) => Form::Print(operand(expr)),
            Kind::If(condition, then) => Form::If(operand(condition), Part::Written(then), None),
            Kind::IfElse(condition, then, otherwise) => {
                Form::If(operand(condition), Part::Written(then), Some(Part::Written(otherwise)))
            }
            Kind::While(condition, body) => Form::While(operand(condition), Part::Written(body)),
            Kind::Block(block) => Form::Block(None, Rest::of_block(block, self.program[id].span)),
        }
    }

    /// A node's label in the tree, and its children.
    fn label_and_children(self, part: Part<'a>) -> (String, Vec<Part<'a>>) {
        let (label, children) = match self.form(part) {
            Form::Declare(name, value) => return (format!("var {name}"), Vec::from_iter(value)),
            Form::Value(value) => return (value.to_string(), vec![]),
            Form::Expression(expr) => ("expression", vec![expr]),
            Form::Print(expr) => ("print", vec![expr]),
            Form::If(condition, then, otherwise) => {
                ("if", [condition, then].into_iter().chain(otherwise).collect())
            }
            Form::While(condition, body) => ("while", vec![condition, body]),
            Form::Block(first, rest) => {
                ("block", self.members(first, rest).take(PANEL_ROWS).collect())
            }
            Form::Expr(expr, is_live) => match &self.program.expressions[expr].shape {
                Shape::Value(value) => return (value.to_string(), vec![]),
                Shape::Variable(_) => {
                    (self.source.slice(self.program.expressions[expr].span), vec![])
                }
                &Shape::Unary(prefix, operand) => {
                    (prefix.symbol(), vec![Part::Expr(operand, is_live)])
                }
                &Shape::Binary(operator, a, b) => {
                    (operator.symbol(), vec![Part::Expr(a, is_live), Part::Expr(b, is_live)])
                }
            },
        };
        (label.to_string(), children)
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
        written.and_then(|()| out.write_str(after))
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
                otherwise.map_or(Ok(()), |otherwise| self.part(out, " else ", otherwise, ""))
            }
            Form::While(condition, body) => {
                self.part(out, "while (", condition, ") ")?;
                self.part(out, "", body, "")
            }
            Form::Block(first, rest) => self.braced(out, first, rest),
            Form::Value(value) => write!(out, "{value}"),
            Form::Expr(expr, is_live) => self.expression(out, expr, is_live),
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
    fn expression(&mut self, out: &mut Clipped, expr: Expr, is_live: bool) -> fmt::Result {
        let mut writer = ExpressionWriter::<Parser> {
            source: self.view.source,
            expressions: &self.view.program.expressions,
            spacing: " ",
            write_value: |out, value, _| write!(out, "{value}"),
            reduced: if is_live { &self.view.code.reduced } else { &[] },
            wanted: self.redex.filter(|_| is_live),
            found: None,
        };
        let written = writer.write(out, expr);
        self.mark = writer.found.unwrap_or(self.mark.clone());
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
