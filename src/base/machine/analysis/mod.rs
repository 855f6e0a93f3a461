//! What a program reads, writes and repeats, in terms that suit every language.
//!
//! Each language fills in an `Analysis`, from which the warnings about names and loops come.

pub mod causes;
pub mod loops;
pub mod names;

use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Expressions, Shape};
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;

/// The places in a program that matter to its variables and its loops.
#[derive(Default)]
pub struct Analysis {
    pub reads: Vec<Id>,
    pub writes: Vec<Write>,
    pub branches: Vec<Branch>,
    /// Where a value comes from outside, such as the input.
    pub unknowns: Vec<Span>,
    /// Where cells that several variables may share are read, and where they are written.
    pub heap_reads: Vec<Span>,
    pub heap_writes: Vec<Span>,
}

/// A place that gives a variable a value.
pub struct Write {
    pub target: Id,
    pub value: Formula,
}

/// A test that decides which statements run: an `if`, a `while` or a jump.
pub struct Branch {
    pub statement: Span,
    pub condition: Formula,
    /// What it may skip or repeat.
    pub governs: Span,
    pub is_loop: bool,
}

/// A value or a condition. It depends on the variables that are read within its span.
#[derive(Clone, Copy)]
pub struct Formula {
    pub span: Span,
    /// Its operands and its operator, if it has two operands. A language in which a condition
    /// holds when it is 0 gives none, here or for a value.
    pub operation: Option<(Span, Operator, Span)>,
}

impl Formula {
    /// The formula that an expression is.
    pub fn of<V>(all: &Expressions<V>, expr: Expr) -> Formula {
        let mut formula = Formula::at(all[expr].span);
        if let Shape::Binary(operator, left, right) = all[expr].shape {
            formula.operation = Some((all[left].span, operator, all[right].span));
        }
        formula
    }

    /// One of which only the place is known.
    pub fn at(span: Span) -> Formula {
        Formula { span, operation: None }
    }
}

impl Branch {
    /// A jump to the statement at `target`. With none, it ends the run.
    pub fn jump(statement: Span, condition: Formula, target: Option<Span>) -> Branch {
        let landing = target.map_or(u32::MAX as usize, Span::start);
        let is_loop = landing <= statement.start();
        let governs = if is_loop {
            Span::new(landing, statement.end())
        } else {
            Span::new(statement.start(), landing)
        };
        Branch { statement, condition, governs, is_loop }
    }
}

impl Analysis {
    /// Starts with every place where an expression names a variable.
    pub fn of<V>(expressions: &Expressions<V>) -> Analysis {
        Analysis { reads: expressions.iter().filter_map(Id::of).collect(), ..Analysis::default() }
    }

    /// Notes a variable that gets its value from outside.
    pub fn add_input(&mut self, target: Id) {
        self.writes.push(Write { target, value: Formula::at(target.span) });
        self.unknowns.push(target.span);
    }

    /// Sorts every list by its place in the text, as the searches need. Writes are sorted by their
    /// variable first.
    pub fn in_order(mut self) -> Analysis {
        self.reads.sort_by_key(|id| id.span.start());
        self.writes.sort_by_key(|write| (write.target.slot, write.target.span.start()));
        self.branches.sort_by_key(|branch| branch.statement.start());
        for places in [&mut self.unknowns, &mut self.heap_reads, &mut self.heap_writes] {
            places.sort_by_key(|place| place.start());
        }
        self
    }

    /// Every variable that is written, at each place.
    pub fn targets(&self) -> Vec<Id> {
        self.writes.iter().map(|write| write.target).collect()
    }

    /// The variables read within a stretch of the text.
    pub fn reads_in(&self, stretch: Span) -> &[Id] {
        starting_in(&self.reads, stretch, |id| id.span)
    }

    /// Every write of one variable.
    fn writes_of(&self, slot: usize) -> &[Write] {
        let first = self.writes.partition_point(|write| write.target.slot < slot);
        let end = self.writes.partition_point(|write| write.target.slot <= slot);
        &self.writes[first..end]
    }

    /// Those that are within a stretch of the text.
    fn writes_in(&self, slot: usize, stretch: Span) -> &[Write] {
        starting_in(self.writes_of(slot), stretch, |write| write.target.span)
    }

    /// The branches within a stretch of the text.
    fn branches_in(&self, stretch: Span) -> &[Branch] {
        starting_in(&self.branches, stretch, |branch| branch.statement)
    }

    /// The loop that the statement at a place is the test of, if it is one.
    pub fn loop_at(&self, statement: Span) -> Option<&Branch> {
        let start = Span::new(statement.start(), statement.start() + 1);
        self.branches_in(start).iter().find(|each| each.is_loop && each.statement == statement)
    }
}

/// Those of some items, which are in the order of the text, that start within a stretch of it.
fn starting_in<T>(items: &[T], stretch: Span, place: fn(&T) -> Span) -> &[T] {
    let first = items.partition_point(|item| place(item).start() < stretch.start());
    let end = items.partition_point(|item| place(item).start() < stretch.end());
    &items[first..end]
}

/// Says whether any of some places, which are in order, is within a stretch of the text.
fn has_any(places: &[Span], stretch: Span) -> bool {
    !starting_in(places, stretch, |place| *place).is_empty()
}
