//! SPL's syntax tree. Subtrees are shared, so a step copies only the path that it rewrites.

use super::value::Value;
use crate::base::expressions::tree::{Expression, Shape};
use crate::base::text::source::Span;
use std::rc::Rc;

pub type Expr = Expression<Value>;

/// A declaration or a statement.
#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: Kind,
    pub span: Span,
    /// Whether a step has changed it since it was written.
    pub started: bool,
}

/// The kinds of statement.
#[derive(Clone, Debug)]
pub enum Kind {
    Declare { slot: usize, name: Span, value: Option<Expr> },
    Expression(Expr),
    Print(Expr),
    If(Expr, Rc<Stmt>, Option<Rc<Stmt>>),
    While(Expr, Rc<Stmt>),
    Block(Block),
}

/// A block, or the whole program. Dropping its first statement takes the same time at any length.
#[derive(Clone, Debug)]
pub struct Block {
    /// The statement being reduced; `None` once the block is empty.
    pub first: Option<Rc<Stmt>>,
    written: Rc<[Rc<Stmt>]>,
    /// The index in `written` of the statement after `first`.
    following: usize,
    /// How many variables the block, as written, declares itself.
    pub variables: usize,
}

impl Stmt {
    /// Makes a statement that no step has touched.
    pub fn new(kind: Kind, span: Span) -> Stmt {
        Stmt { kind, span, started: false }
    }

    /// Says whether no step is left to take: this is `v;` or `{}`.
    pub fn is_reduced(&self) -> bool {
        match &self.kind {
            Kind::Expression(expr) => value_of(expr).is_some(),
            Kind::Block(block) => block.first.is_none(),
            _ => false,
        }
    }

    /// Where this statement and those inside it are, blocks aside.
    pub fn places(&self) -> Vec<Span> {
        let inner = match &self.kind {
            Kind::Block(block) => return block.statements().flat_map(Stmt::places).collect(),
            Kind::If(_, then, otherwise) => [then].into_iter().chain(otherwise).collect(),
            Kind::While(_, body) => vec![body],
            _ => vec![],
        };
        [self.span].into_iter().chain(inner.into_iter().flat_map(|part| part.places())).collect()
    }

    /// The expression that must be a value before the statement's own rule applies.
    pub fn operand(&self) -> Option<&Expr> {
        match &self.kind {
            Kind::Declare { value, .. } => value.as_ref(),
            Kind::Expression(expr) | Kind::Print(expr) | Kind::If(expr, ..) => Some(expr),
            Kind::While(..) | Kind::Block(_) => None,
        }
    }
}

impl Block {
    /// Makes a block of these statements.
    pub fn new(written: Rc<[Rc<Stmt>]>, variables: usize) -> Block {
        Block { first: written.first().cloned(), written, following: 1, variables }
    }

    /// The statements that are left.
    pub fn statements(&self) -> impl Iterator<Item = &Stmt> {
        let rest = self.written.get(self.following..).unwrap_or_default();
        self.first.iter().chain(rest).map(|statement| &**statement)
    }

    /// The one statement that the block gives way to, if it has no other and is no scope.
    pub fn sole_statement(&self) -> Option<&Stmt> {
        self.first
            .as_deref()
            .filter(|_| self.following == self.written.len() && self.variables == 0)
    }

    /// Goes on to the next statement.
    pub fn drop_first(&mut self) {
        self.first = self.written.get(self.following).cloned();
        self.following += 1;
    }
}

/// The value that an expression is, if it is fully reduced.
pub fn value_of(expr: &Expr) -> Option<&Value> {
    match &expr.shape {
        Shape::Value(value) => Some(value),
        _ => None,
    }
}
