//! SPL, run by small-step reduction: each step rewrites one node of the code that is left.

mod continuation;
mod direct;
mod environment;
mod integers;
mod machine;
mod outline;
mod reasons;
mod scopes;
mod step;
mod syntax;
mod tree;
mod value;
mod view;
mod warnings;
mod write;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

/// Reads a program and makes it ready to run, or finds its first syntax error.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let (program, names) = syntax::parse(source)?;
    Ok(Loaded::new(machine::Spl::new(Rc::clone(source), program, names), vec![]))
}

/// Every word of the language.
pub fn keywords() -> Vec<&'static str> {
    syntax::KEYWORDS.to_vec()
}
