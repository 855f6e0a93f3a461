//! Works out what decides whether a loop ends, and so finds the loops that cannot.

use super::{Analysis, Branch, Formula, Write, has_any};
use crate::base::expressions::number::parse_float;
use crate::base::expressions::operator::Operator::*;
use crate::base::machine::bindings::Id;
use crate::base::text::source::{Source, Span};
use std::cmp::Ordering;

/// The most tests and assignments that are followed up for one loop.
const MOST_DECIDERS: usize = 100;
/// The most branches in a loop that is studied at all. Loops may overlap, and each is read through.
const MOST_BRANCHES: usize = 1_000;

/// One loop of a program.
#[derive(Clone, Copy)]
pub struct Loop<'a> {
    pub source: &'a Source,
    pub analysis: &'a Analysis,
    pub test: &'a Branch,
}

/// The way in which a number moves.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Up,
    Down,
}

/// A counter that only ever moves away from its bound, and a place that moves it.
pub struct Drift {
    pub counter: Id,
    pub direction: Direction,
}

/// A test or an assignment on which a loop's end depends.
#[derive(Clone, Copy, PartialEq)]
struct Decider {
    place: Span,
    formula: Span,
}

/// Every loop of a program, in the order of their tests.
pub fn all_loops<'a>(source: &'a Source, analysis: &'a Analysis) -> impl Iterator<Item = Loop<'a>> {
    let tests = analysis.branches.iter().filter(|branch| branch.is_loop);
    tests.map(move |test| Loop { source, analysis, test })
}

impl<'a> Loop<'a> {
    /// The loop's own text.
    pub fn span(self) -> Span {
        self.test.governs
    }

    /// Says whether a place is in its body, and can be reached only by passing its test.
    pub fn guards(self, place: Span) -> bool {
        self.span().contains(place) && place.start() >= self.test.condition.span.end()
    }

