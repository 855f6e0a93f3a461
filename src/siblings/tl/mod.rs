//! TL, the Tiny Language: floats, labels, `goto` and `input`.

mod machine;
mod memory;
mod syntax;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let program = syntax::parse(source)?;
    let doubts = program.unknown_labels;
    let memory = memory::Memory::new(program.names, &program.numbers);
    let machine = machine::Tl::new(Rc::clone(source), program.statements, memory);
    Ok(Loaded { doubts, ..Loaded::new(machine, vec![]) })
}

/// The handout's message for a program that does not load.
pub fn syntax_error_message(source: &Source, errors: &Errors) -> Option<String> {
    Some(format!("Syntax error on line {}.", errors.0.first()?.line(source)?))
}
