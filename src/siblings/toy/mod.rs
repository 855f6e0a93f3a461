//! The toy language, from its first assignment to the exam: typed statements on an ExeStack,
//! with files, a heap, threads and procedures. Each statement's rule is in `rules/`.

mod counters;
mod evaluate;
mod files;
mod fingerprint;
mod heap;
pub mod java;
mod machine;
#[cfg(test)]
mod order_tests;
mod outcomes;
mod pictures;
mod reasons;
mod round;
mod rules;
mod runtime_errors;
mod show;
mod synchronisers;
mod syntax;
#[cfg(test)]
mod tests;
mod thread;
mod trail;
mod tree;
mod typecheck;
mod types;
mod warnings;
mod write;

use crate::base::diagnostics::halt::Errors;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use std::rc::Rc;

pub use syntax::words::keywords;

/// Reads a program and makes it ready to run, or finds its first syntax error.
pub fn load(source: &Rc<Source>) -> Result<Loaded, Errors> {
    let program = syntax::parse(source)?;
    let warnings = warnings::short_bodies(&program);
    Ok(Loaded::new(machine::Toy::new(program), warnings))
}
