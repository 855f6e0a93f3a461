//! What looks wrong in an SPL program before it runs.

use super::tree::{Kind, Program, Stmt};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Shape};
use crate::base::machine::analysis::causes::stuck_loops;
use crate::base::machine::analysis::loops::all_loops;
use crate::base::machine::analysis::names::undefined_names;
use crate::base::machine::analysis::{Analysis, Branch, Formula, Write};
use crate::base::machine::bindings::Id;
use crate::base::text::source::Source;

/// Declarations for which all the loops are searched.
const CHECKED_UPDATES: usize = 100;

/// Warns of names that nothing declares, of `var` in an update, and of loops that cannot end.
pub fn warnings(program: &Program, source: &Source) -> Vec<Diagnostic> {
    let analysis = analyse(program);
    let declarations: Vec<Write> =
        program.statements.iter().filter_map(|each| declaration(program, each)).collect();
    let declared: Vec<Id> = declarations.iter().map(|write| write.target).collect();
    let mut warnings = undefined_names(source, &analysis.reads, &declared, "in scope declares");
    let updates = declarations.iter().filter(|write| is_like_an_update(source, &analysis, write));
    for update in updates.take(CHECKED_UPDATES) {
        if all_loops(source, &analysis).any(|each| each.span().contains(update.target.span)) {
            warnings.push(needless_var(source, update.target));
        }
    }
    warnings.extend(stuck_loops(source, &analysis));
    warnings
}

/// What the program reads, writes and repeats.
pub fn analyse(program: &Program) -> Analysis {
    let expressions = &program.expressions;
    let mut analysis = Analysis::of(expressions);
    for node in expressions.iter() {
        if let Shape::Binary(Operator::Assign, target, value) = node.shape {
            analysis.writes.extend(write(program, target, value));
        }
    }
    for statement in &program.statements {
        analysis.writes.extend(declaration(program, statement));
        if let Kind::If(test, _) | Kind::IfElse(test, ..) | Kind::While(test, _) = statement.kind {
            analysis.branches.push(Branch {
                statement: statement.span,
                condition: Formula::of(expressions, test),
                governs: statement.span,
                is_loop: matches!(statement.kind, Kind::While(..)),
            });
        }
    }
    analysis.in_order()
}

/// The write that a statement is, if it is a declaration.
fn declaration(program: &Program, statement: &Stmt) -> Option<Write> {
    let Kind::Declare(name, value) = statement.kind else { return None };
    write(program, name, value.unwrap_or(name))
}

/// The write of a value to a variable.
fn write(program: &Program, target: Expr, value: Expr) -> Option<Write> {
    let target = Id::of(&program.expressions[target])?;
    Some(Write { target, value: Formula::of(&program.expressions, value) })
}

/// Says whether a declaration calculates with an outer variable of its own name.
fn is_like_an_update(source: &Source, analysis: &Analysis, declaration: &Write) -> bool {
    let Write { target, value } = declaration;
    let is_hidden =
        |id: &Id| id.slot != target.slot && source.slice(id.span) == source.slice(target.span);
    value.operation.is_some() && analysis.reads_in(value.span).iter().any(is_hidden)
}

/// Writes the warning for such a declaration in a loop.
fn needless_var(source: &Source, variable: Id) -> Diagnostic {
    let name = quoted(source.slice(variable.span));
    Diagnostic::warning(
        format!("this declares a new {name}, which hides the outer one"),
        variable.span,
    )
    .label("gone at the end of its block")
    .help(format!("to change the outer {name}, leave out the `var`"))
}
