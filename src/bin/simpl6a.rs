//! Stage 1: list a SIMPL program's lines and tokens.

fn main() -> std::process::ExitCode {
    simpl::stage1_main()
}
