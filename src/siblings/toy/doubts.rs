//! What looks wrong in a toy program before it runs.

use super::tree::{Kind, Program, StmtId, Verb};
use super::typecheck::type_errors;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::Survey;

/// The type checker's findings as warnings, and loops whose condition cannot change.
pub fn doubts(program: &Program) -> Vec<Diagnostic> {
    let findings =
        type_errors(program).into_iter().map(|error| Diagnostic { is_warning: true, ..error });
    let others = (0..program.statements.len() as StmtId)
        .filter(|id| program.short_loops.binary_search(id).is_err());
    findings.chain(fixed_loops(program, others)).collect()
}

/// Warns of each loop whose body, being one statement, cannot change its condition.
pub fn short_bodies(program: &Program) -> Vec<Diagnostic> {
    if program.short_loops.is_empty() {
        return vec![];
    }
    let help = "the body is just one statement; for more, write `while (…) (a; b)`";
    let reworded = |warning| Diagnostic { helps: vec![help.to_string()], ..warning };
    fixed_loops(program, program.short_loops.iter().copied()).into_iter().map(reworded).collect()
}

/// Warns of those among some statements that are loops whose condition cannot change.
fn fixed_loops(program: &Program, statements: impl Iterator<Item = StmtId>) -> Vec<Diagnostic> {
    let survey = Survey::new(
        &program.source,
        program.statements.iter().filter_map(|each| target(program, &each.kind)),
    );
    let (all, writes_heap) = (&program.expressions, program.uses(Verb::WriteHeap));
    let fixed = |id: StmtId| {
        let Kind::While(condition, _) = program[id].kind else { return None };
        survey
            .fixed_condition(all, condition, program[id].span)
            .filter(|_| !(writes_heap && program.reads_heap(condition)))
    };
    statements.filter_map(fixed).take(ERRORS_SHOWN).collect()
}

/// The variable to which a statement gives a value.
fn target(program: &Program, kind: &Kind) -> Option<Id> {
    match kind {
        Kind::Declare(_, variable) | Kind::Assign(variable, _) => Some(*variable),
        Kind::Do(Verb::ReadFile, operands) => program.variable(operands[1]),
        Kind::Do(
            Verb::New | Verb::NewLock | Verb::NewLatch | Verb::NewBarrier | Verb::CreateSemaphore,
            operands,
        ) => program.variable(operands[0]),
        _ => None,
    }
}
