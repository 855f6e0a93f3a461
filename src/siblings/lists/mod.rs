//! The list course's language of integers and shared linked lists, in its four editions.

mod editions;
mod execute;
mod heap;
mod lines;
mod machine;
mod pool;
mod program;
mod reasons;
mod runtime_errors;
mod show;
mod syntax;
mod syntax_errors;
mod warnings;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

pub use editions::keywords;
pub use lines::{edition_of, starts_with_instruction};

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let program = syntax::parse(source)?;
    let machine = execute::Lists::new(program.edition, program.instructions, program.names);
    Ok(Loaded::new(machine, Vec::from_iter(program.warning)))
}
