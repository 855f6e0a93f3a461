//! Writes JSON. Nothing here needs to read it.

use crate::base::machine::panel::Data;
use crate::base::text::characters::is_unprintable;
use std::fmt::{self, Display};

/// A JSON value, already written as text.
pub struct Json(String);

/// Builds a JSON object from `"key": value` pairs, whose values convert to `Json`.
macro_rules! object {
    ($($key:literal: $value:expr),* $(,)?) => {
        $crate::tools::json::Json::object([$(($key, $value.into())),*])
    };
}
pub(super) use object;

impl Json {
    /// Makes an object. `object!` is the handier way to call this.
    pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Json)>) -> Json {
        let fields: Vec<_> = fields
            .into_iter()
            .map(|(key, value)| format!("{}: {value}", Json::from(key)))
            .collect();
        Json(format!("{{{}}}", fields.join(", ")))
    }

    /// Adds a field to an object that has some already.
    pub fn with(mut self, key: &str, value: impl Into<Json>) -> Json {
        self.0.pop(); // the closing brace
        Json(format!("{self}, {}: {}}}", Json::from(key), value.into()))
    }

    /// Makes an array.
    pub fn array(items: impl IntoIterator<Item: Into<Json>>) -> Json {
        let items: Vec<_> = items.into_iter().map(|item| item.into().0).collect();
        Json(format!("[{}]", items.join(", ")))
    }
}

impl Display for Json {
    /// Writes the text.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl From<&str> for Json {
    /// Makes a string, with all that is unprintable escaped.
    fn from(text: &str) -> Json {
        let mut quoted = String::from('"');
        for character in text.chars() {
            match character {
                '"' => quoted.push_str("\\\""),
                '\\' => quoted.push_str("\\\\"),
                '\n' => quoted.push_str("\\n"),
                _ if character == '\t' || is_unprintable(character) => {
                    quoted += &format!("\\u{:04x}", u32::from(character));
                }
                _ => quoted.push(character),
            }
        }
        Json(quoted + "\"")
    }
}

impl From<String> for Json {
    /// The same, from an owned text.
    fn from(text: String) -> Json {
        Json::from(text.as_str())
    }
}

impl From<Data> for Json {
    /// Makes the value that a machine describes.
    fn from(data: Data) -> Json {
        match data {
            Data::Number(number) => number.into(),
            Data::Text(text) => text.into(),
            Data::List(items) => Json::array(items),
            Data::Record(fields) => {
                Json::object(fields.into_iter().map(|(key, value)| (key, value.into())))
            }
        }
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    /// Makes `None` null.
    fn from(value: Option<T>) -> Json {
        match value {
            Some(value) => value.into(),
            None => Json("null".to_string()),
        }
    }
}

/// Lets types that Rust already writes the way JSON does convert to `Json`.
macro_rules! written_alike {
    ($($plain:ty),*) => {$(
        impl From<$plain> for Json {
            /// Makes a number or a boolean.
            fn from(value: $plain) -> Json {
                Json(value.to_string())
            }
        }
    )*};
}
written_alike!(bool, usize, u64, f64);
