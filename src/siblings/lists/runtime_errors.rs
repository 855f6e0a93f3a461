//! What can go wrong in a `lists` run, and the message for each error.

use super::editions::{Declaring, Edition};
use super::heap::{Full, Value};
use super::program::{Action, Instruction};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::operator::Operator;
use crate::base::limits::LIST_CELLS;
use crate::base::machine::bindings::{Bindings, Id};

/// Why an instruction did not complete.
pub enum RuntimeError {
    Undeclared(Id),
    DeclaredTwice(Id),
    NotAnInteger(Id),
    NotAList(Id),
    NoHead(Id),
    NoElement { list: Id, index: i64, length: usize },
    ContainsItself(Id),
    Overflow(Operator, i64, i64),
    Full,
    CannotPrint(std::io::Error),
}

impl From<Full> for RuntimeError {
    /// Lets `?` pass on a full heap.
    fn from(_: Full) -> RuntimeError {
        RuntimeError::Full
    }
}

/// Writes the message for an instruction's error.
#[cold]
pub fn explain(
    cause: RuntimeError,
    instruction: &Instruction,
    edition: &Edition,
    identifiers: &Bindings<Value>,
) -> Halt {
    let action = &instruction.action;
    let about = |id: Id, what: &str| {
        let name = quoted(identifiers.name(id.slot));
        Diagnostic::error(format!("{name} {what}"), id.span)
    };
    let error = match cause {
        RuntimeError::Undeclared(id) if edition.declaring == Declaring::Never => {
            how_to_declare(about(id, "has no value"), id, action, edition, identifiers)
        }
        RuntimeError::Undeclared(id) => {
            how_to_declare(about(id, "is not declared"), id, action, edition, identifiers)
        }
        RuntimeError::DeclaredTwice(id) => about(id, "is already declared")
            .help("declare each identifier once, before any loop that uses it"),
        RuntimeError::NotAnInteger(id) => {
            about(id, "is a list, not an integer").help(where_an_integer_goes(action))
        }
        RuntimeError::NotAList(id) => {
            about(id, "is an integer, not a list").help(where_a_list_goes(action, edition))
        }
        RuntimeError::NoHead(id) => about(id, "is empty, so it has no head")
            .help("test it first: `IF` jumps on an empty list"),
        RuntimeError::NoElement { list, index, length } => {
            about(list, &format!("has no element {index}")).help(which_indices_there_are(length))
        }
        RuntimeError::ContainsItself(id) => {
            about(id, "would contain itself").help("`COPY` the list, and put the copy in")
        }
        RuntimeError::Overflow(operator, left, right) => {
            operator.integer_error(left, right, instruction.span)
        }
        RuntimeError::Full => {
            LIST_CELLS.error_at(instruction.span).help("each list and each element takes one cell")
        }
        RuntimeError::CannotPrint(error) => return Halt::System(error),
    };
    error.into()
}

/// Has an error suggest the identifier that was meant, or else say how to make one.
fn how_to_declare(
    error: Diagnostic,
    id: Id,
    action: &Action,
    edition: &Edition,
    identifiers: &Bindings<Value>,
) -> Diagnostic {
    // Only WL names the target of a copy first, and its students often don't.
    if let Action::Copy { list, target } = action {
        let comes_first = target.span.start() < list.span.start();
        if comes_first && identifiers.get(target.slot).is_some() {
            return error.help("`COPY` takes the target first, and then the list to copy");
        }
    }
    let written = identifiers.name(id.slot);
    let advice = edition.how_to_declare.replace("{}", &shortened(written));
    error.meaning_or(id.span, closest(written, identifiers.defined_names()), advice)
}

/// Says which operand of an instruction must be an integer.
fn where_an_integer_goes(action: &Action) -> &'static str {
    match action {
        Action::Assign(..) => "`VARINT` takes an integer; `COPY` copies a list",
        Action::Get { .. } | Action::Set { .. } => "the index comes second, and the list last",
        _ => "`ADD` and `CHS` work on integers",
    }
}

/// Says which operand of an instruction must be a list.
fn where_a_list_goes(action: &Action, edition: &Edition) -> String {
    let help = match action {
        Action::Copy { .. } => {
            let instead = edition.copying("x", "y");
            return format!("`COPY` takes a list; to copy an integer x into y: {instead}");
        }
        Action::Combine { .. } => "`COMBINE` takes the element first, and then a list",
        Action::Merge { .. } => "`MERGE` takes the element first, and then a list",
        Action::Concatenate { .. } => {
            "`COMBINE` joins two lists; `VARLIST` makes one of an integer"
        }
        Action::Get { .. } | Action::Set { .. } => "the index comes second, and the list last",
        _ => "`HEAD` and `TAIL` take a list first, and then the target",
    };
    help.to_string()
}

/// Says what may index a list of some length.
fn which_indices_there_are(length: usize) -> String {
    match length {
        0 => "the list is empty".to_string(),
        1 => "its one element has the index 0".to_string(),
        _ => format!("its {length} elements have the indices 0 to {}", length - 1),
    }
}
