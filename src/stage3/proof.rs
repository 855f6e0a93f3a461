//! Proves at load which variables are sure to have a value, so that reading them needs no check.

use crate::stage2::Slot;

/// What is known at the line being decoded.
pub struct Proof {
    /// For each variable, whether every way of getting here gives it a value.
    sure: Vec<bool>,
    /// For each open block, what is sure on the way that goes round it.
    other_ways: Vec<Vec<bool>>,
}

impl Proof {
    /// Starts at the top of a program, where nothing has a value.
    pub fn new(variables: usize) -> Proof {
        Proof { sure: vec![false; variables], other_ways: vec![] }
    }

    /// Notes that a variable has a value from here on, and says whether that is news.
    pub fn learn(&mut self, variable: Slot) -> bool {
        !std::mem::replace(&mut self.sure[usize::from(variable)], true)
    }

    /// Enters a block that may be skipped.
    pub fn enter_block(&mut self) {
        self.other_ways.push(self.sure.clone());
    }

    /// At `else`: goes on from before the block, which becomes the other way.
    pub fn switch_branch(&mut self) {
        if let Some(other) = self.other_ways.last_mut() {
            std::mem::swap(&mut self.sure, other);
        }
    }

    /// Where the two ways meet, only what is sure on both stays sure.
    pub fn leave_block(&mut self) {
        for (sure, other) in self.sure.iter_mut().zip(self.other_ways.pop().unwrap_or_default()) {
            *sure &= other;
        }
    }
}
