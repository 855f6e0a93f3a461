//! Stage 3: the whole language, with expressions, `print` and `while`.
//!
//! A program is read once. `parse` makes each line a `Command`; `scan_blocks` pairs each `while`
//! with its `endwhile`; `decode` makes the commands `Statement`s, in which names are slots and
//! jumps are indices. `execute_program` then runs those and never looks at the text again.

mod blocks;
mod decode;
mod extended;
mod faults;
mod machine;
mod parse;
mod proof;
mod slips;
mod tune;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::expressions::number::integer_text;
use crate::base::expressions::operator::Operator;
use crate::base::io::console::Console;
use crate::base::io::console::read_number;
use crate::base::machine::Loaded;
use crate::base::text::source::{Source, Span};
use crate::stage1::load_program;
use crate::stage2::{
    Assigned, Assignment, Memory, Slot, Values, VariableTable, evaluate_expression_element,
    execute_assignment, get_variable_value,
};
use faults::Fault;
use parse::{Command, Line};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The handout's language, or the one with the extra-credit features.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Plain,
    Extended,
}

/// `target = left operator right`; the statement that holds it says which operator.
#[derive(Clone, Copy)]
struct Operation {
    target: Slot,
    left: Slot,
    right: Slot,
}

/// Go to the statement with index `to` if `left` and `right` compare as the statement says.
#[derive(Clone, Copy)]
struct Test {
    left: Slot,
    right: Slot,
    to: u32,
}

/// A decoded statement. A line is one of these, or a few if its expression is long.
/// `a > b` is decoded as `b < a`, so `>` needs no statement of its own.
#[derive(Clone, Copy)]
enum Statement {
    Copy(Assignment),
    Add(Operation),
    Subtract(Operation),
    Multiply(Operation),
    Divide(Operation),
    Remainder(Operation),
    Less(Operation),
    /// Any comparison that the handout's language lacks.
    Compare(Operator, Operation),
    JumpIfLess(Test),
    JumpIfLessOrEqual(Test),
    JumpIfEqual(Test),
    JumpIfNotEqual(Test),
    Print(Slot),
    Read(Slot, Span),
    /// Loads a constant for which no slot was left.
    Constant(Slot, i64),
    /// Stops the run if a variable is unassigned. Only reads not proved safe have one.
    Check(Slot),
    /// Notes that a variable is assigned, for `Check` and for the debugger.
    Mark(Slot),
    /// An addition and the test that follows it, in one: how a counting loop ends.
    AddThenJumpIfLess(Operation, Test),
    AddThenJumpIfLessOrEqual(Operation, Test),
    /// What a run finds past the last statement.
    End,
}

/// Where a statement came from.
#[derive(Clone, Copy)]
struct Origin {
    line: Span,
    /// The part of the line to point at if the statement fails.
    part: Span,
    /// Whether this is the first statement of one step of the program.
    begins_step: bool,
}

/// Statements, each with its origin at the same index, and then `End`s up to a power of two.
#[derive(Clone, Default)]
struct Code {
    statements: Vec<Statement>,
    origins: Vec<Origin>,
}

/// A loaded program.
struct Program {
    source: Rc<Source>,
    table: VariableTable,
    code: Code,
    /// The variables that some line assigns, for an error to suggest.
    targets: BTreeSet<Slot>,
}

/// What statements work on, besides the values.
struct Context<'a> {
    program: &'a Program,
    assigned: &'a mut Assigned,
    console: &'a mut dyn Console,
}

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>, dialect: Dialect) -> Result<Loaded, Errors> {
    let (mut table, mut errors) = (VariableTable::new(), Errors::default());
    let mut lines =
        parse::parse_lines(source, &load_program(source)?, dialect, &mut table, &mut errors);
    let warnings = scan_blocks(source, &mut lines, dialect, &mut errors);
    errors.check(source)?;
    let code = decode::decode(&lines, &mut table);
    let targets = lines.iter().filter_map(Line::target).collect();
    let program = Program { source: Rc::clone(source), table, code, targets };
    Ok(Loaded::new(machine::Simpl::new(program), warnings))
}

