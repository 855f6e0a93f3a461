//! Stage 2: list a SIMPL program, then run its simple assignments.

/// Runs the `simpl6b` command.
fn main() -> std::process::ExitCode {
    simpl::stage2_main()
}
