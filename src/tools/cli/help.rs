//! What the commands say about themselves.

use crate::tools::Stage;

const STAGE_3_OPTIONS: &str =
    "  -l, --lang NAME          simpl, tl, toy, spl, lists, wl or ppl (default: by extension)
  -x, --extended           SIMPL with nested loops, if, whole expressions and read
  -i, --interactive        a prompt that runs each statement at once, after those of FILE
      --check              report errors and warnings, run nothing
      --typecheck          toy: check the types first, and run only if they are right
      --outcomes           toy: list every result that some order of the threads gives
      --max-steps N        stop with an error rather than take step N+1 (0: no limit)
      --example N          take only the Nth toy program from a Java FILE
      --trace[=text|json]  show the state at the start and after each step
      --debug              step forwards and backwards in the terminal
      --web [--port N]     the same in a browser
      --grade PATH         test your own interpreter: a .c or .py file, or a project's folder
      --grade COMMAND      or any other, by its command; {} is the program's file
      --grade PATH FILE    test it with one or more programs of your own, instead of ours
      --each DIR           grade a class as it was downloaded, or run COMMAND in each subfolder
        --stage N            SIMPL's stage, 1 to 3, or a Java project's last assignment, 2 to 6
        --extended           also try the extra features, such as `if`; they carry no points
        --seed N             repeat the random programs of an earlier run
        --timeout SECONDS    the time allowed for each program (default 3; 1 for a .c file)
        --report FORMAT      text, json (also --json), csv, excel, junit or gradescope
        --feedback DIR       write each student's text report there
        --cases DIR          use the programs in DIR, in any language, instead of ours
        --save DIR           write the failing programs there
        --build COMMAND      run this before COMMAND, in each folder
";

const COMMON_HELP: &str = "  -h, --help               show this help
  -V, --version            show the version

With `-`, or with no FILE and redirected input, the program is read from standard input.
Exit status: 0 ran to the end, 1 the program is at fault, 2 the call or the system is.";

/// The name of a stage's command.
pub fn command_name(stage: Stage) -> &'static str {
    match stage {
        Stage::One => "simpl6a",
        Stage::Two => "simpl6b",
        Stage::Three => "simpl6",
    }
}

/// The answer to `--version`.
pub fn version(stage: Stage) -> String {
    format!("{} {}", command_name(stage), env!("CARGO_PKG_VERSION"))
}

/// The answer to `--help`.
pub fn full(stage: Stage) -> String {
    let options = if stage == Stage::Three { STAGE_3_OPTIONS } else { "" };
    format!("{}\n\nOptions:\n{options}{COMMON_HELP}", usage(stage))
}

/// The answer to a bare command at a terminal.
pub fn short(stage: Stage) -> String {
    let name = command_name(stage);
    format!("{}\n\nTry `{name} program.simpl`, or `{name} --help` for more.", usage(stage))
}

/// What a command is for, and how it is called.
fn usage(stage: Stage) -> String {
    let (purpose, options) = match stage {
        Stage::One => ("Stage 1: list a SIMPL program's lines and tokens.", ""),
        Stage::Two => ("Stage 2: list a SIMPL program, then run its simple assignments.", ""),
        Stage::Three => ("Stage 3: run a program.", " [OPTIONS]"),
    };
    format!("{purpose}\n\nUsage: {}{options} [FILE]", command_name(stage))
}
