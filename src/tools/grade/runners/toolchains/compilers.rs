//! Finds the C compilers that work on this computer.

use crate::base::limits::COMPILE_TIME;
use crate::tools::grade::process::child::Output;
use crate::tools::grade::process::command::{program_for, split_command};
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::runners::build::{run_tool, successful};
use std::env::{self, consts::EXE_SUFFIX};
use std::io;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

const USUAL_COMMANDS: [&str; 3] = ["cc", "gcc", "clang"];
const WHAT_TO_DO: &str = "install gcc or clang, or name yours in `CC`";

/// What the second build adds. It goes on after an overrun, since that need not be why it crashes.
pub const SANITIZING: &[&str] =
    &["-g", "-DSANITIZED", "-fsanitize=address,bounds", "-fsanitize-recover=all"];
/// The sanitizer goes on after an overrun, and reports an abort too. Leaks do not count.
pub const SANITIZER_OPTIONS: (&str, &str) = (
    "ASAN_OPTIONS",
    "detect_leaks=0:halt_on_error=0:handle_abort=1:handle_sigill=1:print_legend=0",
);

/// The program on which a compiler is proved. It prints that compiler's version.
const TINY_PROGRAM: &str = r#"#include <stdio.h>
#ifndef __VERSION__
#define __VERSION__ "unknown"
#endif
int main(void) { return puts(__VERSION__) < 0; }
"#;

/// The compiler that `CC` names, and the usual ones. Each is proved when it is first needed.
pub struct Compilers(Vec<Candidate>);

/// A command that may be a compiler, and the compiler or what is wrong with it.
struct Candidate {
    words: Vec<String>,
    proof: OnceLock<io::Result<Compiler>>,
}

/// A compiler that has built a program which ran.
pub struct Compiler {
    pub words: Vec<String>,
    /// What tells it from the others: `cc` is most often another name for one of them.
    pub version: String,
    /// Why its sanitizers cannot be used, if they cannot.
    pub sanitizer_problem: Option<&'static str>,
}

impl Compilers {
    /// Lists the commands to try.
    pub fn new() -> Compilers {
        let mut commands = vec![env::var("CC").unwrap_or_default()];
        commands.extend(USUAL_COMMANDS.map(String::from));
        let mut candidates = vec![];
        for mut words in commands.iter().filter_map(|command| split_command(command).ok()) {
            words[0] = program_for(&words[0], Path::new(".")).to_string_lossy().into_owned();
            candidates.push(Candidate { words, proof: OnceLock::new() });
        }
        Compilers(candidates)
    }

    /// Those that work, in order.
    pub fn working(&self) -> impl Iterator<Item = &Compiler> {
        self.0.iter().filter_map(|candidate| candidate.proof().as_ref().ok())
    }

    /// Fails unless one works, with what is wrong with the first that is installed.
    pub fn check(&self) -> Result<(), String> {
        if self.working().next().is_some() {
            return Ok(());
        }
        for candidate in &self.0 {
            match candidate.proof() {
                Err(error) if error.kind() != io::ErrorKind::NotFound => {
                    let name = candidate.words.join(" ");
                    return Err(format!(
                        "the C compiler `{name}` is broken ({error}): {WHAT_TO_DO}"
                    ));
                }
                _ => {}
            }
        }
        Err(format!("there is no C compiler: {WHAT_TO_DO}"))
    }
}

impl Candidate {
    /// The compiler, if it can build the tiny program. That is tried once for a whole class.
    fn proof(&self) -> &io::Result<Compiler> {
        self.proof.get_or_init(|| prove(&self.words))
    }
}

/// Builds and runs the tiny program, and then does so again with sanitizers.
fn prove(words: &[String]) -> io::Result<Compiler> {
    let scratch = Scratch::new()?;
    scratch.write("tiny.c", TINY_PROGRAM)?;
    let program = scratch.path.join(format!("tiny{EXE_SUFFIX}")).to_string_lossy().into_owned();
    let mut compiler =
        Compiler { words: words.to_vec(), version: String::new(), sanitizer_problem: None };
    let arguments = ["-o", &program, "tiny.c", "-lm"];
    let run = || {
        let mut command = Command::new(&program);
        command.envs([SANITIZER_OPTIONS]);
        run_tool(&mut command, &scratch, COMPILE_TIME).and_then(successful)
    };

    compiler.compile(&arguments, &scratch).and_then(successful)?;
    // A program that cannot start must not look like a compiler that is not installed.
    compiler.version = run().map_err(|error| io::Error::other(error.to_string()))?.printed;

    let sanitizing = [SANITIZING, &arguments].concat();
    if compiler.compile(&sanitizing, &scratch).and_then(successful).is_err() {
        compiler.sanitizer_problem = Some("that compiler has no sanitizers");
    } else if run().is_err() {
        compiler.sanitizer_problem =
            Some("a sanitizer cannot start here, as happens under `ulimit -v` or `stdbuf`");
    }
    Ok(compiler)
}

impl Compiler {
    /// Runs it in a temporary folder.
    pub fn compile(&self, arguments: &[&str], scratch: &Scratch) -> io::Result<Output> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).args(arguments);
        // We read its messages, so they must be in English.
        command.current_dir(&scratch.path).env("LC_ALL", "C").env("TMPDIR", &scratch.path);
        let mut output = run_tool(&mut command, scratch, COMPILE_TIME)?;
        output.errors = scratch.without_own_path(&output.errors);
        Ok(output)
    }
}
