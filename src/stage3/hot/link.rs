//! Makes links of a lowered loop's steps, with as much in each as its function can do.

use super::execute::*;
use super::lower::{Lowered, Operation, Step, Test, ZERO};
use super::pick::{Control, code_for};
use super::reciprocal::Reciprocal;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator::*;
use crate::base::io::console::Console;
use crate::stage3::execute_print;
use crate::stage3::extended::execute_read;
use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;

/// The most steps in one chain. Calls that do not become jumps nest, so longer blocks are cut.
const CHAIN_STEPS: usize = 16;

/// What the links work on.
#[derive(Clone, Copy)]
struct Linker<'a> {
    registers: &'a [Cell<i64>],
    is_changed: &'a [bool],
    console: &'a RefCell<&'a mut dyn Console>,
    /// Why printing or reading failed. That cannot be tried again, so it is passed on as it is.
    halt: &'a Cell<Option<Halt>>,
}

/// Links a loop and runs it, and gives the line to go on from.
pub fn run(
    lowered: &Lowered,
    registers: &[Cell<i64>],
    console: &mut dyn Console,
) -> (usize, Result<(), Halt>) {
    let console: RefCell<&mut dyn Console> = RefCell::new(console);
    let halt = Cell::new(None);
    let is_changed = &lowered.is_changed;
    let linker = Linker { registers, is_changed, console: &console, halt: &halt };
    let chain = linker.block(&lowered.steps);
    // The last step always hands a line back.
    let line = match follow(&chain) {
        Err(number) => number.get() - 1,
        Ok(()) => 0,
    };
    match halt.take() {
        Some(halt) => (line, Err(halt)),
        None => (line, Ok(())),
    }
}

/// The number of the line with this index.
fn number_of(line: usize) -> NonZeroUsize {
    NonZeroUsize::MIN.saturating_add(line)
}

