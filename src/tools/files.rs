//! Reads a program from a file or from standard input.

use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::in_context;
use crate::base::limits::SOURCE_BYTES;
use crate::base::text::encoding::decode_file;
use crate::base::text::source::Source;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads and decodes the program in a file; no file, or `-`, means standard input.
pub fn read_program(file: Option<&Path>) -> Result<Source, Halt> {
    let (name, bytes) = match file.filter(|path| path.as_os_str() != "-") {
        Some(path) => (path.to_string_lossy(), open(path).and_then(read_within_limit)),
        None => ("<stdin>".into(), read_within_limit(io::stdin())),
    };
    let bytes = bytes.map_err(|error| in_context(&format!("cannot read {name}"), error))?;
    if bytes.len() > SOURCE_BYTES.most {
        return Err(SOURCE_BYTES.error().help(format!("{name} is longer than that")).into());
    }
    let text = decode_file(&bytes).map_err(|kind| {
        io::Error::other(format!("{name} is {kind}; save the program as plain text"))
    })?;
    Ok(Source::new(&name, &text))
}

/// Opens a file, saying the same on every system if it is missing or a folder.
fn open(path: &Path) -> io::Result<File> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder, not a file"));
    }
    File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("no such file"),
        _ => error,
    })
}

/// Reads at most one byte more than a program may have, so that endless input ends.
fn read_within_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    reader.take(SOURCE_BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
