//! The expression trees of SIMPL, toy and SPL. All of a program's nodes stand in one array and
//! name their operands by number, which takes a fraction of the memory of a pointer to each.

use super::operator::Operator;
use crate::base::text::source::Span;
use std::ops::Index;

/// An expression, by its number in its program's `Expressions`. Operands come before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub struct Expr(u32);

/// All of a program's expressions, whose literal values are of type `V`.
pub struct Expressions<V>(Vec<Node<V>>);

/// One expression, and its place.
pub struct Node<V> {
    pub shape: Shape<V>,
    pub span: Span,
}

/// The kinds of expression.
pub enum Shape<V> {
    Value(V),
    /// A variable, by its slot. Its name is the text at the node's span.
    Variable(usize),
    Unary(Prefix, Expr),
    Binary(Operator, Expr, Expr),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prefix {
    Negate,
    Not,
    /// Toy's `rH`, which is written as a function.
    ReadHeap,
}

impl Prefix {
    /// Tighter than any operator between two operands.
    pub const PRECEDENCE: u8 = 8;

    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Prefix::Negate => "-",
            Prefix::Not => "!",
            Prefix::ReadHeap => "rH",
        }
    }
}

impl<V> Expressions<V> {
    /// Adds a node. The limit on a program's size keeps its number within 32 bits.
    pub fn add(&mut self, shape: Shape<V>, span: Span) -> Expr {
        self.0.push(Node { shape, span });
        Expr(self.0.len() as u32 - 1)
    }

    /// Every node, in the order of the text.
    pub fn iter(&self) -> impl Iterator<Item = &Node<V>> {
        self.0.iter()
    }

    /// Says whether `test` accepts an expression, or any part of it.
    pub fn any_part(&self, expr: Expr, test: &impl Fn(&Node<V>) -> bool) -> bool {
        if test(&self[expr]) {
            return true;
        }
        match self[expr].shape {
            Shape::Value(_) | Shape::Variable(_) => false,
            Shape::Unary(_, operand) => self.any_part(operand, test),
            Shape::Binary(_, left, right) => {
                self.any_part(left, test) || self.any_part(right, test)
            }
        }
    }
}

impl<V> Default for Expressions<V> {
    /// No expressions yet.
    fn default() -> Self {
        Expressions(vec![])
    }
}

impl<V> Index<Expr> for Expressions<V> {
    type Output = Node<V>;

    /// The node with this number.
    fn index(&self, expr: Expr) -> &Node<V> {
        &self.0[expr.0 as usize]
    }
}

/// The value that a part has become, if it is among the `reduced` ones, which are in order.
pub fn reduced_value<V>(reduced: &[(Expr, V)], expr: Expr) -> Option<&V> {
    let index = reduced.binary_search_by_key(&expr, |(part, _)| *part).ok()?;
    let (_, value) = &reduced[index];
    Some(value)
}
