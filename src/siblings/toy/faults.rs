//! Words the errors that a run and the type checker share.

use super::tree::{Kind, Program, Stmt, SymTable};
use super::types::Type;
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;

/// Words the help for a value of one type where another is needed.
pub fn how_to_convert(found: Type, wanted: Type) -> String {
    if found.inner() == Some(wanted) {
        "to get what a reference points to, write `rH(…)`".to_string()
    } else if wanted.inner() == Some(found) {
        format!("this needs a `{wanted}`, such as a variable that `new` has set")
    } else if found == Type::STRING && wanted == Type::INT {
        "this needs an `int`: strings have no operators, and cannot be joined".to_string()
    } else if found == Type::INT && wanted == Type::BOOL {
        "this needs a `bool`, such as the comparison `v != 0`".to_string()
    } else {
        format!("this needs a value of type `{wanted}`")
    }
}

/// Words the error for following a reference that points nowhere.
#[cold]
pub fn null_reference(span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error("the reference is null", span).label("its address is 0");
    Box::new(error.help("give it a cell first, with `new(v,…)`"))
}

/// Words the error for reading a variable that was never declared.
#[cold]
pub fn not_defined(program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = shortened(program.source.slice(id.span));
    unknown(format!("variable {name} is not defined"), program, table, id)
}

/// Words the error for assigning to one.
#[cold]
pub fn not_declared(program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = shortened(program.source.slice(id.span));
    unknown(format!("Variable {name} is not declared"), program, table, id)
}

/// Makes an error about an unknown variable, with the help that suits it.
fn unknown(message: String, program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = program.source.slice(id.span);
    let advice = format!("declare it first, as in `int {}`", shortened(name));
    let mut error =
        unknown_name(Diagnostic::error(message, id.span), name, table.defined_names(), &advice);
    let is_declaration = |each: &Stmt| each.is_written && matches!(each.kind, Kind::Declare(..));
    if !program.statements.iter().any(is_declaration) {
        error = error.help(
            "this program has no declarations, as exam papers before autumn 2019 had none; \
             add one for each variable",
        );
    }
    Box::new(error)
}
