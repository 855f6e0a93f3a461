//! The four other course languages. Each stands on `base` alone.

pub mod lists;
pub mod spl;
pub mod tl;
pub mod toy;
