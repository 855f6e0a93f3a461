//! Makes a chain of closures of a lowered loop, and runs it.
//!
//! Calling a closure costs more than an addition does, so each holds up to two operations, and
//! ends by calling the next. Rust builds a copy of it for each choice of operators, which leaves
//! nothing to decide while it runs. A loop holds its body's last two operations, and an `if`
//! the two before it.

use super::lower::{Operation, Step, Test};
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::io::console::Console;
use crate::stage3::{execute_print, execute_read};
use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;

/// The most steps in one chain. A debug build nests a call for each, so longer blocks are cut.
const CHAIN_STEPS: usize = 16;

/// The error is the number, from 1, of the line at which the plain interpreter takes over. Being
/// never 0, it lets a `Flow` fit one machine register, and a link's last call become a jump.
type Flow = Result<(), NonZeroUsize>;
type Link<'a> = Box<dyn Fn() -> Flow + 'a>;
/// What is left to run; `None` if nothing is.
type Chain<'a> = Option<Link<'a>>;

/// What the closures work on.
#[derive(Clone, Copy)]
struct Linker<'a> {
    registers: &'a [Cell<i64>],
    console: &'a RefCell<&'a mut dyn Console>,
    /// Why printing or reading failed. That cannot be tried again, so it is passed on as it is.
    halt: &'a Cell<Option<Halt>>,
}

/// Runs the steps, and gives the line to go on from.
pub fn run(
    steps: &[Step],
    registers: &[Cell<i64>],
    console: &mut dyn Console,
) -> (usize, Result<(), Halt>) {
    let console: RefCell<&mut dyn Console> = RefCell::new(console);
    let halt = Cell::new(None);
    let linker = Linker { registers, console: &console, halt: &halt };
    let chain = linker.block(steps);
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

/// Runs what is left of a chain.
#[inline(always)]
fn follow(chain: &Chain) -> Flow {
    match chain {
        Some(link) => link(),
        None => Ok(()),
    }
}

/// Puts an operation's result in its register. Without a result, the line is handed back.
#[inline(always)]
fn store(target: &Cell<i64>, result: Option<i64>, line: NonZeroUsize) -> Flow {
    let Some(value) = result else { return Err(line) };
    target.set(value);
    Ok(())
}

/// Evaluates `$link` with `$name` as a closure for the operation. Every closure has a type of its
/// own, so only a macro can write `$link` once for them all.
macro_rules! with_operation {
    ($linker:expr, $operation:expr, |$name:ident| $link:expr) => {{
        let operation: Operation = $operation;
        let target = &$linker.registers[operation.target];
        let left = &$linker.registers[operation.left];
        let right = &$linker.registers[operation.right];
        let line = number_of(operation.line);
        match operation.operator {
            Add => {
                let $name = move || store(target, left.get().checked_add(right.get()), line);
                $link
            }
            Subtract => {
                let $name = move || store(target, left.get().checked_sub(right.get()), line);
                $link
            }
            Multiply => {
                let $name = move || store(target, left.get().checked_mul(right.get()), line);
                $link
            }
            other => {
                let $name =
                    move || store(target, divide_or_compare(other, left.get(), right.get()), line);
                $link
            }
        }
    }};
}

/// The same for none, one or two operations, as one closure that does them in turn.
macro_rules! with_work {
    ($linker:expr, $steps:expr, |$name:ident| $link:expr) => {
        match *$steps {
            [Step::Calculate(first), Step::Calculate(second)] => {
                with_operation!($linker, first, |first| with_operation!(
                    $linker,
                    second,
                    |second| {
                        let $name = move || {
                            first()?;
                            second()
                        };
                        $link
                    }
                ))
            }
            [Step::Calculate(only)] => with_operation!($linker, only, |$name| $link),
            _ => {
                let $name = || Ok(());
                $link
            }
        }
    };
}

/// The same for a test. Each is `<` or `==`, perhaps the other way round: `a <= b` is `!(b < a)`.
macro_rules! with_test {
    ($linker:expr, $test:expr, |$name:ident| $link:expr) => {{
        let test: Test = $test;
        let mut left = &$linker.registers[test.left];
        let mut right = &$linker.registers[test.right];
        if test.comparison == LessOrEqual {
            std::mem::swap(&mut left, &mut right);
        }
        let wanted = matches!(test.comparison, Less | Equal);
        if let Less | LessOrEqual = test.comparison {
            let $name = move || (left.get() < right.get()) == wanted;
            $link
        } else {
            let $name = move || (left.get() == right.get()) == wanted;
            $link
        }
    }};
}

impl<'a> Linker<'a> {
    /// The chain for a block of any length.
    fn block(self, steps: &'a [Step]) -> Chain<'a> {
        if steps.len() <= CHAIN_STEPS {
            return self.chain(steps);
        }
        let parts: Vec<_> = steps.chunks(CHAIN_STEPS).filter_map(|part| self.chain(part)).collect();
        Some(Box::new(move || {
            for part in &parts {
                part()?;
            }
            Ok(())
        }))
    }

    /// Links a few steps, from the last to the first.
    fn chain(self, mut steps: &'a [Step]) -> Chain<'a> {
        let mut next = None;
        while let Some((last, before)) = steps.split_last() {
            // A link does up to two operations first: its own, or those before its `if`.
            let (earlier, work) = match last {
                Step::Calculate(_) => split_off_work(steps),
                Step::If(..) => split_off_work(before),
                _ => (before, [].as_slice()),
            };
            next = Some(self.link(work, last, next));
            steps = earlier;
        }
        next
    }

    /// The link that does some work and a step, and then goes on to `next`.
    fn link(self, work: &'a [Step], step: &'a Step, next: Chain<'a>) -> Link<'a> {
        match *step {
            Step::Calculate(_) => with_work!(self, work, |work| straight(work, next)),
            Step::If(test, ref then, ref otherwise) => {
                let then = self.block(then);
                let otherwise = self.block(otherwise);
                with_work!(self, work, |work| {
                    with_test!(self, test, |test| branch(work, test, then, otherwise, next))
                })
            }
            Step::While(test, ref body) => {
                let (start, end) = split_off_work(body);
                let start = self.block(start);
                with_work!(self, end, |end| {
                    with_test!(self, test, |test| repeat(start, end, test, next))
                })
            }
            Step::Print(name, register, line) => {
                let value = &self.registers[register];
                self.talk(line, next, move |console| execute_print(name, value.get(), console))
            }
            Step::Read(statement, name, register, line) => {
                let target = &self.registers[register];
                self.talk(line, next, move |console| {
                    let value = execute_read(statement, name, console)?;
                    target.set(value);
                    Ok(())
                })
            }
            Step::HandBack(line) => Box::new(move || Err(number_of(line))),
        }
    }

    /// The link for a line that uses the console.
    fn talk(
        self,
        line: usize,
        next: Chain<'a>,
        act: impl Fn(&mut dyn Console) -> Result<(), Halt> + 'a,
    ) -> Link<'a> {
        let work = move || {
            if let Err(halt) = act(*self.console.borrow_mut()) {
                self.halt.set(Some(halt));
                return Err(number_of(line));
            }
            Ok(())
        };
        straight(work, next)
    }
}

/// Splits some steps into their start, and the operations at their end: none, one or two.
fn split_off_work<'a, 'b>(steps: &'a [Step<'b>]) -> (&'a [Step<'b>], &'a [Step<'b>]) {
    let count = match steps {
        [.., Step::Calculate(_), Step::Calculate(_)] => 2,
        [.., Step::Calculate(_)] => 1,
        _ => 0,
    };
    steps.split_at(steps.len() - count)
}

