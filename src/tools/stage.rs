//! The assignment's three stages.

/// Which of the assignment's stages a command or a student's interpreter is.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    One = 1,
    Two = 2,
    Three = 3,
}
