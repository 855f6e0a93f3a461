//! Stage 3: the whole language, with expressions, `print` and `while`.
//!
//! Start at `run` and read downwards. You can skip the files in `stage3/`: they write the error
//! messages, add the extended dialect, serve the debuggers, and speed up hot loops.

mod block_errors;
mod extended;
mod hot;
pub mod machine;
mod reasons;
mod runtime_errors;
pub mod syntax_errors;
mod warnings;

use crate::base::diagnostics::diagnostic::{Diagnostic, Reporter};
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::expressions::number::{INTEGER_BYTES, integer_text};
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Expressions, Shape};
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::Console;
use crate::base::limits::{LINES, NESTING};
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::source::{Source, Span};
use crate::stage1::{Tokens, load_program, tokenize};
use crate::stage2::syntax_errors::not_a_variable;
use crate::stage2::{
    Element, Memory, VariableTable, evaluate_expression_element, execute_assignment,
    is_variable_name, read_element,
};
use std::rc::Rc;

/// What `simpl6` does: reads the whole program, and then runs it.
pub fn run(
    source: &Rc<Source>,
    dialect: Dialect,
    console: &mut dyn Console,
    report: Reporter,
) -> Result<(), Halt> {
    let program = read_program(source, dialect)?;
    warnings::report_before_running(&program, report);
    let mut state = State { memory: program.table.new_memory(), next: 0 };
    execute_program(&program, &mut state, console)
}

/// The handout's language, or the one with the extra-credit features.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Plain,
    Extended,
}

/// A program that has been read.
struct Program {
    source: Rc<Source>,
    dialect: Dialect,
    table: VariableTable,
    /// Every expression in the program. An `Expr` is an index into these.
    expressions: Expressions<i64>,
    statements: Statements,
    warnings: Vec<Diagnostic>,
}

/// An entry for each line, `None` for a blank one, with room to close loops that are left open.
type Statements = FixedArray<Option<Box<Statement>>, { LINES.most + NESTING.most }>;

/// A line that is not blank.
#[derive(Clone)]
struct Statement {
    kind: Kind,
    span: Span,
    /// For a `while`, the index of its `endwhile`'s line. For an `endwhile`, that of its `while`.
    partner: usize,
}

/// What a line says.
#[derive(Clone)]
#[repr(u8)] // keeps the kind in a byte of its own, which is the quickest to test
enum Kind {
    Assignment(Id, Expr),
    Print(Id),
    While(Expr),
    EndWhile,
    // Only the extended dialect has these four.
    If(Expr),
    Else,
    EndIf,
    Read(Id),
}

/// How far a run has got.
#[derive(Clone)]
struct State {
    memory: Memory,
    /// The index of the line to run next.
    next: usize,
}

// Reading the program.

/// Reads each line as a statement, and then pairs each `while` with its `endwhile`.
fn read_program(source: &Rc<Source>, dialect: Dialect) -> Result<Program, Errors> {
    let lines = load_program(source)?;
    let mut program = Program::new(source, dialect);
    let mut tokens = Tokens::new();
    let mut errors = Errors::default();
    for &line in lines.iter() {
        let kind = match read_line(&mut program, source, line, &mut tokens) {
            Ok(kind) => kind,
            Err(error) => syntax_errors::recover(error, &tokens, &mut program, &mut errors),
        };
        program.add_line(kind, span_of(&tokens))?;
    }
    match dialect {
        Dialect::Plain => scan_for_endwhile(&mut program, &mut errors),
        Dialect::Extended => extended::scan_blocks(&mut program, &mut errors),
    }
    errors.check(source)?;
    Ok(program)
}

/// Splits a line into tokens, and reads what they say. A blank line gives `None`.
fn read_line<'a>(
    program: &mut Program,
    source: &'a Source,
    line: Span,
    tokens: &mut Tokens<'a>,
) -> Result<Option<Kind>, Diagnostic> {
    match program.dialect {
        Dialect::Plain => tokenize(source, line, tokens)?,
        Dialect::Extended => extended::tokenize(source, line, tokens)?,
    }
    if tokens.is_empty() {
        return Ok(None);
    }
    let result = match program.dialect {
        Dialect::Plain => read_statement(program, tokens),
        Dialect::Extended => extended::read_statement(program, tokens),
    };
    match result {
        Ok(kind) => Ok(Some(kind)),
        Err(error) => Err(syntax_errors::look_alike_or(error, tokens)),
    }
}

/// statement = variable "=" expression | "print" variable | "while" expression | "endwhile"
fn read_statement(program: &mut Program, tokens: &[Token]) -> Result<Kind, Diagnostic> {
    if tokens.len() >= 2 && tokens[1].text == "=" {
        let target = read_variable(program, tokens[0])?;
        let value = read_expression(program, tokens[1], &tokens[2..])?;
        return Ok(Kind::Assignment(target, value));
    }
    let keyword = tokens[0];
    let rest = &tokens[1..];
    match keyword.text {
        "print" => {
            let name = only_name(keyword, rest)?;
            Ok(Kind::Print(read_variable(program, name)?))
        }
        "while" => Ok(Kind::While(read_expression(program, keyword, rest)?)),
        "endwhile" if rest.is_empty() => Ok(Kind::EndWhile),
        _ => Err(syntax_errors::not_a_statement(keyword, rest, Dialect::Plain)),
    }
}

