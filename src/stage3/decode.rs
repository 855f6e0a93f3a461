//! Turns commands into statements: elements become slots, and blocks become jumps.
//!
//! ```text
//! while i < n          0  JumpIfLessOrEqual n, i  to 4
//!   s = s + i * i      1  Multiply temporary, i, i
//!                      2  Add s, s, temporary
//! endwhile             3  JumpIfLess i, n  to 1
//! ```
//!
//! The loop's test is repeated at `endwhile`, so that a turn takes one jump rather than two.

use super::parse::{Command, Expression, Line};
use super::proof::Proof;
use super::{Code, Operation, Origin, Statement, Test};
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::Shape;
use crate::base::text::source::Span;
use crate::stage2::{Assignment, FIRST_TEMPORARY, Slot, VariableTable};

/// The code so far, and what is known at its end.
struct Decoder<'a> {
    code: Code,
    table: &'a mut VariableTable,
    proof: Proof,
    /// The line being decoded, and whether its first statement is still to come.
    line: Span,
    begins_step: bool,
}

/// Decodes a program whose blocks are paired.
pub fn decode(lines: &[Line], table: &mut VariableTable) -> Code {
    let proof = Proof::new(table.count());
    let mut decoder =
        Decoder { code: Code::default(), table, proof, line: Span::default(), begins_step: false };
    let mut line_ends = Vec::with_capacity(lines.len());
    for line in lines {
        decoder.line(line, lines);
        line_ends.push(decoder.code.statements.len() as u32);
    }
    // Until now a jump held the index of the line after which it lands.
    decoder.code.finish(&line_ends);
    decoder.code
}

impl Decoder<'_> {
    /// Adds the statements of one line.
    fn line(&mut self, line: &Line, lines: &[Line]) {
        let partner = line.partner as u32;
        (self.line, self.begins_step) = (line.span, !matches!(line.command, Command::Else));
        match &line.command {
            Command::Assign(target, value) => self.assignment(*target, value),
            Command::Print(variable) => {
                let slot = self.value(variable, FIRST_TEMPORARY);
                self.add(Statement::Print(slot), line.span);
            }
            Command::Read(target) => {
                self.add(Statement::Read(*target, line.span), line.span);
                self.mark(*target);
            }
            Command::While(condition) | Command::If(condition) => {
                self.jump_when(false, condition, partner);
                self.proof.enter_block();
            }
            Command::Else => {
                // Any slot equals itself, so this always jumps.
                let always = Test { left: 0, right: 0, to: partner };
                self.add(Statement::JumpIfEqual(always), line.span);
                self.proof.switch_branch();
            }
            Command::EndWhile | Command::EndIf => self.block_end(&lines[line.partner], partner),
        }
    }

    /// Ends the block that `opener` began. A loop tests its condition again.
    fn block_end(&mut self, opener: &Line, opener_index: u32) {
        if let Command::While(condition) = &opener.command {
            self.line = opener.span;
            self.jump_when(true, condition, opener_index);
        }
        self.proof.leave_block();
    }

    /// Adds `target = value`. Only the last statement writes the target.
    fn assignment(&mut self, target: Slot, value: &Expression) {
        let element = self.value_into(target, value, FIRST_TEMPORARY);
        if element != target || matches!(value.shape, Shape::Variable(_)) {
            self.add(Statement::Copy(Assignment { target, element }), value.span);
        }
        self.mark(target);
    }

    /// Adds a jump that is taken when the condition's truth is `wanted`.
    fn jump_when(&mut self, wanted: bool, condition: &Expression, to: u32) {
        let (operator, left, right) = match &condition.shape {
            Shape::Binary(operator, left, right) if opposite(*operator).is_some() => (
                *operator,
                self.value(left, FIRST_TEMPORARY),
                self.value(right, FIRST_TEMPORARY + 1),
            ),
            _ => {
                let value = self.value(condition, FIRST_TEMPORARY);
                (Operator::NotEqual, value, self.constant(0, FIRST_TEMPORARY + 1))
            }
        };
        let operator = opposite(operator).filter(|_| !wanted).unwrap_or(operator);
        self.add(jump_statement(operator, Test { left, right, to }), condition.span);
    }

    /// Adds what computes an expression, using temporaries from `spare` on, and gives its slot.
    fn value(&mut self, expression: &Expression, spare: Slot) -> Slot {
        self.value_into(spare, expression, spare)
    }

    /// The same, with the result in `target` unless it already has a slot of its own.
    fn value_into(&mut self, target: Slot, expression: &Expression, spare: Slot) -> Slot {
        let (operator, left, right) = match &expression.shape {
            Shape::Value(value) => return self.constant(*value, target),
            Shape::Variable(slot) => return self.variable(*slot as Slot, expression.span),
            Shape::Unary(_, operand) => {
                let right = self.value(operand, spare);
                (Operator::Subtract, self.constant(0, spare + 1), right)
            }
            Shape::Binary(operator, left, right) => {
                (*operator, self.value(left, spare), self.value(right, spare + 1))
            }
        };
        self.add(operation_statement(operator, Operation { target, left, right }), expression.span);
        target
    }

    /// A constant's slot. When the table is full, the constant is loaded into `fallback`.
    fn constant(&mut self, value: i64, fallback: Slot) -> Slot {
        self.table.constant_slot(value).unwrap_or_else(|| {
            self.add(Statement::Constant(fallback, value), self.line);
            fallback
        })
    }

    /// A variable's slot, with a check first unless the variable is sure to have a value.
    fn variable(&mut self, variable: Slot, span: Span) -> Slot {
        if self.proof.learn(variable) {
            self.add(Statement::Check(variable), span);
        }
        variable
    }

    /// Marks a variable as assigned, unless that is sure already.
    fn mark(&mut self, variable: Slot) {
        if self.proof.learn(variable) {
            self.add(Statement::Mark(variable), self.line);
        }
    }

    /// Adds one statement, with the part of the line to blame if it fails.
    fn add(&mut self, statement: Statement, part: Span) {
        let begins_step = std::mem::take(&mut self.begins_step);
        self.code.statements.push(statement);
        self.code.origins.push(Origin { line: self.line, part, begins_step });
    }
}