impl<'a> Linker<'a> {
    /// The chain for a block of any length.
    fn block(self, steps: &'a [Step]) -> Chain<'a> {
        if steps.len() <= CHAIN_STEPS {
            return self.chain(steps);
        }
        let parts: Vec<Chain> = steps.chunks(CHAIN_STEPS).map(|part| self.chain(part)).collect();
        let link = self.acting(Box::new(move || {
            for part in &parts {
                follow(part)?;
            }
            Ok(())
        }));
        Some(Box::new(link))
    }

    /// Links a few steps, from the last to the first.
    fn chain(self, mut steps: &'a [Step]) -> Chain<'a> {
        let mut next = None;
        while !steps.is_empty() {
            let link = self.take_link(&mut steps);
            next = Some(Box::new(Link { next, ..link }));
        }
        next
    }

    /// Takes the last step away, with the operations before it that fit in its link.
    fn take_link(self, steps: &mut &'a [Step]) -> Link<'a> {
        let all = *steps;
        *steps = &all[..all.len() - 1];
        match all[all.len() - 1] {
            Step::Calculate(second) => {
                let first = take_operation(steps);
                self.link(first, Some(second), Control::Straight)
            }
            Step::If(test, ref then, ref otherwise) => self.link_if(steps, test, then, otherwise),
            Step::While(test, ref body) => self.link_while(test, body),
            Step::Print(name, register, line) => {
                let value = &self.registers[register];
                self.using_the_console(line, move |console| {
                    execute_print(name, value.get(), console)
                })
            }
            Step::Read(statement, name, register, line) => {
                let target = &self.registers[register];
                self.using_the_console(line, move |console| {
                    let value = execute_read(statement, name, console)?;
                    target.set(value);
                    Ok(())
                })
            }
            Step::HandBack(line) => self.acting(Box::new(move || Err(number_of(line)))),
        }
    }

    /// The link for an `if`. It takes the operations before it, or else may hold its own arms.
    fn link_if(
        self,
        before: &mut &'a [Step],
        test: Test,
        mut then: &'a [Step],
        mut otherwise: &'a [Step],
    ) -> Link<'a> {
        let second = take_operation(before);
        let first = take_operation(before);
        if second.is_none() && is_tiny(then) && is_tiny(otherwise) {
            let first = take_operation(&mut then);
            let second = take_operation(&mut otherwise);
            return self.testing(test, self.link(first, second, Control::Choose(test.relation)));
        }
        let mut link = self.link(first, second, Control::Branch(test.relation));
        link.body = self.block(then);
        link.otherwise = self.block(otherwise);
        self.testing(test, link)
    }

    /// The link for a loop, which holds the end of its body.
    fn link_while(self, test: Test, mut body: &'a [Step]) -> Link<'a> {
        let mut counter = None;
        let mut control = Control::Repeat(test.relation);
        if let Some(Step::Calculate(Operation { operator: Add, .. })) = body.last() {
            counter = take_operation(&mut body);
            control = Control::Count(test.relation);
        }
        let second = take_operation(&mut body);
        let first = take_operation(&mut body);
        let mut link = self.link(first, second, control);
        link.body = self.block(body);
        link.counter = self.work_or_skip(counter);
        self.testing(test, link)
    }

    /// A link with up to two operations, and nothing else yet.
    fn link(
        self,
        first: Option<Operation>,
        second: Option<Operation>,
        control: Control,
    ) -> Link<'a> {
        let first = self.work_or_skip(first);
        let second = self.work_or_skip(second);
        Link {
            code: code_for(first.method, second.method, control),
            first,
            second,
            left: &self.registers[ZERO],
            right: &self.registers[ZERO],
            wanted: true,
            next: None,
            body: None,
            otherwise: None,
            counter: self.work_or_skip(None),
            action: None,
        }
    }

    /// Gives a link its test.
    fn testing(self, test: Test, link: Link<'a>) -> Link<'a> {
        let left = &self.registers[test.left];
        let right = &self.registers[test.right];
        Link { left, right, wanted: test.wanted, ..link }
    }

    /// The link for an action.
    fn acting(self, action: Box<dyn Fn() -> Flow + 'a>) -> Link<'a> {
        Link { code: act, action: Some(action), ..self.link(None, None, Control::Straight) }
    }

    /// The link for a line that uses the console.
    fn using_the_console(
        self,
        line: usize,
        talk: impl Fn(&mut dyn Console) -> Result<(), Halt> + 'a,
    ) -> Link<'a> {
        self.acting(Box::new(move || {
            if let Err(halt) = talk(*self.console.borrow_mut()) {
                self.halt.set(Some(halt));
                return Err(number_of(line));
            }
            Ok(())
        }))
    }

    /// An operation as a link holds it, or else what stands in a link that has none.
    fn work_or_skip(self, operation: Option<Operation>) -> Work<'a> {
        let unused = Operation { operator: Add, target: ZERO, left: ZERO, right: ZERO, line: 0 };
        match operation {
            Some(operation) => self.work(operation),
            None => Work { method: SKIP, ..self.work(unused) },
        }
    }

    /// An operation, with its method and its registers themselves.
    fn work(self, operation: Operation) -> Work<'a> {
        let mut reciprocal = None;
        if matches!(operation.operator, Divide | Remainder) && !self.is_changed[operation.right] {
            reciprocal = Reciprocal::of(self.registers[operation.right].get());
        }
        let method = match operation.operator {
            Add => ADD,
            Subtract => SUBTRACT,
            Multiply => MULTIPLY,
            Divide | Remainder if reciprocal.is_some() => DIVIDE_BY_FIXED,
            Divide | Remainder => DIVIDE,
            _ => COMPARE,
        };
        Work {
            method,
            operator: operation.operator,
            target: &self.registers[operation.target],
            left: &self.registers[operation.left],
            right: &self.registers[operation.right],
            reciprocal: reciprocal.unwrap_or_default(),
            line: number_of(operation.line),
        }
    }
}

/// Takes the last of some steps away, if it is an operation.
fn take_operation(steps: &mut &[Step]) -> Option<Operation> {
    let [earlier @ .., Step::Calculate(operation)] = *steps else { return None };
    *steps = earlier;
    Some(*operation)
}

/// Says whether an arm of an `if` is one operation at most.
fn is_tiny(arm: &[Step]) -> bool {
    matches!(arm, [] | [Step::Calculate(_)])
}
