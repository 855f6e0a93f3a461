//! The operators, and what they do to numbers. Each language picks the ones that it has.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::text::source::Span;

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Assign,
    /// Toy's `MUL(a,b)`, which is `a*b-(a+b)`.
    Mul,
}

use Operator::*;

impl Operator {
    /// Finds the operator written as `text` among the given ones.
    pub fn find(text: &str, among: &[Operator]) -> Option<Operator> {
        among.iter().copied().find(|operator| operator.symbol() == text)
    }

    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Add => "+",
            Subtract => "-",
            Multiply => "*",
            Divide => "/",
            Remainder => "%",
            Less => "<",
            LessOrEqual => "<=",
            Greater => ">",
            GreaterOrEqual => ">=",
            Equal => "==",
            NotEqual => "!=",
            And => "and",
            Or => "or",
            Assign => "=",
            Mul => "MUL",
        }
    }

    /// How tightly the operator binds. All the languages agree on the order.
    pub fn precedence(self) -> u8 {
        match self {
            Assign => 1,
            Or => 2,
            And => 3,
            Equal | NotEqual => 4,
            Less | LessOrEqual | Greater | GreaterOrEqual => 5,
            Add | Subtract => 6,
            Multiply | Divide | Remainder => 7,
            Mul => 8,
        }
    }

    /// Says whether the operator compares its operands.
    pub fn is_comparison(self) -> bool {
        matches!(self, Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual)
    }

    /// Applies a comparison. Any other operator gives `None`.
    #[inline(always)]
    pub fn compare<T: PartialOrd>(self, left: T, right: T) -> Option<bool> {
        match self {
            Less => Some(left < right),
            LessOrEqual => Some(left <= right),
            Greater => Some(left > right),
            GreaterOrEqual => Some(left >= right),
            Equal => Some(left == right),
            NotEqual => Some(left != right),
            _ => None,
        }
    }

    /// Applies the operator to integers, true being 1. `None` is overflow or division by zero.
    #[inline(always)]
    pub fn on_integers(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Add => left.checked_add(right),
            Subtract => left.checked_sub(right),
            Multiply => left.checked_mul(right),
            Divide => left.checked_div(right),
            Remainder if right == 0 => None,
            Remainder => Some(left.wrapping_rem(right)),
            _ => self.compare(left, right).map(i64::from),
        }
    }

    /// Applies the operator to floats, true being 1. `None` is division by zero.
    #[inline(always)]
    pub fn on_floats(self, left: f64, right: f64) -> Option<f64> {
        match self {
            Add => Some(left + right),
            Subtract => Some(left - right),
            Multiply => Some(left * right),
            Divide if right == 0.0 => None,
            Divide => Some(left / right),
            _ => self.compare(left, right).map(f64::from),
        }
    }

    /// Explains why `on_integers` gave no result.
    #[cold]
    pub fn integer_error(self, left: i64, right: i64, span: Span) -> Diagnostic {
        if right == 0 {
            return division_by_zero(span);
        }
        Diagnostic::error("integer overflow", span)
            .label(format!("{left} {} {right} does not fit in 64 bits", self.symbol()))
            .help(format!("integers go from {} to {}", i64::MIN, i64::MAX))
    }
}

/// Applies an operator to integers. The error is rare, and boxed to keep the result small.
#[inline(always)]
pub fn calculate(
    operator: Operator,
    left: i64,
    right: i64,
    span: Span,
) -> Result<i64, Box<Diagnostic>> {
    match operator.on_integers(left, right) {
        Some(result) => Ok(result),
        None => Err(Box::new(operator.integer_error(left, right, span))),
    }
}

/// Writes the error for dividing by zero.
#[cold]
pub fn division_by_zero(span: Span) -> Diagnostic {
    Diagnostic::error("division by zero", span)
        .label("the divisor is 0")
        .help("make sure that the divisor is not 0 before dividing")
}
