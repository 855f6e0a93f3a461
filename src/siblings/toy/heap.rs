//! The heap and its collector.
//!
//! A cell's type is shallower than that of any cell which points to it, so there are no cycles,
//! and counting the references to each cell keeps exactly those that can be reached.

use super::types::{Address, Value};
use crate::base::limits::PANEL_ROWS;
use std::collections::BTreeMap;

/// A map with fewer cells than this takes no less memory.
const SMALL_MAP: usize = 6;

/// The live cells.
#[derive(Clone, Default, Hash)]
pub struct Heap {
    cells: BTreeMap<Address, Cell>,
    /// Addresses count up from 1, and are never used again.
    last_address: Address,
    /// The first cells that this step collected.
    pub collected: Vec<(Address, Value)>,
}

/// A value, and how many variables and cells point to it.
#[derive(Clone, Hash)]
struct Cell {
    value: Value,
    references: usize,
}

impl Heap {
    /// The number of live cells.
    pub fn count(&self) -> usize {
        self.cells.len()
    }

    /// The live cells, by address.
    pub fn cells(&self) -> impl Iterator<Item = (Address, Value)> {
        self.cells.iter().map(|(&address, cell)| (address, cell.value))
    }

    /// What a cell holds; `None` for null.
    pub fn read(&self, address: Address) -> Option<Value> {
        self.cells.get(&address).map(|cell| cell.value)
    }

    /// Stores a value at a fresh address, to which nothing points yet.
    pub fn allocate(&mut self, value: Value) -> Address {
        self.retain(value);
        self.last_address += 1;
        self.cells.insert(self.last_address, Cell { value, references: 0 });
        self.last_address
    }

    /// Overwrites a cell.
    pub fn write(&mut self, address: Address, value: Value) {
        self.retain(value);
        if let Some(cell) = self.cells.get_mut(&address) {
            let old = std::mem::replace(&mut cell.value, value);
            self.release(old);
        }
    }

    /// Counts one more copy of a value.
    pub fn retain(&mut self, value: Value) {
        let Some(address) = value.address() else { return };
        if let Some(cell) = self.cells.get_mut(&address) {
            cell.references += 1;
        }
    }

    /// Counts one copy fewer, and collects the cells that nothing points to any more.
    #[inline]
    pub fn release(&mut self, mut value: Value) {
        while let Some(address) = value.address() {
            let Some(cell) = self.cells.get_mut(&address) else { return };
            cell.references -= 1;
            if cell.references > 0 {
                return;
            }
            value = cell.value;
            self.cells.remove(&address);
            if self.collected.len() < PANEL_ROWS {
                self.collected.push((address, value));
            }
        }
    }

    /// Roughly how many bytes a copy takes. A map keeps spare room, most of all while it is small.
    pub fn size(&self) -> usize {
        let room = 2 * self.cells.len().max(SMALL_MAP);
        room * size_of::<(Address, Cell)>() + size_of_val(&self.collected[..])
    }
}
