//! Settles which declaration each name refers to, while a program is parsed.
//!
//! Each declaration has a slot of its own, so shadowing costs a run nothing.

use crate::base::machine::bindings::Names;
use crate::base::syntax::token::Token;
use crate::base::text::source::{Source, Span};
use std::collections::HashMap;

/// The names met so far.
#[derive(Default)]
pub struct Scopes {
    pub names: Names,
    /// For each name, its declarations in the open blocks, innermost last.
    declarations: HashMap<String, Vec<Declaration>>,
    /// For each open block, innermost last, the names that it has declared so far.
    open: Vec<Vec<Span>>,
}

/// One `var`.
struct Declaration {
    /// How many blocks were open around it.
    depth: usize,
    slot: usize,
}

impl Scopes {
    /// Begins a block.
    pub fn enter(&mut self) {
        self.open.push(vec![]);
    }

    /// Ends the innermost block, and says how many variables it declared.
    pub fn leave(&mut self, source: &Source) -> usize {
        let declared = self.open.pop().unwrap_or_default();
        for &name in &declared {
            if let Some(declarations) = self.declarations.get_mut(source.slice(name)) {
                declarations.pop();
            }
        }
        declared.len()
    }

    /// The slot for a declaration in the innermost block. A repeated one gets the same slot,
    /// and so fails when it runs.
    pub fn declare(&mut self, name: Token) -> usize {
        let depth = self.open.len();
        let declarations = self.declarations.entry(name.text.to_string()).or_default();
        match declarations.last() {
            Some(earlier) if earlier.depth == depth => earlier.slot,
            _ => {
                let slot = self.names.fresh_slot(name.text);
                declarations.push(Declaration { depth, slot });
                self.open[depth - 1].push(name.span);
                slot
            }
        }
    }

    /// The slot of the nearest declaration so far. Without one it is a slot that stays undefined.
    pub fn resolve(&mut self, name: &str) -> usize {
        match self.declarations.get(name).and_then(|all| all.last()) {
            Some(nearest) => nearest.slot,
            None => self.names.slot(name),
        }
    }
}
