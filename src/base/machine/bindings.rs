//! Variables for the sibling languages: names become slots at load, and slots hold values.

use crate::base::diagnostics::spelling::suggestion_or;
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

/// The values of a running program's variables, and the order in which they were defined.
#[derive(Clone)]
pub struct Bindings<V> {
    names: Rc<Directory>,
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
        Bindings {
            values,
            names: Rc::new(Directory { names: names.names, slots: OnceCell::new() }),
            order: vec![],
        }
    }

    /// The name of a slot's variable.
    pub fn name(&self, slot: usize) -> &str {
        &self.names.names[slot]
    }

    /// A variable's value, if it is defined.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> Option<&V> {
        self.values.get(slot)?.as_ref()
    }

    /// The value of the variable with a name; of the innermost, if one hides another.
    pub fn find(&self, name: &str) -> Option<&V> {
        let by_name = self.names.slots.get_or_init(|| {
            let mut slots = HashMap::<_, Vec<_>>::new();
            self.names
                .names
                .iter()
                .enumerate()
                .for_each(|(slot, name)| slots.entry(Rc::clone(name)).or_default().push(slot));
            slots
        });
        let slots = by_name.get(name)?;
        let candidates = if slots.len() < self.order.len() { slots } else { &self.order };
        candidates.iter().rev().find_map(|&slot| self.get(slot).filter(|_| self.name(slot) == name))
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

    /// Suggests the defined name that an undefined one may have meant, or else gives `advice`.
    pub fn suggestion_or(&self, slot: usize, advice: String) -> String {
        suggestion_or(self.name(slot), self.iter().map(|(name, _)| name), advice)
    }

    /// Roughly how many bytes a copy takes.
    pub fn size(&self) -> usize {
        size_of_val(self.values.as_slice()) + size_of_val(self.order.as_slice())
    }
}
