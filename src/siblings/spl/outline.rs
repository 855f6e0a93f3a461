//! Shows the continuation as an outline of its tree, with the next reduction marked.

use super::view::{Form, Instance, Part, View};
use crate::base::diagnostics::diagnostic::shortened;
use crate::base::expressions::tree::{Expr, Shape};
use crate::base::limits::PANEL_ROWS;
use crate::base::machine::panel::TreeNode;

impl<'a> View<'a> {
    /// The first nodes of the continuation's tree, each before its children.
    pub fn tree(self) -> Vec<TreeNode> {
        let redex = self.code.redex(self.program);
        let mut rows = vec![TreeNode { depth: 0, label: "program".to_string(), marked: false }];
        // The nodes yet to be shown, each with its depth, and the next of them last.
        let mut waiting: Vec<_> = self.top().take(PANEL_ROWS).map(|part| (1, part)).collect();
        waiting.reverse();
        while let Some((depth, part)) = waiting.pop() {
            if rows.len() == PANEL_ROWS {
                rows.push(TreeNode { depth, label: "…".to_string(), marked: false });
                break;
            }
            let marked = match part {
                Part::Expr(expr, Instance::Live) => redex == Some(expr),
                Part::Focus(_) => redex.is_none(),
                _ => false,
            };
            let form = self.form(part);
            rows.push(TreeNode { depth, label: shortened(&self.label(&form)), marked });
            for child in self.children(&form).into_iter().rev() {
                waiting.push((depth + 1, child));
            }
        }
        rows
    }

    /// What a node is called.
    fn label(self, form: &Form) -> String {
        match *form {
            Form::Declare(name, _) => format!("var {name}"),
            Form::Expression(_) => "expression".to_string(),
            Form::Print(_) => "print".to_string(),
            Form::If(..) => "if".to_string(),
            Form::While(..) => "while".to_string(),
            Form::Block(..) => "block".to_string(),
            Form::Value(value) => value.to_string(),
            Form::Expr(expr, _) => match &self.program.expressions[expr].shape {
                Shape::Value(value) => value.to_string(),
                Shape::Variable(_) => self.text_of(expr).to_string(),
                Shape::Unary(prefix, _) => prefix.symbol().to_string(),
                Shape::Binary(operator, ..) => operator.symbol().to_string(),
            },
        }
    }

    /// A node's children.
    fn children(self, form: &Form<'a>) -> Vec<Part<'a>> {
        match *form {
            Form::Declare(_, None) | Form::Value(_) => vec![],
            Form::Declare(_, Some(only)) | Form::Expression(only) | Form::Print(only) => vec![only],
            Form::If(condition, body, None) | Form::While(condition, body) => vec![condition, body],
            Form::If(condition, then, Some(otherwise)) => vec![condition, then, otherwise],
            Form::Block(first, rest) => self.members(first, rest).take(PANEL_ROWS).collect(),
            Form::Expr(expr, instance) => self.operands(expr, instance),
        }
    }

    /// An expression's children.
    fn operands(self, expr: Expr, instance: Instance) -> Vec<Part<'a>> {
        match self.program.expressions[expr].shape {
            Shape::Value(_) | Shape::Variable(_) => vec![],
            Shape::Unary(_, operand) => vec![Part::Expr(operand, instance)],
            Shape::Binary(_, left, right) => {
                vec![Part::Expr(left, instance), Part::Expr(right, instance)]
            }
        }
    }
}
