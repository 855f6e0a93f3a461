//! The assignment's three stages.

/// Which of the assignment's stages a command or a student's interpreter is.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    One = 1,
    Two = 2,
    Three = 3,
}

impl Stage {
    /// The stage with a number, if there is one.
    pub fn numbered(number: u8) -> Option<Stage> {
        [Stage::One, Stage::Two, Stage::Three].into_iter().find(|&stage| stage as u8 == number)
    }
}
