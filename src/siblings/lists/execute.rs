//! Runs the instructions of every edition.

use super::editions::{Declaring, Edition};
use super::heap::{Heap, ListId, Value};
use super::program::{Action, Instruction, Operand};
use super::runtime_errors::RuntimeError;
use super::show;
use crate::base::expressions::operator::Operator;
use crate::base::io::console::Console;
use crate::base::limits::REPORTED_TEXT;
use crate::base::machine::bindings::{Bindings, Id, Names};
use std::rc::Rc;

/// Where `HLT` goes: an index that no instruction has.
const HALTED: usize = usize::MAX;

/// A program and the state of its run.
#[derive(Clone)]
pub struct Lists {
    pub edition: &'static Edition,
    pub instructions: Rc<[Instruction]>,
    pub identifiers: Bindings<Value>,
    pub heap: Heap,
    /// The index of the instruction to run next.
    pub next: usize,
}

impl Lists {
    /// Starts at the first instruction.
    pub fn new(edition: &'static Edition, instructions: Vec<Instruction>, names: Names) -> Lists {
        Lists {
            edition,
            instructions: instructions.into(),
            identifiers: Bindings::new(names),
            heap: Heap::new(),
            next: 0,
        }
    }

    /// A value as the edition writes it, cut to `room` bytes.
    pub fn text(&self, value: Value, room: usize) -> String {
        show::text(&self.heap, value, self.edition.brackets, room)
    }

    /// Runs one instruction, and moves on to the one to run next.
    #[inline(always)]
    pub fn execute(
        &mut self,
        action: &Action,
        console: &mut dyn Console,
    ) -> Result<(), RuntimeError> {
        let mut next = self.next + 1;
        match *action {
            Action::Integer(id) => self.declare(id, Value::Integer(0))?,
            Action::NewId(id) => self.declare(id, Value::Nil)?,
            Action::NewList(id) => {
                let list = self.heap.new_list()?;
                self.declare(id, Value::List(list))?;
            }
            Action::Assign(id, operand) => {
                self.check_target(id)?;
                let number = self.integer_operand(operand)?;
                self.bind(id, Value::Integer(number));
            }
            Action::VarList(id, ref items) => self.make_list(id, items)?,
            Action::Combine { element, list } => self.combine(element, list)?,
            Action::Merge { element, list } => self.merge(element, list)?,
            Action::Concatenate { front, list } => self.concatenate(front, list)?,
            Action::Copy { list, target } => self.copy(list, target)?,
            Action::Head { list, target } => {
                let first = self.head(list, target)?;
                self.heap.retain(first);
                self.bind(target, first);
            }
            Action::CopyHead { list, target } => {
                let first = self.head(list, target)?;
                let copy = self.deep_copy(first)?;
                self.bind(target, copy);
            }
            Action::Tail { list, target } => self.tail(list, target)?,
            Action::Get { target, index, list } => self.get(target, index, list)?,
            Action::Set { element, index, list } => self.set(element, index, list)?,
            Action::ChangeSign(id) => {
                let number = self.integer(id)?;
                self.bind(id, calculate(Operator::Subtract, 0, number)?);
            }
            Action::Add(id, other) => {
                let left = self.integer(id)?;
                let right = self.integer_operand(other)?;
                self.bind(id, calculate(Operator::Add, left, right)?);
            }
            Action::If(id, target) => {
                if self.is_zero(id)? {
                    next = target;
                }
            }
            Action::Goto(target) => next = target,
            Action::Print(id) => self.print(id, console)?,
            Action::Nothing => {}
            Action::Halt => next = HALTED,
        }
        self.next = next;
        Ok(())
    }

    /// Gives an identifier its first value, or a fresh one if the edition allows that.
    fn declare(&mut self, id: Id, value: Value) -> Result<(), RuntimeError> {
        let is_declared = self.identifiers.get(id.slot).is_some();
        if is_declared && self.edition.declaring == Declaring::AtMostOnce {
            self.heap.release(value);
            return Err(RuntimeError::DeclaredTwice(id));
        }
        self.bind(id, value);
        Ok(())
    }