/// The endwhile scan: tells each `while` and `endwhile` where the other is, and likewise `if`,
/// `else` and `endif`. A `while` left open is closed at the end; the warnings say so.
fn scan_blocks(
    source: &Source,
    lines: &mut Vec<Line>,
    dialect: Dialect,
    errors: &mut Errors,
) -> Vec<Diagnostic> {
    let mut open = vec![];
    for index in 0..lines.len() {
        errors.note(blocks::check_line(source, lines, &open, index, dialect));
        match lines[index].command {
            Command::While(_) | Command::If(_) => open.push(index),
            Command::EndWhile | Command::EndIf => pair(lines, open.pop(), index),
            Command::Else => {
                pair(lines, open.pop(), index);
                open.push(index);
            }
            Command::Assign(..) | Command::Print(_) | Command::Read(_) => {}
        }
    }
    let warnings = blocks::check_end(lines, &open, errors);
    while let Some(opener) = open.pop() {
        lines.push(Line { command: Command::EndWhile, span: lines[opener].span, partner: 0 });
        let closer = lines.len() - 1;
        pair(lines, Some(opener), closer);
    }
    warnings
}

/// Makes the lines that open and close a block each other's partners.
fn pair(lines: &mut [Line], opener: Option<usize>, closer: usize) {
    if let Some(opener) = opener {
        lines[opener].partner = closer;
        lines[closer].partner = opener;
    }
}

/// Runs statements from index `next` on, until `End` or until `may_run` says to pause.
#[doc(alias = "executeProgram")]
#[inline(never)]
fn execute_program(
    program: &Program,
    code: &Code,
    next: &mut usize,
    memory: &mut Memory,
    console: &mut dyn Console,
    mut may_run: impl FnMut(usize) -> bool,
) -> Result<(), Halt> {
    let Memory { values, assigned } = memory;
    let mut context = Context { program, assigned, console };
    let (statements, values, mut index) = (code.statements.as_slice(), &mut **values, *next);
    // Masking changes no index here, but it lets the compiler prove the bounds check.
    let Some(mask) = statements.len().checked_sub(1) else { return Ok(()) };
    let outcome = loop {
        if !may_run(index) {
            break Ok(());
        }
        match execute_statement(&statements[index & mask], index + 1, values, &mut context) {
            Ok(Some(following)) => index = following,
            Ok(None) => break Ok(()),
            Err(fault) => break Err(fault),
        }
    };
    *next = index;
    outcome.map_err(|fault| fault.explain(program, code.origins[index].part))
}

/// Runs one statement, and returns the index of the one to run next; `None` at the end.
///
/// With 16 arms or fewer the compiler ends each arm with its own jump to the next statement's,
/// which is what makes the loop quick. So the rarer statements share the last arm.
#[doc(alias = "executeStatement")]
#[inline(always)]
fn execute_statement(
    statement: &Statement,
    mut next: usize,
    values: &mut Values,
    context: &mut Context,
) -> Result<Option<usize>, Fault> {
    use Operator::*;
    match statement {
        Statement::Copy(Assignment { target, element }) => {
            execute_assignment(values, *target, evaluate_expression_element(values, *element));
        }
        Statement::Add(operation) => execute_operation(Add, operation, values)?,
        Statement::Subtract(operation) => execute_operation(Subtract, operation, values)?,
        Statement::Multiply(operation) => execute_operation(Multiply, operation, values)?,
        Statement::Divide(operation) => execute_operation(Divide, operation, values)?,
        Statement::Remainder(operation) => execute_operation(Remainder, operation, values)?,
        Statement::Less(operation) => execute_operation(Less, operation, values)?,
        Statement::Compare(operator, operation) => execute_operation(*operator, operation, values)?,
        Statement::JumpIfLess(test) => execute_while(Less, test, values, &mut next)?,
        Statement::JumpIfLessOrEqual(test) => execute_while(LessOrEqual, test, values, &mut next)?,
        Statement::JumpIfEqual(test) => execute_while(Equal, test, values, &mut next)?,
        Statement::JumpIfNotEqual(test) => execute_while(NotEqual, test, values, &mut next)?,
        Statement::AddThenJumpIfLess(operation, test) => {
            execute_loop_end(operation, Less, test, values, &mut next)?;
        }
        Statement::AddThenJumpIfLessOrEqual(operation, test) => {
            execute_loop_end(operation, LessOrEqual, test, values, &mut next)?;
        }
        Statement::End => return Ok(None),
        Statement::Print(_)
        | Statement::Read(..)
        | Statement::Constant(..)
        | Statement::Check(_)
        | Statement::Mark(_) => execute_other(statement, values, context)?,
    }
    Ok(Some(next))
}

