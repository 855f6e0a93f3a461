//! Names of files: reading them, and making ones that are safe and free.

use crate::base::io::files::entries;
use crate::base::text::characters::is_unprintable;
use crate::base::text::clipped::clip_start;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

/// What leads out of a folder, or is forbidden in a name on some system, or stands for a program.
const UNSAFE: &str = "/\\:*?\"<>|{}";
/// What Windows takes for a device, in any folder and with any extension.
const DEVICES: [&str; 4] = ["aux", "con", "nul", "prn"];
/// The most bytes in a name that we make.
const LONGEST: usize = 120;

/// The last part of a path.
pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The same for a path that may be `.`, which then has its folder's name.
pub fn real_name_of(path: &Path) -> String {
    name_of(&std::path::absolute(path).unwrap_or_default())
}

/// How many parts two paths have in common at their start: the more, the nearer they lie.
pub fn shared_parts(one: &Path, other: &Path) -> usize {
    one.iter().zip(other).take_while(|(ours, theirs)| ours == theirs).count()
}

/// Splits a name into what is before its last dot, and its extension in lower case.
pub fn stem_and_extension(name: &str) -> (&str, String) {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem, extension.to_lowercase())
}

/// Anyone's text as the name of a file that stays in its folder, and is not hidden or an option.
pub fn safe_name(text: &str) -> String {
    let name = text.replace(|each| UNSAFE.contains(each) || is_unprintable(each), "_");
    let name = clip_start(&name, LONGEST);
    let is_a_device = cfg!(windows) && DEVICES.contains(&name.to_lowercase().as_str());
    if name.starts_with(char::is_alphanumeric) && !is_a_device { name } else { format!("_{name}") }
}

/// The first of `name`, `name-2`, `name-3` and so on that no file in a folder has as its stem.
pub fn free_name(name: &str, folder: &Path) -> io::Result<String> {
    let paths = entries(folder)?;
    let stems = paths.iter().filter_map(|path| path.file_stem());
    let taken: Vec<String> = stems.map(|stem| stem.to_string_lossy().to_lowercase()).collect();
    let mut free = name.to_string();
    let mut count = 1;
    while taken.contains(&free.to_lowercase()) {
        count += 1;
        free = format!("{name}-{count}");
    }
    Ok(free)
}

/// Writes a file that is not there yet.
pub fn write_new(path: &Path, text: &str) -> io::Result<()> {
    File::create_new(path)?.write_all(text.as_bytes())
}