/// Checks that exactly one name follows a keyword such as `print`, and returns that name.
fn only_name<'a>(keyword: Token, rest: &[Token<'a>]) -> Result<Token<'a>, Diagnostic> {
    if rest.len() != 1 || !rest[0].text.starts_with(char::is_alphabetic) {
        return Err(syntax_errors::not_one_variable(keyword, rest));
    }
    Ok(rest[0])
}

/// The variable that a token names.
fn read_variable(program: &mut Program, name: Token) -> Result<Id, Diagnostic> {
    if !is_variable_name(name.text) {
        return Err(not_a_variable(name));
    }
    program.table.enter(name)
}

/// expression = element [operator element]
///
/// `before` is the token that it follows, where the error points if there is no expression.
fn read_expression(
    program: &mut Program,
    before: Token,
    tokens: &[Token],
) -> Result<Expr, Diagnostic> {
    if tokens.is_empty() {
        return Err(syntax_errors::no_expression(before));
    }
    let left = read_operand(program, tokens[0])?;
    if tokens.len() == 1 {
        return Ok(left);
    }
    let operator = read_operator(tokens[1])?;
    if tokens.len() != 3 {
        return Err(syntax_errors::not_one_operand(tokens[1], &tokens[2..]));
    }
    let right = read_operand(program, tokens[2])?;
    Ok(program.expressions.add(Shape::Binary(operator, left, right), span_of(tokens)))
}

/// Reads an element, and adds it to the program's expressions.
fn read_operand(program: &mut Program, token: Token) -> Result<Expr, Diagnostic> {
    let shape = match read_element(token, &mut program.table)? {
        Element::Constant(value) => Shape::Value(value),
        Element::Variable(variable) => Shape::Variable(variable.slot),
    };
    Ok(program.expressions.add(shape, token.span))
}

/// operator = "+" | "-" | "*" | "/" | "<" | ">"
fn read_operator(token: Token) -> Result<Operator, Diagnostic> {
    match token.text {
        "+" => Ok(Operator::Add),
        "-" => Ok(Operator::Subtract),
        "*" => Ok(Operator::Multiply),
        "/" => Ok(Operator::Divide),
        "<" => Ok(Operator::Less),
        ">" => Ok(Operator::Greater),
        _ => Err(syntax_errors::not_an_operator(token)),
    }
}

/// The endwhile scan: tells each `while` and its `endwhile` where the other is.
fn scan_for_endwhile(program: &mut Program, errors: &mut Errors) {
    // The lines of the loops that are open. Only a program with an error has more than one.
    let mut open_loops = Vec::new();
    for index in 0..program.statements.len() {
        let Some(statement) = program.statement(index) else { continue };
        match statement.kind {
            Kind::While(_) => {
                // Loops do not nest.
                if let Some(&outer) = open_loops.last() {
                    errors.add(block_errors::nested_while(statement, outer));
                }
                open_loops.push(index);
            }
            Kind::EndWhile => match open_loops.pop() {
                Some(start) => program.make_partners(start, index),
                None => errors.add(block_errors::stray(statement)),
            },
            _ => {}
        }
    }
    close_open_loops(program, open_loops, errors);
}

/// Adds an `endwhile` at the end of the file for each loop that is still open, with a warning.
/// Some copies of the handout have lost the `endwhile` of its first example.
fn close_open_loops(program: &mut Program, mut open_loops: Vec<usize>, errors: &mut Errors) {
    program.warnings = block_errors::check_end(program, &open_loops, errors);
    let end_of_file = program.source.whole().after();
    while let Some(start) = open_loops.pop() {
        // Room runs out only if loops nest too deeply, and that error is noted already.
        let Ok(end) = program.add_line(Some(Kind::EndWhile), end_of_file) else { break };
        program.make_partners(start, end);
    }
}

// Running it. `#[inline(always)]` is like C's `inline`: it changes only the speed.

/// Runs one line after another, until the program ends.
#[doc(alias = "executeProgram")]
fn execute_program(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    while state.next < program.statements.len() {
        state.next = match program.statement(state.next) {
            Some(statement) => execute_statement(program, statement, state, console)?,
            None => state.next + 1, // a blank line
        };
        // This call only makes loops faster. Delete it, and every program does the same.
        hot::run_loop(program, state, console)?;
    }
    Ok(())
}

