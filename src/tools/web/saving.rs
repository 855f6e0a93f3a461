//! Save: writes the page's text to the command line's FILE, which stays the kind of file it was.

use super::form::Form;
use super::http::{BAD_REQUEST, Response};
use crate::base::io::files::{decode, in_context, read_file};
use crate::base::limits::SOURCE_BYTES;
use crate::base::text::encoding::encode_like;
use crate::base::text::source::{Source, Span};
use crate::tools::json::object;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Writes `text` to a FILE that still holds the `expected` text. If it holds another, the answer
/// is that text, so that the page can ask.
pub fn save(file: Option<&Path>, form: &Form) -> Response {
    let Some(path) = file else {
        return Response::refusal(BAD_REQUEST, "there is no FILE to save");
    };
    // A tab may have outlived its server, and reached one that was started on another FILE.
    if form.get("path").is_some_and(|meant| meant != path.display().to_string()) {
        return Response::refusal(BAD_REQUEST, "this server has another FILE");
    }
    let answer = match write_if_unchanged(path, form) {
        Ok(None) => object! {"saved": true},
        Ok(Some(on_disk)) => object! {"onDisk": on_disk},
        Err(error) => {
            let problem = in_context(&format!("Cannot save {}", path.display()), error);
            object! {"problem": problem.to_string()}
        }
    };
    Response::json(&answer)
}

/// Writes the file; or else gives its text, if that is not as expected. A file that is gone is
/// taken as empty.
fn write_if_unchanged(path: &Path, form: &Form) -> io::Result<Option<String>> {
    // A link stays a link: it is what it leads to that is written.
    let path = fs::canonicalize(path).unwrap_or(path.to_path_buf());
    let about = fs::metadata(&path).ok();
    let old = match &about {
        Some(about) if about.is_file() => read_file(&path)?,
        Some(_) => return Err(io::Error::other("it is no longer a regular file")),
        None => vec![],
    };
    let old_text = decode("it", &old)?;
    let on_disk = Source::new("", &old_text).text;
    let source = Source::new("", form.text("text"));
    if about.is_some() && on_disk == source.text {
        return Ok(None);
    }
    if form.get("expected") != Some(&on_disk) {
        return Ok(Some(on_disk));
    }
    let bytes = encoded(&source, line_end_of(&old_text), &old)?;
    replace(&path, about.as_ref(), &bytes)?;
    Ok(None)
}

/// The line end that most of a text's lines have.
fn line_end_of(text: &str) -> &'static str {
    let both = text.matches("\r\n").count();
    let feeds = text.matches('\n').count() - both;
    let returns = text.matches('\r').count() - both;
    if feeds >= both.max(returns) {
        "\n"
    } else if both >= returns {
        "\r\n"
    } else {
        "\r"
    }
}

/// A program as bytes like the `old` ones, which must read back as that very program.
fn encoded(source: &Source, line_end: &str, old: &[u8]) -> io::Result<Vec<u8>> {
    let text = source.text.replace('\n', line_end);
    let bytes = encode_like(old, &text).map_err(|offset| not_in_encoding(&text, offset))?;
    if bytes.len() > SOURCE_BYTES.most {
        return Err(io::Error::other(SOURCE_BYTES.error().message));
    }
    if decode("it", &bytes).ok() != Some(text) {
        return Err(io::Error::other("this text would not read back as it is"));
    }
    Ok(bytes)
}

/// Writes the error for the character at an offset, which the file's encoding lacks.
fn not_in_encoding(text: &str, offset: usize) -> io::Error {
    let character = text[offset..].chars().next().unwrap_or_default();
    let before = Source::new("", &text[..offset]);
    let line = before.line_number(Span::new(before.text.len(), before.text.len()));
    io::Error::other(format!("it is in Windows-1252, which has no `{character}` for line {line}"))
}

/// Replaces a file all at once, by writing a new one beside it and renaming that.
fn replace(path: &Path, old: Option<&Metadata>, bytes: &[u8]) -> io::Result<()> {
    if let Some(old) = old {
        // Renaming would get round the file's own protection.
        if old.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        File::options().write(true).open(path)?;
    }
    let temporary = path.with_file_name(format!(".simpl-{}.tmp", std::process::id()));
    let file = File::create_new(&temporary)?;
    let replaced = fill(file, old, bytes).and_then(|()| fs::rename(&temporary, path));
    if replaced.is_err() {
        // The first failure is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    replaced
}

/// Gives a new file the old one's permissions, and then its bytes, right through to the disk.
fn fill(mut file: File, old: Option<&Metadata>, bytes: &[u8]) -> io::Result<()> {
    if let Some(old) = old {
        #[cfg(unix)]
        keep_owners(&file, old);
        file.set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.sync_all()
}

/// Gives a new file the old one's group and owner, as far as this user may.
#[cfg(unix)]
fn keep_owners(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}
