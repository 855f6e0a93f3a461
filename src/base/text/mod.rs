//! Text as people save and paste it, and places in it.

pub mod characters;
pub mod clipped;
pub mod encoding;
pub mod source;
