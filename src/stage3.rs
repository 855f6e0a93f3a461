//! Stage 3: the whole language, with expressions, `print` and `while`.
//!
//! Each line is read once, as a statement. The endwhile scan then tells each `while` where its
//! loop ends, and `execute_program` runs the statements. The files in `stage3/` can be skipped:
//! they write the error messages, add the extended dialect, serve the debugger, and speed up hot loops.

mod blocks;
mod extended;
mod hot;
mod machine;
mod reasons;
mod runtime_errors;
mod syntax_errors;
mod warnings;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::expressions::number::{INTEGER_BYTES, integer_text, parse_integer};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::operator::calculate;
use crate::base::expressions::tree::{Expr, Expressions, Shape};
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::{Console, read_number};
use crate::base::limits::{LINES, NESTING};
use crate::base::machine::Loaded;
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::{Token, look_alike_error, span_of};
use crate::base::text::source::{Source, Span};
use crate::stage1::{Tokens, load_program, tokenize};
use crate::stage2::syntax_errors::not_a_variable;
use crate::stage2::{
    Element, Memory, VariableTable, evaluate_expression_element, execute_assignment,
    is_variable_name, read_element,
};
use std::rc::Rc;

pub use syntax_errors::keywords;

/// The handout's six operators.
const OPERATORS: [Operator; 6] = [Add, Subtract, Multiply, Divide, Less, Greater];

/// The handout's language, or the one with the extra-credit features.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Plain,
    Extended,
}

/// What a line says. The last four are the extended dialect's.
#[derive(Clone)]
#[repr(u8)] // a tag of its own is the quickest to test
enum Kind {
    Assignment(Id, Expr),
    Print(Id),
    While(Expr),
    EndWhile,
    If(Expr),
    Else,
    EndIf,
    Read(Id),
}

/// A line that is not blank.
#[derive(Clone)]
struct Statement {
    kind: Kind,
    span: Span,
    /// The index of the line at the other end of this one's block. An `else` has its `endif`.
    partner: usize,
}

/// An entry for each line, `None` for a blank one, with room to close loops that are left open.
type Statements = FixedArray<Option<Box<Statement>>, { LINES.most + NESTING.most }>;

/// A loaded program.
struct Program {
    source: Rc<Source>,
    dialect: Dialect,
    table: VariableTable,
    /// The elements and operations that the statements use, each by its number.
    expressions: Expressions<i64>,
    statements: Statements,
    warnings: Vec<Diagnostic>,
}

/// How far a run has got.
#[derive(Clone)]
struct State {
    memory: Memory,
    /// The index of the line to run next.
    next: usize,
}

/// A value, or else an error. An error is rare, and boxed so that a value is quick to return.
type Evaluated = Result<i64, Box<Diagnostic>>;

// Reading the program.

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>, dialect: Dialect) -> Result<Loaded, Errors> {
    let program = read_program(source, dialect)?;
    let warnings = program.warnings.clone();
    Ok(Loaded::new(machine::Simpl::new(program), warnings))
}

/// Reads each line as a statement, and pairs the lines that open and close each block.
fn read_program(source: &Rc<Source>, dialect: Dialect) -> Result<Program, Errors> {
    let lines = load_program(source)?;
    let mut program = Program::new(source, dialect);
    let mut tokens = Tokens::new();
    let mut errors = Errors::default();
    for &line in lines.iter() {
        let kind = match read_line(&mut program, source, line, &mut tokens) {
            Ok(kind) => kind,
            Err(error) => {
                errors.add(error);
                syntax_errors::intended_block(&tokens, &mut program)
            }
        };
        program.add_line(kind, span_of(&tokens))?;
    }
    scan_for_endwhile(&mut program, &mut errors);
    errors.check(source)?;
    Ok(program)
}

/// Splits a line into tokens, and reads what they say; `None` if it is blank.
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
    match read_statement(program, tokens) {
        Ok(kind) => Ok(Some(kind)),
        Err(error) => Err(look_alike_error(tokens).unwrap_or(error)),
    }
}

