//! Division by a divisor that is known beforehand, as a multiplication, which is quicker.
//!
//! Let `bits` be the least number with `divisor <= 2^bits`. The multiplier is the next integer
//! above `2^(63 + bits) / divisor`, so it is too large by at most 1. For a dividend below `2^63`,
//! that makes `dividend * multiplier / 2^(63 + bits)` too large by less than `1 / divisor`, which
//! is never enough to reach the next whole number.

/// One over a divisor of 2 or more, scaled up to an integer.
#[derive(Clone, Copy, Default)]
pub struct Reciprocal {
    multiplier: u64,
    /// What is left to shift, after taking the upper 64 bits of a product.
    shift: u8,
}

impl Reciprocal {
    /// The reciprocal of a divisor; `None` if that is below 2.
    pub fn of(divisor: i64) -> Option<Reciprocal> {
        if divisor < 2 {
            return None;
        }
        let bits = (divisor - 1).ilog2() + 1;
        let multiplier = (1_u128 << (63 + bits)) / divisor as u128 + 1;
        Some(Reciprocal { multiplier: multiplier as u64, shift: bits as u8 - 1 })
    }

    /// The quotient of a dividend that is not negative.
    #[inline(always)]
    pub fn divide(self, dividend: i64) -> i64 {
        let product = u128::from(dividend as u64) * u128::from(self.multiplier);
        let upper_half = (product >> 64) as u64;
        (upper_half >> self.shift) as i64
    }
}