impl Code {
    /// Adds the `End`s, and makes every jump to `n` a jump to `new_places[n]`.
    pub(super) fn finish(&mut self, new_places: &[u32]) {
        self.statements.resize((self.origins.len() + 1).next_power_of_two(), Statement::End);
        for statement in &mut self.statements {
            if let Statement::JumpIfLess(Test { to, .. })
            | Statement::JumpIfLessOrEqual(Test { to, .. })
            | Statement::JumpIfEqual(Test { to, .. })
            | Statement::JumpIfNotEqual(Test { to, .. }) = statement
            {
                *to = new_places[*to as usize];
            }
        }
    }
}

/// The comparison that holds exactly when this one does not; `None` for other operators.
fn opposite(operator: Operator) -> Option<Operator> {
    match operator {
        Operator::Less => Some(Operator::GreaterOrEqual),
        Operator::LessOrEqual => Some(Operator::Greater),
        Operator::Greater => Some(Operator::LessOrEqual),
        Operator::GreaterOrEqual => Some(Operator::Less),
        Operator::Equal => Some(Operator::NotEqual),
        Operator::NotEqual => Some(Operator::Equal),
        _ => None,
    }
}

/// The statement that jumps on a comparison.
fn jump_statement(comparison: Operator, test: Test) -> Statement {
    let swapped = Test { left: test.right, right: test.left, ..test };
    match comparison {
        Operator::Less => Statement::JumpIfLess(test),
        Operator::LessOrEqual => Statement::JumpIfLessOrEqual(test),
        Operator::Greater => Statement::JumpIfLess(swapped),
        Operator::GreaterOrEqual => Statement::JumpIfLessOrEqual(swapped),
        Operator::Equal => Statement::JumpIfEqual(test),
        _ => Statement::JumpIfNotEqual(test),
    }
}

/// The statement that applies one of SIMPL's operators.
fn operation_statement(operator: Operator, operation: Operation) -> Statement {
    let swapped = Operation { left: operation.right, right: operation.left, ..operation };
    match operator {
        Operator::Add => Statement::Add(operation),
        Operator::Subtract => Statement::Subtract(operation),
        Operator::Multiply => Statement::Multiply(operation),
        Operator::Divide => Statement::Divide(operation),
        Operator::Remainder => Statement::Remainder(operation),
        Operator::Less => Statement::Less(operation),
        Operator::Greater => Statement::Less(swapped),
        comparison => Statement::Compare(comparison, operation),
    }
}
