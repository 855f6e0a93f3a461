//! The fields of a call from the page.

use std::collections::HashMap;

/// A form's names and values.
pub struct Form(HashMap<String, String>);

impl Form {
    /// Reads `name=value&name=value`.
    pub fn parse(body: &str) -> Form {
        let fields = body.split('&').filter_map(|field| field.split_once('='));
        Form(fields.map(|(name, value)| (percent_decoded(name), percent_decoded(value))).collect())
    }

    /// A field, if it is there.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    /// A field; a missing one is empty.
    pub fn text(&self, name: &str) -> &str {
        self.get(name).unwrap_or_default()
    }

    /// The items of a field that is a list with commas.
    pub fn items(&self, name: &str) -> impl Iterator<Item = &str> {
        self.text(name).split(',').filter(|item| !item.is_empty())
    }

    /// The fields whose names have a prefix, without it.
    pub fn with_prefix(&self, prefix: &'static str) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .filter_map(move |(name, value)| Some((name.strip_prefix(prefix)?, value.as_str())))
    }
}

/// Undoes a form's encoding: `+` is a space, and `%41` is the byte 0x41.
fn percent_decoded(text: &str) -> String {
    let text = text.replace('+', " ");
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let digits = piece.get(..2).unwrap_or_default();
        if let Ok(byte) = u8::from_str_radix(digits, 16) {
            bytes.push(byte);
            bytes.extend_from_slice(&piece.as_bytes()[2..]);
        } else {
            bytes.push(b'%');
            bytes.extend_from_slice(piece.as_bytes());
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
