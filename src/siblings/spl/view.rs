//! The continuation as one tree, whichever way each part of it is kept. `write` and `outline`
//! walk that tree to show it.

use super::continuation::{Continuation, Focus, Rest};
use super::tree::{Kind, Program, StmtId};
use super::value::Value;
use crate::base::expressions::tree::Expr;
use crate::base::text::source::Source;

/// A continuation, ready to be shown.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub source: &'a Source,
    pub program: &'a Program,
    pub code: &'a Continuation,
}

/// Which copy of an expression is meant: a loop's condition stands in the continuation twice.
#[derive(Clone, Copy, PartialEq)]
pub enum Instance {
    /// The one in the focus, which may be partly reduced.
    Live,
    AsWritten,
}

/// A node of the continuation's tree.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// The open block at this depth.
    Open(usize),
    Focus(&'a Focus),
    Written(StmtId),
    Block(Rest),
    Value(&'a Value),
    Expr(Expr, Instance),
}

/// What a node is, with its children.
pub enum Form<'a> {
    Declare(&'a str, Option<Part<'a>>),
    Expression(Part<'a>),
    Print(Part<'a>),
    If(Part<'a>, Part<'a>, Option<Part<'a>>),
    While(Part<'a>, Part<'a>),
    /// A first statement that steps have reached, and those after it.
    Block(Option<Part<'a>>, Rest),
    Value(&'a Value),
    Expr(Expr, Instance),
}

impl<'a> View<'a> {
    /// The statements that are left of the program.
    pub fn top(self) -> impl Iterator<Item = Part<'a>> {
        let outermost = self.code.open.iter().take(1);
        outermost.flat_map(move |&rest| self.members(self.first_of(0), rest))
    }

    /// The first statement of the open block at a depth.
    fn first_of(self, depth: usize) -> Option<Part<'a>> {
        if depth + 1 < self.code.open.len() {
            return Some(Part::Open(depth + 1));
        }
        self.code.focus.as_ref().map(Part::Focus)
    }

    /// A block's statements.
    pub fn members(self, first: Option<Part<'a>>, rest: Rest) -> impl Iterator<Item = Part<'a>> {
        first.into_iter().chain(rest.statements(self.program).map(Part::Written))
    }

    /// What a node is.
    pub fn form(self, part: Part<'a>) -> Form<'a> {
        match part {
            Part::Open(depth) => Form::Block(self.first_of(depth), self.code.open[depth]),
            Part::Focus(focus) => self.form_of_focus(focus),
            Part::Written(id) => self.form_of_statement(id, Instance::AsWritten),
            Part::Block(rest) => Form::Block(None, rest),
            Part::Value(value) => Form::Value(value),
            Part::Expr(expr, instance) => match self.code.value_of(expr, self.program) {
                Some(value) if instance == Instance::Live => Form::Value(value),
                _ => Form::Expr(expr, instance),
            },
        }
    }

    /// What the statement that is being reduced is by now.
    fn form_of_focus(self, focus: &'a Focus) -> Form<'a> {
        match *focus {
            Focus::Written(id) => self.form_of_statement(id, Instance::Live),
            Focus::Done(ref value, _) => Form::Expression(Part::Value(value)),
            Focus::Unfolded { condition, body, whole } => {
                let turn = Rest::of_turn(body, whole, self.program);
                Form::If(Part::Expr(condition, Instance::Live), Part::Block(turn), None)
            }
            Focus::Block(rest) => Form::Block(None, rest),
        }
    }

    /// What a statement of the program is.
    fn form_of_statement(self, id: StmtId, instance: Instance) -> Form<'a> {
        let operand = |expr| Part::Expr(expr, instance);
        match self.program[id].kind {
            Kind::Declare(name, value) => Form::Declare(self.text_of(name), value.map(operand)),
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

    /// An expression as the program has it.
    pub fn text_of(self, expr: Expr) -> &'a str {
        self.source.slice(self.program.expressions[expr].span)
    }
}
