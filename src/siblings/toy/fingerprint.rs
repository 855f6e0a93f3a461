//! One number that stands for a whole state, so that a search can tell where it has been.

use super::round::State;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Bytes gathered before they are hashed.
const BATCH: usize = 4096;

/// Gathers a state's many small pieces, which are much quicker to hash together than one by one.
/// `value.hash(&mut fingerprint)` adds a value, and `finish` gives the number.
pub struct Fingerprint {
    hasher: DefaultHasher,
    batch: Vec<u8>,
}

impl Fingerprint {
    /// Takes in all of a state that bears on how the run goes on, or on its result.
    pub fn of(state: &State) -> Fingerprint {
        let batch = Vec::with_capacity(BATCH);
        let mut fingerprint = Fingerprint { hasher: DefaultHasher::new(), batch };
        state.threads.hash(&mut fingerprint);
        state.shared.heap.hash(&mut fingerprint);
        state.shared.files.hash(&mut fingerprint);
        state.shared.synchronisers.hash(&mut fingerprint);
        state.shared.out.hash(&mut fingerprint);
        state.shared.printed.hash(&mut fingerprint);
        state.shared.last_thread.hash(&mut fingerprint);
        fingerprint
    }
}

impl Hasher for Fingerprint {
    /// Adds a piece.
    fn write(&mut self, piece: &[u8]) {
        if self.batch.len() + piece.len() > BATCH {
            self.hasher.write(&self.batch);
            self.batch.clear();
        }
        self.batch.extend_from_slice(piece);
    }

    /// The hash of all the pieces.
    fn finish(&self) -> u64 {
        let mut hasher = self.hasher.clone();
        hasher.write(&self.batch);
        hasher.finish()
    }
}
