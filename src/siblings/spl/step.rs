//! The small-step rules: one step rewrites one node of the continuation.

use super::continuation::{Continuation, Focus, Rest};
use super::environment::{Environment, assign, condition_holds, declare, look_up};
use super::tree::{Block, Kind, Program, StmtId};
use super::value::{Evaluated, Value, apply, apply_prefix};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Shape};
use crate::base::io::console::Console;

/// All that a step works on.
pub struct Step<'a> {
    pub program: &'a Program,
    pub code: &'a mut Continuation,
    pub environment: &'a mut Environment,
    pub console: &'a mut dyn Console,
}

impl Step<'_> {
    /// Steps the focus's operand if that is not yet a value, and otherwise applies its own rule.
    #[inline(always)]
    pub fn take(&mut self) -> Result<(), Halt> {
        let program = self.program;
        if let Some(expr) = self.code.redex(program) {
            self.reduce(expr)?;
            return Ok(());
        }
        match self.code.focus {
            Some(Focus::Written(id)) => self.apply_rule(id)?,
            Some(Focus::Unfolded { condition, body, whole }) => {
                if self.holds(condition)? {
                    self.code.resume(Rest::of_turn(body, whole, program), program);
                } else {
                    self.become_empty(whole);
                }
            }
            Some(Focus::Block(mut rest)) => match rest.take_first(program) {
                Some(sole) => self.code.become_statement(sole, program),
                None => self.drop_focus(),
            },
            Some(Focus::Done(..)) | None => self.drop_focus(),
        }
        Ok(())
    }

    /// Rewrites a statement whose operand is a value.
    #[inline(always)]
    fn apply_rule(&mut self, id: StmtId) -> Result<(), Halt> {
        let program = self.program;
        let span = program[id].span;
        match program[id].kind {
            Kind::Declare(name, value) => {
                let value = match value {
                    Some(expr) => self.value(expr).clone(),
                    None => Value::Nil,
                };
                declare(self.environment, &program.expressions[name], value.clone())?;
                self.code.become_this(Focus::Done(value, span));
            }
            Kind::Print(expr) => {
                let value = self.value(expr).clone();
                self.console.print(&value.printed())?;
                self.code.become_this(Focus::Done(value, span));
            }
            Kind::If(condition, then) => {
                if self.holds(condition)? {
                    self.code.become_statement(then, program);
                } else {
                    self.become_empty(id);
                }
            }
            Kind::IfElse(condition, then, otherwise) => {
                let branch = if self.holds(condition)? { then } else { otherwise };
                self.code.become_statement(branch, program);
            }
            Kind::While(condition, body) => {
                self.code.become_this(Focus::Unfolded { condition, body, whole: id })
            }
            Kind::Expression(_) | Kind::Block(_) => self.drop_focus(),
        }
        Ok(())
    }

    /// Turns a statement into `{}`.
    fn become_empty(&mut self, id: StmtId) {
        let empty = Rest::of_block(Block::default(), self.program[id].span);
        self.code.become_this(Focus::Block(empty));
    }

    /// Drops a reduced statement from its block. Its variables go with the step that empties it.
    fn drop_focus(&mut self) {
        let Some(rest) = self.code.open.pop() else { return };
        if !self.code.open.is_empty() && rest.statements(self.program).next().is_none() {
            self.environment.forget_latest(rest.block.variables as usize);
        }
        self.code.resume(rest, self.program);
    }

    /// Turns a name, or an operator on values, into its value.
    #[inline(always)]
    fn reduce(&mut self, expr: Expr) -> Evaluated<()> {
        let value = self.result_of(expr)?;
        // Its operands' values are the last in the list, and its own takes their place.
        let first_operand = match self.program.expressions[expr].shape {
            Shape::Value(_) | Shape::Variable(_) => expr,
            Shape::Unary(_, operand) | Shape::Binary(_, operand, _) => operand,
        };
        let reduced = &mut self.code.reduced;
        let kept = reduced.partition_point(|(part, _)| *part < first_operand);
        reduced.truncate(kept);
        reduced.push((expr, value));
        Ok(())
    }

    /// The value of an expression whose operands are reduced.
    #[inline(always)]
    fn result_of(&mut self, expr: Expr) -> Evaluated<Value> {
        let node = &self.program.expressions[expr];
        match node.shape {
            Shape::Value(ref value) => Ok(value.clone()),
            Shape::Variable(slot) => look_up(self.environment, slot, node.span).cloned(),
            Shape::Unary(prefix, operand) => apply_prefix(prefix, self.value(operand), node.span),
            Shape::Binary(Operator::Assign, target, source) => {
                let value = self.value(source).clone();
                assign(self.environment, &self.program.expressions[target], &value)?;
                Ok(value)
            }
            Shape::Binary(operator, left, right) => {
                apply(operator, self.value(left), self.value(right), node.span)
            }
        }
    }

    /// The value of an operand that is reduced.
    fn value(&self, expr: Expr) -> &Value {
        self.code.value_of(expr, self.program).unwrap_or(&Value::Nil)
    }

    /// The truth of a condition that is reduced.
    fn holds(&self, condition: Expr) -> Evaluated<bool> {
        condition_holds(self.value(condition), condition, self.program)
    }
}
