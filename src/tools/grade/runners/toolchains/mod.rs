//! This computer's C compilers, Python and JDK.
//!
//! Each is proved on a program of our own before a student's is given to it, once for a whole
//! class. So a tool that is missing or broken is our failure, and never a student's zero.

pub mod compilers;
pub mod java_driver;
mod jdk;
pub mod python;

use crate::tools::grade::results::grading::Obstacle;
use compilers::Compilers;
use java_driver::Driver;
use python::Python;
use std::sync::OnceLock;

/// The tools, or what is wrong with each. None is looked for until it is needed.
pub struct Toolchains {
    compilers: Compilers,
    python: OnceLock<Result<Python, String>>,
    driver: OnceLock<Result<Driver, String>>,
}

impl Toolchains {
    /// Starts with nothing proved.
    pub fn new() -> Toolchains {
        Toolchains { compilers: Compilers::new(), python: OnceLock::new(), driver: OnceLock::new() }
    }

    /// The C compilers, of which at least one works.
    pub fn compilers(&self) -> Result<&Compilers, Obstacle> {
        self.compilers.check().map_err(Obstacle::OurFailure)?;
        Ok(&self.compilers)
    }

    /// The Python that works.
    pub fn python(&self) -> Result<&Python, Obstacle> {
        let found = self.python.get_or_init(Python::find);
        found.as_ref().map_err(|why| Obstacle::OurFailure(why.clone()))
    }

    /// Our Java driver, as the JDK that works has compiled it.
    pub fn driver(&self) -> Result<&Driver, Obstacle> {
        let compiled = self.driver.get_or_init(Driver::compile);
        compiled.as_ref().map_err(|why| Obstacle::OurFailure(why.clone()))
    }
}
