//! Reads programs and other texts from files, in any encoding that people save them in.

use crate::base::diagnostics::halt::Halt;
use crate::base::limits::{FILE_BYTES, SOURCE_BYTES};
use crate::base::text::encoding::decode_file;
use crate::base::text::source::Source;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Reads and decodes the program in a file; no file, or `-`, means standard input.
pub fn read_program(file: Option<&Path>) -> Result<Source, Halt> {
    let (name, bytes) = match file {
        Some(path) if path.as_os_str() != "-" => (path.to_string_lossy(), read_file(path)),
        _ => ("<stdin>".into(), read_within_limit(io::stdin())),
    };
    let bytes = bytes.map_err(|error| cannot_read(&name, error))?;
    if bytes.len() > SOURCE_BYTES.most {
        return Err(SOURCE_BYTES.error().help(format!("{name} is longer than that")).into());
    }
    let text = decode(&name, &bytes)?;
    Ok(Source::new(&name, &text))
}

/// Reads a file's text as tolerantly as a program's. Every error names the file.
pub fn read_text(path: &Path) -> io::Result<String> {
    match read_program(Some(path)) {
        Ok(source) => Ok(source.text),
        Err(Halt::System(error)) => Err(error),
        Err(Halt::Program(_)) => {
            Err(io::Error::other(format!("{}: {}", path.display(), SOURCE_BYTES.error().message)))
        }
    }
}

/// Reads a file that a program opens. A pipe or a device could make the run wait for ever.
pub fn read_data(name: &str) -> io::Result<Rc<str>> {
    let path = Path::new(".").join(name);
    if path.metadata().is_ok_and(|about| !about.is_file()) {
        return Err(io::Error::other(format!("cannot read {name}: it is not a regular file")));
    }
    let bytes = read_file(&path).map_err(|error| cannot_read(name, error))?;
    if bytes.len() > FILE_BYTES.most {
        return Err(io::Error::other(FILE_BYTES.error().message));
    }
    let text = decode(name, &bytes)?;
    Ok(Source::new(name, &text).text.into())
}

/// Decodes the bytes of the file with this name, or says what it is instead of text.
pub fn decode(name: &str, bytes: &[u8]) -> io::Result<String> {
    decode_file(bytes).map_err(|kind| {
        io::Error::other(format!("{name} is {kind}; save the program as plain text"))
    })
}

/// What a folder holds, in order, without what is hidden or was added by zipping on a Mac.
pub fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let unreadable = |error| cannot_read(&folder.to_string_lossy(), error);
    let mut paths = vec![];
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name();
        if !name.as_encoded_bytes().starts_with(b".") && name != "__MACOSX" {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

/// Reads a file's bytes, saying the same on every system if it is missing or a folder.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder, not a file"));
    }
    match File::open(path) {
        Ok(file) => read_within_limit(file),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(io::Error::new(error.kind(), "no such file"))
        }
        Err(error) => Err(error),
    }
}

/// Reads at most one byte more than a program may have, so that endless input ends.
fn read_within_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    reader.take(SOURCE_BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Says which file or folder the system failed to read.
fn cannot_read(name: &str, error: io::Error) -> io::Error {
    in_context(&format!("cannot read {name}"), error)
}

/// Says what we were doing when the system failed, keeping the kind of failure.
pub fn in_context(doing: &str, error: io::Error) -> io::Error {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    io::Error::new(error.kind(), format!("{doing}: {reason}"))
}
