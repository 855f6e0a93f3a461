//! TL's variables and numbers, as one plain array of floats.
//!
//! An undefined variable holds NaN. Only a NaN, then, needs a second look to tell whether it is
//! a value or the lack of one, and the usual case pays a single test.

use crate::base::machine::bindings::{Bindings, Names};

/// The value in every slot, and which variables are defined.
#[derive(Clone)]
pub struct Memory {
    pub values: Vec<f64>,
    /// Each defined variable, with its slot as its value.
    pub defined: Bindings<usize>,
}

impl Memory {
    /// Starts with the numbers in place and every variable undefined.
    pub fn new(names: Names, numbers: &[(usize, f64)]) -> Memory {
        let mut values = vec![f64::NAN; names.count()];
        for &(slot, number) in numbers {
            values[slot] = number;
        }
        Memory { values, defined: Bindings::new(names) }
    }

    /// Says whether a slot is a variable's. A number's has no name.
    pub fn is_variable(&self, slot: usize) -> bool {
        !self.defined.name(slot).is_empty()
    }

    /// Says whether a slot is a variable that has no value. No number is written as NaN.
    pub fn is_undefined(&self, slot: usize) -> bool {
        self.values[slot].is_nan() && self.defined.get(slot).is_none()
    }

    /// Gives a variable a value.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: f64) {
        let old = self.values[slot];
        self.values[slot] = value;
        if old.is_nan() {
            self.define(slot);
        }
    }

    /// Notes that a variable has a value.
    #[cold]
    fn define(&mut self, slot: usize) {
        self.defined.set(slot, slot);
    }
}
