//! Run-time errors: small while the loop runs, put into words once it has stopped.

use super::Program;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::operator::Operator;
use crate::base::text::source::Span;
use crate::stage2::Slot;

/// Why a statement did not complete.
pub(super) enum Fault {
    Arithmetic(Operator, i64, i64),
    Unassigned(Slot),
    Worded(Halt),
}

impl From<Halt> for Fault {
    /// Lets `?` pass on a failure that is already in words.
    fn from(halt: Halt) -> Fault {
        Fault::Worded(halt)
    }
}

impl Fault {
    /// Words the fault of a statement, blaming `place`.
    #[cold]
    pub fn explain(self, program: &Program, place: Span) -> Halt {
        match self {
            Fault::Arithmetic(operator, left, right) => {
                operator.integer_error(left, right, place).into()
            }
            Fault::Unassigned(variable) => undefined_variable(program, variable, place).into(),
            Fault::Worded(halt) => halt,
        }
    }
}

/// Words the error for reading an unassigned variable, suggesting one that the program assigns.
fn undefined_variable(program: &Program, variable: Slot, place: Span) -> Diagnostic {
    let name = program.name(variable);
    let label =
        if program.targets.contains(&variable) { "not assigned yet" } else { "never assigned" };
    let candidates = program.targets.iter().map(|&target| program.name(target));
    let advice = format!("give it a value before this line, such as `{name} = 0`");
    Diagnostic::error(format!("undefined variable {name}"), place)
        .label(label)
        .help(suggestion_or(name, candidates, advice))
}
