//! This computer's C compilers, Python and JDK.
//!
//! Each is proved on a program of our own before a student's is given to it, once for a whole
//! class. So a tool that is missing or broken is our failure, and never a student's zero.

use super::jvm_runner::driver::Driver;
use super::process_runner::sources::c::compilers::Compilers;
use super::process_runner::sources::python::Python;
use crate::tools::grade::submissions::source_file::Toolchain;
use crate::tools::grade::submissions::{Submission, Work};
use std::sync::OnceLock;

/// The tools, or what is wrong with each. None is looked for until it is needed.
pub struct Toolchains {
    pub(super) compilers: Compilers,
    python: OnceLock<Result<Python, String>>,
    driver: OnceLock<Result<Driver, String>>,
}

impl Toolchains {
    /// Starts with nothing proved.
    pub fn new() -> Toolchains {
        Toolchains { compilers: Compilers::new(), python: OnceLock::new(), driver: OnceLock::new() }
    }

    /// Fails, with the cause and what to do, unless the tool that a submission needs works.
    pub fn check(&self, submission: &Submission) -> Result<(), String> {
        match &submission.work {
            Work::Source(source) => match source.kind.toolchain {
                Toolchain::C => self.compilers.check(),
                Toolchain::Python => self.python().and(Ok(())),
            },
            Work::Project(_) => self.driver().and(Ok(())),
            Work::Command { .. } | Work::Unusable { .. } => Ok(()),
        }
    }

    /// The Python that works.
    pub(super) fn python(&self) -> Result<&Python, String> {
        self.python.get_or_init(Python::find).as_ref().map_err(String::clone)
    }

    /// Our Java driver, as the JDK that works has compiled it.
    pub(super) fn driver(&self) -> Result<&Driver, String> {
        self.driver.get_or_init(Driver::compile).as_ref().map_err(String::clone)
    }
}
