//! Compiles a beginner's C, as leniently as the compiler on the student's own machine may have.

use super::{Copied, Prepared};
use crate::base::limits::{COMPILE_TIME, COMPILED_TIME};
use crate::tools::grade::process::child::Output;
use crate::tools::grade::process::command::{FILE, program_for, split_command};
use crate::tools::grade::results::grading::FailedBuild;
use crate::tools::grade::runners::build::{error_lines, failure_of, run_tool};
use crate::tools::grade::runners::process_runner::launch::{Launch, Sanitized};
use std::env::{self, consts::EXE_SUFFIX};
use std::io;
use std::path::Path;
use std::process::Command;

const COMPILERS: [&str; 3] = ["cc", "gcc", "clang"];
const NO_COMPILER: &str = "there is no C compiler: install gcc or clang, or name yours in `CC`";
const PRELUDE: &str = "simpl-prelude.h";

/// No warnings, and none of those that newer compilers have made errors of.
const LENIENT: &[&str] = &[
    "-w",
    "-Wno-implicit-function-declaration",
    "-Wno-implicit-int",
    "-Wno-int-conversion",
    "-Wno-incompatible-pointer-types",
    "-Wno-return-type",
    "-Wno-return-mismatch",
];
/// What the second build adds. It goes on after an overrun, since that need not be why it crashes.
const SANITIZING: &[&str] =
    &["-g", "-DSANITIZED", "-fsanitize=address,bounds", "-fsanitize-recover=all"];

/// Ways to read a source. The first in which it compiles is taken. The later ones are for names of
/// the student's own that the library has too, and for `bool`. C99 is the last that has `gets`.
const DIALECTS: [&[&str]; 5] = [
    &["-std=gnu99", "-include", PRELUDE],
    &["-std=gnu99", "-include", PRELUDE, "-DOWN_NAMES"],
    &["-std=gnu99"],
    &["-std=c99"],
    &["-std=gnu99", "-include", PRELUDE, "-DOWN_NAMES", "-include", "stdbool.h"],
];

/// A compiler's command, and the source to give it.
struct Compiler<'a> {
    words: Vec<String>,
    copy: &'a Copied<'a>,
}

/// Builds a C file, and builds it again with sanitizers if the compiler has them.
pub(super) fn prepare(copy: &Copied) -> io::Result<Prepared> {
    let compiler = find_compiler(copy)?;
    copy.scratch.write(PRELUDE, include_str!("prelude.h"))?;
    let program = copy.path_of(&format!("interpreter{EXE_SUFFIX}"));
    let mut failures: Vec<FailedBuild> = vec![];
    for dialect in DIALECTS {
        let output = compiler.compile(dialect, &program)?;
        match failure_of(&output) {
            None => return compiler.ready(dialect, program),
            Some(failed) if !output.has_exited() => return Ok(Prepared::Failed(failed)),
            Some(failed) => failures.push(failed),
        }
    }
    // The dialect with the fewest errors is the one that shows only the student's own.
    failures.sort_by_key(|failed| error_lines(&failed.output).len());
    Ok(Prepared::Failed(failures.remove(0)))
}

/// The compiler that `CC` names, or else the first of the usual ones that is there.
fn find_compiler<'a>(copy: &'a Copied) -> io::Result<Compiler<'a>> {
    let mut commands = vec![env::var("CC").unwrap_or_default()];
    commands.extend(COMPILERS.map(String::from));
    for mut words in commands.iter().filter_map(|command| split_command(command).ok()) {
        words[0] = program_for(&words[0], Path::new(".")).to_string_lossy().into_owned();
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).arg("--version");
        if run_tool(&mut command, copy.scratch, COMPILE_TIME).is_ok() {
            return Ok(Compiler { words, copy });
        }
    }
    Err(io::Error::other(NO_COMPILER))
}

impl Compiler<'_> {
    /// Compiles the copy with these options into a program.
    fn compile(&self, options: &[&str], program: &str) -> io::Result<Output> {
        let scratch = self.copy.scratch;
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).args(LENIENT).args(options);
        if let Some(folder) = self.copy.own_folder() {
            command.args(["-iquote", &folder]);
        }
        command.args(["-o", program, "-x", "c", &self.copy.name, "-lm"]);
        // We read its messages, so they must be in English.
        command.current_dir(&scratch.path).env("LC_ALL", "C").env("TMPDIR", &scratch.path);
        let mut output = run_tool(&mut command, scratch, COMPILE_TIME)?;
        output.errors = scratch.without_own_path(&output.errors);
        Ok(output)
    }

    /// How to start a program that has compiled in a dialect, with its sanitized build.
    fn ready(&self, dialect: &[&str], program: String) -> io::Result<Prepared> {
        let words = vec![program, FILE.to_string()];
        let mut launch = Launch { words, timeout: COMPILED_TIME, ..Launch::default() };
        let mut note = format!("It was built with `{} {} -lm`.", self.words.join(" "), dialect[0]);
        let sanitized = self.copy.path_of(&format!("sanitized{EXE_SUFFIX}"));
        let output = self.compile(&[dialect, SANITIZING].concat(), &sanitized)?;
        if failure_of(&output).is_none() {
            launch.sanitized =
                Some(Sanitized { program: sanitized, source_name: self.copy.name.clone() });
        } else {
            note += " That compiler has no sanitizers, so a crash comes without its line.";
        }
        Ok(Prepared::Ready(Box::new(launch), note))
    }
}
