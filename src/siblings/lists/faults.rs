//! What can go wrong in a `lists` run, and how each fault is worded.

use super::heap::{Full, Value};
use super::syntax::{Action, Instruction};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::operator::Operator;
use crate::base::limits::LIST_CELLS;
use crate::base::machine::bindings::{Bindings, Id};

/// Why an instruction did not complete.
pub enum Fault {
    Undeclared(Id),
    NotAnInteger(Id),
    NotAList(Id),
    NoHead(Id),
    ContainsItself(Id),
    Overflow(Operator, i64, i64),
    Full,
}

impl From<Full> for Fault {
    /// Lets `?` pass on a full heap.
    fn from(_: Full) -> Fault {
        Fault::Full
    }
}

/// Words an instruction's fault.
#[cold]
pub fn explain(
    fault: Fault,
    instruction: &Instruction,
    identifiers: &Bindings<Value>,
) -> Diagnostic {
    let about = |id: Id, what: &str| {
        let name = quoted(identifiers.name(id.slot));
        Diagnostic::error(format!("{name} {what}"), id.span)
    };
    match fault {
        Fault::Undeclared(id) => about(id, "is not declared").help(how_to_declare(id, identifiers)),
        Fault::NotAnInteger(id) => {
            about(id, "is a list, not an integer").help("`ADD` and `CHS` work on integers")
        }
        Fault::NotAList(id) => {
            about(id, "is an integer, not a list").help(where_a_list_goes(instruction.action))
        }
        Fault::NoHead(id) => about(id, "is empty, so it has no head")
            .help("test it first: `IF` jumps on an empty list"),
        Fault::ContainsItself(id) => {
            about(id, "would contain itself").help("`COPY` the list, and combine the copy")
        }
        Fault::Overflow(operator, left, right) => {
            operator.integer_error(left, right, instruction.span)
        }
        Fault::Full => {
            LIST_CELLS.error_at(instruction.span).help("each list and each element takes one cell")
        }
    }
}

/// Suggests the identifier that was meant, or else says how to declare one.
fn how_to_declare(id: Id, identifiers: &Bindings<Value>) -> String {
    let written = identifiers.name(id.slot);
    let name = shortened(written);
    let advice =
        format!("declare it first: `{name} INTEGER` or `{name} NEWL` (2021: `{name} NEWID`)");
    suggestion_or(written, identifiers.defined_names(), advice)
}

/// Says which operand of an instruction must be a list.
fn where_a_list_goes(action: Action) -> &'static str {
    match action {
        Action::Copy(..) => {
            "`COPY` takes a list; to copy an integer x into y: `y 0 ASSIGN`, then `y x ADD`"
        }
        Action::Combine(..) => "`COMBINE` takes the element first, and then a list",
        _ => "`HEAD` and `TAIL` take a list first, and then the target",
    }
}
