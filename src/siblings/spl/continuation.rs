//! The code that is left to run, kept from the inside out: the statement being reduced, and then
//! the rest of each block around it. A step so costs the same at any depth.

use super::tree::{Block, Kind, Program, StmtId};
use super::value::Value;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Shape, reduced_value};
use crate::base::text::source::Span;

/// The continuation.
#[derive(Clone)]
pub struct Continuation {
    /// What follows in each open block, the program first.
    pub open: Vec<Rest>,
    /// The innermost open block's first statement; `None` at the end of the run.
    pub focus: Option<Focus>,
    /// The parts of that statement's operand which have become values, in order.
    pub reduced: Vec<(Expr, Value)>,
}

/// What a statement has been rewritten to.
#[derive(Clone)]
pub enum Focus {
    /// It is as written, but for its operand.
    Written(StmtId),
    /// `v;`
    Done(Value, Span),
    /// `if (c) { s while (c) s }`, from a loop with this condition and body.
    Unfolded { condition: Expr, body: StmtId, whole: StmtId },
    /// A block that is empty, or has one statement and is no scope. Any other is opened.
    Block(Rest),
}

/// The statements that are left of a block.
#[derive(Clone, Copy)]
pub struct Rest {
    /// What is left of a block as written.
    pub block: Block,
    /// Or else of one turn of a loop: its body, and the loop again.
    pub turn: [Option<StmtId>; 2],
    pub span: Span,
}

impl Rest {
    /// All of a block.
    pub fn of_block(block: Block, span: Span) -> Rest {
        Rest { block, turn: [None; 2], span }
    }

    /// `{ s while (c) s }`.
    pub fn of_turn(body: StmtId, whole: StmtId, program: &Program) -> Rest {
        Rest { block: Block::default(), turn: [Some(body), Some(whole)], span: program[whole].span }
    }

    /// The statements, in order.
    pub fn statements(self, program: &Program) -> impl Iterator<Item = StmtId> {
        self.turn.into_iter().flatten().chain(program.members_of(self.block).iter().copied())
    }

    /// Takes the first statement away.
    pub fn take_first(&mut self, program: &Program) -> Option<StmtId> {
        for statement in &mut self.turn {
            if statement.is_some() {
                return statement.take();
            }
        }
        let first = *program.members_of(self.block).first()?;
        self.block.start += 1;
        Some(first)
    }

    /// Says whether the block's next step is one of its first statement, or the dropping of that.
    fn steps_inside(self, program: &Program) -> bool {
        // A block that is no scope steps by becoming its only statement.
        let fewest = if self.block.variables == 0 { 2 } else { 1 };
        self.statements(program).take(fewest).count() == fewest
    }
}

impl Continuation {
    /// The whole program.
    pub fn new(program: &Program) -> Continuation {
        let mut whole = Continuation { open: vec![], focus: None, reduced: vec![] };
        whole.resume(Rest::of_block(program.top, Span::default()), program);
        whole
    }

    /// Puts a statement, as written, in the place of the focus.
    pub fn become_statement(&mut self, id: StmtId, program: &Program) {
        match program[id].kind {
            Kind::Block(block) => self.resume(Rest::of_block(block, program[id].span), program),
            _ => self.become_this(Focus::Written(id)),
        }
    }

    /// Puts a block in the place of the focus, and goes into it if that is where it steps.
    pub fn resume(&mut self, mut rest: Rest, program: &Program) {
        if !self.open.is_empty() && !rest.steps_inside(program) {
            return self.become_this(Focus::Block(rest));
        }
        self.focus = None;
        if let Some(first) = rest.take_first(program) {
            self.open.push(rest);
            self.become_statement(first, program);
        }
    }

    /// Replaces the focus.
    #[inline(always)]
    pub fn become_this(&mut self, focus: Focus) {
        self.focus = Some(focus);
        self.reduced.clear();
    }

    /// The expression that must be a value before the focus's own rule applies.
    pub fn operand(&self, program: &Program) -> Option<Expr> {
        match *self.focus.as_ref()? {
            Focus::Written(id) => match program[id].kind {
                Kind::Declare(_, value) => value,
                Kind::Expression(expr)
                | Kind::Print(expr)
                | Kind::If(expr, _)
                | Kind::IfElse(expr, ..) => Some(expr),
                Kind::While(..) | Kind::Block(_) => None,
            },
            Focus::Unfolded { condition, .. } => Some(condition),
            Focus::Done(..) | Focus::Block(_) => None,
        }
    }

    /// The value that a part of the operand is, if it is fully reduced.
    pub fn value_of<'a>(&'a self, expr: Expr, program: &'a Program) -> Option<&'a Value> {
        if let Shape::Value(value) = &program.expressions[expr].shape {
            return Some(value);
        }
        reduced_value(&self.reduced, expr)
    }

    /// The part of the operand that the next step turns into a value, left before right.
    pub fn redex(&self, program: &Program) -> Option<Expr> {
        let is_open = |expr: Expr| self.value_of(expr, program).is_none();
        let mut expr = self.operand(program)?;
        if !is_open(expr) {
            return None;
        }
        loop {
            expr = match program.expressions[expr].shape {
                Shape::Unary(_, operand) if is_open(operand) => operand,
                // The left side of `=` stays a name.
                Shape::Binary(operator, left, _)
                    if operator != Operator::Assign && is_open(left) =>
                {
                    left
                }
                Shape::Binary(_, _, right) if is_open(right) => right,
                _ => return Some(expr),
            };
        }
    }
}
