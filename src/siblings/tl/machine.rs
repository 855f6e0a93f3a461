//! Runs a TL program. The handout's error messages go to standard output, as its graders expect.

use super::memory::Memory;
use super::reasons::Explainer;
use super::tree::{Action, Expr, Io, Item, Stmt};
use super::warnings::{analyse, unknown_label, warnings};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::expressions::number::{float_text, parse_float};
use crate::base::expressions::operator::division_by_zero;
use crate::base::io::console::{Console, read_number};
use crate::base::machine::analysis::Analysis;
use crate::base::machine::bindings::Id;
use crate::base::machine::reason::Reason;
use crate::base::machine::{Machine, Next, ThreadId};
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
enum RuntimeError {
    Undefined(Id),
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

    /// Prints the handout's message for an error, and then stops the run with our own diagnostic.
    #[cold]
    fn announce(&self, error: RuntimeError, console: &mut dyn Console) -> Result<(), Halt> {
        if let Some(message) = self.handouts_message(&error) {
            console.print(&message)?;
        }
        match error {
            RuntimeError::Undefined(variable) => Err(self.undefined_variable(variable).into()),
            RuntimeError::DivisionByZero(span) => Err(division_by_zero(span).into()),
            RuntimeError::IllegalGoto(label) => {
                Err(unknown_label(&self.source, label, &self.labels).into())
            }
            RuntimeError::Console(halt) => Err(halt),
        }
    }

    /// What the handout has an interpreter say of an error. It says nothing of the system's own.
    fn handouts_message(&self, error: &RuntimeError) -> Option<String> {
        let source = &self.source;
        let (what, span) = match *error {
            RuntimeError::Undefined(Id { span, .. }) => {
                (format!("Undefined variable {}", source.slice(span)), span)
            }
            RuntimeError::DivisionByZero(span) => ("Division by zero".to_string(), span),
            RuntimeError::IllegalGoto(span) => {
                (format!("Illegal goto {}", source.slice(span)), span)
            }
            RuntimeError::Console(Halt::Program(_)) => {
                return Some("Illegal or missing input".to_string());
            }
            RuntimeError::Console(Halt::System(_)) => return None,
        };
        Some(format!("{what} at line {}.", source.line_number(span)))
    }

    /// Writes the error for reading a variable that has no value.
    fn undefined_variable(&self, variable: Id) -> Diagnostic {
        let name = self.source.slice(variable.span);
        let message = format!("undefined variable {}", shortened(name));
        let error = Diagnostic::error(message, variable.span).label("has no value here");
        let advice = "give it one first, with `let` or `input`";
        unknown_name(error, name, self.memory.defined.defined_names(), advice)
    }
}

/// Runs the statement at `index`, and returns the index of the one to run next.
#[inline(always)]
fn execute(
    statement: &Stmt,
    index: usize,
    memory: &mut Memory,
    console: &mut dyn Console,
) -> Result<usize, RuntimeError> {
    match &statement.action {
        Action::Let(id, expr) => {
            let value = evaluate(expr, memory)?;
            memory.set(id.slot, value);
        }
        Action::If { condition, label, target } => {
            if evaluate(condition, memory)? != 0.0 {
                return target.ok_or(RuntimeError::IllegalGoto(*label));
            }
        }
        Action::Io(Io::Print(items)) => print(items, memory, console)?,
        Action::Io(Io::Input(id)) => input(*id, statement.span, memory, console)?,
    }
    Ok(index + 1)
}

/// The value of an expression.
#[inline(always)]
fn evaluate(expr: &Expr, memory: &Memory) -> Result<f64, RuntimeError> {
    let left = memory.values[expr.left.slot];
    let right = memory.values[expr.right.slot];
    if left.is_nan() || right.is_nan() {
        check_defined(expr, memory)?;
    }
    let Some(operator) = expr.operator else { return Ok(left) };
    match operator.on_floats(left, right) {
        Some(result) => Ok(result),
        None => Err(RuntimeError::DivisionByZero(expr.span())),
    }
}

/// Fails if an operand is an undefined variable.
#[cold]
fn check_defined(expr: &Expr, memory: &Memory) -> Result<(), RuntimeError> {
    for operand in [expr.left, expr.right] {
        if memory.is_undefined(operand.slot) {
            return Err(RuntimeError::Undefined(operand));
        }
    }
    Ok(())
}

/// Gives a variable the next number of the input, for the statement at `span`.
#[cold] // which keeps the usual statements quick
fn input(
    id: Id,
    span: Span,
    memory: &mut Memory,
    console: &mut dyn Console,
) -> Result<(), RuntimeError> {
    let name = memory.defined.name(id.slot);
    let number =
        read_number(console, parse_float, "a number", name, span).map_err(RuntimeError::Console)?;
    memory.set(id.slot, number);
    Ok(())
}

/// Prints the items on one line, once all of them have a value.
#[cold]
fn print(items: &[Item], memory: &Memory, console: &mut dyn Console) -> Result<(), RuntimeError> {
    let mut texts = vec![];
    for item in items {
        match item {
            Item::Text(text) => texts.push(text.clone()),
            Item::Number(expr) => texts.push(float_text(evaluate(expr, memory)?)),
        }
    }
    console.print(&texts.join(" ")).map_err(|error| RuntimeError::Console(error.into()))
}

impl Machine for Tl {
    /// Runs statements, and gives the handout's message if one fails.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        // The loop works on copies, which the processor can keep in its registers.
        let statements = &*self.statements;
        let mut index = self.next;
        let mut left = *steps_left;
        let mut failure = None;
        while left > 0 {
            let Some(statement) = statements.get(index) else { break };
            match execute(statement, index, &mut self.memory, console) {
                Ok(following) => index = following,
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
            left -= 1;
        }
        self.next = index;
        *steps_left = left;
        match failure {
            Some(error) => self.announce(error, console),
            None => Ok(()),
        }
    }

    /// The statement that runs next.
    fn next(&self) -> Option<Next> {
        self.statements.get(self.next).map(|statement| Next::statement(statement.span))
    }

    /// Its values, and its result.
    fn reasons(&self, _source: &Source) -> Vec<Reason> {
        let Some(statement) = self.statements.get(self.next) else { return vec![] };
        let memory = &self.memory;
        let explainer = Explainer { memory, evaluate: &|expr| evaluate(expr, memory).ok() };
        vec![explainer.reason(statement)]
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
        match self.memory.defined.nth(index) {
            Some((_, &slot)) => float_text(self.memory.values[slot]),
            None => String::new(),
        }
    }

    /// The value of the variable with a name.
    fn value_of(&self, _thread: ThreadId, name: &str, _room: usize) -> Option<String> {
        let &slot = self.memory.defined.find(name)?;
        Some(float_text(self.memory.values[slot]))
    }

    /// Unknown labels and names, and loops that cannot end.
    fn warnings(&self, source: &Source) -> Vec<Diagnostic> {
        warnings(source, &self.statements, &self.labels, &self.analyse())
    }

    /// Its variables and its jumps.
    fn analyse(&self) -> Analysis {
        analyse(&self.statements, &self.memory)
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
