//! Stage 2: keep track of variables and their values, and run simple assignments.

pub mod syntax_errors;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::Console;
use crate::base::limits::VARIABLES;
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::Token;
use crate::base::text::source::{Source, Span};
use crate::stage1::{
    Lines, Listing, Tokens, is_constant, is_variable, list_program, load_program, tokenize,
};
use std::collections::HashMap;

/// What `simpl6b` does: lists the program, then runs it and reports each assignment.
pub fn run(source: &Source, console: &mut dyn Console) -> Result<(), Halt> {
    let lines = load_program(source)?;
    list_program(source, &lines, Listing::LinesOnly, console)?;
    let mut table = VariableTable::default();
    let assignments = read_assignments(source, &lines, &mut table)?;
    let mut memory = table.new_memory();
    for assignment in &assignments {
        execute_statement(source, assignment, &mut memory, console)?;
    }
    Ok(())
}

/// The words that cannot be variables.
pub const RESERVED_WORDS: [&str; 3] = ["while", "endwhile", "print"];

/// A program's variables. Each gets a *slot*, its index in the arrays, when it is first named.
#[derive(Default)]
pub struct VariableTable {
    names: FixedArray<Span, { VARIABLES.most }>,
    slots: HashMap<String, usize>,
}

/// What changes as a program runs.
#[derive(Clone)]
pub struct Memory {
    /// The value in each slot; `None` until the variable is assigned.
    values: FixedArray<Option<i64>, { VARIABLES.most }>,
    /// The slots in the order of their first assignment, which is how a debugger lists them.
    pub assigned: Vec<usize>,
}

/// An expression element. An `Id` holds a variable's slot, and the place where it is named.
#[derive(Clone, Copy)]
pub enum Element {
    Constant(i64),
    Variable(Id),
}

/// The only statement of this stage: `target = element`.
struct Assignment {
    target: Id,
    element: Element,
}

/// Reads every line that is not blank as an assignment, or else gives the error of each line that
/// is not one.
fn read_assignments(
    source: &Source,
    lines: &Lines,
    table: &mut VariableTable,
) -> Result<Vec<Assignment>, Errors> {
    let mut assignments = Vec::new();
    let mut errors = Errors::default();
    let mut tokens = Tokens::new();
    for &line in lines.iter() {
        if errors.are_more_than_shown() {
            break;
        }
        if let Err(error) = tokenize(source, line, &mut tokens) {
            errors.add(error);
            continue;
        }
        if tokens.is_empty() {
            continue;
        }
        match read_assignment(&tokens, table) {
            Ok(assignment) => assignments.push(assignment),
            Err(error) => errors.add(error),
        }
    }
    errors.check(source)?;
    Ok(assignments)
}

/// assignment = variable "=" element
fn read_assignment(tokens: &[Token], table: &mut VariableTable) -> Result<Assignment, Diagnostic> {
    let is_simple = tokens.len() == 3
        && is_variable_name(tokens[0].text)
        && tokens[1].text == "="
        && is_element(tokens[2].text);
    if !is_simple {
        return Err(syntax_errors::not_a_simple_assignment(tokens));
    }
    let target = table.enter(tokens[0])?;
    let element = read_element(tokens[2], table)?;
    Ok(Assignment { target, element })
}

/// element = variable | constant
pub fn read_element(token: Token, table: &mut VariableTable) -> Result<Element, Diagnostic> {
    if let Some(value) = int_value(token.text) {
        return Ok(Element::Constant(value));
    }
    if !is_variable_name(token.text) {
        return Err(syntax_errors::not_an_element(token));
    }
    let variable = table.enter(token)?;
    Ok(Element::Variable(variable))
}

/// Runs one assignment, and reports it. An undefined variable counts as 0.
fn execute_statement(
    source: &Source,
    assignment: &Assignment,
    memory: &mut Memory,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let slot = assignment.target.slot;
    let target = source.slice(assignment.target.span);
    match evaluate_expression_element(memory, assignment.element) {
        Ok(value) => {
            execute_assignment(memory, slot, value);
            console.print(&format!("Assign {target} = {value}"))?;
        }
        Err(undefined) => {
            execute_assignment(memory, slot, 0);
            let name = source.slice(undefined.span);
            console.print(&format!("Error:  undefined variable {name}"))?;
            console
                .print(&format!("Assign {target} = 0  [default value for undefined variables]"))?;
        }
    }
    Ok(())
}

/// Gives a variable a value.
#[doc(alias = "executeAssignment")]
#[inline(always)]
pub fn execute_assignment(memory: &mut Memory, slot: usize, value: i64) {
    if memory.values[slot].is_none() {
        memory.assigned.push(slot);
    }
    memory.values[slot] = Some(value);
}

/// The value of a constant or a variable. The error is the variable that has none.
#[doc(alias = "evaluateExpressionElement")]
pub fn evaluate_expression_element(memory: &Memory, element: Element) -> Result<i64, Id> {
    match element {
        Element::Constant(value) => Ok(value),
        Element::Variable(variable) => match get_variable_value(memory, variable.slot) {
            Some(value) => Ok(value),
            None => Err(variable),
        },
    }
}

/// The value of a variable, or `None` if it was never assigned.
#[doc(alias = "getVariableValue")]
pub fn get_variable_value(memory: &Memory, slot: usize) -> Option<i64> {
    memory.values[slot]
}

/// The value of a token that is a constant.
#[doc(alias = "intValue")]
pub fn int_value(token: &str) -> Option<i64> {
    if !is_constant(token) {
        return None;
    }
    let mut value = 0;
    for digit in token.bytes() {
        value = value * 10 + i64::from(digit - b'0');
    }
    Some(value)
}

/// Says whether a token is a variable and not a reserved word.
pub fn is_variable_name(token: &str) -> bool {
    is_variable(token) && !RESERVED_WORDS.contains(&token)
}

/// Says whether a token is an expression element: a variable or a constant.
pub fn is_element(token: &str) -> bool {
    is_variable_name(token) || is_constant(token)
}

impl VariableTable {
    /// Finds a variable's slot, entering the variable if it is new.
    pub fn enter(&mut self, name: Token) -> Result<Id, Diagnostic> {
        let span = name.span;
        if let Some(slot) = self.find(name.text) {
            return Ok(Id { slot, span });
        }
        let slot = match self.names.push(span) {
            Ok(slot) => slot,
            Err(Full) => return Err(VARIABLES.error_at(span)),
        };
        self.slots.insert(name.text.to_string(), slot);
        Ok(Id { slot, span })
    }

    /// The slot of the variable with this name, if the program has one.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.slots.get(name).copied()
    }

    /// The name of the variable in a slot.
    pub fn name<'a>(&self, source: &'a Source, slot: usize) -> &'a str {
        source.slice(self.names[slot])
    }

    /// The memory that a run starts with: no variable is assigned.
    pub fn new_memory(&self) -> Memory {
        Memory { values: FixedArray::of_length(self.names.len()), assigned: Vec::new() }
    }
}
