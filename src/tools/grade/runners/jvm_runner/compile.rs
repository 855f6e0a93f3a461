//! Copies a project to a temporary folder, and has the driver compile it.

use crate::base::io::files::read_text;
use crate::base::limits::BUILD_TIME;
use crate::base::text::characters::escaped;
use crate::tools::grade::process::scratch::Scratch;
use crate::tools::grade::results::grading::{FailedBuild, Obstacle};
use crate::tools::grade::runners::build::{run_tool, successful};
use crate::tools::grade::runners::toolchains::java_driver::{Driver, SUPPLIED};
use crate::tools::grade::submissions::Project;
use std::fs;
use std::io;
use std::path::Path;

/// The most files whose errors are shown.
const SHOWN_ERRORS: usize = 3;

/// A project as far as it has compiled.
pub struct Compiled {
    jdk_version: u32,
    /// The first error of each file that was left out, but for windows.
    errors: Vec<String>,
    /// The first of those whose cause is outside the project, as a sentence, and what would help.
    outside_cause: Option<(String, &'static str)>,
}

impl Compiled {
    /// Has the driver compile a project.
    pub fn of(project: &Project, driver: &Driver, scratch: &Scratch) -> io::Result<Compiled> {
        copy_sources(project, scratch)?;
        driver.install(scratch)?;
        let jdk_version = driver.jdk.version;
        let mut build = driver.command(&["driver.Build"], scratch);
        if let Err(error) = run_tool(&mut build, scratch, BUILD_TIME).and_then(successful) {
            let message = format!("JDK {jdk_version} stopped while compiling it: {error}");
            return Err(io::Error::other(message));
        }
        let mut compiled = Compiled { jdk_version, errors: vec![], outside_cause: None };
        for line in fs::read_to_string(scratch.path.join("left-out.txt"))?.lines() {
            compiled.note_left_out(line);
        }
        Ok(compiled)
    }

    /// Takes in one line of what `Build.java` has left out.
    fn note_left_out(&mut self, line: &str) {
        let cells: Vec<&str> = line.split('\t').collect();
        let [path, number, cause, message] = cells[..] else { return };
        let error = format!("{path}:{number}: {message}");
        let outside_cause = match cause {
            "window" => return,
            "old-jdk" => Some((
                format!("JDK {} is too old for this project: {error}", self.jdk_version),
                "install the JDK that the project was written for",
            )),
            "library" => Some((
                format!("A library that this project needs is not in the JDK: {error}"),
                "only the windows may use JavaFX or another library, but for `javafx.util.Pair`",
            )),
            _ => None,
        };
        self.outside_cause = self.outside_cause.take().or(outside_cause);
        self.errors.push(error);
    }

    /// How it was built, a sentence each.
    pub fn notes(&self) -> Vec<String> {
        let version = self.jdk_version;
        let mut notes = vec![format!("It was built with JDK {version}, without windows or tests.")];
        if let Some((why, _)) = &self.outside_cause {
            notes.push(format!("{why}. That file is left out."));
        } else if let Some(error) = self.errors.first() {
            let count = self.errors.len();
            notes.push(format!("Files that do not compile are left out, {count} in all: {error}."));
        }
        notes
    }

    /// What to blame if too little of the project can be tried, for which the driver says `why`.
    pub fn obstacle(&self, project: &Project, why: &str) -> Obstacle {
        if let Some((why, help)) = &self.outside_cause {
            return Obstacle::CannotStart { why: why.clone(), help: Some(help.to_string()) };
        }
        if let Some(first) = self.errors.first() {
            let others = self.errors.iter().take(SHOWN_ERRORS).skip(1);
            let output = others.map(|error| format!("{error}\n")).collect();
            return Obstacle::Build(FailedBuild {
                why: format!("The build failed: {first}"),
                output,
            });
        }
        let why =
            format!("{} holds no toy interpreter that we can run: {why}", project.folder.display());
        Obstacle::CannotStart { why, help: None }
    }
}

/// Copies each source as UTF-8, whatever it was saved as, under the number of its line in a list.
fn copy_sources(project: &Project, scratch: &Scratch) -> io::Result<()> {
    let mut sources = vec![];
    // Reading a pipe or a device could take for ever.
    for file in project.files.iter().filter(|file| file.is_file()) {
        sources.push((shown_path(file, &project.folder), read_text(file)?));
    }
    sources.extend(SUPPLIED.iter().map(|(name, text)| (name.to_string(), text.to_string())));
    let mut list = String::new();
    for (number, (path, text)) in sources.iter().enumerate() {
        scratch.write(&format!("{number}.txt"), text)?;
        list += &format!("{path}\n");
    }
    scratch.write("paths.txt", &list)?;
    Ok(())
}

/// A file's path in its project, on one line and with `/` on every system.
fn shown_path(file: &Path, folder: &Path) -> String {
    let inside = file.strip_prefix(folder).ok().filter(|rest| rest.file_name().is_some());
    let parts: Vec<_> = inside.unwrap_or(file).iter().map(|part| part.to_string_lossy()).collect();
    escaped(&parts.join("/")).replace('\t', " ")
}
