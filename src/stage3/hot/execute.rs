//! Runs a compiled loop, which is a chain of links.
//!
//! A link is a struct with a pointer to the function that runs it, which ends by calling the next
//! link's. Even that costs as much as three additions, so each link holds two operations, and
//! perhaps a test. The `const` parameters of its function say which: Rust builds a copy for each
//! choice of them, with nothing left to decide.

use super::reciprocal::Reciprocal;
use crate::base::expressions::operator::Operator::{self, Divide};
use std::cell::Cell;
use std::num::NonZeroUsize;

/// How an operation is done. It is a number, since an enum cannot be a `const` parameter.
pub type Method = u8;
/// There is no operation.
pub const SKIP: Method = 0;
pub const ADD: Method = 1;
pub const SUBTRACT: Method = 2;
pub const MULTIPLY: Method = 3;
/// `/` or `%`, by a value that the loop never changes; and by any other.
pub const DIVIDE_BY_FIXED: Method = 4;
pub const DIVIDE: Method = 5;
pub const COMPARE: Method = 6;

/// Whether a test is by `<` or by `==`.
pub type Relation = bool;
pub const LESS: Relation = true;
pub const EQUAL: Relation = false;

/// The error is the number, from 1, of the line at which the plain interpreter takes over. Being
/// never 0, it lets a `Flow` fit one machine register, and a link's last call become a jump.
pub type Flow = Result<(), NonZeroUsize>;
/// The function that runs a link.
pub type Code = fn(&Link) -> Flow;

/// What is left to run; `None` if nothing is.
pub type Chain<'a> = Option<Box<Link<'a>>>;

/// `target = left operator right`, from the line with this number.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub method: Method,
    pub operator: Operator,
    pub target: &'a Cell<i64>,
    pub left: &'a Cell<i64>,
    pub right: &'a Cell<i64>,
    pub reciprocal: Reciprocal,
    pub line: NonZeroUsize,
}

/// A piece of a compiled loop. Its function uses only some of its fields.
pub struct Link<'a> {
    pub code: Code,
    pub next: Chain<'a>,
    pub first: Work<'a>,
    pub second: Work<'a>,
    /// The two sides of its test, and the result for which a loop goes on.
    pub left: &'a Cell<i64>,
    pub right: &'a Cell<i64>,
    pub wanted: bool,
    /// A loop's body or an `if`'s first arm, and its other arm.
    pub body: Chain<'a>,
    pub otherwise: Chain<'a>,
    /// The addition that ends a loop's body, as `i = i + 1` so often does.
    pub counter: Work<'a>,
    /// Anything else, such as printing.
    pub action: Option<Box<dyn Fn() -> Flow + 'a>>,
}

/// Runs what is left of a chain.
#[inline(always)]
pub fn follow(chain: &Chain) -> Flow {
    match chain {
        Some(link) => (link.code)(link),
        None => Ok(()),
    }
}

/// `first; second`
pub fn straight<const FIRST: Method, const SECOND: Method>(link: &Link) -> Flow {
    calculate::<FIRST>(&link.first)?;
    calculate::<SECOND>(&link.second)?;
    follow(&link.next)
}

/// `if (test) first; else second`
pub fn choose<const FIRST: Method, const SECOND: Method, const BY: Relation>(link: &Link) -> Flow {
    if test::<BY>(link) {
        calculate::<FIRST>(&link.first)?;
    } else {
        calculate::<SECOND>(&link.second)?;
    }
    follow(&link.next)
}

/// `first; second; if (test) body; else otherwise`
pub fn branch<const FIRST: Method, const SECOND: Method, const BY: Relation>(link: &Link) -> Flow {
    calculate::<FIRST>(&link.first)?;
    calculate::<SECOND>(&link.second)?;
    // With nothing after the `if`, its arm is the last call.
    if link.next.is_none() {
        return if test::<BY>(link) { follow(&link.body) } else { follow(&link.otherwise) };
    }
    if test::<BY>(link) {
        follow(&link.body)?;
    } else {
        follow(&link.otherwise)?;
    }
    follow(&link.next)
}

/// `while (test == wanted) { body; first; second; counter }`
pub fn repeat<
    const FIRST: Method,
    const SECOND: Method,
    const COUNTER: Method,
    const BY: Relation,
>(
    link: &Link,
) -> Flow {
    while test::<BY>(link) == link.wanted {
        follow(&link.body)?;
        calculate::<FIRST>(&link.first)?;
        calculate::<SECOND>(&link.second)?;
        calculate::<COUNTER>(&link.counter)?;
    }
    follow(&link.next)
}

/// `action`
pub fn act(link: &Link) -> Flow {
    if let Some(action) = &link.action {
        action()?;
    }
    follow(&link.next)
}

/// The result of a link's test.
#[inline(always)]
fn test<const BY: Relation>(link: &Link) -> bool {
    let left = link.left.get();
    let right = link.right.get();
    if BY == LESS { left < right } else { left == right }
}

/// Puts an operation's result in its register. Without a result, its line is handed back.
#[inline(always)]
fn calculate<const METHOD: Method>(work: &Work) -> Flow {
    let left = work.left.get();
    let right = work.right.get();
    let result = match METHOD {
        SKIP => return Ok(()),
        ADD => left.checked_add(right),
        SUBTRACT => left.checked_sub(right),
        MULTIPLY => left.checked_mul(right),
        COMPARE => work.operator.compare(left, right).map(i64::from),
        DIVIDE_BY_FIXED if left >= 0 => {
            let quotient = work.reciprocal.divide(left);
            Some(if work.operator == Divide { quotient } else { left - quotient * right })
        }
        _ if work.operator == Divide => left.checked_div(right),
        _ => left.checked_rem(right),
    };
    let Some(value) = result else { return Err(work.line) };
    work.target.set(value);
    Ok(())
}
