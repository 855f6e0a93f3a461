//! What looks wrong in a toy program before it runs.

use super::tree::{Kind, Program, Stmt, StmtId, Sugar, Verb};
use super::typecheck::type_errors;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::analysis::causes::{stuck_loops, why_endless};
use crate::base::machine::analysis::loops::Loop;
use crate::base::machine::analysis::{Analysis, Branch, Formula, Write};

/// The type checker's findings as warnings, and loops that cannot end.
pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let mut warnings: Vec<_> =
        type_errors(program).into_iter().map(Diagnostic::into_warning).collect();
    warnings.extend(stuck_loops(&program.source, &analyse(program)));
    warnings
}

/// Warns of each loop whose body, being one statement, cannot change its condition.
pub fn short_bodies(program: &Program) -> Vec<Diagnostic> {
    if program.short_loops.is_empty() {
        return vec![];
    }
    let help = "the body is just one statement; for more, write `while (…) (a; b)`";
    let analysis = &analyse(program);
    let mut warnings = vec![];
    for test in program.short_loops.iter().filter_map(|&id| analysis.loop_at(program[id].span)) {
        let short = Loop { source: &program.source, analysis, test };
        if warnings.len() < ERRORS_SHOWN && short.is_fixed(test.condition.span) && short.is_stuck()
        {
            warnings.push(Diagnostic { helps: vec![help.to_string()], ..why_endless(short) });
        }
    }
    warnings
}

/// What the program reads, writes and repeats.
pub fn analyse(program: &Program) -> Analysis {
    let mut analysis = Analysis::of(&program.expressions);
    for statement in &program.statements {
        note_writes(program, statement, &mut analysis);
        analysis.branches.extend(branch(program, statement));
    }
    for node in program.expressions.iter() {
        if let Shape::Unary(Prefix::ReadHeap, _) = node.shape {
            analysis.heap_reads.push(node.span);
        }
    }
    // Another thread may write the heap at any time.
    if program.uses(Verb::WriteHeap) && program.has(|kind| matches!(kind, Kind::Fork(_))) {
        analysis.unknowns.append(&mut analysis.heap_reads);
    }
    analysis.in_order()
}

/// Notes the variable or the heap that a statement writes.
fn note_writes(program: &Program, statement: &Stmt, analysis: &mut Analysis) {
    let mut input = None;
    match statement.kind {
        Kind::Declare(_, target) => {
            analysis.writes.push(Write { target, value: Formula::at(target.span) })
        }
        Kind::Assign(target, value) => {
            analysis.writes.push(Write { target, value: Formula::of(&program.expressions, value) })
        }
        Kind::Do(Verb::WriteHeap, _) | Kind::Call(_) => analysis.heap_writes.push(statement.span),
        Kind::Do(Verb::ReadFile, ref operands) => input = program.variable(operands[1]),
        Kind::Do(
            Verb::New | Verb::NewLock | Verb::NewLatch | Verb::NewBarrier | Verb::CreateSemaphore,
            ref operands,
        ) => input = program.variable(operands[0]),
        _ => {}
    }
    if let Some(target) = input {
        analysis.add_input(target);
    }
}

/// The branch that a statement is, if it is one.
fn branch(program: &Program, statement: &Stmt) -> Option<Branch> {
    let whole = statement.span;
    let condition = match statement.kind {
        Kind::While(test, body) => return Some(while_loop(program, statement, test, body)),
        Kind::If(test, ..) => Formula::of(&program.expressions, test),
        Kind::Sugar(ref sugar, _) if matches!(**sugar, Sugar::Switch(..)) => Formula::at(whole),
        _ => return None,
    };
    Some(Branch { statement: whole, condition, governs: whole, is_loop: false })
}

/// A loop. What a `for` has before its test runs only once, and so is no part of it.
fn while_loop(program: &Program, statement: &Stmt, test: Expr, body: StmtId) -> Branch {
    let condition = Formula::of(&program.expressions, test);
    let tests_first = condition.span.start() < program[body].span.start();
    let governs = if tests_first { condition.span.to(statement.span) } else { statement.span };
    Branch { statement: statement.span, condition, governs, is_loop: true }
}
