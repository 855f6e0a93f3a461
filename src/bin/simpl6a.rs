//! Stage 1: list a SIMPL program's lines and tokens.

/// Runs the `simpl6a` command.
fn main() -> std::process::ExitCode {
    simpl::stage1_main()
}
