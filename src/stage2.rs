//! Stage 2: keep track of variables and their values, and run simple assignments.
//!
//! Every variable and every constant gets a *slot* in one array of values when its line is
//! read. From then on an expression element is just a slot, and evaluating it is one array access.

pub mod slips;

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::fixed_array::{FixedArray, Full, boxed_array};
use crate::base::io::console::Console;
use crate::base::limits::{LINES, TOKENS, VARIABLES};
use crate::base::syntax::token::Token;
use crate::base::text::source::{Source, Span};
use crate::stage1::{
    Lines, Tokens, is_constant, is_variable, list_program, load_program, tokenize,
};
use std::collections::HashMap;

/// The words that cannot be variables.
pub const RESERVED_WORDS: [&str; 3] = ["while", "endwhile", "print"];

/// An index into `Values`.
pub type Slot = u16;

/// Variables first, then the temporaries of long expressions, then constants. There is a value
/// for every possible `Slot`, so the compiler proves each bounds check and none is left to run.
pub type Values = [i64; 1 << Slot::BITS];

pub const FIRST_TEMPORARY: Slot = VARIABLES.most as Slot;
const FIRST_CONSTANT: usize = VARIABLES.most + TOKENS.most / 2 + 1;

/// Which slot each variable and constant of a program has.
pub struct VariableTable {
    /// Where each variable is first named; its index is its slot.
    names: FixedArray<Span, { VARIABLES.most }>,
    slots: HashMap<String, Slot>,
    constants: HashMap<i64, Slot>,
}

/// What changes as a program runs.
#[derive(Clone)]
pub struct Memory {
    pub values: Box<Values>,
    pub assigned: Assigned,
}

/// Which variables have a value, and the order in which they got their first.
#[derive(Clone)]
pub struct Assigned {
    flags: Box<[bool; VARIABLES.most]>,
    pub order: FixedArray<Slot, { VARIABLES.most }>,
}

/// A decoded `variable = element`.
#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub target: Slot,
    pub element: Slot,
}

/// What `simpl6b` does: lists the program, then runs it and reports each assignment.
pub fn run(source: &Source, console: &mut dyn Console) -> Result<(), Halt> {
    let lines = load_program(source)?;
    list_program(source, &lines, console, |_, _| Ok(()))?;
    let mut table = VariableTable::new();
    let assignments = decode_program(source, &lines, &mut table)?;
    let mut memory = table.new_memory();
    for assignment in assignments {
        report_assignment(assignment, source, &table, &mut memory, console)?;
    }
    Ok(())
}

/// Decodes every line that is not blank, or finds all that is wrong.
fn decode_program(
    source: &Source,
    lines: &Lines,
    table: &mut VariableTable,
) -> Result<Vec<Assignment>, Errors> {
    let (mut assignments, mut errors, mut tokens) = (vec![], Errors::default(), Tokens::new());
    for &line in lines.iter() {
        if errors.note(tokenize(source, line, &mut tokens)).is_some() && !tokens.is_empty() {
            assignments.extend(errors.note(decode_assignment(&tokens, table)));
        }
        if errors.are_plenty() {
            break;
        }
    }
    errors.check(source).map(|()| assignments)
}

/// assignment = variable "=" (variable | constant)
fn decode_assignment(
    tokens: &[Token],
    table: &mut VariableTable,
) -> Result<Assignment, Diagnostic> {
    let (target, element) = match *tokens {
        [target, equals, element] if equals.text == "=" && is_element(element.text) => {
            (target, element)
        }
        _ => return Err(slips::not_a_simple_assignment(tokens)),
    };
    if !is_variable_name(target.text) {
        return Err(slips::not_a_simple_assignment(tokens));
    }
    let target = table.variable_slot(target)?;
    let element = match int_value(element.text) {
        // There are more slots for constants than a program can have lines.
        Some(value) => table.constant_slot(value).ok_or_else(|| LINES.error_at(element.span))?,
        None => table.variable_slot(element)?,
    };
    Ok(Assignment { target, element })
}

/// Runs one assignment and prints what it did. An undefined variable counts as 0.
fn report_assignment(
    assignment: Assignment,
    source: &Source,
    table: &VariableTable,
    memory: &mut Memory,
    console: &mut dyn Console,
) -> Result<(), Halt> {
    let Assignment { target, element } = assignment;
    let mut remark = "";
    if element < FIRST_TEMPORARY
        && get_variable_value(&memory.values, &memory.assigned, element).is_none()
    {
        console.print(&format!("Error:  undefined variable {}", table.name(source, element)))?;
        remark = "  [default value for undefined variables]";
    }
    let value = evaluate_expression_element(&memory.values, element);
    execute_assignment(&mut memory.values, target, value);
    memory.assigned.mark(target);
    Ok(console.print(&format!("Assign {} = {value}{remark}", table.name(source, target)))?)
}

/// Gives a variable a value.
#[doc(alias = "executeAssignment")]
#[inline(always)]
pub fn execute_assignment(values: &mut Values, target: Slot, value: i64) {
    values[usize::from(target)] = value;
}

/// The value of a constant or a variable. A variable holds 0 until it is assigned.
#[doc(alias = "evaluateExpressionElement")]
#[inline(always)]
pub fn evaluate_expression_element(values: &Values, element: Slot) -> i64 {
    values[usize::from(element)]
}

/// The value of a variable, or `None` if it was never assigned.
#[doc(alias = "getVariableValue")]
#[inline(always)]
pub fn get_variable_value(values: &Values, assigned: &Assigned, variable: Slot) -> Option<i64> {
    assigned.flags[usize::from(variable)].then(|| evaluate_expression_element(values, variable))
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
    /// Makes an empty table.
    pub fn new() -> VariableTable {
        VariableTable { names: FixedArray::new(), slots: HashMap::new(), constants: HashMap::new() }
    }

    /// Finds a variable's slot, entering the variable if it is new.
    pub fn variable_slot(&mut self, name: Token) -> Result<Slot, Diagnostic> {
        if let Some(&slot) = self.slots.get(name.text) {
            return Ok(slot);
        }
        let slot =
            self.names.push(name.span).map_err(|Full| VARIABLES.error_at(name.span))? as Slot;
        self.slots.insert(name.text.to_string(), slot);
        Ok(slot)
    }

    /// Finds a constant's slot, entering the constant if it is new and there is room.
    pub fn constant_slot(&mut self, value: i64) -> Option<Slot> {
        match Slot::try_from(FIRST_CONSTANT + self.constants.len()) {
            Ok(free) => Some(*self.constants.entry(value).or_insert(free)),
            Err(_) => self.constants.get(&value).copied(),
        }
    }

    /// The number of variables.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// The name of the variable in a slot.
    pub fn name<'a>(&self, source: &'a Source, variable: Slot) -> &'a str {
        source.slice(self.names[usize::from(variable)])
    }

    /// The memory that a run starts with: the constants in place, and no variable assigned.
    pub fn new_memory(&self) -> Memory {
        let mut values = boxed_array();
        for (&value, &slot) in &self.constants {
            execute_assignment(&mut values, slot, value);
        }
        Memory { values, assigned: Assigned { flags: boxed_array(), order: FixedArray::new() } }
    }
}

impl Assigned {
    /// Notes that a variable has a value.
    #[inline(always)]
    pub fn mark(&mut self, variable: Slot) {
        let flag = &mut self.flags[usize::from(variable)];
        if !*flag {
            *flag = self.order.push(variable).is_ok();
        }
    }
}