/// Runs a statement that is neither arithmetic nor a jump.
#[inline(never)]
fn execute_other(
    statement: &Statement,
    values: &mut Values,
    context: &mut Context,
) -> Result<(), Fault> {
    match *statement {
        Statement::Print(variable) => execute_print(variable, values, context)?,
        Statement::Read(variable, line) => execute_read(variable, line, values, context)?,
        Statement::Constant(target, value) => execute_assignment(values, target, value),
        Statement::Check(variable) => {
            let value = get_variable_value(values, context.assigned, variable);
            value.ok_or(Fault::Unassigned(variable))?;
        }
        Statement::Mark(variable) => context.assigned.mark(variable),
        _ => {}
    }
    Ok(())
}

/// Runs `target = left operator right`.
#[inline(always)]
fn execute_operation(
    operator: Operator,
    operation: &Operation,
    values: &mut Values,
) -> Result<(), Fault> {
    let Operation { target, left, right } = *operation;
    let value = evaluate_expression(operator, left, right, values)?;
    execute_assignment(values, target, value);
    Ok(())
}

/// The value of two elements with an operator between them.
#[doc(alias = "evaluateExpression")]
#[inline(always)]
fn evaluate_expression(
    operator: Operator,
    left: Slot,
    right: Slot,
    values: &Values,
) -> Result<i64, Fault> {
    let left = evaluate_expression_element(values, left);
    let right = evaluate_expression_element(values, right);
    operator.on_integers(left, right).ok_or(Fault::Arithmetic(operator, left, right))
}

/// Runs a loop's test. At `while` it jumps past the loop if the condition fails; at `endwhile`
/// it jumps back if the condition holds. An `if` uses it too.
#[inline(always)]
fn execute_while(
    comparison: Operator,
    test: &Test,
    values: &Values,
    next: &mut usize,
) -> Result<(), Fault> {
    if evaluate_expression(comparison, test.left, test.right, values)? != 0 {
        *next = test.to as usize;
    }
    Ok(())
}

/// Runs an addition and then, stepping over its own statement, the test that follows it.
#[inline(always)]
fn execute_loop_end(
    addition: &Operation,
    comparison: Operator,
    test: &Test,
    values: &mut Values,
    next: &mut usize,
) -> Result<(), Fault> {
    execute_operation(Operator::Add, addition, values)?;
    *next += 1;
    execute_while(comparison, test, values, next)
}

/// Prints a variable's name and value.
fn execute_print(variable: Slot, values: &Values, context: &mut Context) -> Result<(), Halt> {
    let name = context.program.name(variable).as_bytes();
    let mut buffer = Default::default();
    let value = integer_text(evaluate_expression_element(values, variable), &mut buffer);
    Ok(context.console.print_parts(&[name, b" = ", value])?)
}

/// Reads the next integer of the input into a variable.
fn execute_read(
    variable: Slot,
    line: Span,
    values: &mut Values,
    context: &mut Context,
) -> Result<(), Halt> {
    let value = read_number(context.console, |word| word.parse().ok(), "a 64-bit integer", line)?;
    execute_assignment(values, variable, value);
    Ok(())
}

impl Program {
    /// The name of the variable in a slot.
    fn name(&self, variable: Slot) -> &str {
        self.table.name(&self.source, variable)
    }
}
