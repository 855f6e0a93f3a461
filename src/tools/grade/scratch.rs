//! A private temporary folder for one run's files.

use crate::base::io::files::in_context;
use std::fs::{self, DirBuilder};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

/// A new folder, which is removed with its files when dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    /// Makes a folder that only this user can open, with a name that nobody could have guessed.
    pub fn new() -> io::Result<Scratch> {
        let name = format!("simpl-{:016x}", RandomState::new().hash_one(0));
        let path = std::path::absolute(std::env::temp_dir().join(name))?;
        let builder = &mut DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        builder
            .create(&path)
            .map_err(|error| in_context("cannot make a temporary folder", error))?;
        Ok(Scratch(path))
    }

    /// Writes a file in the folder, and returns its path.
    pub fn write(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let path = self.0.join(name);
        fs::write(&path, text)
            .map_err(|error| in_context("cannot write a temporary file", error))?;
        Ok(path)
    }
}

impl Drop for Scratch {
    /// Removes the folder.
    fn drop(&mut self) {
        // A folder that will not go is no reason to lose the report.
        let _ = fs::remove_dir_all(&self.0);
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
