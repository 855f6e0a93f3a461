//! Writes expressions back as source text, with just the parentheses that they need.

use super::operator::Operator;
use super::parser::{Grammar, operand_precedences};
use super::tree::{Expr, Expressions, Prefix, Shape, reduced_value};
use crate::base::text::clipped::Clipped;
use crate::base::text::source::Source;
use std::fmt::{self, Write};
use std::ops::Range;

/// Writes the expressions of a language with the grammar `G`.
pub struct ExpressionWriter<'a, G: Grammar> {
    pub source: &'a Source,
    pub expressions: &'a Expressions<G::Value>,
    /// What stands on each side of a symbol such as `+`.
    pub spacing: &'static str,
    pub write_value: fn(&mut Clipped, &G::Value, &Source) -> fmt::Result,
    /// Parts to write as the values that they have become, in order.
    pub reduced: &'a [(Expr, G::Value)],
    /// A part to look out for, and where in the text it was found.
    pub wanted: Option<Expr>,
    pub found: Option<Range<usize>>,
}

impl<'a, G: Grammar> ExpressionWriter<'a, G> {
    /// Makes a writer that puts spaces around symbols, and writes every part as it stands.
    pub fn new(
        source: &'a Source,
        expressions: &'a Expressions<G::Value>,
        write_value: fn(&mut Clipped, &G::Value, &Source) -> fmt::Result,
    ) -> Self {
        ExpressionWriter {
            source,
            expressions,
            spacing: " ",
            write_value,
            reduced: &[],
            wanted: None,
            found: None,
        }
    }

    /// Writes one expression.
    pub fn write(&mut self, out: &mut Clipped, expr: Expr) -> fmt::Result {
        let start = out.position();
        let written = match reduced_value(self.reduced, expr) {
            Some(value) => (self.write_value)(out, value, self.source),
            None => self.write_shape(out, expr),
        };
        if self.wanted == Some(expr) {
            self.found = Some(start..out.position());
        }
        written
    }

    /// Writes `name(a,b)`.
    pub fn write_call(&mut self, out: &mut Clipped, name: &str, operands: &[Expr]) -> fmt::Result {
        write!(out, "{name}(")?;
        for (index, &operand) in operands.iter().enumerate() {
            if index > 0 {
                out.write_char(',')?;
            }
            self.write(out, operand)?;
        }
        out.write_char(')')
    }

    /// Writes a node and its operands.
    fn write_shape(&mut self, out: &mut Clipped, expr: Expr) -> fmt::Result {
        let node = &self.expressions[expr];
        match node.shape {
            Shape::Value(ref value) => (self.write_value)(out, value, self.source),
            Shape::Variable(_) => out.write_str(self.source.slice(node.span)),
            Shape::Unary(prefix @ Prefix::ReadHeap, operand) => {
                self.write_call(out, prefix.symbol(), &[operand])
            }
            Shape::Unary(prefix, operand) => {
                out.write_str(prefix.symbol())?;
                self.write_operand(out, operand, Prefix::PRECEDENCE)
            }
            Shape::Binary(operator @ Operator::Mul, left, right) => {
                self.write_call(out, operator.symbol(), &[left, right])
            }
            Shape::Binary(operator, left, right) => {
                let (for_left, for_right) = operand_precedences::<G>(operator);
                let is_word = matches!(operator, Operator::And | Operator::Or);
                let gap = if is_word { " " } else { self.spacing };
                self.write_operand(out, left, for_left)?;
                write!(out, "{gap}{}{gap}", operator.symbol())?;
                self.write_operand(out, right, for_right)
            }
        }
    }

    /// Writes an operand, in parentheses if it binds more loosely than `loosest`.
    fn write_operand(&mut self, out: &mut Clipped, operand: Expr, loosest: u8) -> fmt::Result {
        let is_loose = match self.expressions[operand].shape {
            Shape::Binary(operator, ..) => G::precedence(operator) < loosest,
            _ => false,
        };
        if !is_loose || reduced_value(self.reduced, operand).is_some() {
            return self.write(out, operand);
        }
        out.write_char('(')?;
        self.write(out, operand)?;
        out.write_char(')')
    }
}
