//! Shared linked lists, reclaimed by counting their owners. Nothing here recurses.
//!
//! A *list* is an object that points at its first *cell*. Changing a list changes that pointer, so
//! all who hold the list see it. A cell in use never changes, so lists can share their ends unseen.
//! No list may contain itself, and without cycles counting owners finds all garbage.

use super::pool::Pool;
use crate::base::limits::LIST_CELLS;
use std::collections::HashSet;

pub type ListId = u32;
type CellId = u32;

/// What an identifier or a cell holds.
#[derive(Clone, Copy)]
pub enum Value {
    /// Declared by `NEWID`, and not yet bound.
    Nil,
    Integer(i64),
    List(ListId),
}

/// A list object.
#[derive(Clone)]
struct List {
    /// Its first cell, or `END`.
    first: CellId,
    /// The identifiers and cells that hold it.
    owners: u32,
    /// How many of those are cells.
    holding_cells: u32,
}

/// One element of one or more lists.
#[derive(Clone, Copy)]
struct Cell {
    value: Value,
    /// The cell after it, or `END`. An `Option` would make every cell larger.
    next: CellId,
    /// The first cell after it that holds a list, or `END`, so that a search can skip integers.
    next_holder: CellId,
    /// The lists and cells that point at it.
    owners: u32,
}

/// The number of no cell, as `NULL` is in C.
const END: CellId = CellId::MAX;
/// Searching a cell, or copying one that holds a list, takes about as long as this many steps.
const SEARCH_EFFORT: usize = 4;

/// A walk along a list's cells.
struct Elements<'a> {
    cells: &'a Pool<Cell>,
    next: CellId,
}

impl Iterator for Elements<'_> {
    type Item = Value;

    /// Takes one cell's value, and moves on to the next cell.
    #[inline]
    fn next(&mut self) -> Option<Value> {
        if self.next == END {
            return None;
        }
        let cell = self.cells[self.next];
        self.next = cell.next;
        Some(cell.value)
    }
}

/// There is no room for another list or cell.
#[derive(Debug)]
pub struct Full;

/// All lists. A function that returns a list makes the caller one of its owners.
#[derive(Clone)]
pub struct Heap {
    lists: Pool<List>,
    cells: Pool<Cell>,
    /// The work of all copies, searches and walks, in ordinary steps.
    pub effort: usize,
}

impl Heap {
    /// Makes an empty heap.
    pub fn new() -> Heap {
        Heap { lists: Pool::new(), cells: Pool::new(), effort: 0 }
    }

    /// How many bytes a copy takes.
    pub fn size(&self) -> usize {
        self.lists.size() + self.cells.size()
    }

    /// Makes an empty list.
    pub fn new_list(&mut self) -> Result<ListId, Full> {
        self.check_room()?;
        Ok(self.lists.add(List { first: END, owners: 1, holding_cells: 0 }))
    }

    /// A list's elements, in order.
    pub fn elements(&self, list: ListId) -> impl Iterator<Item = Value> {
        Elements { cells: &self.cells, next: self.lists[list].first }
    }

    /// Puts a value at the front of a list.
    pub fn combine(&mut self, value: Value, list: ListId) -> Result<(), Full> {
        self.check_room()?;
        if let Value::List(inner) = value {
            self.lists[inner].owners += 1;
            self.lists[inner].holding_cells += 1;
        }
        let next = self.lists[list].first;
        let next_holder = self.first_holder(list);
        self.lists[list].first = self.cells.add(Cell { value, next, next_holder, owners: 1 });
        Ok(())
    }

    /// The element at an index, if there is one. Walking to it is work.
    pub fn element(&mut self, list: ListId, index: i64) -> Option<Value> {
        let index = usize::try_from(index).ok()?;
        let element = self.elements(list).nth(index)?;
        self.effort += index;
        Some(element)
    }

    /// Makes a list of all elements but the first, in constant time.
    pub fn tail(&mut self, list: ListId) -> Result<ListId, Full> {
        self.list_from(self.cell_after(list, 1))
    }

    /// Makes a list of these elements.
    pub fn list_of(&mut self, elements: &[Value]) -> Result<ListId, Full> {
        self.join(elements, END)
    }

    /// Makes a list of one list's elements, and then another's. Only the first is walked.
    pub fn concatenate(&mut self, front: ListId, back: ListId) -> Result<ListId, Full> {
        let elements: Vec<Value> = self.elements(front).collect();
        self.join(&elements, self.lists[back].first)
    }

    /// Replaces a list's element. Other lists may share its cells, so it gets new ones up to there.
    pub fn replace(&mut self, list: ListId, index: usize, value: Value) -> Result<(), Full> {
        let mut front: Vec<Value> = self.elements(list).take(index).collect();
        front.push(value);
        let spare = self.join(&front, self.cell_after(list, index + 1))?;
        // The two lists swap their cells, and the old ones go with the spare list.
        let old_first = self.lists[list].first;
        self.lists[list].first = self.lists[spare].first;
        self.lists[spare].first = old_first;
        self.release(Value::List(spare));
        Ok(())
    }

    /// Makes a list of new cells for the `front` elements, and then the cells from `rest` on.
    fn join(&mut self, front: &[Value], rest: CellId) -> Result<ListId, Full> {
        let list = self.list_from(rest)?;
        self.effort += front.len();
        for &element in front.iter().rev() {
            if let Err(Full) = self.combine(element, list) {
                self.release(Value::List(list));
                return Err(Full);
            }
        }
        Ok(list)
    }

    /// Makes a list that shares the cells from `first` on.
    fn list_from(&mut self, first: CellId) -> Result<ListId, Full> {
        let list = self.new_list()?;
        if first != END {
            self.cells[first].owners += 1;
        }
        self.lists[list].first = first;
        Ok(list)
    }

