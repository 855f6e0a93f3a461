//! One program to try on a student's interpreter.

use super::assignment::{Assignment, Group};

/// The rule that every random program is said to check.
pub const RANDOM_RULE: &str = "a random program";

/// What an interpreter must do to pass.
#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    /// Print what we print.
    Output,
    /// The same, but a comparison's result may be written `1` as well as `1.0`.
    Truths,
    /// Print what we print, then give the handout's error message, on either stream.
    Message,
    /// Neither crash nor hang.
    Survival,
}

/// A program, named for the rule that it checks, with our own output for it.
#[derive(Clone)]
pub struct Case {
    pub rule: &'static str,
    pub group: Group,
    pub demand: Demand,
    pub program: String,
    pub input: String,
    pub expected: String,
}

impl Case {
    /// Makes a case, running the program to learn what is expected.
    pub fn new(
        assignment: Assignment,
        (group, demand): (Group, Demand),
        rule: &'static str,
        program: &str,
        input: &str,
    ) -> Case {
        let expected = assignment.our_output(program, input);
        Case {
            rule,
            group,
            demand,
            program: program.to_string(),
            input: input.to_string(),
            expected,
        }
    }

    /// Says whether this case was generated rather than written.
    pub fn is_random(&self) -> bool {
        self.rule == RANDOM_RULE
    }
}
