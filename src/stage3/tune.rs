//! Makes code faster for a run whose steps nobody counts or watches.

use super::{Code, Statement};
use std::collections::HashSet;

/// A copy of the code with the same output and errors, in fewer statements.
pub fn tuned(code: &Code) -> Code {
    let mut code = without_idle_marks(code);
    fuse_loop_ends(&mut code.statements);
    code
}

/// Joins each addition with a test that follows it. The test also stays where it was, for any
/// jump that lands on it; the joined statement steps over it.
fn fuse_loop_ends(statements: &mut [Statement]) {
    for second in 1..statements.len() {
        statements[second - 1] = match (statements[second - 1], statements[second]) {
            (Statement::Add(add), Statement::JumpIfLess(test)) => {
                Statement::AddThenJumpIfLess(add, test)
            }
            (Statement::Add(add), Statement::JumpIfLessOrEqual(test)) => {
                Statement::AddThenJumpIfLessOrEqual(add, test)
            }
            (first, _) => first,
        };
    }
}

/// Leaves out the marks that no check will ever look at.
fn without_idle_marks(code: &Code) -> Code {
    let checked_variable = |statement: &Statement| match *statement {
        Statement::Check(variable) => Some(variable),
        _ => None,
    };
    let checked: HashSet<_> = code.statements.iter().filter_map(checked_variable).collect();
    let (mut kept, mut new_places) = (Code::default(), vec![0]);
    for (&statement, &origin) in code.statements.iter().zip(&code.origins) {
        if !matches!(statement, Statement::Mark(variable) if !checked.contains(&variable)) {
            kept.statements.push(statement);
            kept.origins.push(origin);
        }
        new_places.push(kept.statements.len() as u32);
    }
    kept.finish(&new_places);
    kept
}
