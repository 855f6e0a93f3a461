//! Runs a statement straight through, for speed, when nobody counts or watches its steps.
//!
//! It shares the tree, the operators and the environment's rules with `step`; a property test
//! holds the two to the same output and error.

use super::environment::{Environment, assign, condition_holds, declare, look_up};
use super::integers::Integers;
use super::tree::{Block, Kind, Program, StmtId};
use super::value::{Evaluated, Value, apply, apply_prefix};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Node, Shape};
use crate::base::io::console::Console;

/// All that a run works on.
pub struct Direct<'a> {
    pub program: &'a Program,
    pub environment: &'a mut Environment,
    pub console: &'a mut dyn Console,
}

impl Direct<'_> {
    /// Runs a block's statements, then forgets its variables.
    fn run_block(&mut self, block: Block) -> Result<(), Halt> {
        for &statement in self.program.members_of(block) {
            self.run_statement(statement)?;
        }
        self.environment.forget_latest(block.variables as usize);
        Ok(())
    }

    /// Runs one statement to its end. The most common kind takes no call.
    #[inline(always)]
    fn run_statement(&mut self, id: StmtId) -> Result<(), Halt> {
        match &self.program[id].kind {
            Kind::Expression(expr) => {
                self.perform(*expr)?;
                Ok(())
            }
            other => self.run_other(other),
        }
    }

    /// Runs a statement of any kind.
    pub fn run_other(&mut self, kind: &Kind) -> Result<(), Halt> {
        match *kind {
            Kind::Declare(name, value) => {
                let initial = match value {
                    Some(expr) => self.evaluate(expr)?,
                    None => Value::Nil,
                };
                declare(self.environment, &self.program.expressions[name], initial)?;
            }
            Kind::Expression(expr) => self.perform(expr)?,
            Kind::Print(expr) => {
                let value = self.evaluate(expr)?;
                self.console.print(&value.printed())?;
            }
            Kind::If(condition, then) => {
                if self.holds(condition)? {
                    self.run_statement(then)?;
                }
            }
            Kind::IfElse(condition, then, otherwise) => {
                let branch = if self.holds(condition)? { then } else { otherwise };
                self.run_statement(branch)?;
            }
            Kind::While(condition, body) => {
                while self.holds(condition)? {
                    self.run_statement(body)?;
                }
            }
            Kind::Block(block) => self.run_block(block)?,
        }
        Ok(())
    }

    /// Evaluates an expression whose value is not wanted. Most assign an integer.
    #[inline(always)]
    fn perform(&mut self, expr: Expr) -> Evaluated<()> {
        let expressions = &self.program.expressions;
        if let Shape::Binary(Operator::Assign, target, source) = expressions[expr].shape {
            if let Some(number) = self.integers().arithmetic(source) {
                return assign(self.environment, &expressions[target], &Value::Integer(number));
            }
        }
        self.evaluate(expr)?;
        Ok(())
    }

    /// The truth of a condition. Most compare two integers.
    #[inline(always)]
    fn holds(&mut self, condition: Expr) -> Evaluated<bool> {
        if let Some(truth) = self.integers().comparison(condition) {
            return Ok(truth);
        }
        let value = self.evaluate(condition)?;
        condition_holds(&value, condition, self.program)
    }

    /// The short way with integers.
    fn integers(&self) -> Integers<'_> {
        Integers { expressions: &self.program.expressions, environment: self.environment }
    }

    /// The value of an expression. Leaves, the most common nodes, take no call.
    #[inline(always)]
    fn evaluate(&mut self, expr: Expr) -> Evaluated<Value> {
        let node = &self.program.expressions[expr];
        match &node.shape {
            Shape::Value(value) => Ok(value.clone()),
            Shape::Variable(slot) => look_up(self.environment, *slot, node.span).cloned(),
            Shape::Unary(..) | Shape::Binary(..) => self.evaluate_operator(node),
        }
    }

    /// The value of an expression with an operator.
    fn evaluate_operator(&mut self, node: &Node<Value>) -> Evaluated<Value> {
        match node.shape {
            Shape::Unary(prefix, operand) => {
                let value = self.evaluate(operand)?;
                apply_prefix(prefix, &value, node.span)
            }
            Shape::Binary(Operator::Assign, target, source) => {
                let value = self.evaluate(source)?;
                assign(self.environment, &self.program.expressions[target], &value)?;
                Ok(value)
            }
            Shape::Binary(operator, left, right) => {
                let left = self.evaluate(left)?;
                let right = self.evaluate(right)?;
                apply(operator, &left, &right, node.span)
            }
            Shape::Value(_) | Shape::Variable(_) => Ok(Value::Nil),
        }
    }
}
