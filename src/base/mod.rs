//! What every language stands on. Nothing here knows any one language.

pub mod bindings;
pub mod characters;
pub mod clipped;
pub mod console;
pub mod cursor;
pub mod diagnostic;
pub mod encoding;
pub mod expression;
pub mod expression_parser;
pub mod fixed_array;
pub mod halt;
pub mod input;
pub mod limits;
pub mod machine;
pub mod number;
pub mod operator;
pub mod panel;
pub mod render;
pub mod scanner;
pub mod source;
pub mod spelling;
pub mod token;
