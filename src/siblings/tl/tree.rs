//! A TL program, as written: a list of `Stmt`, and a table of labels.

use crate::base::expressions::operator::Operator;
use crate::base::machine::bindings::{Id, Names};
use crate::base::text::source::Span;

/// One operand, or two with an operator between them. A number has a slot as a variable has,
/// so an operand is just a slot and a place. A lone operand is both `left` and `right`.
pub struct Expr {
    pub left: Id,
    pub operator: Option<Operator>,
    pub right: Id,
}

/// One of the things that a `print` prints.
pub enum Item {
    Text(String),
    Number(Expr),
}

/// What a statement does.
#[repr(u8)] // a tag of its own is the quickest to test
pub enum Action {
    Let(Id, Expr),
    /// `target` is the index of the labelled statement, if there is one.
    If {
        condition: Expr,
        label: Span,
        target: Option<usize>,
    },
    Io(Io),
}

/// The statements that use the console. Set apart, they keep the choice of the others quick.
pub enum Io {
    Print(Vec<Item>),
    Input(Id),
}

/// A statement and its place.
pub struct Stmt {
    pub action: Action,
    pub span: Span,
}

/// A parsed program.
#[derive(Default)]
pub struct Program {
    pub statements: Vec<Stmt>,
    pub names: Names,
    /// The slot and the value of each number.
    pub numbers: Vec<(usize, f64)>,
    /// The name of each label.
    pub labels: Vec<Span>,
}

impl Expr {
    /// Where it is.
    pub fn span(&self) -> Span {
        self.left.span.to(self.right.span)
    }
}
