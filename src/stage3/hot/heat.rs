//! Decides when a loop is worth compiling, so that compiling never far outweighs running.

use crate::base::expressions::tree::{Expr, Shape};
use crate::stage3::{Kind, Program};
use std::ops::Range;

/// Compiling an operation takes about as long as the plain interpreter does to run so many.
const COMPILING_COST: u64 = 30;
/// The operations of the longest loop that is compiled. A longer one outgrows the caches, and
/// gains nothing.
const LOOP_OPERATIONS: u64 = 100_000;

/// One loop's operations: those in its text, and those done in it since it was last compiled.
#[derive(Clone, Copy)]
pub struct Heat {
    pub written: u64,
    pub done: u64,
}

/// What the plain interpreter has done in one outer loop, in operations.
pub struct Meter {
    total: u64,
    /// The index of the line that ran last.
    last_line: usize,
    /// The index of the outer loop's first line.
    first_line: usize,
    /// An entry for each of its lines, and one for the end.
    records: Vec<Record>,
}

/// What is known of one line.
#[derive(Clone, Copy, Default)]
struct Record {
    /// The operations in the text before it.
    written_before: u64,
    /// For a `while`, those done in its loop, and the total when its present turn began.
    done: u64,
    turn_began_at: u64,
}

impl Heat {
    /// Says whether running the loop has by now taken as long as compiling it would.
    pub fn is_hot(self) -> bool {
        self.written <= LOOP_OPERATIONS && self.done >= COMPILING_COST * self.written
    }
}

impl Meter {
    /// Counts the operations in the text of the loop that has these lines.
    pub(in crate::stage3) fn new(program: &Program, lines: Range<usize>) -> Meter {
        let first_line = lines.start;
        let mut records = vec![Record::default(); lines.len() + 1];
        for (index, line) in lines.enumerate() {
            let own = operations_on(program, line);
            records[index + 1].written_before = records[index].written_before + own;
        }
        Meter { total: 0, last_line: first_line, first_line, records }
    }

    /// Notes that a line runs.
    pub fn count_line(&mut self, line: usize) {
        self.total += self.written_in(line, line);
        self.last_line = line;
    }

    /// Notes that the run has come to a `while`, and gives its loop's heat.
    pub fn count_turn(&mut self, head: usize, end: usize) -> Heat {
        let written = self.written_in(head, end);
        let record = &mut self.records[head - self.first_line];
        let has_come_back = self.last_line >= head;
        if has_come_back {
            record.done += self.total - record.turn_began_at;
        }
        record.turn_began_at = self.total;
        Heat { written, done: record.done }
    }

    /// Notes that a loop is compiled. It cools, and that work heats the loops around it.
    pub fn count_compiling(&mut self, head: usize, end: usize) {
        self.total += COMPILING_COST * self.written_in(head, end);
        self.last_line = end;
        let record = &mut self.records[head - self.first_line];
        record.done = 0;
        record.turn_began_at = self.total;
    }

    /// The operations in the text from one line to another.
    fn written_in(&self, first: usize, last: usize) -> u64 {
        let before = |line: usize| self.records[line - self.first_line].written_before;
        before(last + 1) - before(first)
    }
}

/// The operations on a line. A statement without any counts as one, unless it only ends a block.
fn operations_on(program: &Program, line: usize) -> u64 {
    let Some(statement) = program.statement(line) else { return 0 };
    match statement.kind {
        Kind::Assignment(_, expression) | Kind::While(expression) | Kind::If(expression) => {
            operations_in(program, expression).max(1)
        }
        Kind::Print(_) | Kind::Read(_) => 1,
        Kind::EndWhile | Kind::Else | Kind::EndIf => 0,
    }
}

/// The operations in an expression.
fn operations_in(program: &Program, expression: Expr) -> u64 {
    match program.expressions[expression].shape {
        Shape::Value(_) | Shape::Variable(_) => 0,
        Shape::Unary(_, operand) => 1 + operations_in(program, operand),
        Shape::Binary(_, left, right) => {
            1 + operations_in(program, left) + operations_in(program, right)
        }
    }
}