    /// The cell that follows so many of a list's elements, or `END`.
    fn cell_after(&self, list: ListId, count: usize) -> CellId {
        let mut cell = self.lists[list].first;
        for _ in 0..count {
            if cell != END {
                cell = self.cells[cell].next;
            }
        }
        cell
    }

    /// Makes a copy of a list that shares nothing, at any depth.
    pub fn copy(&mut self, list: ListId) -> Result<ListId, Full> {
        let copy = self.new_list()?;
        let mut unfilled = vec![(list, copy)];
        while let Some((original, empty)) = unfilled.pop() {
            if let Err(Full) = self.fill(original, empty, &mut unfilled) {
                self.release(Value::List(copy));
                return Err(Full);
            }
        }
        Ok(copy)
    }

    /// Gives `empty` the elements of `original`, with a new list, yet to be filled, for each list.
    fn fill(
        &mut self,
        original: ListId,
        empty: ListId,
        unfilled: &mut Vec<(ListId, ListId)>,
    ) -> Result<(), Full> {
        let elements: Vec<_> = self.elements(original).collect();
        self.effort += elements.len();
        for &element in elements.iter().rev() {
            let Value::List(inner) = element else {
                self.combine(element, empty)?;
                continue;
            };
            let inner_copy = self.new_list()?;
            let combined = self.combine(Value::List(inner_copy), empty);
            self.release(Value::List(inner_copy));
            combined?;
            unfilled.push((inner, inner_copy));
            self.effort += SEARCH_EFFORT;
        }
        Ok(())
    }

    /// Says whether the list `wanted` is a value, or is inside it at any depth.
    pub fn reaches(&mut self, value: Value, wanted: ListId) -> bool {
        let Value::List(list) = value else { return false };
        if self.lists[wanted].holding_cells == 0 {
            return list == wanted;
        }
        let mut waiting = vec![list];
        let mut seen = HashSet::new();
        while let Some(current) = waiting.pop() {
            if current == wanted {
                return true;
            }
            let mut cell = self.first_holder(current);
            while cell != END {
                let is_new = seen.insert(cell);
                if !is_new {
                    break;
                }
                if let Value::List(inner) = self.cells[cell].value {
                    waiting.push(inner);
                }
                cell = self.cells[cell].next_holder;
            }
        }
        self.effort += SEARCH_EFFORT * seen.len();
        false
    }

    /// Counts one more owner of a value.
    #[inline]
    pub fn retain(&mut self, value: Value) {
        if let Value::List(list) = value {
            self.lists[list].owners += 1;
        }
    }

    /// Counts one owner fewer, and frees whatever that leaves without any.
    #[inline]
    pub fn release(&mut self, value: Value) {
        let Value::List(list) = value else { return };
        let mut waiting = vec![];
        self.release_list(list, &mut waiting);
        while let Some(inner) = waiting.pop() {
            self.lists[inner].holding_cells -= 1;
            self.release_list(inner, &mut waiting);
        }
    }

    /// Releases one list. The lists that its freed cells held are left `waiting` for their turn.
    fn release_list(&mut self, list: ListId, waiting: &mut Vec<ListId>) {
        self.lists[list].owners -= 1;
        if self.lists[list].owners > 0 {
            return;
        }
        let mut current = self.lists[list].first;
        self.lists.remove(list);
        while current != END {
            self.cells[current].owners -= 1;
            let cell = self.cells[current];
            if cell.owners > 0 {
                return;
            }
            if let Value::List(inner) = cell.value {
                waiting.push(inner);
            }
            self.cells.remove(current);
            current = cell.next;
        }
    }

    /// A list's first cell that holds a list, or `END`.
    #[inline]
    fn first_holder(&self, list: ListId) -> CellId {
        let first = self.lists[list].first;
        if first == END {
            return END;
        }
        match self.cells[first].value {
            Value::List(_) => first,
            _ => self.cells[first].next_holder,
        }
    }

    /// Fails if one more list or cell would be past the limit.
    fn check_room(&self) -> Result<(), Full> {
        if self.lists.count() + self.cells.count() < LIST_CELLS.most { Ok(()) } else { Err(Full) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everything_is_reclaimed_once_its_last_owner_lets_go() {
        let mut heap = Heap::new();
        let inner = heap.new_list().unwrap();
        let outer = heap.new_list().unwrap();
        heap.combine(Value::Integer(1), inner).unwrap();
        heap.combine(Value::List(inner), outer).unwrap();
        heap.combine(Value::List(inner), outer).unwrap();
        let tail = heap.tail(outer).unwrap();
        let copy = heap.copy(outer).unwrap();
        assert_eq!((heap.lists.count(), heap.cells.count()), (6, 7));
        for list in [inner, outer, copy] {
            heap.release(Value::List(list));
        }
        assert_eq!((heap.lists.count(), heap.cells.count()), (2, 2));
        heap.release(Value::List(tail));
        assert_eq!((heap.lists.count(), heap.cells.count()), (0, 0));
    }

    #[test]
    fn replacing_an_element_frees_only_what_no_other_list_shares() {
        let mut heap = Heap::new();
        let inner = heap.list_of(&[Value::Integer(1)]).unwrap();
        let pair = heap.list_of(&[Value::List(inner), Value::Integer(2)]).unwrap();
        let twice = heap.concatenate(pair, pair).unwrap();
        heap.release(Value::List(inner));
        heap.replace(twice, 2, Value::Integer(3)).unwrap();
        assert_eq!((heap.lists.count(), heap.cells.count()), (3, 6));
        heap.release(Value::List(pair));
        heap.replace(twice, 0, Value::Integer(4)).unwrap();
        assert_eq!((heap.lists.count(), heap.cells.count()), (1, 4));
    }
}
