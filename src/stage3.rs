//! Stage 3: the whole language, with expressions, `print` and `while`.
//!
//! Each line is read once, as a statement. The endwhile scan then tells each `while` where its
//! loop ends, and `execute_program` runs the statements. The files in `stage3/` can be skipped:
//! they word the errors, add the extended dialect, serve the debugger, and speed up hot loops.

mod blocks;
mod doubts;
mod extended;
mod faults;
mod hot;
mod machine;
mod slips;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::expressions::number::integer_text;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::tree::{Expr, Expressions, Shape};
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::{Console, read_number};
use crate::base::limits::{LINES, NESTING};
use crate::base::machine::Loaded;
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::source::{Source, Span};
use crate::stage1::{Tokens, load_program, tokenize};
use crate::stage2::slips::not_a;
use crate::stage2::{
    Element, Memory, VariableTable, evaluate_expression_element, execute_assignment,
    is_variable_name, read_element,
};
use std::rc::Rc;

pub use slips::keywords;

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
    Print(Expr),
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

/// A loaded program.
struct Program {
    source: Rc<Source>,
    dialect: Dialect,
    table: VariableTable,
    /// The elements and operations that the statements use, each by its number.
    expressions: Expressions<i64>,
    /// One for each line, `None` for a blank one, with room to close loops that are left open.
    statements: FixedArray<Option<Box<Statement>>, { LINES.most + NESTING.most }>,
}

/// How far a run has got.
#[derive(Clone)]
struct State {
    memory: Memory,
    /// The index of the line to run next.
    next: usize,
}

/// A value, or else an error. That is rare, and boxed so that the value is quick to return.
type Evaluated = Result<i64, Box<Diagnostic>>;

// Reading the program.

/// Reads a program and makes it ready to run, or finds all that is wrong with it.
pub fn load(source: &Rc<Source>, dialect: Dialect) -> Result<Loaded, Errors> {
    let (program, warnings) = read_program(source, dialect)?;
    Ok(Loaded::new(machine::Simpl::new(program), warnings))
}

/// Reads each line as a statement, and pairs the blocks. It gives the warnings too.
fn read_program(
    source: &Rc<Source>,
    dialect: Dialect,
) -> Result<(Program, Vec<Diagnostic>), Errors> {
    let (table, expressions, statements) = Default::default();
    let mut program =
        Program { source: Rc::clone(source), dialect, table, expressions, statements };
    let (mut tokens, mut errors) = (Tokens::new(), Errors::default());
    for &line in load_program(source)?.iter() {
        let tokenized = match dialect {
            Dialect::Plain => tokenize(source, line, &mut tokens),
            Dialect::Extended => extended::tokenize(source, line, &mut tokens),
        };
        let mut kind = None;
        if errors.note(tokenized).is_some() && !errors.are_plenty() {
            let read = read_statement(&mut program, &tokens);
            kind = errors
                .note(read.map_err(|error| slips::explain(&tokens, dialect, error)))
                .flatten();
        }
        let kind = kind.or_else(|| slips::intended_block(&tokens, &mut program));
        program.add(kind, span_of(&tokens))?;
    }
    let warnings = scan_for_endwhile(&mut program, &mut errors);
    errors.check(source).map(|()| (program, warnings))
}

/// statement = variable "=" expression | "print" variable | "while" expression | "endwhile"
///           | "read" variable | "if" expression | "else" | "endif"         (extended only)
fn read_statement(program: &mut Program, tokens: &[Token]) -> Result<Option<Kind>, Diagnostic> {
    let Some((&first, rest)) = tokens.split_first() else { return Ok(None) };
    let extended = program.dialect == Dialect::Extended;
    Ok(Some(match (first.text, rest) {
        (_, [equals @ Token { text: "=", .. }, value @ ..]) => {
            let target = read_variable(program, first)?;
            Kind::Assignment(target, read_expression(program, *equals, value)?)
        }
        ("print", _) => {
            let variable = read_only_variable(program, first, rest)?;
            Kind::Print(program.expressions.add(Shape::Variable(variable.slot), variable.span))
        }
        ("while", _) => Kind::While(read_expression(program, first, rest)?),
        ("endwhile", []) => Kind::EndWhile,
        ("read", _) if extended => Kind::Read(read_only_variable(program, first, rest)?),
        ("if", _) if extended => Kind::If(read_expression(program, first, rest)?),
        ("else", []) if extended => Kind::Else,
        ("endif", []) if extended => Kind::EndIf,
        _ => return Err(slips::not_a_statement(first, rest, program.dialect)),
    }))
}

/// The one variable that follows `print` or `read`.
fn read_only_variable(
    program: &mut Program,
    keyword: Token,
    rest: &[Token],
) -> Result<Id, Diagnostic> {
    match *rest {
        [name] if name.text.starts_with(char::is_alphabetic) => read_variable(program, name),
        _ => Err(slips::not_one_variable(keyword, rest)),
    }
}

/// The variable that a token names.
fn read_variable(program: &mut Program, name: Token) -> Result<Id, Diagnostic> {
    match program.dialect {
        Dialect::Plain if is_variable_name(name.text) => program.table.enter(name),
        Dialect::Plain => Err(not_a("a variable", name)),
        Dialect::Extended => extended::variable(name, &mut program.table),
    }
}

