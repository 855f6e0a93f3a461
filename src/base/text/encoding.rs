//! Turns the bytes that editors save into text, and text back into such bytes.

/// How a stream of bytes stands for characters.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    /// UTF-8, or Windows-1252 where it is not valid UTF-8.
    Bytes,
    Utf16Little,
    Utf16Big,
}

/// The first bytes of files that people mistake for plain text, and what each is.
const SIGNATURES: [(&[u8], &str); 4] = [
    (b"%PDF-", "a PDF file"),
    (b"{\\rtf", "an RTF (rich text) file"),
    (b"PK\x03\x04", "a Word or zip file"),
    (b"\xD0\xCF\x11\xE0", "a Word file"),
];

/// What may stand first in a file of UTF-8, and of UTF-16 in each order.
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

/// Windows-1252's characters for the bytes 0x80 to 0x9F; its other bytes are Unicode's own.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

impl Encoding {
    /// Tells the encoding from a byte order mark, or from the zero half of a first character.
    pub fn of(start: &[u8]) -> Encoding {
        match start {
            [0xFF, 0xFE, ..] | [b'\t'..=0xA0, 0, ..] => Encoding::Utf16Little,
            [0xFE, 0xFF, ..] | [0, b'\t'..=0xA0, ..] => Encoding::Utf16Big,
            _ => Encoding::Bytes,
        }
    }

    /// The number of bytes in one unit of text.
    pub fn unit_size(self) -> usize {
        if self == Encoding::Bytes { 1 } else { 2 }
    }

    /// The number that one unit's bytes stand for.
    pub fn unit(self, bytes: &[u8]) -> u16 {
        match (self, bytes) {
            (Encoding::Bytes, &[byte]) => byte.into(),
            (Encoding::Utf16Little, &[low, high]) => u16::from_le_bytes([low, high]),
            (Encoding::Utf16Big, &[high, low]) => u16::from_be_bytes([high, low]),
            _ => char::REPLACEMENT_CHARACTER as u16,
        }
    }

    /// Decodes bytes, without their byte order mark.
    pub fn decode(self, bytes: &[u8]) -> String {
        if self == Encoding::Bytes {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            return match std::str::from_utf8(bytes) {
                Ok(text) => text.to_string(),
                Err(_) => bytes.iter().map(|&byte| from_windows_1252(byte)).collect(),
            };
        }
        let units: Vec<u16> = bytes.chunks(2).map(|pair| self.unit(pair)).collect();
        String::from_utf16_lossy(units.strip_prefix(&[0xFEFF]).unwrap_or(&units))
    }
}

/// Decodes a whole file, or says what kind of file it is instead of text.
pub fn decode_file(mut bytes: &[u8]) -> Result<String, &'static str> {
    for (signature, kind) in SIGNATURES {
        if bytes.starts_with(signature) {
            return Err(kind);
        }
    }
    let encoding = Encoding::of(bytes);
    // Ctrl-Z is a single byte even at the end of a UTF-16 file.
    if bytes.len() % encoding.unit_size() != 0 && bytes.ends_with(b"\x1a") {
        bytes = &bytes[..bytes.len() - 1];
    }
    let text = encoding.decode(bytes);
    let is_mixed = match encoding {
        Encoding::Bytes => goes_on_in_utf_16(bytes, &text),
        Encoding::Utf16Little | Encoding::Utf16Big => ends_in_plain_text(bytes),
    };
    if is_mixed {
        return Err(
            "in two encodings at once, UTF-8 and UTF-16, as PowerShell's `>>` leaves a file",
        );
    }
    if looks_binary(&text) { Err("a binary file") } else { Ok(text) }
}

/// Encodes a text as a file's `old` bytes are, byte order mark and all. The error is the offset of
/// a character that Windows-1252 lacks.
pub fn encode_like(old: &[u8], text: &str) -> Result<Vec<u8>, usize> {
    let mut bytes = vec![];
    for mark in BYTE_ORDER_MARKS {
        if old.starts_with(mark) {
            bytes.extend(mark);
        }
    }
    match Encoding::of(old) {
        Encoding::Utf16Little => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
        Encoding::Utf16Big => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        Encoding::Bytes if std::str::from_utf8(old).is_ok() => bytes.extend(text.bytes()),
        Encoding::Bytes => {
            for (offset, character) in text.char_indices() {
                bytes.push(to_windows_1252(character).ok_or(offset)?);
            }
        }
    }
    Ok(bytes)
}

/// Says whether a file that starts as plain text has UTF-16 from its first zero byte on.
fn goes_on_in_utf_16(bytes: &[u8], text: &str) -> bool {
    let Some(first_zero) = bytes.iter().position(|&byte| byte == 0) else { return false };
    let [first, 0, second, 0, ..] = bytes[first_zero.saturating_sub(1)..] else { return false };
    is_plain(first) && is_plain(second) && !looks_binary(&text.replace('\0', ""))
}

/// Says whether a file that starts as UTF-16 has a line of plain text after its last zero byte.
fn ends_in_plain_text(bytes: &[u8]) -> bool {
    let Some(last_zero) = bytes.iter().rposition(|&byte| byte == 0) else { return false };
    let tail = &bytes[last_zero + 1..];
    tail.len() > 4 && tail.iter().all(|&byte| is_plain(byte)) && tail.ends_with(b"\n")
}

/// Says whether a byte is printable ASCII, a tab or a line end.
fn is_plain(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~')
}

/// Says whether a text has a NUL, or more control characters than stray ones explain.
fn looks_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    text.contains('\0') || controls > 4 + text.len() / 32
}

/// The character that a byte stands for in Windows-1252.
fn from_windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or_default(),
        _ => char::from(byte),
    }
}

/// The byte that stands for a character there, if one does.
fn to_windows_1252(character: char) -> Option<u8> {
    if character.is_ascii() {
        return Some(character as u8);
    }
    (0x80..=0xFF).find(|&byte| from_windows_1252(byte) == character)
}
