//! One number that stands for a whole state, so that a search can tell where it has been.

use super::round::State;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Gathers a state's many small pieces, which are much quicker to hash together than one by one.
/// `value.hash(&mut fingerprint)` adds a value, and `finish` gives the number.
pub struct Fingerprint {
    bytes: Vec<u8>,
}

impl Fingerprint {
    /// Takes in all of a state that bears on how the run goes on, or on its result.
    pub fn of(state: &State) -> Fingerprint {
        let mut fingerprint = Fingerprint { bytes: Vec::with_capacity(state.size()) };
        state.threads.hash(&mut fingerprint);
        state.shared.heap.hash(&mut fingerprint);
        state.shared.files.hash(&mut fingerprint);
        state.shared.synchronisers.hash(&mut fingerprint);
        state.shared.out.hash(&mut fingerprint);
        state.shared.last_thread.hash(&mut fingerprint);
        fingerprint
    }
}

impl Hasher for Fingerprint {
    /// Adds a piece.
    fn write(&mut self, piece: &[u8]) {
        self.bytes.extend_from_slice(piece);
    }

    /// The hash of all the pieces.
    fn finish(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        hasher.write(&self.bytes);
        hasher.finish()
    }
}
