//! SPL's syntax tree, as written. A run never changes it: `continuation` says what is left of it.

use super::value::Value;
use crate::base::expressions::tree::{Expr, Expressions};
use crate::base::text::source::Span;
use std::ops::Index;

/// A statement, by its number in its program.
pub type StmtId = u32;

/// A parsed program.
#[derive(Default)]
pub struct Program {
    pub expressions: Expressions<Value>,
    pub statements: Vec<Stmt>,
    /// The statements of each block, one block after another.
    pub members: Vec<StmtId>,
    pub top: Block,
}

/// A declaration or a statement.
#[derive(Clone, Copy)]
pub struct Stmt {
    pub kind: Kind,
    pub span: Span,
}

/// The kinds of statement.
#[derive(Clone, Copy)]
pub enum Kind {
    /// The variable, and its initialiser.
    Declare(Expr, Option<Expr>),
    Expression(Expr),
    Print(Expr),
    If(Expr, StmtId),
    IfElse(Expr, StmtId, StmtId),
    While(Expr, StmtId),
    Block(Block),
}

/// A block, or the whole program: a stretch of `members`.
#[derive(Clone, Copy, Default)]
pub struct Block {
    pub start: u32,
    pub end: u32,
    /// How many variables the block declares itself.
    pub variables: u32,
}

impl Program {
    /// A block's statements.
    pub fn members_of(&self, block: Block) -> &[StmtId] {
        &self.members[block.start as usize..block.end as usize]
    }
}

impl Index<StmtId> for Program {
    type Output = Stmt;

    /// The statement with this number.
    fn index(&self, id: StmtId) -> &Stmt {
        &self.statements[id as usize]
    }
}
