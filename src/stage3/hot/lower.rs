//! Breaks a loop's statements into single operations on registers.
//!
//! ```text
//! while i * i < n        t = i * i
//!   s = s + i % 3        if t < n: repeat { u = i % 3; s = s + u; t = i * i } while t < n
//! endwhile
//! ```
//!
//! Only a line's last operation writes a variable, so a line that fails can be run again.

use super::execute::{EQUAL, LESS, Relation};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::tree::{Expr, Shape};
use crate::stage2::{Memory, get_variable_value};
use crate::stage3::{Kind, Program, State, Statement};
use std::collections::HashMap;
use std::ops::Range;

/// An index into a compiled loop's values: its variables, constants and partial results.
pub type Register = usize;
/// The register that always holds 0.
pub const ZERO: Register = 0;

/// `target = left operator right`, from the line with this index.
#[derive(Clone, Copy)]
pub struct Operation {
    pub operator: Operator,
    pub target: Register,
    pub left: Register,
    pub right: Register,
    pub line: usize,
}

/// `left < right` or `left == right`, which holds if it comes out as `wanted`.
#[derive(Clone, Copy)]
pub struct Test {
    pub relation: Relation,
    pub left: Register,
    pub right: Register,
    pub wanted: bool,
}

/// One step of a lowered loop.
pub enum Step<'a> {
    Calculate(Operation),
    /// Its first arm is for a test that comes out true, whatever was wanted.
    If(Test, Vec<Step<'a>>, Vec<Step<'a>>),
    /// Its body ends by calculating the test's operands afresh.
    While(Test, Vec<Step<'a>>),
    Print(&'a str, Register, usize),
    Read(&'a Statement, &'a str, Register, usize),
    /// Leaves the line with this index to the plain interpreter.
    HandBack(usize),
}

/// A lowered loop.
#[derive(Default)]
pub struct Lowered<'a> {
    pub steps: Vec<Step<'a>>,
    /// The value that each register starts with.
    pub registers: Vec<i64>,
    /// For each register, whether any step changes it.
    pub is_changed: Vec<bool>,
    /// The register of each variable, by its slot.
    pub variables: HashMap<usize, Register>,
}

/// What lowering needs at hand.
struct Lowerer<'a, 'b> {
    program: &'a Program,
    memory: &'b Memory,
    lowered: Lowered<'a>,
}

/// Lowers the loop that runs next. Its last step hands back the line after it.
pub(in crate::stage3) fn lower<'a>(program: &'a Program, state: &State) -> Lowered<'a> {
    let mut lowerer = Lowerer { program, memory: &state.memory, lowered: Lowered::default() };
    lowerer.register(0); // which is `ZERO`
    let end = lowerer.last_line(state.next) + 1;
    let mut steps = lowerer.block(state.next..end);
    steps.push(Step::HandBack(end));
    Lowered { steps, ..lowerer.lowered }
}