    /// `VARLIST`: binds the target to a new list. A list among the items is shared, not copied.
    #[inline(never)] // which keeps the instructions on integers quick
    fn make_list(&mut self, target: Id, items: &[Operand]) -> Result<(), RuntimeError> {
        let mut elements = vec![];
        for &item in items {
            elements.push(self.operand(item)?);
        }
        let list = self.heap.list_of(&elements)?;
        self.bind(target, Value::List(list));
        Ok(())
    }

    /// `COMBINE` before WL: puts a value at the front of a list.
    #[inline(never)]
    fn combine(&mut self, element: Id, target: Id) -> Result<(), RuntimeError> {
        let value = match self.value(element)? {
            Value::Nil => Value::List(self.list(element)?),
            bound => bound,
        };
        let list = self.list(target)?;
        let makes_a_cycle = self.heap.reaches(value, list);
        if makes_a_cycle {
            return Err(RuntimeError::ContainsItself(target));
        }
        self.heap.combine(value, list)?;
        Ok(())
    }

    /// `MERGE`: puts a deep copy of a value at the front of a list.
    #[inline(never)]
    fn merge(&mut self, element: Id, target: Id) -> Result<(), RuntimeError> {
        let value = self.value(element)?;
        let list = self.list(target)?;
        let copy = self.deep_copy(value)?;
        let combined = self.heap.combine(copy, list);
        self.heap.release(copy);
        Ok(combined?)
    }

    /// WL's `COMBINE`: binds the target to a new list, of the front's elements and then its own.
    #[inline(never)]
    fn concatenate(&mut self, front: Id, target: Id) -> Result<(), RuntimeError> {
        let front = self.list(front)?;
        let back = self.list(target)?;
        let joined = self.heap.concatenate(front, back)?;
        self.bind(target, Value::List(joined));
        Ok(())
    }

    /// `COPY`: binds the target to a list that shares nothing with the first.
    #[inline(never)]
    fn copy(&mut self, from: Id, to: Id) -> Result<(), RuntimeError> {
        let list = self.source(from, to)?;
        let copy = self.heap.copy(list)?;
        self.bind(to, Value::List(copy));
        Ok(())
    }

    /// `HEAD`: a list's first element.
    fn head(&mut self, from: Id, to: Id) -> Result<Value, RuntimeError> {
        let list = self.source(from, to)?;
        self.heap.elements(list).next().ok_or(RuntimeError::NoHead(from))
    }

    /// `TAIL`: binds the target to a list of all elements but the first.
    fn tail(&mut self, from: Id, to: Id) -> Result<(), RuntimeError> {
        let list = self.source(from, to)?;
        let tail = self.heap.tail(list)?;
        self.bind(to, Value::List(tail));
        Ok(())
    }

    /// `GET`: binds the target to an element, which is shared, not copied.
    #[inline(never)]
    fn get(&mut self, target: Id, index: Operand, from: Id) -> Result<(), RuntimeError> {
        let index = self.integer_operand(index)?;
        let element = self.element(from, index)?;
        self.heap.retain(element);
        self.bind(target, element);
        Ok(())
    }

    /// `SET`: replaces an element, which all who hold the list then see.
    #[inline(never)]
    fn set(&mut self, element: Operand, index: Operand, target: Id) -> Result<(), RuntimeError> {
        let value = self.operand(element)?;
        let index = self.integer_operand(index)?;
        self.element(target, index)?;
        let list = self.list(target)?;
        let makes_a_cycle = self.heap.reaches(value, list);
        if makes_a_cycle {
            return Err(RuntimeError::ContainsItself(target));
        }
        self.heap.replace(list, index as usize, value)?;
        Ok(())
    }

    /// `PRINT`: writes an identifier and its value. A list is work, by the length of its text.
    #[inline(never)]
    fn print(&mut self, id: Id, console: &mut dyn Console) -> Result<(), RuntimeError> {
        let value = self.value(id)?;
        let text = self.text(value, REPORTED_TEXT);
        let name = self.identifiers.name(id.slot);
        console.print(&format!("{name} = {text}")).map_err(RuntimeError::CannotPrint)?;
        if let Value::List(_) = value {
            self.heap.effort += text.len();
        }
        Ok(())
    }