/// expression = element [operator element]
fn read_expression(
    program: &mut Program,
    before: Token,
    tokens: &[Token],
) -> Result<Expr, Diagnostic> {
    let Some((&first, rest)) = tokens.split_first() else {
        return Err(slips::no_expression(before));
    };
    if program.dialect == Dialect::Extended {
        return extended::expression(program, span_of(tokens));
    }
    let left = read_operand(program, first)?;
    let Some((&symbol, rest)) = rest.split_first() else { return Ok(left) };
    let operator = Operator::find(symbol.text, &OPERATORS);
    let operator = operator.ok_or_else(|| slips::not_an_operator(symbol))?;
    let &[last] = rest else { return Err(slips::not_one_operand(symbol, rest)) };
    let right = read_operand(program, last)?;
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
/// `else` and `endif`. A `while` left open is closed at the end; the warnings say so.
fn scan_for_endwhile(program: &mut Program, errors: &mut Errors) -> Vec<Diagnostic> {
    let mut open = vec![];
    for index in 0..program.statements.len() {
        let Some(statement) = program.statement(index) else { continue };
        errors.note(blocks::check_line(program, &open, statement));
        match statement.kind {
            Kind::While(_) | Kind::If(_) => open.push(index),
            Kind::EndWhile | Kind::EndIf => program.pair(open.pop(), index),
            Kind::Else => {
                program.pair(open.pop(), index);
                open.push(index);
            }
            Kind::Assignment(..) | Kind::Print(_) | Kind::Read(_) => {}
        }
    }
    let warnings = blocks::check_end(program, &open, errors);
    while let Some(opener) = open.pop() {
        if let Ok(closer) = program.add(Some(Kind::EndWhile), program.source.whole().after()) {
            program.pair(Some(opener), closer);
        }
    }
    warnings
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
            state.next += 1;
            continue;
        };
        let steps = u64::from(statement.is_step());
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
            let value = evaluate_expression(program, variable, &state.memory)?;
            execute_print(
                program.source.slice(program.expressions[variable].span),
                value,
                console,
            )?;
        }
        Kind::While(condition) | Kind::If(condition) => {
            return execute_while(program, statement, condition, state);
        }
        Kind::EndWhile => return Ok(execute_endwhile(statement)),
        Kind::Else => return Ok(statement.partner + 1),
        Kind::EndIf => {}
        Kind::Read(target) => {
            execute_assignment(&mut state.memory, target.slot, execute_read(statement, console)?);
        }
    }
    Ok(state.next + 1)
}

/// The value of an expression. The extended dialect's `-x` is `0 - x`.
#[doc(alias = "evaluateExpression")]
#[inline(always)]
fn evaluate_expression(program: &Program, expression: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[expression];
    let (left, operator, right) = match node.shape {
        Shape::Binary(operator, left, right) => {
            (evaluate_operand(program, left, memory)?, operator, right)
        }
        Shape::Unary(_, operand) => (0, Subtract, operand),
        Shape::Value(_) | Shape::Variable(_) => {
            return evaluate_operand(program, expression, memory);
        }
    };
    let right = evaluate_operand(program, right, memory)?;
    operator
        .on_integers(left, right)
        .ok_or_else(|| operator.integer_error(left, right, node.span).into())
}

/// The value of an operand. Reading a variable that was never assigned is an error.
#[inline(always)]
fn evaluate_operand(program: &Program, operand: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[operand];
    let element = match node.shape {
        Shape::Value(value) => Element::Constant(value),
        Shape::Variable(slot) => Element::Variable(Id { slot, span: node.span }),
        Shape::Unary(..) | Shape::Binary(..) => return evaluate_nested(program, operand, memory),
    };
    evaluate_expression_element(memory, element)
        .map_err(|variable| faults::undefined_variable(program, variable))
}

/// The value of an operand that is an expression itself, as the extended dialect allows.
#[inline(never)]
fn evaluate_nested(program: &Program, expression: Expr, memory: &Memory) -> Evaluated {
    evaluate_expression(program, expression, memory)
}

/// Prints a variable's name and value.
fn execute_print(name: &str, value: i64, console: &mut dyn Console) -> Result<(), Halt> {
    let mut digits = Default::default();
    Ok(console.print_parts(&[name.as_bytes(), b" = ", integer_text(value, &mut digits)])?)
}

/// Goes into the loop if its condition is not zero, and otherwise past its `endwhile`.
/// An `if` does just the same with its `else` or `endif`.
fn execute_while(
    program: &Program,
    statement: &Statement,
    condition: Expr,
    state: &State,
) -> Result<usize, Halt> {
    let holds = evaluate_expression(program, condition, &state.memory)? != 0;
    Ok(if holds { state.next + 1 } else { statement.partner + 1 })
}

/// Goes back to the `while`, which tests its condition again.
fn execute_endwhile(statement: &Statement) -> usize {
    statement.partner
}

/// Takes the next integer of the input.
fn execute_read(statement: &Statement, console: &mut dyn Console) -> Result<i64, Halt> {
    read_number(console, |word| word.parse().ok(), "a 64-bit integer", statement.span)
}

impl Statement {
    /// Says whether running it counts as a step. Lines that only end a block do not.
    fn is_step(&self) -> bool {
        !matches!(self.kind, Kind::EndWhile | Kind::Else | Kind::EndIf)
    }
}

impl Program {
    /// The statement on the line with this index, unless that is blank or past the end.
    fn statement(&self, index: usize) -> Option<&Statement> {
        self.statements.get(index)?.as_deref()
    }

    /// Adds a line, and returns its index.
    fn add(&mut self, kind: Option<Kind>, span: Span) -> Result<usize, Diagnostic> {
        let statement = kind.map(|kind| Box::new(Statement { kind, span, partner: 0 }));
        self.statements.push(statement).map_err(|Full| LINES.error_at(span))
    }

    /// Makes the lines that open and close a block each other's partners.
    fn pair(&mut self, opener: Option<usize>, closer: usize) {
        let Some(opener) = opener else { return };
        for (line, partner) in [(opener, closer), (closer, opener)] {
            if let Some(statement) = &mut self.statements[line] {
                statement.partner = partner;
            }
        }
    }
}