/// Runs one statement, and returns the index of the line to run next.
#[doc(alias = "executeStatement")]
#[inline(always)]
fn execute_statement(
    program: &Program,
    statement: &Statement,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<usize, Halt> {
    match statement.kind {
        Kind::Assignment(target, expression) => {
            let value = evaluate_expression(program, expression, &state.memory)?;
            execute_assignment(&mut state.memory, target.slot, value);
            Ok(state.next + 1)
        }
        Kind::Print(variable) => {
            let value = evaluate_element(program, Element::Variable(variable), &state.memory)?;
            execute_print(program.source.slice(variable.span), value, console)?;
            Ok(state.next + 1)
        }
        Kind::While(condition) => execute_while(program, statement, condition, state),
        Kind::EndWhile => Ok(execute_endwhile(statement)),
        _ => extended::execute_statement(program, statement, state, console),
    }
}

/// Prints a variable's name and value, as in `num = 3`.
fn execute_print(name: &str, value: i64, console: &mut dyn Console) -> Result<(), Halt> {
    let mut buffer = [0; INTEGER_BYTES];
    let digits = integer_text(value, &mut buffer);
    console.print_parts(&[name.as_bytes(), b" = ", digits])?;
    Ok(())
}

/// Goes into the loop if its condition is not zero, and otherwise past its `endwhile`.
#[inline(always)]
fn execute_while(
    program: &Program,
    statement: &Statement,
    condition: Expr,
    state: &State,
) -> Result<usize, Halt> {
    let value = evaluate_expression(program, condition, &state.memory)?;
    if value != 0 { Ok(state.next + 1) } else { Ok(statement.partner + 1) }
}

/// Goes back to the `while`, which tests its condition again.
fn execute_endwhile(statement: &Statement) -> usize {
    statement.partner
}

/// A value, or else an error. The error is behind a pointer, so that a value is quick to return.
type Evaluated = Result<i64, Box<Diagnostic>>;

/// The value of an expression: one element, or two with an operator between them.
#[doc(alias = "evaluateExpression")]
#[inline(always)]
fn evaluate_expression(program: &Program, expression: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[expression];
    let Shape::Binary(operator, left, right) = node.shape else {
        return evaluate_operand(program, expression, memory);
    };
    let left = evaluate_operand(program, left, memory)?;
    let right = evaluate_operand(program, right, memory)?;
    match apply_operator(operator, left, right) {
        Some(value) => Ok(value),
        None => Err(Box::new(operator.integer_error(left, right, node.span))),
    }
}

/// Applies one of the six operators. It gives `None` for an overflow or a division by zero.
#[inline(always)]
fn apply_operator(operator: Operator, left: i64, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        Operator::Less => Some(if left < right { 1 } else { 0 }),
        Operator::Greater => Some(if left > right { 1 } else { 0 }),
        _ => operator.on_integers(left, right), // the extended dialect's `%`, `==` and so on
    }
}

/// The value of an operand. In plain SIMPL an operand is always an element.
#[inline(always)]
fn evaluate_operand(program: &Program, operand: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[operand];
    let element = match node.shape {
        Shape::Value(value) => Element::Constant(value),
        Shape::Variable(slot) => Element::Variable(Id { slot, span: node.span }),
        _ => return extended::evaluate_operand(program, operand, memory),
    };
    evaluate_element(program, element, memory)
}

/// The value of an element. In this stage, reading a variable that was never assigned is an error.
#[inline(always)]
fn evaluate_element(program: &Program, element: Element, memory: &Memory) -> Evaluated {
    match evaluate_expression_element(memory, element) {
        Ok(value) => Ok(value),
        Err(variable) => Err(runtime_errors::undefined_variable(program, variable)),
    }
}

impl Program {
    /// Makes a program that has no lines yet.
    fn new(source: &Rc<Source>, dialect: Dialect) -> Program {
        Program {
            source: Rc::clone(source),
            dialect,
            table: VariableTable::default(),
            expressions: Expressions::default(),
            statements: Statements::new(),
            warnings: Vec::new(),
        }
    }

    /// The statement on the line with this index, unless that is blank or past the end.
    fn statement(&self, index: usize) -> Option<&Statement> {
        match self.statements.get(index) {
            Some(Some(statement)) => Some(statement),
            _ => None,
        }
    }

    /// Adds a line, and returns its index.
    fn add_line(&mut self, kind: Option<Kind>, span: Span) -> Result<usize, Diagnostic> {
        let mut line = None;
        if let Some(kind) = kind {
            line = Some(Box::new(Statement { kind, span, partner: 0 }));
        }
        match self.statements.push(line) {
            Ok(index) => Ok(index),
            Err(Full) => Err(LINES.error_at(span)),
        }
    }

    /// Tells the first and the last line of a loop where the other is.
    fn make_partners(&mut self, start: usize, end: usize) {
        if let Some(statement) = &mut self.statements[start] {
            statement.partner = end;
        }
        if let Some(statement) = &mut self.statements[end] {
            statement.partner = start;
        }
    }
}
