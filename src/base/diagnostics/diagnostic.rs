//! What we tell the user about a fault: the cause, the place, and what to do.

use crate::base::limits::Limit;
use crate::base::text::clipped::clip;
use crate::base::text::source::{Source, Span};

/// An error or a warning. `render` draws it.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub is_warning: bool,
    pub message: String,
    pub span: Option<Span>,
    /// A few words beside the carets.
    pub label: String,
    pub helps: Vec<String>,
    /// The line that it points at, as it should be.
    pub correction: Option<Box<str>>,
    /// Whether it points at a name that has no value, which may be another language's word.
    pub is_unknown_name: bool,
}

impl Diagnostic {
    /// Makes an error that belongs to no one place.
    pub fn unplaced(message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic {
            is_warning: false,
            message,
            span: None,
            label: String::new(),
            helps: vec![],
            correction: None,
            is_unknown_name: false,
        }
    }

    /// Makes an error at a place.
    pub fn error(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic::unplaced(message).at(span)
    }

    /// Makes a warning at a place.
    pub fn warning(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic { is_warning: true, ..Diagnostic::error(message, span) }
    }

    /// The number of the line that it points at.
    pub fn line(&self, source: &Source) -> Option<usize> {
        self.span.map(|span| source.line_number(span))
    }

    /// Sets the place.
    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic { span: Some(span), ..self }
    }

    /// Sets the words beside the carets.
    pub fn label(self, label: impl Into<String>) -> Diagnostic {
        Diagnostic { label: label.into(), ..self }
    }

    /// Says that it points at a name that has no value.
    pub fn about_an_unknown_name(self) -> Diagnostic {
        Diagnostic { is_unknown_name: true, ..self }
    }

    /// Adds a help line, unless it is empty.
    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.helps.extend(Some(help.into()).filter(|help| !help.is_empty()));
        self
    }
}

impl Limit {
    /// Words the error for going past this limit.
    pub fn error(&self) -> Diagnostic {
        Diagnostic::unplaced(format!("too many {}: the limit is {}", self.what, self.most))
    }

    /// The same error, pointing at the first thing that does not fit.
    pub fn error_at(&self, span: Span) -> Diagnostic {
        self.error().at(span).label("past the limit")
    }
}

/// Puts a piece of the user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

/// Cuts a piece of the user's text to a length that suits a message.
pub fn shortened(text: &str) -> String {
    clip(text, 72)
}
