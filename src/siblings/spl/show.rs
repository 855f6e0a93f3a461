//! Shows the continuation, as source text and as a tree, with the next reduction marked.

use super::step::{Focus, focus};
use super::tree::{Block, Expr, Kind, Stmt};
use super::value::Value;
use crate::base::diagnostics::diagnostic::shortened;
use crate::base::expressions::tree::{ExpressionWriter, Shape};
use crate::base::limits::PANEL_ROWS;
use crate::base::machine::panel::TreeNode;
use crate::base::text::clipped::{Clipped, clipped};
use crate::base::text::source::Source;
use std::fmt::{self, Write};
use std::ops::Range;
use std::ptr;

/// Whether text goes on one line or has a line for each statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    OneLine,
    Indented,
}

/// Writes statements, and notes where the focus lands.
struct Writer<'a> {
    expressions: ExpressionWriter<'a, Value>,
    /// The statement to mark, when the focus is not in an expression.
    wanted: Option<&'a Stmt>,
    layout: Layout,
    depth: usize,
}

/// The continuation as text of at most `room` bytes, and the part of it that is reduced next.
pub fn text(
    program: &Block,
    source: &Source,
    layout: Layout,
    room: usize,
) -> (String, Range<usize>) {
    let focus = focus(program);
    let mut expressions = ExpressionWriter::new(source, " ");
    expressions.wanted = focus.and_then(|focus| focus.expr);
    let wanted = focus.filter(|focus| focus.expr.is_none()).map(|focus| focus.statement);
    let mut writer = Writer { expressions, wanted, layout, depth: 0 };
    let text = clipped(room, |out| writer.statements(out, program));
    (text, writer.expressions.found.unwrap_or_default())
}

impl Writer<'_> {
    /// Writes the statements of a block, without braces.
    fn statements(&mut self, out: &mut Clipped, block: &Block) -> fmt::Result {
        for (index, statement) in block.statements().enumerate() {
            if index > 0 {
                self.gap(out)?;
            }
            self.statement(out, statement)?;
        }
        Ok(())
    }

    /// Writes one statement.
    fn statement(&mut self, out: &mut Clipped, statement: &Stmt) -> fmt::Result {
        let start = out.position();
        let written = self.kind(out, &statement.kind);
        if self.wanted.is_some_and(|wanted| ptr::eq(wanted, statement)) {
            self.expressions.found.get_or_insert(start..out.position());
        }
        written
    }

    /// Writes a statement's own words and its parts.
    fn kind(&mut self, out: &mut Clipped, kind: &Kind) -> fmt::Result {
        match kind {
            Kind::Declare { name, value, .. } => {
                write!(out, "var {}", self.expressions.source.slice(*name))?;
                match value {
                    Some(expr) => self.between(out, " = ", expr, ";"),
                    None => out.write_str(";"),
                }
            }
            Kind::Expression(expr) => self.between(out, "", expr, ";"),
            Kind::Print(expr) => self.between(out, "print ", expr, ";"),
            Kind::If(condition, then, otherwise) => {
                self.between(out, "if (", condition, ") ")?;
                self.statement(out, then)?;
                let Some(otherwise) = otherwise else { return Ok(()) };
                out.write_str(" else ")?;
                self.statement(out, otherwise)
            }
            Kind::While(condition, body) => {
                self.between(out, "while (", condition, ") ")?;
                self.statement(out, body)
            }
            Kind::Block(block) => self.braced(out, block),
        }
    }

    /// Writes a block in its braces.
    fn braced(&mut self, out: &mut Clipped, block: &Block) -> fmt::Result {
        out.write_str("{")?;
        if block.first.is_some() {
            self.depth += 1;
            self.gap(out)?;
            self.statements(out, block)?;
            self.depth -= 1;
            self.gap(out)?;
        }
        out.write_str("}")
    }

    /// Writes an expression between two pieces of text.
    fn between(
        &mut self,
        out: &mut Clipped,
        before: &str,
        expr: &Expr,
        after: &str,
    ) -> fmt::Result {
        out.write_str(before)?;
        self.expressions.write(out, expr)?;
        out.write_str(after)
    }

    /// Writes what goes between statements.
    fn gap(&self, out: &mut Clipped) -> fmt::Result {
        match self.layout {
            Layout::OneLine => out.write_str(" "),
            Layout::Indented => write!(out, "\n{}", "  ".repeat(self.depth)),
        }
    }
}

/// A node of either kind, so that one loop can walk the whole tree.
#[derive(Clone, Copy)]
enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

/// The first nodes of the continuation's tree, each before its children.
pub fn tree(program: &Block, source: &Source) -> Vec<TreeNode> {
    let focus = focus(program);
    let mut rows = vec![TreeNode { depth: 0, label: "program".to_string(), marked: false }];
    let mut waiting: Vec<_> =
        children_of(program).into_iter().rev().map(|node| (1, node)).collect();
    while let Some((depth, node)) = waiting.pop() {
        if rows.len() == PANEL_ROWS {
            rows.push(TreeNode { depth, label: "…".to_string(), marked: false });
            break;
        }
        let (label, children) = node.parts(source);
        // An unfolded loop has its body in the tree twice; the first is the one that runs next.
        let marked =
            focus.is_some_and(|focus| node.is(focus)) && !rows.iter().any(|row| row.marked);
        rows.push(TreeNode { depth, label: shortened(&label), marked });
        waiting.extend(children.into_iter().rev().map(|child| (depth + 1, child)));
    }
    rows
}

/// As many of a block's statements as could be shown.
fn children_of(block: &Block) -> Vec<Node<'_>> {
    block.statements().take(PANEL_ROWS).map(Node::Stmt).collect()
}

impl<'a> Node<'a> {
    /// Says whether this is the node that the next step rewrites.
    fn is(self, focus: Focus) -> bool {
        match (self, focus.expr) {
            (Node::Expr(expr), Some(wanted)) => ptr::eq(expr, wanted),
            (Node::Stmt(statement), None) => ptr::eq(statement, focus.statement),
            _ => false,
        }
    }

    /// The node's label and its children.
    fn parts(self, source: &Source) -> (String, Vec<Node<'a>>) {
        let (label, children) = match self {
            Node::Expr(expr) => match &expr.shape {
                Shape::Value(value) => return (value.to_string(), vec![]),
                Shape::Variable(_) => (source.slice(expr.span), vec![]),
                Shape::Unary(prefix, operand) => (prefix.symbol(), vec![Node::Expr(operand)]),
                Shape::Binary(operator, a, b) => {
                    (operator.symbol(), vec![Node::Expr(a), Node::Expr(b)])
                }
            },
            Node::Stmt(statement) => match &statement.kind {
                Kind::Declare { name, value, .. } => {
                    return (
                        format!("var {}", source.slice(*name)),
                        value.iter().map(Node::Expr).collect(),
                    );
                }
                Kind::Expression(expr) => ("expression", vec![Node::Expr(expr)]),
                Kind::Print(expr) => ("print", vec![Node::Expr(expr)]),
                Kind::If(condition, then, otherwise) => {
                    let branches =
                        [then].into_iter().chain(otherwise).map(|branch| Node::Stmt(branch));
                    ("if", [Node::Expr(condition)].into_iter().chain(branches).collect())
                }
                Kind::While(condition, body) => {
                    ("while", vec![Node::Expr(condition), Node::Stmt(body)])
                }
                Kind::Block(block) => ("block", children_of(block)),
            },
        };
        (label.to_string(), children)
    }
}
