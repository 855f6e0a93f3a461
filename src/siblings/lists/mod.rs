//! The postfix language of integers and shared linked lists. Its course calls it SPL too.

mod doubts;
mod editions;
mod faults;
mod heap;
mod machine;
mod pool;
mod show;
mod syntax;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

pub use editions::later_edition;
pub use syntax::{keywords, starts_with_instruction};

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let program = syntax::parse(source)?;
    let machine = machine::Lists::new(program.instructions, program.names);
    Ok(Loaded::new(machine, Vec::from_iter(program.warning)))
}
