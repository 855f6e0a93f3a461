//! What we tell the user about an error: the cause, the place, and what to do.

use crate::base::limits::Limit;
use crate::base::text::clipped::clip;
use crate::base::text::source::{Source, Span};

/// Bytes of the user's text that a message repeats.
const QUOTED_TEXT: usize = 72;

/// An error or a warning. `render` draws it.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub kind: Kind,
    pub is_warning: bool,
    pub message: String,
    pub span: Option<Span>,
    /// A few words beside the carets.
    pub label: String,
    pub helps: Vec<String>,
    /// The line that it points at, as it should be.
    pub correction: Option<Box<str>>,
    /// The word that a help suggests, for an editor to put in.
    pub respelling: Option<Box<Respelling>>,
}

/// A function that shows diagnostics to the user, with the program that they point into.
pub type Reporter = fn(&[Diagnostic], Option<&Source>);

/// Where a misspelt word is, and what was meant.
#[derive(Clone, Debug, PartialEq)]
pub struct Respelling {
    pub span: Span,
    pub meant: String,
}

/// What a diagnostic is about. Code asks this, and never reads the words, which are for people.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// The program has more of something than a limit allows.
    PastALimit,
    /// A character only looks like the ASCII one that was meant.
    LookAlike,
    /// A name has no value.
    UnknownName,
    /// The same, but a name very like it has one.
    MisspeltName,
    /// A loop cannot end.
    Endless,
    /// The text ends too soon: more lines could put it right.
    Unfinished,
    /// A jump's target is not there, but more lines could bring it.
    JumpsAhead,
    /// Anything else.
    Other,
}

impl Diagnostic {
    /// Makes an error that belongs to no one place.
    pub fn unplaced(message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            kind: Kind::Other,
            is_warning: false,
            message: message.into(),
            span: None,
            label: String::new(),
            helps: vec![],
            correction: None,
            respelling: None,
        }
    }

    /// Makes an error at a place.
    pub fn error(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic::unplaced(message).at(span)
    }

    /// Makes a warning at a place.
    pub fn warning(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic::error(message, span).into_warning()
    }

    /// Says whether it points at a name that has no value.
    pub fn is_about_a_name(&self) -> bool {
        matches!(self.kind, Kind::UnknownName | Kind::MisspeltName)
    }

    /// Says whether one of some others is of the same kind, and at the same place.
    pub fn is_among(&self, others: &[Diagnostic]) -> bool {
        others.iter().any(|other| other.kind == self.kind && other.span == self.span)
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

    /// Sets the kind.
    pub fn of_kind(self, kind: Kind) -> Diagnostic {
        Diagnostic { kind, ..self }
    }

    /// Makes it a warning.
    pub fn into_warning(self) -> Diagnostic {
        Diagnostic { is_warning: true, ..self }
    }

    /// Adds a help line, unless it is empty.
    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        let help = help.into();
        if !help.is_empty() {
            self.helps.push(help);
        }
        self
    }
}

impl Limit {
    /// Writes the error for going past this limit.
    pub fn error(&self) -> Diagnostic {
        too_many(self.what, self.most as u64)
    }

    /// The same error, pointing at the first thing that does not fit.
    pub fn error_at(&self, span: Span) -> Diagnostic {
        self.error().at(span).label("past the limit")
    }
}

/// Writes the error for having more of something than the `most` that is allowed.
pub fn too_many(what: &str, most: u64) -> Diagnostic {
    Diagnostic::unplaced(format!("too many {what}: the limit is {most}")).of_kind(Kind::PastALimit)
}

/// Writes the warning for a program without any statement.
pub fn nothing_to_run() -> Diagnostic {
    Diagnostic::unplaced("there is nothing to run: the program has no statements").into_warning()
}

/// Puts a piece of the user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

/// Cuts a piece of the user's text to a length that suits a message.
pub fn shortened(text: &str) -> String {
    clip(text, QUOTED_TEXT)
}
