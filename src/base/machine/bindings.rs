//! Variables for the sibling languages: names become slots at load, and slots hold values.

use crate::base::expressions::tree::{Node, Shape};
use crate::base::syntax::token::Token;
use crate::base::text::source::Span;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Gives each name a slot while a program is parsed.
#[derive(Default)]
pub struct Names {
    slots: HashMap<Rc<str>, usize>,
    names: Vec<Rc<str>>,
}

/// A variable as one place in a program names it.
#[derive(Clone, Copy, Debug)]
pub struct Id {
    pub slot: usize,
    pub span: Span,
}

impl Id {
    /// The variable that an expression is, if it is one.
    pub fn of<V>(node: &Node<V>) -> Option<Id> {
        match node.shape {
            Shape::Variable(slot) => Some(Id { slot, span: node.span }),
            _ => None,
        }
    }
}

impl Names {
    /// The variable that a token names.
    pub fn id(&mut self, name: Token) -> Id {
        Id { slot: self.slot(name.text), span: name.span }
    }

    /// The slot of a name, which is new if the name is.
    pub fn slot(&mut self, name: &str) -> usize {
        if let Some(&slot) = self.slots.get(name) {
            return slot;
        }
        let slot = self.fresh_slot(name);
        self.slots.insert(Rc::clone(&self.names[slot]), slot);
        slot
    }

    /// The number of slots.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// A slot that is not shared with others of the same name.
    pub fn fresh_slot(&mut self, name: &str) -> usize {
        self.names.push(name.into());
        self.names.len() - 1
    }
}

/// The name of each slot. The slots of each name are worked out only if a debugger asks.
struct Directory {
    names: Vec<Rc<str>>,
    slots: OnceCell<HashMap<Rc<str>, Vec<usize>>>,
}

impl Directory {
    /// The slots that have each name, in order.
    fn slots_by_name(&self) -> HashMap<Rc<str>, Vec<usize>> {
        let mut slots: HashMap<Rc<str>, Vec<usize>> = HashMap::new();
        for (slot, name) in self.names.iter().enumerate() {
            slots.entry(Rc::clone(name)).or_default().push(slot);
        }
        slots
    }
}

/// The values of a running program's variables, and the order in which they were defined.
#[derive(Clone)]
pub struct Bindings<V> {
    directory: Rc<Directory>,
    values: Vec<Option<V>>,
    order: Vec<usize>,
}

impl<V: Clone> Default for Bindings<V> {
    /// Bindings without any names.
    fn default() -> Self {
        Bindings::new(Names::default())
    }
}

impl<V: Clone> Bindings<V> {
    /// Starts with every variable undefined.
    pub fn new(names: Names) -> Bindings<V> {
        let values = vec![None; names.count()];
        let directory = Directory { names: names.names, slots: OnceCell::new() };
        Bindings { directory: Rc::new(directory), values, order: vec![] }
    }

    /// The name of a slot's variable.
    pub fn name(&self, slot: usize) -> &str {
        &self.directory.names[slot]
    }

    /// A variable's value, if it is defined.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> Option<&V> {
        self.values.get(slot)?.as_ref()
    }

    /// The value of the variable with a name; of the innermost, if one hides another.
    pub fn find(&self, name: &str) -> Option<&V> {
        let slots_by_name = self.directory.slots.get_or_init(|| self.directory.slots_by_name());
        let named = slots_by_name.get(name)?;
        // The variable is among the slots with its name and among the defined: search the fewer.
        let candidates = if named.len() < self.order.len() { named } else { &self.order };
        for &slot in candidates.iter().rev() {
            if self.name(slot) == name && self.get(slot).is_some() {
                return self.get(slot);
            }
        }
        None
    }

    /// The value in every slot.
    pub fn slots(&self) -> &[Option<V>] {
        &self.values
    }

    /// A variable's value, for changing it.
    #[inline(always)]
    pub fn get_mut(&mut self, slot: usize) -> Option<&mut V> {
        self.values.get_mut(slot)?.as_mut()
    }

    /// Sets a variable, defining it if need be, and returns the value that it had.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: V) -> Option<V> {
        match &mut self.values[slot] {
            Some(old) => Some(std::mem::replace(old, value)),
            None => {
                self.define(slot, value);
                None
            }
        }
    }

    /// Gives an undefined variable its first value.
    #[cold]
    fn define(&mut self, slot: usize, value: V) {
        self.values[slot] = Some(value);
        self.order.push(slot);
    }

    /// Undefines the `count` variables defined last, as the end of a scope does.
    pub fn forget_latest(&mut self, count: usize) {
        for slot in self.order.drain(self.order.len() - count..) {
            self.values[slot] = None;
        }
    }

    /// The name and value of the variable that was defined `index`th.
    pub fn nth(&self, index: usize) -> Option<(&str, &V)> {
        let slot = *self.order.get(index)?;
        Some((self.name(slot), self.get(slot)?))
    }

    /// The defined variables, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        (0..).map_while(|index| self.nth(index))
    }

    /// The names of the defined variables, oldest first.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(name, _)| name)
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        size_of_val(self.values.as_slice()) + size_of_val(self.order.as_slice())
    }
}
