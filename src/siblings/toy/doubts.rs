//! What looks wrong in a toy program before it runs.

use super::tree::{Kind, Program, StmtId, Verb};
use super::typecheck::type_errors;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::machine::survey::Survey;

/// The type checker's findings as warnings, and loops whose condition cannot change.
pub fn doubts(program: &Program) -> Vec<Diagnostic> {
    let mut doubts: Vec<_> =
        type_errors(program).into_iter().map(Diagnostic::into_warning).collect();
    // Loading has warned of the loops with a short body.
    let all = 0..program.statements.len() as StmtId;
    let others: Vec<_> = all.filter(|id| program.short_loops.binary_search(id).is_err()).collect();
    doubts.extend(fixed_loops(program, &others));
    doubts
}

/// Warns of each loop whose body, being one statement, cannot change its condition.
pub fn short_bodies(program: &Program) -> Vec<Diagnostic> {
    if program.short_loops.is_empty() {
        return vec![];
    }
    let help = "the body is just one statement; for more, write `while (…) (a; b)`";
    let mut warnings = fixed_loops(program, &program.short_loops);
    for warning in &mut warnings {
        warning.helps = vec![help.to_string()];
    }
    warnings
}

/// Warns of those among some statements that are loops whose condition cannot change.
fn fixed_loops(program: &Program, statements: &[StmtId]) -> Vec<Diagnostic> {
    let targets: Vec<Id> =
        program.statements.iter().filter_map(|each| target(program, &each.kind)).collect();
    let survey = Survey::new(&program.source, &targets);
    let writes_heap = program.uses(Verb::WriteHeap);
    let mut warnings = vec![];
    for &id in statements {
        let Kind::While(condition, _) = program[id].kind else { continue };
        if writes_heap && program.reads_heap(condition) {
            continue;
        }
        if let Some(warning) =
            survey.fixed_condition(&program.expressions, condition, program[id].span)
        {
            warnings.push(warning);
        }
        if warnings.len() == ERRORS_SHOWN {
            break;
        }
    }
    warnings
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
