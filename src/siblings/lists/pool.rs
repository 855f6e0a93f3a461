//! A growing array whose freed places are used again.

use std::ops::{Index, IndexMut};

/// Items reached by number rather than by pointer, so that copying a pool keeps their sharing.
#[derive(Clone)]
pub struct Pool<T> {
    items: Vec<T>,
    free: Vec<u32>,
}

impl<T> Pool<T> {
    /// Makes an empty pool.
    pub fn new() -> Pool<T> {
        Pool { items: vec![], free: vec![] }
    }

    /// Stores an item and returns its number. The limit on cells keeps that within 32 bits.
    #[inline]
    pub fn add(&mut self, item: T) -> u32 {
        let Some(number) = self.free.pop() else {
            self.items.push(item);
            return self.items.len() as u32 - 1;
        };
        self[number] = item;
        number
    }

    /// Gives up an item's place.
    #[inline]
    pub fn remove(&mut self, number: u32) {
        self.free.push(number);
    }

    /// The number of items in use.
    pub fn count(&self) -> usize {
        self.items.len() - self.free.len()
    }

    /// How many bytes a copy takes.
    pub fn size(&self) -> usize {
        size_of_val(self.items.as_slice()) + size_of_val(self.free.as_slice())
    }
}

impl<T> Index<u32> for Pool<T> {
    type Output = T;

    /// The item with this number.
    #[inline]
    fn index(&self, number: u32) -> &T {
        &self.items[number as usize]
    }
}

impl<T> IndexMut<u32> for Pool<T> {
    /// The same, for changing it.
    #[inline]
    fn index_mut(&mut self, number: u32) -> &mut T {
        &mut self.items[number as usize]
    }
}
