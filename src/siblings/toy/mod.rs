//! The toy language: typed statements over ExeStack, SymTable and Out.

mod evaluate;
mod machine;
mod syntax;
pub mod tree;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

pub use syntax::parse;

/// Reads a program and makes it ready to run, or finds its first syntax error.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let (program, names) = parse(source)?;
    Ok(Loaded::new(machine::Toy::new(Rc::clone(source), program, names), vec![]))
}
