//! An array of fixed capacity with a count, as a C program would keep one, but checked.

use std::ops::{Deref, DerefMut};

/// Up to `N` items. It reads like a slice of the filled part, so every index is checked.
#[derive(Clone)]
pub struct FixedArray<T, const N: usize> {
    items: Box<[T; N]>,
    count: usize,
}

/// The array has no room for another item.
#[derive(Debug, PartialEq)]
pub struct Full;

impl<T: Clone + Default, const N: usize> FixedArray<T, N> {
    /// Makes an empty array.
    pub fn new() -> Self {
        FixedArray::of_length(0)
    }

    /// Makes an array that starts with so many default items, or as many as fit.
    pub fn of_length(count: usize) -> Self {
        FixedArray { items: boxed_array(), count: count.min(N) }
    }

    /// Adds an item at the end and returns its index.
    pub fn push(&mut self, item: T) -> Result<usize, Full> {
        if self.count == N {
            return Err(Full);
        }
        self.items[self.count] = item;
        self.count += 1;
        Ok(self.count - 1)
    }

    /// Empties the array for reuse.
    pub fn clear(&mut self) {
        self.count = 0;
    }
}

impl<T: Clone + Default, const N: usize> Default for FixedArray<T, N> {
    /// An empty array.
    fn default() -> Self {
        FixedArray::new()
    }
}

impl<T, const N: usize> Deref for FixedArray<T, N> {
    type Target = [T];

    /// The filled part.
    fn deref(&self) -> &[T] {
        &self.items[..self.count]
    }
}

impl<T, const N: usize> DerefMut for FixedArray<T, N> {
    /// The filled part, for changing.
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.count]
    }
}

/// Makes an array directly on the heap, where `Box::new` would first build it on the stack.
fn boxed_array<T: Clone + Default, const N: usize>() -> Box<[T; N]> {
    match vec![T::default(); N].try_into() {
        Ok(array) => array,
        Err(_) => unreachable!("the vector was made with exactly N items"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fills_to_its_capacity_and_no_further() {
        let mut array = FixedArray::<u8, 2>::new();
        assert_eq!(array.push(7), Ok(0));
        assert_eq!(array.get(1), None);
        assert_eq!(array.push(8), Ok(1));
        assert_eq!(array.push(9), Err(Full));
        assert_eq!(*array, [7, 8]);
    }
}
