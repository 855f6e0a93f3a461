//! Locks, latches, barriers and semaphores. One count from 1 gives them all their indices.

use crate::base::machine::ThreadId;
use std::collections::BTreeSet;

/// Bytes that a set takes as soon as it has anything in it.
const SET_BYTES: usize = 112;

/// One entry of the LockTable, LatchTable, BarrierTable or SemaphoreTable.
#[derive(Clone, Hash)]
pub enum Synchroniser {
    /// The thread that holds it.
    Lock(Option<ThreadId>),
    /// Its count.
    Latch(i64),
    Barrier(Roster),
    Semaphore(Roster),
}

/// The kinds of synchroniser.
#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Lock,
    Latch,
    Barrier,
    Semaphore,
}

impl Sort {
    /// What one is called.
    pub fn name(self) -> &'static str {
        match self {
            Sort::Lock => "lock",
            Sort::Latch => "latch",
            Sort::Barrier => "barrier",
            Sort::Semaphore => "semaphore",
        }
    }
}

/// A number of places, and the threads that are listed in them.
#[derive(Clone, Hash)]
pub struct Roster {
    pub places: i64,
    pub listed: BTreeSet<ThreadId>,
}

impl Roster {
    /// Makes a roster that lists nobody.
    pub fn new(places: i64) -> Roster {
        Roster { places, listed: BTreeSet::new() }
    }

    /// Says whether fewer threads are listed than there are places.
    pub fn has_room(&self) -> bool {
        (self.listed.len() as i64) < self.places
    }

    /// The listed threads, as `1,2`.
    fn threads(&self) -> String {
        self.listed.iter().map(ThreadId::to_string).collect::<Vec<_>>().join(",")
    }
}

impl Synchroniser {
    /// What kind it is.
    pub fn sort(&self) -> Sort {
        match self {
            Synchroniser::Lock(_) => Sort::Lock,
            Synchroniser::Latch(_) => Sort::Latch,
            Synchroniser::Barrier(_) => Sort::Barrier,
            Synchroniser::Semaphore(_) => Sort::Semaphore,
        }
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        match self {
            Synchroniser::Barrier(roster) | Synchroniser::Semaphore(roster) => {
                size_of::<Synchroniser>()
                    + SET_BYTES
                    + 2 * size_of::<ThreadId>() * roster.listed.len()
            }
            _ => size_of::<Synchroniser>(),
        }
    }

    /// Its entry as the course shows it, where a free lock is -1.
    pub fn text(&self) -> String {
        match self {
            Synchroniser::Lock(None) => "-1".to_string(),
            Synchroniser::Lock(Some(holder)) => holder.to_string(),
            Synchroniser::Latch(count) => count.to_string(),
            Synchroniser::Barrier(roster) | Synchroniser::Semaphore(roster) => {
                format!("({},[{}])", roster.places, roster.threads())
            }
        }
    }

    /// Says that a thread waits for it, and why.
    pub fn awaited(&self, index: usize) -> String {
        let why = match self {
            Synchroniser::Lock(Some(holder)) => format!("which thread {holder} holds"),
            Synchroniser::Lock(None) => "which is now free".to_string(),
            Synchroniser::Latch(count) => format!("whose count is {count}"),
            Synchroniser::Barrier(roster) => {
                format!("which has {} of its {} threads", roster.listed.len(), roster.places)
            }
            Synchroniser::Semaphore(roster) => {
                format!("which has {} of its {} places taken", roster.listed.len(), roster.places)
            }
        };
        format!("waits for {} {index}, {why}", self.sort().name())
    }
}