/// statement = variable "=" expression | "print" variable | "while" expression | "endwhile"
///           | "read" variable | "if" expression | "else" | "endif"         (extended only)
fn read_statement(program: &mut Program, tokens: &[Token]) -> Result<Kind, Diagnostic> {
    if tokens.len() >= 2 && tokens[1].text == "=" {
        let target = read_variable(program, tokens[0])?;
        let value = read_expression(program, tokens[1], &tokens[2..])?;
        return Ok(Kind::Assignment(target, value));
    }
    let keyword = tokens[0];
    let rest = &tokens[1..];
    let is_extended = program.dialect == Dialect::Extended;
    let kind = match keyword.text {
        "print" => Kind::Print(read_only_variable(program, keyword, rest)?),
        "while" => Kind::While(read_expression(program, keyword, rest)?),
        "endwhile" if rest.is_empty() => Kind::EndWhile,
        "read" if is_extended => Kind::Read(read_only_variable(program, keyword, rest)?),
        "if" if is_extended => Kind::If(read_expression(program, keyword, rest)?),
        "else" if is_extended && rest.is_empty() => Kind::Else,
        "endif" if is_extended && rest.is_empty() => Kind::EndIf,
        _ => return Err(syntax_errors::not_a_statement(keyword, rest, program.dialect)),
    };
    Ok(kind)
}

/// The one variable that follows `print` or `read`.
fn read_only_variable(
    program: &mut Program,
    keyword: Token,
    rest: &[Token],
) -> Result<Id, Diagnostic> {
    if rest.len() != 1 || !rest[0].text.starts_with(char::is_alphabetic) {
        return Err(syntax_errors::not_one_variable(keyword, rest));
    }
    read_variable(program, rest[0])
}

/// The variable that a token names.
fn read_variable(program: &mut Program, name: Token) -> Result<Id, Diagnostic> {
    if program.dialect == Dialect::Extended {
        return extended::variable(name, &mut program.table);
    }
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
    if program.dialect == Dialect::Extended {
        return extended::expression(program, span_of(tokens));
    }
    let left = read_operand(program, tokens[0])?;
    if tokens.len() == 1 {
        return Ok(left);
    }
    let Some(operator) = Operator::find(tokens[1].text, &OPERATORS) else {
        return Err(syntax_errors::not_an_operator(tokens[1]));
    };
    if tokens.len() != 3 {
        return Err(syntax_errors::not_one_operand(tokens[1], &tokens[2..]));
    }
    let right = read_operand(program, tokens[2])?;
    Ok(program.expressions.add(Shape::Binary(operator, left, right), span_of(tokens)))
}

/// An element, as an expression.
fn read_operand(program: &mut Program, token: Token) -> Result<Expr, Diagnostic> {
    let shape = match read_element(token, &mut program.table)? {
        Element::Constant(value) => Shape::Value(value),
        Element::Variable(variable) => Shape::Variable(variable.slot),
    };
    Ok(program.expressions.add(shape, token.span))
}

/// The endwhile scan: tells each `while` and `endwhile` where the other is, and likewise `if`,
/// `else` and `endif`. A `while` left open is closed at the end, with a warning.
fn scan_for_endwhile(program: &mut Program, errors: &mut Errors) {
    // The lines whose blocks are open, the innermost last.
    let mut open = Vec::new();
    for index in 0..program.statements.len() {
        let Some(statement) = program.statement(index) else { continue };
        if let Err(error) = blocks::check_line(program, &open, statement) {
            errors.add(error);
        }
        match statement.kind {
            Kind::While(_) | Kind::If(_) => open.push(index),
            Kind::EndWhile | Kind::EndIf => close_block(program, &mut open, index),
            Kind::Else => {
                close_block(program, &mut open, index);
                open.push(index);
            }
            Kind::Assignment(..) | Kind::Print(_) | Kind::Read(_) => {}
        }
    }
    program.warnings = blocks::check_end(program, &open, errors);
    let end_of_file = program.source.whole().after();
    while !open.is_empty() {
        // Room runs out only past the limit on nesting, and that error is noted already.
        let Ok(endwhile) = program.add_line(Some(Kind::EndWhile), end_of_file) else { break };
        close_block(program, &mut open, endwhile);
    }
}