    /// The element that must be at an index of an identifier's list.
    fn element(&mut self, id: Id, index: i64) -> Result<Value, RuntimeError> {
        let list = self.list(id)?;
        match self.heap.element(list, index) {
            Some(element) => Ok(element),
            None => {
                let length = self.heap.elements(list).count();
                Err(RuntimeError::NoElement { list: id, index, length })
            }
        }
    }

    /// A value that shares nothing with this one. The caller owns it.
    fn deep_copy(&mut self, value: Value) -> Result<Value, RuntimeError> {
        match value {
            Value::List(list) => Ok(Value::List(self.heap.copy(list)?)),
            _ => Ok(value),
        }
    }

    /// `IF`: says whether an identifier is 0, an empty list, or not yet bound.
    #[inline(always)]
    pub fn is_zero(&self, id: Id) -> Result<bool, RuntimeError> {
        Ok(match self.value(id)? {
            Value::Nil => true,
            Value::Integer(number) => number == 0,
            Value::List(list) => self.heap.elements(list).next().is_none(),
        })
    }

    /// The list that an instruction reads, once its target too is known to be fit.
    fn source(&mut self, from: Id, to: Id) -> Result<ListId, RuntimeError> {
        let list = self.list(from)?;
        self.check_target(to)?;
        Ok(list)
    }

    /// Fails if an identifier is not declared, unless the edition lets a target be new.
    #[inline(always)]
    fn check_target(&self, id: Id) -> Result<(), RuntimeError> {
        if self.edition.declaring == Declaring::Always {
            self.value(id)?;
        }
        Ok(())
    }

    /// The value of a constant or a declared identifier.
    fn operand(&self, operand: Operand) -> Result<Value, RuntimeError> {
        match operand {
            Operand::Constant(number) => Ok(Value::Integer(number)),
            Operand::Name(id) => self.value(id),
        }
    }

    /// The same, where it must be an integer.
    #[inline(always)]
    fn integer_operand(&mut self, operand: Operand) -> Result<i64, RuntimeError> {
        match operand {
            Operand::Constant(number) => Ok(number),
            Operand::Name(id) => self.integer(id),
        }
    }

    /// The value of a declared identifier.
    #[inline(always)]
    fn value(&self, id: Id) -> Result<Value, RuntimeError> {
        self.identifiers.get(id.slot).copied().ok_or(RuntimeError::Undeclared(id))
    }

    /// The integer that an identifier holds. One not yet bound becomes 0.
    #[inline(always)]
    fn integer(&mut self, id: Id) -> Result<i64, RuntimeError> {
        match self.value(id)? {
            Value::Integer(number) => Ok(number),
            Value::List(_) => Err(RuntimeError::NotAnInteger(id)),
            Value::Nil => {
                self.bind(id, Value::Integer(0));
                Ok(0)
            }
        }
    }

    /// The list that an identifier holds. One not yet bound becomes a new empty list.
    #[inline(always)]
    fn list(&mut self, id: Id) -> Result<ListId, RuntimeError> {
        match self.value(id)? {
            Value::List(list) => Ok(list),
            Value::Integer(_) => Err(RuntimeError::NotAList(id)),
            Value::Nil => self.bind_to_empty_list(id),
        }
    }

    /// Binds an identifier to a new empty list, and gives that.
    #[cold]
    fn bind_to_empty_list(&mut self, id: Id) -> Result<ListId, RuntimeError> {
        let list = self.heap.new_list()?;
        self.bind(id, Value::List(list));
        Ok(list)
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
fn calculate(operator: Operator, left: i64, right: i64) -> Result<Value, RuntimeError> {
    match operator.on_integers(left, right) {
        Some(result) => Ok(Value::Integer(result)),
        None => Err(RuntimeError::Overflow(operator, left, right)),
    }
}
