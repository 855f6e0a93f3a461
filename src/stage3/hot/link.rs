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
    let (console, halt) = (RefCell::new(&mut *console as &mut dyn Console), Cell::new(None));
    let flow = follow(&Linker { registers, console: &console, halt: &halt }.block(steps));
    (flow.err().map_or(0, |number| number.get() - 1), halt.take().map_or(Ok(()), Err))
}

/// The number of the line with this index.
fn number_of(line: usize) -> NonZeroUsize {
    NonZeroUsize::MIN.saturating_add(line)
}

/// Runs what is left of a chain.
#[inline(always)]
fn follow(chain: &Chain) -> Flow {
    chain.as_ref().map_or(Ok(()), |link| link())
}

/// Evaluates `$link` with `$name` as a closure for the operation, of a type of its own for each
/// common operator.
macro_rules! with_operation {
    ($linker:expr, $operation:expr, |$name:ident| $link:expr) => {{
        let Operation { operator, target, left, right, line } = $operation;
        let [target, left, right] = [target, left, right].map(|each| &$linker.registers[each]);
        let line = number_of(line);
        let store = move |value: Option<i64>| value.map(|value| target.set(value)).ok_or(line);
        match operator {
            Add => {
                let $name = move || store(left.get().checked_add(right.get()));
                $link
            }
            Subtract => {
                let $name = move || store(left.get().checked_sub(right.get()));
                $link
            }
            Multiply => {
                let $name = move || store(left.get().checked_mul(right.get()));
                $link
            }
            _ => {
                let $name = move || store(divide_or_compare(operator, left.get(), right.get()));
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
                        let $name = move || first().and_then(|()| second());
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
        let Test { comparison, left, right } = $test;
        let [left, right] = if comparison == LessOrEqual { [right, left] } else { [left, right] };
        let [left, right] = [left, right].map(|each| &$linker.registers[each]);
        let wanted = matches!(comparison, Less | Equal);
        if let Less | LessOrEqual = comparison {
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
        Some(Box::new(move || parts.iter().try_for_each(|part| part())))
    }

    /// Links a few steps, from the last to the first.
    fn chain(self, mut steps: &'a [Step]) -> Chain<'a> {
        let mut next = None;
        while let Some((last, before)) = steps.split_last() {
            let whole = std::mem::replace(&mut steps, before);
            next = Some(match last {
                Step::Calculate(_) => {
                    steps = whole;
                    with_work!(self, take_work(&mut steps), |work| straight(work, next))
                }
                Step::If(test, then, otherwise) => {
                    let (work, arms) =
                        (take_work(&mut steps), [self.block(then), self.block(otherwise)]);
                    with_work!(self, work, |work| with_test!(self, *test, |test| branch(
                        work, test, arms, next
                    )))
                }
                Step::While(test, body) => {
                    let mut body = &body[..];
                    let (work, body) = (take_work(&mut body), self.block(body));
                    with_work!(self, work, |work| with_test!(self, *test, |test| repeat(
                        body, work, test, next
                    )))
                }
                &Step::Print(name, register, line) => {
                    let value = &self.registers[register];
                    self.talk(line, next, move |console| execute_print(name, value.get(), console))
                }
                &Step::Read(statement, register, line) => {
                    let target = &self.registers[register];
                    self.talk(line, next, move |console| {
                        execute_read(statement, console).map(|value| target.set(value))
                    })
                }
                &Step::HandBack(line) => Box::new(move || Err(number_of(line))),
            });
        }
        next
    }

    /// The link for a line that uses the console.
    fn talk(
        self,
        line: usize,
        next: Chain<'a>,
        act: impl Fn(&mut dyn Console) -> Result<(), Halt> + 'a,
    ) -> Link<'a> {
        let work = move || {
            act(*self.console.borrow_mut()).map_err(|halt| {
                self.halt.set(Some(halt));
                number_of(line)
            })
        };
        straight(work, next)
    }
}

/// Takes up to two operations off the end of some steps.
fn take_work<'a, 'b>(steps: &mut &'a [Step<'b>]) -> &'a [Step<'b>] {
    let count = steps.iter().rev().take(2).map_while(Step::operation).count();
    let work;
    (*steps, work) = steps.split_at(steps.len() - count);
    work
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
    [then, otherwise]: [Chain<'a>; 2],
    next: Chain<'a>,
) -> Link<'a> {
    Box::new(move || {
        work()?;
        match (&next, test()) {
            (None, true) => follow(&then),
            (None, false) => follow(&otherwise),
            (Some(next), true) => follow(&then).and_then(|()| next()),
            (Some(next), false) => follow(&otherwise).and_then(|()| next()),
        }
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
