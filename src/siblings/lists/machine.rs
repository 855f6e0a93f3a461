//! Runs the eleven instructions, and `NEWID`.

use super::doubts::doubts;
use super::heap::{Full, Heap, ListId, Value};
use super::show;
use super::syntax::{Action, Instruction};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator;
use crate::base::io::console::Console;
use crate::base::limits::{LIST_CELLS, REPORTED_TEXT};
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

/// Why an instruction did not complete.
enum Fault {
    Undeclared(Id),
    NotAnInteger(Id),
    NotAList(Id),
    NoHead(Id),
    ContainsItself(Id),
    Overflow(Operator, i64, i64),
    Full,
}

impl From<Full> for Fault {
    /// Lets `?` pass on a full heap.
    fn from(_: Full) -> Fault {
        Fault::Full
    }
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

    /// Runs one instruction, and returns the index of the one to run next.
    #[inline(always)]
    fn execute(&mut self, action: &Action) -> Result<usize, Fault> {
        let (target, value) = match *action {
            Action::Integer(id) => (id, Value::Integer(0)),
            Action::NewList(id) => (id, Value::List(self.heap.new_list()?)),
            Action::NewId(id) => (id, Value::Nil),
            Action::Copy(from, to) => (to, self.derive(from, to, Heap::copy)?),
            Action::Tail(from, to) => (to, self.derive(from, to, Heap::tail)?),
            Action::Head(from, to) => (to, self.head(from, to)?),
            Action::Assign(id, constant) => (id, self.value(id).map(|_| Value::Integer(constant))?),
            Action::ChangeSign(id) => (id, calculate(Operator::Subtract, 0, self.integer(id)?)?),
            Action::Add(id, other) => {
                (id, calculate(Operator::Add, self.integer(id)?, self.integer(other)?)?)
            }
            Action::Combine(element, list) => {
                return self.combine(element, list).map(|()| self.next + 1);
            }
            Action::If(id, target) => {
                return Ok(if self.is_zero(id)? { target } else { self.next + 1 });
            }
            Action::Halt => return Ok(HALTED),
        };
        self.bind(target, value);
        Ok(self.next + 1)
    }

    /// `COMBINE`: puts a value at the front of a list, unless the list would then contain itself.
    fn combine(&mut self, element: Id, target: Id) -> Result<(), Fault> {
        let value = match self.value(element)? {
            Value::Nil => Value::List(self.list(element)?),
            bound => bound,
        };
        let list = self.list(target)?;
        if matches!(value, Value::List(inner) if self.heap.reaches(inner, list)) {
            return Err(Fault::ContainsItself(target));
        }
        Ok(self.heap.combine(value, list)?)
    }

    /// `COPY` and `TAIL`: the new list that `make` derives from another.
    fn derive(
        &mut self,
        from: Id,
        to: Id,
        make: impl Fn(&mut Heap, ListId) -> Result<ListId, Full>,
    ) -> Result<Value, Fault> {
        let list = self.source(from, to)?;
        Ok(Value::List(make(&mut self.heap, list)?))
    }

    /// `HEAD`: a list's first element, which is shared, not copied.
    fn head(&mut self, from: Id, to: Id) -> Result<Value, Fault> {
        let list = self.source(from, to)?;
        let first = self.heap.elements(list).next().ok_or(Fault::NoHead(from))?;
        self.heap.retain(first);
        Ok(first)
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
        self.value(to).map(|_| list)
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

    /// Words the fault of the instruction at `span`.
    #[cold]
    fn explain(&self, fault: Fault, span: Span) -> Diagnostic {
        let about = |id: Id, what: &str, help: &str| {
            Diagnostic::error(format!("{} {what}", quoted(self.identifiers.name(id.slot))), id.span)
                .help(help)
        };
        match fault {
            Fault::Undeclared(id) => {
                let name = shortened(self.identifiers.name(id.slot));
                let advice = format!(
                    "declare it first: `{name} INTEGER` or `{name} NEWL` (2021: `{name} NEWID`)"
                );
                about(id, "is not declared", &self.identifiers.suggestion_or(id.slot, advice))
            }
            Fault::NotAnInteger(id) => {
                about(id, "is a list, not an integer", "`ADD` and `CHS` work on integers")
            }
            Fault::NotAList(id) => {
                let help = match self.instructions[self.next].action {
                    Action::Copy(..) => {
                        "`COPY` takes a list; to copy an integer x into y: `y 0 ASSIGN`, then `y x ADD`"
                    }
                    Action::Combine(..) => "`COMBINE` takes the element first, and then a list",
                    _ => "`HEAD` and `TAIL` take a list first, and then the target",
                };
                about(id, "is an integer, not a list", help)
            }
            Fault::NoHead(id) => about(
                id,
                "is empty, so it has no head",
                "test it first: `IF` jumps on an empty list",
            ),
            Fault::ContainsItself(id) => {
                about(id, "would contain itself", "`COPY` the list, and combine the copy")
            }
            Fault::Overflow(operator, left, right) => operator.integer_error(left, right, span),
            Fault::Full => {
                LIST_CELLS.error_at(span).help("each list and each element takes one cell")
            }
        }
    }
}

/// Adds or subtracts two integers.
#[inline(always)]
fn calculate(operator: Operator, left: i64, right: i64) -> Result<Value, Fault> {
    operator
        .on_integers(left, right)
        .map(Value::Integer)
        .ok_or(Fault::Overflow(operator, left, right))
}

impl Machine for Lists {
    /// Runs instructions, and returns after each copy or search, which may have been long.
    fn run(&mut self, _console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let instructions = Rc::clone(&self.instructions);
        let effort = self.heap.effort;
        while *steps_left > 0 && self.heap.effort == effort {
            let Some(Instruction { action, span }) = instructions.get(self.next) else { break };
            self.next = self.execute(action).map_err(|fault| self.explain(fault, *span))?;
            *steps_left -= 1;
        }
        Ok(())
    }

    /// The language has no print, so a run ends by writing every identifier.
    fn finish(&self, console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        for (name, &value) in self.identifiers.iter() {
            console.print(&format!("{name} = {}", show::text(&self.heap, value, REPORTED_TEXT)))?;
        }
        let last = self.instructions.last().filter(|_| self.next == self.instructions.len());
        Ok(last.map(|last| {
            Diagnostic::warning("the program ran past its last instruction", last.span)
                .help("end it with `HLT`")
        }))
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
        self.identifiers
            .nth(index)
            .map_or(String::new(), |(_, &value)| show::text(&self.heap, value, room))
    }

    /// The value of the identifier with a name.
    fn values_of(&self, name: &str, room: usize) -> Vec<String> {
        Vec::from_iter(
            self.identifiers.find(name).map(|&value| show::text(&self.heap, value, room)),
        )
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
        Some(usize::from(
            !self.instructions.iter().any(|each| matches!(each.action, Action::NewId(_))),
        ))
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
