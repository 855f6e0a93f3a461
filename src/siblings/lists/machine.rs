//! Runs the eleven instructions, and `NEWID`.

use super::doubts::doubts;
use super::faults::{Fault, explain};
use super::heap::{Heap, ListId, Value};
use super::show;
use super::syntax::{Action, Instruction};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::io::console::Console;
use crate::base::limits::REPORTED_TEXT;
use crate::base::machine::bindings::{Bindings, Id, Names};
use crate::base::machine::panel::{Panel, Picture};
use crate::base::machine::{Machine, Next};
use crate::base::text::source::{Source, Span};
use std::io;
use std::rc::Rc;

/// Where `HLT` goes: an index that no instruction has.
const HALTED: usize = usize::MAX;

/// A program and the state of its run.
#[derive(Clone)]
pub struct Lists {
    instructions: Rc<[Instruction]>,
    identifiers: Bindings<Value>,
    heap: Heap,
    /// The index of the instruction to run next.
    next: usize,
}

impl Lists {
    /// Starts at the first instruction.
    pub fn new(instructions: Vec<Instruction>, names: Names) -> Lists {
        Lists {
            instructions: instructions.into(),
            identifiers: Bindings::new(names),
            heap: Heap::new(),
            next: 0,
        }
    }

    /// Runs one instruction, and moves on to the one to run next.
    #[inline(always)]
    fn execute(&mut self, action: &Action) -> Result<(), Fault> {
        let mut next = self.next + 1;
        match *action {
            Action::Integer(id) => self.bind(id, Value::Integer(0)),
            Action::NewId(id) => self.bind(id, Value::Nil),
            Action::NewList(id) => {
                let list = self.heap.new_list()?;
                self.bind(id, Value::List(list));
            }
            Action::Combine(element, list) => self.combine(element, list)?,
            Action::Copy(from, to) => self.copy(from, to)?,
            Action::Head(from, to) => self.head(from, to)?,
            Action::Tail(from, to) => self.tail(from, to)?,
            Action::Assign(id, constant) => {
                self.check_declared(id)?;
                self.bind(id, Value::Integer(constant));
            }
            Action::ChangeSign(id) => {
                let number = self.integer(id)?;
                self.bind(id, calculate(Operator::Subtract, 0, number)?);
            }
            Action::Add(id, other) => {
                let left = self.integer(id)?;
                let right = self.integer(other)?;
                self.bind(id, calculate(Operator::Add, left, right)?);
            }
            Action::If(id, target) => {
                if self.is_zero(id)? {
                    next = target;
                }
            }
            Action::Halt => next = HALTED,
        }
        self.next = next;
        Ok(())
    }

    /// `COMBINE`: puts a value at the front of a list, unless the list would then contain itself.
    #[inline(never)] // which keeps the instructions on integers quick
    fn combine(&mut self, element: Id, target: Id) -> Result<(), Fault> {
        let value = match self.value(element)? {
            Value::Nil => Value::List(self.list(element)?),
            bound => bound,
        };
        let list = self.list(target)?;
        if let Value::List(inner) = value {
            let makes_a_cycle = self.heap.reaches(inner, list);
            if makes_a_cycle {
                return Err(Fault::ContainsItself(target));
            }
        }
        self.heap.combine(value, list)?;
        Ok(())
    }

    /// `COPY`: binds the target to a list that shares nothing with the first.
    #[inline(never)]
    fn copy(&mut self, from: Id, to: Id) -> Result<(), Fault> {
        let list = self.source(from, to)?;
        let copy = self.heap.copy(list)?;
        self.bind(to, Value::List(copy));
        Ok(())
    }

    /// `TAIL`: binds the target to a list of all elements but the first.
    fn tail(&mut self, from: Id, to: Id) -> Result<(), Fault> {
        let list = self.source(from, to)?;
        let tail = self.heap.tail(list)?;
        self.bind(to, Value::List(tail));
        Ok(())
    }

    /// `HEAD`: binds the target to a list's first element, which is shared, not copied.
    fn head(&mut self, from: Id, to: Id) -> Result<(), Fault> {
        let list = self.source(from, to)?;
        let Some(first) = self.heap.elements(list).next() else { return Err(Fault::NoHead(from)) };
        self.heap.retain(first);
        self.bind(to, first);
        Ok(())
    }

    /// `IF`: says whether an identifier is 0, an empty list, or not yet bound.
    #[inline(always)]
    fn is_zero(&self, id: Id) -> Result<bool, Fault> {
        Ok(match self.value(id)? {
            Value::Nil => true,
            Value::Integer(number) => number == 0,
            Value::List(list) => self.heap.elements(list).next().is_none(),
        })
    }

    /// The list that an instruction reads, once its target too is known to be declared.
    fn source(&mut self, from: Id, to: Id) -> Result<ListId, Fault> {
        let list = self.list(from)?;
        self.check_declared(to)?;
        Ok(list)
    }

