//! Stage 3: run a program.

fn main() -> std::process::ExitCode {
    simpl::stage3_main()
}
