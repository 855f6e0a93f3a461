//! The program counter.

use super::Statement;

/// A run's place among the statements. An iterator is measurably quicker here than an index.
pub struct Place<'a> {
    all: &'a [Statement],
    rest: std::slice::Iter<'a, Statement>,
}

impl<'a> Place<'a> {
    /// The place before the statement with this index.
    pub fn new(all: &'a [Statement], index: usize) -> Place<'a> {
        Place { all, rest: all[index..].iter() }
    }

    /// Moves past the next statement, and returns it.
    #[inline(always)]
    pub fn take(&mut self) -> Option<&'a Statement> {
        self.rest.next()
    }

    /// Makes the statement with this index the next.
    #[inline(always)]
    pub fn jump(&mut self, to: u32) {
        self.rest = self.all[to as usize..].iter();
    }

    /// The index of the statement taken last.
    #[inline(always)]
    pub fn taken_index(&self) -> usize {
        self.all.len() - self.rest.len() - 1
    }
}
