//! A reference interpreter for SIMPL and four other course languages.
//!
//! Start reading at `stage1.rs`, `stage2.rs` and `stage3.rs`: together they are a whole SIMPL
//! interpreter. The crate exports only what its three binaries need.

mod base;
#[cfg(test)]
mod properties;
mod siblings;
mod stage1;
mod stage2;
mod stage3;
mod tools;

use std::process::ExitCode;
use tools::Stage;
use tools::cli::main;

/// Runs the `simpl6a` command with this process's arguments and streams.
pub fn stage1_main() -> ExitCode {
    main(Stage::One)
}

/// Runs the `simpl6b` command with this process's arguments and streams.
pub fn stage2_main() -> ExitCode {
    main(Stage::Two)
}

/// Runs the `simpl6` command with this process's arguments and streams.
pub fn stage3_main() -> ExitCode {
    main(Stage::Three)
}

/// Answers one call from the page, from standard input to standard output.
#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub fn answer_page_call() -> std::io::Result<()> {
    tools::web::worker::answer_call()
}