impl<'a> Lowerer<'a, '_> {
    /// The steps of some lines, up to the first that names an unassigned variable.
    fn block(&mut self, lines: Range<usize>) -> Vec<Step<'a>> {
        let mut steps = vec![];
        let mut line = lines.start;
        while line < lines.end {
            if let Some(statement) = self.program.statement(line) {
                let lowered = self.statement(statement, line, &mut steps);
                if lowered.is_none() {
                    steps.push(Step::HandBack(line));
                    break;
                }
            }
            line = self.last_line(line) + 1;
        }
        steps
    }

    /// The last line of what starts on this one: a whole loop or `if`, or else the line itself.
    fn last_line(&self, line: usize) -> usize {
        let Some(statement) = self.program.statement(line) else { return line };
        match statement.kind {
            Kind::While(_) | Kind::If(_) | Kind::Else => self.last_line(statement.partner),
            _ => line,
        }
    }

    /// Adds a statement's steps; `None` if it names an unassigned variable.
    fn statement(
        &mut self,
        statement: &'a Statement,
        line: usize,
        steps: &mut Vec<Step<'a>>,
    ) -> Option<()> {
        let inside = line + 1..statement.partner;
        let step = match statement.kind {
            Kind::Assignment(target, value) => {
                let target = self.target(target.slot)?;
                let (operator, left, right) = self.parts(value, line, steps)?;
                Step::Calculate(Operation { operator, target, left, right, line })
            }
            Kind::Print(variable) => {
                let name = self.program.source.slice(variable.span);
                Step::Print(name, self.variable(variable.slot)?, line)
            }
            Kind::Read(target) => {
                let name = self.program.source.slice(target.span);
                let target = self.target(target.slot)?;
                Step::Read(statement, name, target, line)
            }
            Kind::If(condition) => {
                let test = self.test(condition, line, steps)?;
                let then = self.block(inside);
                let otherwise = self.block(statement.partner + 1..self.last_line(line));
                if test.wanted {
                    Step::If(test, then, otherwise)
                } else {
                    Step::If(test, otherwise, then)
                }
            }
            Kind::While(condition) => {
                let start = steps.len();
                let test = self.test(condition, line, steps)?;
                let mut body = self.block(inside);
                // Each turn ends by calculating the test's operands again.
                for step in &steps[start..] {
                    if let Step::Calculate(operation) = step {
                        body.push(Step::Calculate(*operation));
                    }
                }
                Step::While(test, body)
            }
            Kind::EndWhile | Kind::Else | Kind::EndIf => return Some(()),
        };
        steps.push(step);
        Some(())
    }

    /// A condition as a comparison, after adding the steps that its operands need.
    fn test(&mut self, condition: Expr, line: usize, steps: &mut Vec<Step<'a>>) -> Option<Test> {
        let (comparison, left, right) = match self.program.expressions[condition].shape {
            Shape::Binary(operator, ..) if operator.is_comparison() => {
                self.parts(condition, line, steps)?
            }
            _ => {
                let value = self.value(condition, line, steps)?;
                (NotEqual, value, ZERO)
            }
        };
        Some(match comparison {
            Less => Test { relation: LESS, left, right, wanted: true },
            GreaterOrEqual => Test { relation: LESS, left, right, wanted: false },
            Greater => Test { relation: LESS, left: right, right: left, wanted: true },
            LessOrEqual => Test { relation: LESS, left: right, right: left, wanted: false },
            _ => Test { relation: EQUAL, left, right, wanted: comparison == Equal },
        })
    }

    /// An expression's operator, and the registers of its operands. A lone element adds 0.
    fn parts(
        &mut self,
        expression: Expr,
        line: usize,
        steps: &mut Vec<Step<'a>>,
    ) -> Option<(Operator, Register, Register)> {
        match self.program.expressions[expression].shape {
            Shape::Binary(operator, left, right) => {
                let left = self.value(left, line, steps)?;
                let right = self.value(right, line, steps)?;
                Some((operator, left, right))
            }
            Shape::Unary(_, operand) => {
                let operand = self.value(operand, line, steps)?;
                Some((Subtract, ZERO, operand))
            }
            Shape::Value(_) | Shape::Variable(_) => {
                let element = self.value(expression, line, steps)?;
                Some((Add, element, ZERO))
            }
        }
    }

    /// The register that holds an expression's value, after adding the steps that calculate it.
    fn value(
        &mut self,
        expression: Expr,
        line: usize,
        steps: &mut Vec<Step<'a>>,
    ) -> Option<Register> {
        match self.program.expressions[expression].shape {
            Shape::Value(value) => Some(self.register(value)),
            Shape::Variable(slot) => self.variable(slot),
            Shape::Unary(..) | Shape::Binary(..) => {
                let target = self.register(0);
                self.lowered.is_changed[target] = true;
                let (operator, left, right) = self.parts(expression, line, steps)?;
                steps.push(Step::Calculate(Operation { operator, target, left, right, line }));
                Some(target)
            }
        }
    }

    /// The register of a variable, if it has a value.
    fn variable(&mut self, slot: usize) -> Option<Register> {
        if let Some(&register) = self.lowered.variables.get(&slot) {
            return Some(register);
        }
        let value = get_variable_value(self.memory, slot)?;
        let register = self.register(value);
        self.lowered.variables.insert(slot, register);
        Some(register)
    }

    /// The same for a variable that a step changes.
    fn target(&mut self, slot: usize) -> Option<Register> {
        let register = self.variable(slot)?;
        self.lowered.is_changed[register] = true;
        Some(register)
    }

    /// A new register.
    fn register(&mut self, value: i64) -> Register {
        self.lowered.registers.push(value);
        self.lowered.is_changed.push(false);
        self.lowered.registers.len() - 1
    }
}
