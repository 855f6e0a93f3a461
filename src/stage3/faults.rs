//! Run-time errors: small while the loop runs, put into words once it has stopped.

use super::Context;
use crate::base::diagnostic::Diagnostic;
use crate::base::halt::Halt;
use crate::base::operator::Operator;
use crate::base::source::Span;
use crate::base::spelling::suggestion_or;
use crate::stage2::Slot;

/// Why a statement did not complete.
pub(super) enum Fault {
    Arithmetic(Operator, i64, i64),
    Unassigned(Slot),
    Worded(Halt),
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Fault {
        Fault::Worded(halt)
    }
}

impl Fault {
    /// Words the fault of the statement at `index`.
    #[cold]
    pub fn explain(self, context: &Context, index: usize) -> Halt {
        let place = context.origins[index].part;
        match self {
            Fault::Arithmetic(operator, left, right) => {
                operator.integer_error(left, right, place).into()
            }
            Fault::Unassigned(variable) => undefined_variable(context, variable, place).into(),
            Fault::Worded(halt) => halt,
        }
    }
}

/// Words the error for reading an unassigned variable, suggesting one that the program assigns.
fn undefined_variable(context: &Context, variable: Slot, place: Span) -> Diagnostic {
    let program = context.program;
    let name = program.name(variable);
    let marked = program.code.statements.iter().filter_map(|statement| match *statement {
        super::Statement::Mark(other) => Some(program.name(other)),
        _ => None,
    });
    let advice = format!("give it a value before this line, such as `{name} = 0`");
    let error = Diagnostic::error(format!("undefined variable {name}"), place);
    match marked.clone().any(|other| other == name) {
        true => error.label("not assigned yet").help(advice),
        false => error.label("never assigned").help(suggestion_or(name, marked, advice)),
    }
}
