//! Where a search has been, and which of those places lead to where it is now.

use std::collections::HashSet;

/// States, each known by its fingerprint.
#[derive(Default)]
pub struct Trail {
    /// Every state that was entered, with the round that tells it from an equal one.
    seen: HashSet<(u64, u64)>,
    /// Those on the way from the start to here: in order, and for looking one up.
    way: Vec<u64>,
    on_the_way: HashSet<u64>,
}

/// How a search finds a state.
pub enum Arrival {
    New,
    /// Another order has come this way, and has found all that lies beyond.
    Merged,
    /// This very order has been here, so it can go round for ever.
    Circled,
}

impl Trail {
    /// Enters a state, which becomes the end of the way if it is new.
    pub fn enter(&mut self, state: u64, round: u64) -> Arrival {
        if self.on_the_way.contains(&state) {
            return Arrival::Circled;
        }
        let is_new = self.seen.insert((state, round));
        if !is_new {
            return Arrival::Merged;
        }
        self.way.push(state);
        self.on_the_way.insert(state);
        Arrival::New
    }

    /// The number of states on the way to here.
    pub fn depth(&self) -> usize {
        self.way.len()
    }

    /// Goes back along the way, to an earlier depth.
    pub fn go_back_to(&mut self, depth: usize) {
        for state in self.way.drain(depth..) {
            self.on_the_way.remove(&state);
        }
    }
}
