//! What every language stands on. Each part below uses only those listed before it:
//! `limits`, `fixed_array`, `text`, `diagnostics`, `syntax`, `expressions`, `io`, `machine`.

pub mod diagnostics;
pub mod expressions;
pub mod fixed_array;
pub mod io;
pub mod limits;
pub mod machine;
pub mod syntax;
pub mod text;
