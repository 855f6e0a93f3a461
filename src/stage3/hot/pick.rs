//! Picks the copy of a function that runs a link, by settling its `const` parameters one by one.

use super::execute::*;

/// Which function a link needs, and how that tests.
#[derive(Clone, Copy)]
pub enum Control {
    Straight,
    Choose(Relation),
    Branch(Relation),
    Repeat(Relation),
    /// `repeat`, with a counter.
    Count(Relation),
}

/// The copy for two operations' methods.
pub fn code_for(first: Method, second: Method, control: Control) -> Code {
    match first {
        SKIP => with_first::<SKIP>(second, control),
        ADD => with_first::<ADD>(second, control),
        SUBTRACT => with_first::<SUBTRACT>(second, control),
        MULTIPLY => with_first::<MULTIPLY>(second, control),
        DIVIDE_BY_FIXED => with_first::<DIVIDE_BY_FIXED>(second, control),
        DIVIDE => with_first::<DIVIDE>(second, control),
        _ => with_first::<COMPARE>(second, control),
    }
}

/// The same, once the first is settled.
fn with_first<const FIRST: Method>(second: Method, control: Control) -> Code {
    match second {
        SKIP => with_both::<FIRST, SKIP>(control),
        ADD => with_both::<FIRST, ADD>(control),
        SUBTRACT => with_both::<FIRST, SUBTRACT>(control),
        MULTIPLY => with_both::<FIRST, MULTIPLY>(control),
        DIVIDE_BY_FIXED => with_both::<FIRST, DIVIDE_BY_FIXED>(control),
        DIVIDE => with_both::<FIRST, DIVIDE>(control),
        _ => with_both::<FIRST, COMPARE>(control),
    }
}

/// The same, once both are.
fn with_both<const FIRST: Method, const SECOND: Method>(control: Control) -> Code {
    match control {
        Control::Straight => straight::<FIRST, SECOND>,
        Control::Choose(LESS) => choose::<FIRST, SECOND, LESS>,
        Control::Choose(EQUAL) => choose::<FIRST, SECOND, EQUAL>,
        Control::Branch(LESS) => branch::<FIRST, SECOND, LESS>,
        Control::Branch(EQUAL) => branch::<FIRST, SECOND, EQUAL>,
        Control::Repeat(LESS) => repeat::<FIRST, SECOND, SKIP, LESS>,
        Control::Repeat(EQUAL) => repeat::<FIRST, SECOND, SKIP, EQUAL>,
        Control::Count(LESS) => repeat::<FIRST, SECOND, ADD, LESS>,
        Control::Count(EQUAL) => repeat::<FIRST, SECOND, ADD, EQUAL>,
    }
}
