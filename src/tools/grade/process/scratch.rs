//! A private temporary folder, for one submission or for one run of it.

use super::guard::Guard;
use crate::base::io::files::in_context;
use std::fs::{self, DirBuilder};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

/// How many names a folder may get. Longer ones would overrun a beginner's array for a path.
const NAMES: u64 = 1_000_000_000_000;

/// A new folder. When it is dropped it is removed, and the programs that it watches are killed.
pub struct Scratch {
    pub path: PathBuf,
    guard: Guard,
}

impl Scratch {
    /// Makes a folder in the system's place for such things.
    pub fn new() -> io::Result<Scratch> {
        Scratch::named(&std::env::temp_dir(), "simpl-")
    }

    /// Makes a folder inside this one.
    pub fn inner(&self) -> io::Result<Scratch> {
        Scratch::named(&self.path, "")
    }

    /// Makes a folder that only this user can open, with a name that nobody could have guessed.
    fn named(parent: &Path, prefix: &str) -> io::Result<Scratch> {
        let number = RandomState::new().hash_one(0) % NAMES;
        let path = std::path::absolute(parent.join(format!("{prefix}{number}")))?;
        let builder = &mut DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        builder
            .create(&path)
            .map_err(|error| in_context("cannot make a temporary folder", error))?;
        Ok(Scratch { guard: Guard::new(&path), path })
    }

    /// Sees to it that a command, and all that it starts, ends when this folder goes.
    pub fn watch(&self, command: &mut Command) {
        self.guard.watch(command, &self.path);
    }

    /// Drops an inner folder the quick way, after a program that ended by itself.
    pub fn close_quickly(mut self) {
        self.guard.skip_the_search();
    }

    /// A text in which each path in this folder is cut to the file's own name.
    pub fn without_own_path(&self, text: &str) -> String {
        // Where the temporary folders are behind a link, as on a Mac, a program sees the real path.
        let real = self.path.canonicalize().unwrap_or(self.path.clone());
        let text = text.replace(&*real.join("").to_string_lossy(), "");
        text.replace(&*self.path.join("").to_string_lossy(), "")
    }

    /// Writes a file in the folder, and returns its path.
    pub fn write(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let path = self.path.join(name);
        fs::write(&path, text)
            .map_err(|error| in_context("cannot write a temporary file", error))?;
        Ok(path)
    }
}

impl Drop for Scratch {
    /// Kills the programs, and removes the folder.
    fn drop(&mut self) {
        self.guard.finish();
        // A folder that will not go is no reason to lose the report.
        let _ = fs::remove_dir_all(&self.path);
    }
}

/// The way from a folder to a file, if there is one: on Windows they may be on different drives.
pub fn relative_path(folder: &Path, file: &Path) -> Option<PathBuf> {
    let folder = folder.canonicalize().ok()?;
    let file = file.canonicalize().ok()?;
    let mut way_up = PathBuf::new();
    for ancestor in folder.ancestors() {
        if let Ok(way_down) = file.strip_prefix(ancestor) {
            return Some(way_up.join(way_down));
        }
        way_up.push("..");
    }
    None
}
