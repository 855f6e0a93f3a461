//! Compiles a beginner's C, as leniently as the compiler on the student's own machine may have.

mod repairs;

use super::Copied;
use crate::base::io::files::read_text;
use crate::base::limits::{COMPILE_REPAIRS, COMPILED_TIME};
use crate::tools::grade::file_names::safe_name;
use crate::tools::grade::process::child::Output;
use crate::tools::grade::process::command::FILE;
use crate::tools::grade::results::grading::{FailedBuild, Obstacle};
use crate::tools::grade::runners::build::{error_lines, failure_of};
use crate::tools::grade::runners::process_runner::launch::{Launch, Sanitized};
use crate::tools::grade::runners::toolchains::compilers::{Compiler, Compilers, SANITIZING};
use repairs::Repairs;
use std::env::consts::EXE_SUFFIX;
use std::io;

/// Our headers, as they are called in the temporary folder.
const PRELUDE: &str = "simpl-prelude.h";
const MICROSOFT: &str = "simpl-microsoft.h";
const RENAMINGS: &str = "simpl-renamings.h";

/// No warnings, and none of those that newer compilers have made errors of. As in older ones, a
/// header may define a variable for several files, and an `inline` function is a function.
const LENIENT: &[&str] = &[
    "-w",
    "-Wno-implicit-function-declaration",
    "-Wno-implicit-int",
    "-Wno-int-conversion",
    "-Wno-incompatible-pointer-types",
    "-Wno-return-type",
    "-Wno-return-mismatch",
    "-fcommon",
    "-fgnu89-inline",
];

/// Ways to read a source. The first in which it compiles is taken. The later ones are for a source
/// that cannot live with our headers. C99 is the last standard that has `gets`.
const DIALECTS: [&[&str]; 3] = [
    &["-std=gnu99", "-include", PRELUDE, "-include", MICROSOFT, "-include", RENAMINGS],
    &["-std=gnu99"],
    &["-std=c99"],
];

/// A C program in its temporary folder.
struct Build<'a> {
    copy: &'a Copied<'a>,
    /// The names of the files that are compiled, and of those together with what they include.
    compiled: Vec<String>,
    all_files: Vec<String>,
    repairs: Repairs,
}

/// Builds a C program with the first compiler that accepts it.
pub(super) fn prepare(
    copy: &Copied,
    compilers: &Compilers,
    notes: &mut Vec<String>,
) -> Result<Launch, Obstacle> {
    let mut build = Build::new(copy)?;
    if build.compiled.len() > 1 {
        notes.push(format!("It is compiled together with {}.", build.compiled[1..].join(", ")));
    }
    let outcome = build.with_any_of(compilers, notes);
    for header in &build.repairs.empty_headers {
        notes.push(format!("There is no `{header}` here, so an empty header stood in for it."));
    }
    outcome
}

impl<'a> Build<'a> {
    /// Puts our headers and the student's other files beside the copy.
    fn new(copy: &'a Copied) -> io::Result<Build<'a>> {
        copy.scratch.write(PRELUDE, include_str!("prelude.h"))?;
        copy.scratch.write(MICROSOFT, include_str!("microsoft.h"))?;
        let mut compiled = vec![copy.name.clone()];
        let mut all_files = compiled.clone();
        for file in &copy.source.other_files {
            let name = safe_name(&file.name);
            copy.scratch.write(&name, &read_text(&file.path)?)?;
            if file.is_compiled {
                compiled.push(name.clone());
            }
            all_files.push(name);
        }
        Ok(Build { copy, compiled, all_files, repairs: Repairs::default() })
    }

    /// Tries each compiler in each dialect, until the program compiles.
    fn with_any_of(
        &mut self,
        compilers: &Compilers,
        notes: &mut Vec<String>,
    ) -> Result<Launch, Obstacle> {
        let program = self.copy.path_of(&format!("interpreter{EXE_SUFFIX}"));
        let mut failures: Vec<FailedBuild> = vec![];
        let mut versions_tried = vec![];
        for compiler in compilers.working() {
            if versions_tried.contains(&&compiler.version) {
                continue;
            }
            versions_tried.push(&compiler.version);
            for dialect in DIALECTS {
                let output = self.compile_and_repair(compiler, dialect, &program)?;
                match failure_of(&output) {
                    None => return Ok(self.ready(compiler, dialect, program, notes)?),
                    Some(failed) if !output.has_exited() => return Err(Obstacle::Build(failed)),
                    Some(failed) => failures.push(failed),
                }
            }
        }
        // The try with the fewest errors is the one that shows only the student's own.
        let fewest = failures.into_iter().min_by_key(|failed| error_lines(&failed.output).len());
        Err(Obstacle::Build(fewest.unwrap_or_default()))
    }

    /// Compiles again for as long as the errors call for a new repair.
    fn compile_and_repair(
        &mut self,
        compiler: &Compiler,
        dialect: &[&str],
        program: &str,
    ) -> io::Result<Output> {
        let mut output = self.compile(compiler, dialect, program)?;
        for _ in 0..COMPILE_REPAIRS {
            if !output.has_exited() || !self.repairs.learn(&output.errors, &self.all_files) {
                break;
            }
            output = self.compile(compiler, dialect, program)?;
        }
        Ok(output)
    }

    /// Compiles the files into a program, with these options and with the repairs so far.
    fn compile(&self, compiler: &Compiler, options: &[&str], program: &str) -> io::Result<Output> {
        let scratch = self.copy.scratch;
        scratch.write(RENAMINGS, &self.repairs.renamings())?;
        for header in &self.repairs.empty_headers {
            scratch.write(header, "")?;
        }
        let own_folder = self.copy.own_folder();
        let mut arguments = [LENIENT, options, &["-idirafter", "."]].concat();
        if let Some(folder) = &own_folder {
            arguments.extend(["-iquote", folder]);
        }
        arguments.extend(["-o", program, "-x", "c"]);
        arguments.extend(self.compiled.iter().map(String::as_str));
        arguments.push("-lm");
        compiler.compile(&arguments, scratch)
    }

    /// How to start a program that has compiled. It is built again with sanitizers if they work.
    fn ready(
        &self,
        compiler: &Compiler,
        dialect: &[&str],
        program: String,
        notes: &mut Vec<String>,
    ) -> io::Result<Launch> {
        let words = vec![program, FILE.to_string()];
        let mut launch = Launch { words, timeout: COMPILED_TIME, ..Launch::default() };
        notes.push(format!("It was built with `{} {} -lm`.", compiler.words.join(" "), dialect[0]));
        let mut problem = compiler.sanitizer_problem;
        if problem.is_none() {
            let program = self.copy.path_of(&format!("sanitized{EXE_SUFFIX}"));
            let output = self.compile(compiler, &[dialect, SANITIZING].concat(), &program)?;
            if failure_of(&output).is_none() {
                let source_names = self.all_files.clone();
                launch.sanitized = Some(Sanitized { program, source_names });
            } else {
                problem = Some("it does not build with sanitizers");
            }
        }
        if let Some(why) = problem {
            notes.push(format!(
                "The check for overruns was off, and a crash comes without its line: {why}."
            ));
        }
        Ok(launch)
    }
}
