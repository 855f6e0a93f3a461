//! The expression tree of extended SIMPL, toy and SPL, and how it is written back as text.

use super::operator::Operator;
use crate::base::text::clipped::Clipped;
use crate::base::text::source::{Source, Span};
use std::fmt::{self, Write};
use std::ops::Range;
use std::rc::Rc;

/// An expression whose literal values are of type `V`.
#[derive(Clone, Debug)]
pub struct Expression<V> {
    pub shape: Shape<V>,
    pub span: Span,
}

/// The kinds of expression. Operands are shared, so a copy of a tree is cheap.
#[derive(Clone, Debug)]
pub enum Shape<V> {
    Value(V),
    /// A variable, by its slot. Its name is the text at the expression's span.
    Variable(usize),
    Unary(Prefix, Rc<Expression<V>>),
    Binary(Operator, Rc<Expression<V>>, Rc<Expression<V>>),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prefix {
    Negate,
    Not,
}

impl Prefix {
    /// Tighter than any operator between two operands.
    pub const PRECEDENCE: u8 = 8;

    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        if self == Prefix::Negate { "-" } else { "!" }
    }
}

/// The loosest precedence that an operator's left and right operands may have unbracketed.
pub fn operand_precedences(operator: Operator) -> (u8, u8) {
    let own = operator.precedence();
    if operator == Operator::Assign { (own + 1, own) } else { (own, own + 1) }
}

/// Writes expressions as source text, with just the parentheses that they need.
pub struct ExpressionWriter<'a, V> {
    pub source: &'a Source,
    /// What stands on each side of a symbol such as `+`.
    pub spacing: &'static str,
    /// A node to look out for, and where in the text it was first found.
    pub wanted: Option<&'a Expression<V>>,
    pub found: Option<Range<usize>>,
}

impl<'a, V: fmt::Display> ExpressionWriter<'a, V> {
    /// Makes a writer that looks out for no node.
    pub fn new(source: &'a Source, spacing: &'static str) -> Self {
        ExpressionWriter { source, spacing, wanted: None, found: None }
    }

    /// Writes one expression.
    pub fn write(&mut self, out: &mut Clipped, expression: &Expression<V>) -> fmt::Result {
        let start = out.position();
        let written = self.write_shape(out, expression);
        if self.wanted.is_some_and(|wanted| std::ptr::eq(wanted, expression)) {
            self.found.get_or_insert(start..out.position());
        }
        written
    }

    /// Writes a node and its operands.
    fn write_shape(&mut self, out: &mut Clipped, expression: &Expression<V>) -> fmt::Result {
        match &expression.shape {
            Shape::Value(value) => write!(out, "{value}"),
            Shape::Variable(_) => out.write_str(self.source.slice(expression.span)),
            Shape::Unary(prefix, operand) => {
                out.write_str(prefix.symbol())?;
                self.write_operand(out, operand, Prefix::PRECEDENCE)
            }
            Shape::Binary(operator, left, right) => {
                let (for_left, for_right) = operand_precedences(*operator);
                let is_word = matches!(operator, Operator::And | Operator::Or);
                let gap = if is_word { " " } else { self.spacing };
                self.write_operand(out, left, for_left)?;
                write!(out, "{gap}{}{gap}", operator.symbol())?;
                self.write_operand(out, right, for_right)
            }
        }
    }

    /// Writes an operand, in parentheses if it binds more loosely than `loosest`.
    fn write_operand(
        &mut self,
        out: &mut Clipped,
        operand: &Expression<V>,
        loosest: u8,
    ) -> fmt::Result {
        if !matches!(operand.shape, Shape::Binary(inner, ..) if inner.precedence() < loosest) {
            return self.write(out, operand);
        }
        out.write_char('(')?;
        self.write(out, operand)?;
        out.write_char(')')
    }
}