    /// The places in it that write a variable.
    pub fn writes(self, variable: Id) -> &'a [Write] {
        self.analysis.writes_in(variable.slot, self.span())
    }

    /// The jumps that lead out of it.
    pub fn exits(self) -> impl Iterator<Item = &'a Branch> {
        let inner = self.analysis.branches_in(self.span()).iter();
        inner.filter(move |branch| !self.span().contains(branch.governs))
    }

    /// Says whether the text shows that the loop cannot end once it turns. One that is plainly
    /// switched off, that reads until the input ends, or whose condition is an error, is let be.
    pub fn is_stuck(self) -> bool {
        let condition = self.test.condition.span;
        let text = self.source.slice(condition);
        let variables = self.analysis.reads_in(condition);
        let is_off = parse_float(text) == Some(0.0) || text.eq_ignore_ascii_case("false");
        let reads_to_the_end =
            variables.is_empty() && has_any(&self.analysis.unknowns, self.span());
        let is_an_error = variables.iter().any(|id| self.analysis.writes_of(id.slot).is_empty());
        if is_off || reads_to_the_end || is_an_error || self.is_too_large() {
            return false;
        }
        (self.is_fixed(condition) && self.exits().next().is_none()) || self.drift().is_some()
    }

    /// Says whether it would take too long to study.
    fn is_too_large(self) -> bool {
        self.analysis.branches_in(self.span()).len() > MOST_BRANCHES
    }

    /// Says whether a formula has the same value on every turn.
    pub fn is_fixed(self, formula: Span) -> bool {
        let variables = self.analysis.reads_in(formula);
        !self.is_unknown(formula) && variables.iter().all(|&id| self.writes(id).is_empty())
    }

    /// Says whether a formula depends on more than its variables: the input, or a changing heap.
    fn is_unknown(self, formula: Span) -> bool {
        let Analysis { unknowns, heap_reads, heap_writes, .. } = self.analysis;
        has_any(unknowns, formula)
            || (has_any(heap_reads, formula) && has_any(heap_writes, self.span()))
    }

    /// The counter that goes the wrong way, as `i = i - 1` does in `while i < 10`.
    pub fn drift(self) -> Option<Drift> {
        let (left, operator, right) = self.test.condition.operation?;
        let (lesser, greater) = match operator {
            Less | LessOrEqual => (left, right),
            Greater | GreaterOrEqual => (right, left),
            _ => return None,
        };
        let sinking = self.only_moves(lesser, Direction::Down, greater);
        sinking.or(self.only_moves(greater, Direction::Up, lesser))
    }

    /// The counter that is past the one value which ends the loop, as `i = i + 2` takes it past 10
    /// in `while i != 10`. `value_of` tells the variables' values at the loop's test.
    pub fn overshoot(self, value_of: impl Fn(Id) -> Option<f64>) -> Option<Drift> {
        let condition = self.test.condition;
        let number_at = |operand| match self.variable_at(operand) {
            Some(variable) => value_of(variable),
            None => parse_float(self.source.slice(operand)),
        };
        let (counter, end, end_value) = match condition.operation {
            Some((left, NotEqual | Subtract, right)) => (left, right, number_at(right)?),
            // A lone variable is true until it is 0.
            None => (condition.span, condition.span.after(), 0.0),
            _ => return None,
        };
        let direction = match number_at(counter)?.partial_cmp(&end_value)? {
            Ordering::Greater => Direction::Up,
            Ordering::Less => Direction::Down,
            Ordering::Equal => return None,
        };
        self.only_moves(counter, direction, end)
    }

    /// The variable that an operand is, if it moves one way, the `bound` stays and nothing leads out.
    fn only_moves(self, operand: Span, direction: Direction, bound: Span) -> Option<Drift> {
        let variable = self.variable_at(operand)?;
        let writes = self.writes(variable);
        let counter = writes.first()?.target;
        if writes.len() > MOST_DECIDERS || self.is_too_large() {
            return None;
        }
        let is_steady = writes.iter().all(|write| self.direction_of(write) == Some(direction));
        if is_steady && self.is_fixed(bound) && self.exits().next().is_none() {
            Some(Drift { counter, direction })
        } else {
            None
        }
    }

    /// The way that a write such as `i = i + 1` moves its variable.
    fn direction_of(self, write: &Write) -> Option<Direction> {
        let (left, operator, right) = write.value.operation?;
        if self.variable_at(left)?.slot != write.target.slot || self.variable_at(right).is_some() {
            return None;
        }
        let is_positive = parse_float(self.source.slice(right))? > 0.0;
        match operator {
            Add if is_positive => Some(Direction::Up),
            Subtract if is_positive => Some(Direction::Down),
            _ => None,
        }
    }

    /// The variable that an operand is, if it is just that.
    fn variable_at(self, operand: Span) -> Option<Id> {
        self.analysis.reads_in(operand).iter().copied().find(|id| id.span == operand)
    }

    /// The variables that the loop writes and that bear on whether it ends. If they are the same
    /// at two of its tests, it never ends. `None` if more than variables bears on that.
    pub fn deciding_variables(self) -> Option<Vec<Id>> {
        if self.is_too_large() {
            return None;
        }
        if self.drift().is_some() {
            return Some(vec![]);
        }
        let mut deciders = vec![Decider::of(self.test.statement, self.test.condition)];
        deciders.extend(self.exits().map(|exit| Decider::of(exit.statement, exit.condition)));
        let mut variables: Vec<Id> = vec![];
        let mut followed = 0;
        while let Some(&decider) = deciders.get(followed) {
            followed += 1;
            if self.is_unknown(decider.formula) {
                return None;
            }
            for &id in self.analysis.reads_in(decider.formula) {
                let is_new = variables.iter().all(|known| known.slot != id.slot);
                if is_new && !self.writes(id).is_empty() {
                    variables.push(id);
                    let writes = self.writes(id).iter();
                    deciders
                        .extend(writes.map(|write| Decider::of(write.target.span, write.value)));
                }
                if deciders.len() > MOST_DECIDERS {
                    return None;
                }
            }
            self.add_governors(decider.place, &mut deciders)?;
        }
        Some(variables)
    }

    /// Adds the tests in the loop that decide whether a place runs; `None` if there are too many.
    fn add_governors(self, place: Span, deciders: &mut Vec<Decider>) -> Option<()> {
        for branch in self.analysis.branches_in(self.span()) {
            let governs = (branch.governs.start()..branch.governs.end()).contains(&place.start());
            let decider = Decider::of(branch.statement, branch.condition);
            if governs && !deciders.contains(&decider) {
                deciders.push(decider);
            }
            if deciders.len() > MOST_DECIDERS {
                return None;
            }
        }
        Some(())
    }
}

impl Decider {
    /// The one at a place.
    fn of(place: Span, formula: Formula) -> Decider {
        Decider { place, formula: formula.span }
    }
}
