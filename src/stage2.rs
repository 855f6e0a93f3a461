//! Stage 2: keep track of variables and their values, and run simple assignments.

pub mod slips;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::fixed_array::{FixedArray, Full};
use crate::base::io::console::Console;
use crate::base::limits::VARIABLES;
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::Token;
use crate::base::text::source::{Source, Span};
use crate::stage1::{
    Lines, Tokens, is_constant, is_variable, list_program, load_program, tokenize,
};
use std::collections::HashMap;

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

/// An expression element.
#[derive(Clone, Copy)]
pub enum Element {
    Constant(i64),
    Variable(Id),
}

/// What `simpl6b` does: lists the program, then runs it and reports each assignment.
pub fn run(source: &Source, console: &mut dyn Console) -> Result<(), Halt> {
    let lines = load_program(source)?;
    list_program(source, &lines, console, |_, _| Ok(()))?;
    let mut table = VariableTable::default();
    let assignments = read_assignments(source, &lines, &mut table)?;
    let mut memory = table.new_memory();
    for (target, element) in assignments {
        let (value, remark) = match evaluate_expression_element(&memory, element) {
            Ok(value) => (value, ""),
            Err(unset) => {
                console
                    .print(&format!("Error:  undefined variable {}", source.slice(unset.span)))?;
                (0, "  [default value for undefined variables]")
            }
        };
        execute_assignment(&mut memory, target.slot, value);
        console.print(&format!("Assign {} = {value}{remark}", source.slice(target.span)))?;
    }
    Ok(())
}

/// Reads every line that is not blank, or finds all that is wrong.
fn read_assignments(
    source: &Source,
    lines: &Lines,
    table: &mut VariableTable,
) -> Result<Vec<(Id, Element)>, Errors> {
    let (mut assignments, mut errors, mut tokens) = (vec![], Errors::default(), Tokens::new());
    for &line in lines.iter() {
        if errors.note(tokenize(source, line, &mut tokens)).is_some() && !tokens.is_empty() {
            assignments.extend(errors.note(read_assignment(&tokens, table)));
        }
        if errors.are_plenty() {
            break;
        }
    }
    errors.check(source).map(|()| assignments)
}

/// assignment = variable "=" element
fn read_assignment(
    tokens: &[Token],
    table: &mut VariableTable,
) -> Result<(Id, Element), Diagnostic> {
    match *tokens {
        [target, Token { text: "=", .. }, element]
            if is_variable_name(target.text) && is_element(element.text) =>
        {
            Ok((table.enter(target)?, read_element(element, table)?))
        }
        _ => Err(slips::not_a_simple_assignment(tokens)),
    }
}

/// element = variable | constant
pub fn read_element(token: Token, table: &mut VariableTable) -> Result<Element, Diagnostic> {
    match int_value(token.text) {
        Some(value) => Ok(Element::Constant(value)),
        None if is_variable_name(token.text) => Ok(Element::Variable(table.enter(token)?)),
        None => Err(slips::not_a("a variable or a constant", token)),
    }
}

/// Gives a variable a value.
#[doc(alias = "executeAssignment")]
pub fn execute_assignment(memory: &mut Memory, slot: usize, value: i64) {
    if memory.values[slot].replace(value).is_none() {
        memory.assigned.push(slot);
    }
}

/// The value of a constant or a variable. The error is the variable that has none.
#[doc(alias = "evaluateExpressionElement")]
pub fn evaluate_expression_element(memory: &Memory, element: Element) -> Result<i64, Id> {
    match element {
        Element::Constant(value) => Ok(value),
        Element::Variable(variable) => get_variable_value(memory, variable.slot).ok_or(variable),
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
    let append_digit = |value, digit| value * 10 + i64::from(digit - b'0');
    is_constant(token).then(|| token.bytes().fold(0, append_digit))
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
        if let Some(&slot) = self.slots.get(name.text) {
            return Ok(Id { slot, span });
        }
        let slot = self.names.push(span).map_err(|Full| VARIABLES.error_at(span))?;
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
        Memory { values: FixedArray::of_length(self.names.len()), assigned: vec![] }
    }
}
