//! Runs a TL program. The handout's error messages go to standard output, as its graders expect.

use super::doubts::{doubts, label_help};
use super::memory::Memory;
use super::syntax::{Action, Expr, Item, Stmt, Talk};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::number::{float_text, parse_float};
use crate::base::expressions::operator::division_by_zero;
use crate::base::io::console::Console;
use crate::base::io::console::read_number;
use crate::base::machine::{Machine, Next};
use crate::base::text::source::{Source, Span};
use std::rc::Rc;

/// A TL program and the state of its run.
#[derive(Clone)]
pub struct Tl {
    source: Rc<Source>,
    statements: Rc<[Stmt]>,
    labels: Rc<[Span]>,
    memory: Memory,
    /// The index of the statement to run next.
    next: usize,
}

/// Why a statement did not complete.
enum Fault {
    Undefined(usize, Span),
    DivisionByZero(Span),
    IllegalGoto(Span),
    /// Reading or printing went wrong.
    Console(Halt),
}

impl Tl {
    /// Starts at the first statement.
    pub fn new(source: Rc<Source>, statements: Vec<Stmt>, labels: Vec<Span>, memory: Memory) -> Tl {
        Tl { source, statements: statements.into(), labels: labels.into(), memory, next: 0 }
    }

    /// Prints the handout's message for a fault, and words our own diagnostic.
    #[cold]
    fn announce(&self, fault: Fault, console: &mut dyn Console) -> Halt {
        let at_line =
            |what: String, span| format!("{what} at line {}.", self.source.line_number(span));
        let (message, halt) = match fault {
            Fault::Undefined(slot, span) => {
                let message =
                    at_line(format!("Undefined variable {}", self.memory.defined.name(slot)), span);
                (message, self.undefined_variable(slot, span).into())
            }
            Fault::DivisionByZero(span) => {
                (at_line("Division by zero".into(), span), division_by_zero(span).into())
            }
            Fault::IllegalGoto(span) => {
                let label = self.source.slice(span);
                let error = Diagnostic::error(format!("unknown label {}", shortened(label)), span);
                let help = label_help(&self.source, label, &self.labels);
                (at_line(format!("Illegal goto {label}"), span), error.help(help).into())
            }
            Fault::Console(halt @ Halt::Fault(_)) => ("Illegal or missing input".to_string(), halt),
            Fault::Console(halt) => return halt,
        };
        console.print(&message).map_or_else(Halt::from, |()| halt)
    }

    /// Words the error for reading a variable that has no value.
    fn undefined_variable(&self, slot: usize, span: Span) -> Diagnostic {
        let name = shortened(self.memory.defined.name(slot));
        Diagnostic::error(format!("undefined variable {name}"), span)
            .about_an_unknown_name()
            .label("has no value here")
            .help(
                self.memory
                    .defined
                    .suggestion_or(slot, "give it one first, with `let` or `input`".into()),
            )
    }
}

/// Runs the statement at `index`, and returns the index of the one to run next.
#[inline(always)]
fn execute(
    statement: &Stmt,
    index: usize,
    memory: &mut Memory,
    console: &mut dyn Console,
) -> Result<usize, Fault> {
    match &statement.action {
        Action::Let(id, expr) => memory.set(id.slot, evaluate(expr, memory)?),
        Action::If { condition, label, target } => {
            if evaluate(condition, memory)? != 0.0 {
                return target.ok_or(Fault::IllegalGoto(*label));
            }
        }
        Action::Talk(Talk::Print(items)) => print(items, memory, console)?,
        Action::Talk(Talk::Input(id)) => {
            let number = read_number(console, parse_float, "a number", statement.span);
            memory.set(id.slot, number.map_err(Fault::Console)?);
        }
    }
    Ok(index + 1)
}

/// The value of an expression.
#[inline(always)]
fn evaluate(expr: &Expr, memory: &Memory) -> Result<f64, Fault> {
    let (left, right) = (memory.values[expr.left], memory.values[expr.right]);
    if left.is_nan() || right.is_nan() {
        check_defined(expr, memory)?;
    }
    let Some(operator) = expr.operator else { return Ok(left) };
    operator
        .on_floats(left, right)
        .ok_or_else(|| Fault::DivisionByZero(expr.places[0].to(expr.places[1])))
}

/// Fails if an operand is an undefined variable.
#[cold]
fn check_defined(expr: &Expr, memory: &Memory) -> Result<(), Fault> {
    let mut operands = [expr.left, expr.right].into_iter().zip(expr.places);
    let undefined = operands.find(|&(slot, _)| memory.is_undefined(slot));
    undefined.map_or(Ok(()), |(slot, place)| Err(Fault::Undefined(slot, place)))
}

/// Prints the items on one line, once all of them have a value.
fn print(items: &[Item], memory: &Memory, console: &mut dyn Console) -> Result<(), Fault> {
    let text = |item: &Item| match item {
        Item::Text(text) => Ok(text.clone()),
        Item::Number(expr) => evaluate(expr, memory).map(float_text),
    };
    let texts = items.iter().map(text).collect::<Result<Vec<_>, _>>()?;
    console.print(&texts.join(" ")).map_err(|error| Fault::Console(error.into()))
}

impl Machine for Tl {
    /// Runs statements, and gives the handout's message if one fails.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let (statements, mut index, mut left) = (&*self.statements, self.next, *steps_left);
        let outcome = loop {
            let Some(statement) = statements.get(index).filter(|_| left > 0) else { break Ok(()) };
            match execute(statement, index, &mut self.memory, console) {
                Ok(following) => (index, left) = (following, left - 1),
                Err(fault) => break Err(fault),
            }
        };
        (self.next, *steps_left) = (index, left);
        outcome.map_err(|fault| self.announce(fault, console))
    }

    /// The statement that runs next.
    fn next(&self) -> Option<Next> {
        self.statements.get(self.next).map(|statement| Next::statement(statement.span))
    }

    /// Where the statements are.
    fn statements(&self) -> Vec<Span> {
        self.statements.iter().map(|statement| statement.span).collect()
    }

    /// A variable's name, in order of first binding.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.memory.defined.nth(index).map(|(name, _)| name)
    }

    /// Its value as Python writes a float.
    fn variable_value(&self, index: usize, _room: usize) -> String {
        self.memory
            .defined
            .nth(index)
            .map_or(String::new(), |(_, &slot)| float_text(self.memory.values[slot]))
    }

    /// The value of the variable with a name.
    fn values_of(&self, name: &str, _room: usize) -> Vec<String> {
        Vec::from_iter(
            self.memory.defined.find(name).map(|&slot| float_text(self.memory.values[slot])),
        )
    }

    /// Unknown labels and names, and loops that cannot end.
    fn doubts(&self, source: &Source) -> Vec<Diagnostic> {
        doubts(source, &self.statements, &self.labels, &self.memory)
    }

    /// Copies the memory and shares the statements.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the memory.
    fn size(&self) -> usize {
        size_of_val(self.memory.values.as_slice()) + self.memory.defined.size()
    }
}
