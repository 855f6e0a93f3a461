//! Compiles the Java in `jvm_runner/driver/`, once for a whole class. That also proves the JDK.

use super::jdk::{Jdk, newest_first, what_to_do};
use crate::base::io::files::entries;
use crate::base::limits::BUILD_TIME;
use crate::tools::grade::file_names::name_of;
use crate::tools::grade::process::guard::with_a_limit_on_files;
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::runners::build::{run_tool, successful};
use crate::tools::languages::JAVA;
use std::fs;
use std::io;
use std::process::Command;

/// Each file with its name and its text.
macro_rules! sources {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../jvm_runner/driver/", $name)))),*] };
}

const DRIVER: &[(&str, &str)] = sources![
    "Attempt.java",
    "Build.java",
    "Candidates.java",
    "CannotCheck.java",
    "Checker.java",
    "Controller.java",
    "ObjectFactory.java",
    "Project.java",
    "Reflection.java",
    "RoleFinder.java",
    "Roles.java",
    "Server.java",
    "Snippet.java",
    "Source.java",
    "State.java",
    "StateProbe.java",
    "Term.java",
    "Vocabulary.java",
    "Workspace.java"
];
/// What is compiled with the project, as if it were a part of it.
pub const SUPPLIED: &[(&str, &str)] = sources!["supplied/Pair.java", "supplied/Stubs.java"];

/// What makes a JVM quick to start, and small.
const JVM_OPTIONS: [&str; 4] =
    ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx512m"];
/// Variables that would add options of the user's to those. Many of them clash with ours.
const USERS_OPTIONS: [&str; 4] =
    ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"];
/// The folder of the driver's classes.
const CLASSES: &str = "compiled/driver";
/// The folder in which the project runs, and writes its logs.
const RUN_FOLDER: &str = "run";

/// The compiled driver, and the JDK that has compiled it.
pub struct Driver {
    pub jdk: Jdk,
    /// The name and the bytes of each class's file.
    classes: Vec<(String, Vec<u8>)>,
}

impl Driver {
    /// Compiles it with the newest JDK that works, or else says what is wrong with the newest.
    pub fn compile() -> Result<Driver, String> {
        let mut first_problem = None;
        for jdk in newest_first()? {
            let version = jdk.version;
            match Driver::compile_with(jdk) {
                Ok(driver) => return Ok(driver),
                Err(error) => {
                    first_problem.get_or_insert(format!("JDK {version} is broken ({error})"));
                }
            }
        }
        Err(format!("{}: {}", first_problem.unwrap_or_default(), what_to_do()))
    }

    /// Compiles it with one JDK, and has that JDK load it.
    fn compile_with(jdk: Jdk) -> io::Result<Driver> {
        let scratch = Scratch::new()?;
        for (name, text) in DRIVER {
            scratch.write(name, text)?;
        }
        fs::create_dir(scratch.path.join(RUN_FOLDER))?;
        let mut driver = Driver { jdk, classes: vec![] };
        let mut javac = driver.tool("javac");
        javac.args(JVM_OPTIONS.map(|option| format!("-J{option}"))).current_dir(&scratch.path);
        javac.args(["-proc:none", "-cp", ".", "-d", "compiled"]);
        javac.args(DRIVER.iter().map(|(name, _)| name));
        let load = driver.command(&["--dry-run", "driver.Server"], &scratch);
        for mut command in [javac, load] {
            run_tool(&mut command, &scratch, BUILD_TIME).and_then(successful)?;
        }
        for path in entries(&scratch.path.join(CLASSES))? {
            driver.classes.push((name_of(&path), fs::read(&path)?));
        }
        Ok(driver)
    }

    /// Puts it into a submission's temporary folder, with the tables that it reads.
    pub fn install(&self, scratch: &Scratch) -> io::Result<()> {
        fs::create_dir(scratch.path.join(RUN_FOLDER))?;
        fs::create_dir_all(scratch.path.join(CLASSES))?;
        for (name, bytes) in &self.classes {
            fs::write(scratch.path.join(CLASSES).join(name), bytes)?;
        }
        for (name, text) in JAVA.tables {
            scratch.write(name, text)?;
        }
        Ok(())
    }

    /// The command for one of its main classes, which `arguments` names. All of its paths are
    /// relative, since a JVM cannot open every name that the system can.
    pub fn command(&self, arguments: &[&str], scratch: &Scratch) -> Command {
        let mut command = self.tool("java");
        command.args(JVM_OPTIONS).args(["--enable-preview", "-cp", "../compiled"]).args(arguments);
        command.current_dir(scratch.path.join(RUN_FOLDER));
        command
    }

    /// One of the JDK's commands.
    fn tool(&self, name: &str) -> Command {
        let mut command = with_a_limit_on_files(&self.jdk.tool(name));
        for variable in USERS_OPTIONS {
            command.env_remove(variable);
        }
        command
    }
}