    /// Fails unless an identifier is declared.
    #[inline(always)]
    fn check_declared(&self, id: Id) -> Result<(), Fault> {
        self.value(id)?;
        Ok(())
    }

    /// The value of a declared identifier.
    #[inline(always)]
    fn value(&self, id: Id) -> Result<Value, Fault> {
        self.identifiers.get(id.slot).copied().ok_or(Fault::Undeclared(id))
    }

    /// The integer that an identifier holds. One not yet bound becomes 0.
    #[inline(always)]
    fn integer(&mut self, id: Id) -> Result<i64, Fault> {
        match self.value(id)? {
            Value::Integer(number) => Ok(number),
            Value::List(_) => Err(Fault::NotAnInteger(id)),
            Value::Nil => {
                self.bind(id, Value::Integer(0));
                Ok(0)
            }
        }
    }

    /// The list that an identifier holds. One not yet bound becomes a new empty list.
    fn list(&mut self, id: Id) -> Result<ListId, Fault> {
        match self.value(id)? {
            Value::List(list) => Ok(list),
            Value::Integer(_) => Err(Fault::NotAList(id)),
            Value::Nil => {
                let list = self.heap.new_list()?;
                self.bind(id, Value::List(list));
                Ok(list)
            }
        }
    }

    /// Binds an identifier, which takes over the caller's share in the value.
    #[inline(always)]
    fn bind(&mut self, id: Id, value: Value) {
        if let Some(old) = self.identifiers.set(id.slot, value) {
            self.heap.release(old);
        }
    }
}

/// Adds or subtracts two integers.
#[inline(always)]
fn calculate(operator: Operator, left: i64, right: i64) -> Result<Value, Fault> {
    match operator.on_integers(left, right) {
        Some(result) => Ok(Value::Integer(result)),
        None => Err(Fault::Overflow(operator, left, right)),
    }
}

impl Machine for Lists {
    /// Runs instructions, and returns after each copy or search, which may have been long.
    fn run(&mut self, _console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let instructions = Rc::clone(&self.instructions);
        let effort = self.heap.effort;
        while *steps_left > 0 && self.heap.effort == effort {
            let Some(instruction) = instructions.get(self.next) else { break };
            if let Err(fault) = self.execute(&instruction.action) {
                return Err(explain(fault, instruction, &self.identifiers).into());
            }
            *steps_left -= 1;
        }
        Ok(())
    }

    /// The language has no print, so a run ends by writing every identifier.
    fn finish(&self, console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        for (name, &value) in self.identifiers.iter() {
            console.print(&format!("{name} = {}", show::text(&self.heap, value, REPORTED_TEXT)))?;
        }
        match self.instructions.last() {
            Some(last) if self.next == self.instructions.len() => {
                let message = "the program ran past its last instruction";
                Ok(Some(Diagnostic::warning(message, last.span).help("end it with `HLT`")))
            }
            _ => Ok(None),
        }
    }

    /// The instruction that runs next.
    fn next(&self) -> Option<Next> {
        self.instructions.get(self.next).map(|instruction| Next::statement(instruction.span))
    }

    /// Where the instructions are.
    fn statements(&self) -> Vec<Span> {
        self.instructions.iter().map(|instruction| instruction.span).collect()
    }

    /// An identifier's name, in order of declaration.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.identifiers.nth(index).map(|(name, _)| name)
    }

    /// Its integer, or its list in brackets.
    fn variable_value(&self, index: usize, room: usize) -> String {
        match self.identifiers.nth(index) {
            Some((_, &value)) => show::text(&self.heap, value, room),
            None => String::new(),
        }
    }

    /// The value of the identifier with a name.
    fn values_of(&self, name: &str, room: usize) -> Vec<String> {
        match self.identifiers.find(name) {
            Some(&value) => vec![show::text(&self.heap, value, room)],
            None => vec![],
        }
    }

    /// Names that nothing declares, and loops that cannot end.
    fn doubts(&self, source: &Source) -> Vec<Diagnostic> {
        doubts(source, &self.instructions)
    }

    /// The cells that were copied and searched.
    fn extra_work(&self) -> u64 {
        self.heap.effort as u64
    }

    /// The 2021 edition, which has `NEWID`, counts from 0.
    fn first_number(&self) -> Option<usize> {
        let has_new_id =
            self.instructions.iter().any(|each| matches!(each.action, Action::NewId(_)));
        Some(if has_new_id { 0 } else { 1 })
    }

    /// Copies the heap too, with its sharing.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the identifiers and the heap.
    fn size(&self) -> usize {
        self.identifiers.size() + self.heap.size()
    }

    /// The lists as boxes.
    fn panels(&self) -> Vec<Panel> {
        vec![Panel {
            title: "Lists",
            picture: Picture::Boxes(show::boxes(&self.heap, &self.identifiers)),
        }]
    }
}