/// Does some work and goes on.
fn straight<'a>(work: impl Fn() -> Flow + 'a, next: Chain<'a>) -> Link<'a> {
    Box::new(move || {
        work()?;
        follow(&next)
    })
}

/// Does some work, then one arm of an `if`, and goes on.
fn branch<'a>(
    work: impl Fn() -> Flow + 'a,
    test: impl Fn() -> bool + 'a,
    then: Chain<'a>,
    otherwise: Chain<'a>,
    next: Chain<'a>,
) -> Link<'a> {
    Box::new(move || {
        work()?;
        // With nothing after the `if`, its arm is a last call, which costs only a jump.
        let Some(next) = &next else {
            return if test() { follow(&then) } else { follow(&otherwise) };
        };
        if test() {
            follow(&then)?;
        } else {
            follow(&otherwise)?;
        }
        next()
    })
}

/// Runs a loop whose body ends in `work`, and goes on.
fn repeat<'a>(
    body: Chain<'a>,
    work: impl Fn() -> Flow + 'a,
    test: impl Fn() -> bool + 'a,
    next: Chain<'a>,
) -> Link<'a> {
    Box::new(move || {
        while test() {
            follow(&body)?;
            work()?;
        }
        follow(&next)
    })
}

/// Applies one of the rarer or slower operators. Many processors divide faster in 32 bits.
#[inline(always)]
fn divide_or_compare(operator: Operator, left: i64, right: i64) -> Option<i64> {
    match (operator, u32::try_from(left), u32::try_from(right)) {
        (Divide, Ok(left), Ok(right)) => left.checked_div(right).map(i64::from),
        (Remainder, Ok(left), Ok(right)) => left.checked_rem(right).map(i64::from),
        _ => apply(operator, left, right),
    }
}

/// Applies any operator, out of line, so that each closure stays small.
#[inline(never)]
fn apply(operator: Operator, left: i64, right: i64) -> Option<i64> {
    operator.on_integers(left, right)
}
