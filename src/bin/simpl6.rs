//! Stage 3: run a program.

/// Runs the `simpl6` command.
fn main() -> std::process::ExitCode {
    simpl::stage3_main()
}
