//! Why a statement goes as it does, for the debuggers.

use super::memory::Memory;
use super::tree::{Action, Expr, Io, Item, Stmt};
use crate::base::expressions::number::float_text;
use crate::base::limits::REASON_TEXT;
use crate::base::machine::bindings::Id;
use crate::base::machine::reason::{Choice, Reason};
use crate::base::text::clipped::{clip, clip_joined};

const JUMP: Choice = Choice { if_true: "jumps", if_false: "does not jump" };

/// A statement's memory, and the machine's own evaluator, which gives nothing where it fails.
pub struct Explainer<'a> {
    pub memory: &'a Memory,
    pub evaluate: &'a dyn Fn(&Expr) -> Option<f64>,
}

impl Explainer<'_> {
    /// The reason for the step that runs a statement.
    pub fn reason(&self, statement: &Stmt) -> Reason {
        let mut reason = Reason::at(statement.span);
        match &statement.action {
            Action::Let(_, expr) => {
                reason.add(self.with_values(expr));
                if let Some(value) = (self.evaluate)(expr) {
                    reason.add(float_text(value));
                }
            }
            Action::If { condition, .. } => {
                reason.add(self.with_values(condition));
                if let Some(value) = (self.evaluate)(condition) {
                    reason.decide(value != 0.0, JUMP);
                }
            }
            Action::Io(Io::Print(items)) => self.print(items, &mut reason),
            Action::Io(Io::Input(id)) => {
                reason.sets = Some(self.memory.defined.name(id.slot).to_string());
            }
        }
        reason
    }

    /// Gives a reason the operations among a `print`'s items, and then what it prints.
    fn print(&self, items: &[Item], reason: &mut Reason) {
        let mut operations = vec![];
        let mut printed = vec![];
        for item in items {
            match item {
                Item::Text(text) => printed.push(clip(text, REASON_TEXT)),
                Item::Number(expr) => {
                    if expr.operator.is_some() {
                        operations.push(self.with_values(expr));
                    }
                    if let Some(value) = (self.evaluate)(expr) {
                        printed.push(float_text(value));
                    }
                }
            }
        }
        if !operations.is_empty() {
            reason.add(clip_joined(operations.into_iter(), ", ", REASON_TEXT));
        }
        if printed.len() == items.len() {
            reason.add(format!("prints {}", clip_joined(printed.into_iter(), " ", REASON_TEXT)));
        }
    }

    /// An expression with values for its variables.
    fn with_values(&self, expr: &Expr) -> String {
        let left = self.operand(expr.left);
        match expr.operator {
            Some(operator) => format!("{left} {} {}", operator.symbol(), self.operand(expr.right)),
            None => left,
        }
    }

    /// An operand's value; or its name, if it has none.
    fn operand(&self, operand: Id) -> String {
        if self.memory.is_undefined(operand.slot) {
            return clip(self.memory.defined.name(operand.slot), REASON_TEXT);
        }
        float_text(self.memory.values[operand.slot])
    }
}
