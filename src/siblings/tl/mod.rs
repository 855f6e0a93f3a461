//! TL, the Tiny Language: floats, labels, `goto` and `input`.

mod machine;
mod memory;
mod reasons;
mod syntax;
mod tree;
mod warnings;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let program = syntax::parse(source)?;
    let memory = memory::Memory::new(program.names, &program.numbers);
    let machine = machine::Tl::new(Rc::clone(source), program.statements, program.labels, memory);
    Ok(Loaded::new(machine, vec![]))
}

/// The handout's message for a program that does not load.
pub fn syntax_error_message(source: &Source, errors: &Errors) -> Option<String> {
    let first = errors.0.first()?;
    let line = first.line(source)?;
    Some(format!("Syntax error on line {line}."))
}

/// Every word of the language.
pub fn keywords() -> Vec<&'static str> {
    syntax::KEYWORDS.into_iter().chain(["goto"]).collect()
}