/// Makes a line, and the one that opened the innermost block, each other's partners.
fn close_block(program: &mut Program, open: &mut Vec<usize>, closer: usize) {
    if let Some(opener) = open.pop() {
        program.set_partner(opener, closer);
        program.set_partner(closer, opener);
    }
}

// Running it.

/// Runs statements until the program ends, or until just before one step more than `steps_left`.
#[doc(alias = "executeProgram")]
fn execute_program(
    program: &Program,
    state: &mut State,
    console: &mut dyn Console,
    steps_left: &mut u64,
) -> Result<(), Halt> {
    while let Some(line) = program.statements.get(state.next) {
        let Some(statement) = line else {
            state.next += 1; // a blank line
            continue;
        };
        let steps = if statement.is_step() { 1 } else { 0 };
        if steps > *steps_left {
            break;
        }
        state.next = execute_statement(program, statement, state, console)?;
        *steps_left -= steps;
    }
    Ok(())
}

/// Runs one statement, and returns the index of the line to run next.
#[doc(alias = "executeStatement")]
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
        }
        Kind::Print(variable) => {
            let value = evaluate_element(program, Element::Variable(variable), &state.memory)?;
            let name = program.source.slice(variable.span);
            execute_print(name, value, console)?;
        }
        Kind::While(condition) | Kind::If(condition) => {
            return execute_while(program, statement, condition, state);
        }
        Kind::EndWhile => return Ok(execute_endwhile(statement)),
        Kind::Else => return Ok(statement.partner + 1),
        Kind::EndIf => {}
        Kind::Read(target) => {
            let name = program.source.slice(target.span);
            let value = execute_read(statement, name, console)?;
            execute_assignment(&mut state.memory, target.slot, value);
        }
    }
    Ok(state.next + 1)
}

/// The value of an expression. The extended dialect's `-x` is `0 - x`.
#[doc(alias = "evaluateExpression")]
#[inline(always)]
fn evaluate_expression(program: &Program, expression: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[expression];
    match node.shape {
        Shape::Value(_) | Shape::Variable(_) => evaluate_operand(program, expression, memory),
        Shape::Unary(_, operand) => {
            let value = evaluate_operand(program, operand, memory)?;
            calculate(Subtract, 0, value, node.span)
        }
        Shape::Binary(operator, left, right) => {
            let left = evaluate_operand(program, left, memory)?;
            let right = evaluate_operand(program, right, memory)?;
            calculate(operator, left, right, node.span)
        }
    }
}

/// The value of an operand, which in plain SIMPL is always an element.
#[inline(always)]
fn evaluate_operand(program: &Program, operand: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[operand];
    let element = match node.shape {
        Shape::Value(value) => Element::Constant(value),
        Shape::Variable(slot) => Element::Variable(Id { slot, span: node.span }),
        Shape::Unary(..) | Shape::Binary(..) => return evaluate_nested(program, operand, memory),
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

/// The value of an operand that is an expression itself, as the extended dialect allows.
#[inline(never)]
fn evaluate_nested(program: &Program, expression: Expr, memory: &Memory) -> Evaluated {
    evaluate_expression(program, expression, memory)
}

/// Prints a variable's name and value.
fn execute_print(name: &str, value: i64, console: &mut dyn Console) -> Result<(), Halt> {
    let mut buffer = [0; INTEGER_BYTES];
    let digits = integer_text(value, &mut buffer);
    console.print_parts(&[name.as_bytes(), b" = ", digits])?;
    Ok(())
}

/// Goes into the loop if its condition is not zero, and otherwise past its `endwhile`.
/// An `if` does just the same with its `else` or `endif`.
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

/// Takes the next integer of the input, for the variable with a name.
fn execute_read(statement: &Statement, name: &str, console: &mut dyn Console) -> Result<i64, Halt> {
    read_number(console, parse_integer, "a 64-bit integer", name, statement.span)
}

impl Statement {
    /// Says whether running it counts as a step. Lines that only end a block do not.
    fn is_step(&self) -> bool {
        !matches!(self.kind, Kind::EndWhile | Kind::Else | Kind::EndIf)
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

    /// Tells the statement on a line where the other end of its block is.
    fn set_partner(&mut self, index: usize, partner: usize) {
        if let Some(statement) = &mut self.statements[index] {
            statement.partner = partner;
        }
    }
}
