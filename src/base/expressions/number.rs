//! Numbers as text: reading them and writing them.

use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::syntax::token::Token;

/// Says whether a text is one or more decimal digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads an integer constant, which may be negative, from a program.
pub fn integer_constant(token: Token) -> Result<i64, Diagnostic> {
    let digits = token.text.strip_prefix('-').unwrap_or(token.text);
    if !is_digits(digits) {
        return Err(token.is_not("an integer").help("an integer is digits alone, such as `42`"));
    }
    let Ok(value) = token.text.parse() else {
        let message = format!("{} does not fit in 64 bits", quoted(token.text));
        let help = format!("the largest integer is {}", i64::MAX);
        return Err(Diagnostic::error(message, token.span).help(help));
    };
    Ok(value)
}

/// Reads a 64-bit integer with an optional sign.
pub fn parse_integer(text: &str) -> Option<i64> {
    text.parse().ok()
}

/// Reads a float with an optional sign, fraction and exponent. `inf` and `nan` are not numbers.
pub fn parse_float(text: &str) -> Option<f64> {
    let is_numeric = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    if is_numeric { text.parse().ok() } else { None }
}

/// Writes a float as Python's `repr` does: the fewest digits that read back as the same float.
pub fn float_text(value: f64) -> String {
    if value.is_nan() {
        return "nan".to_string();
    }
    // Rust switches to an exponent at the same sizes as Python, but writes it bare.
    let text = with_even_tie(value, format!("{value:?}"));
    let Some((digits, power)) = text.split_once('e') else { return text };
    match power.strip_prefix('-') {
        Some(power) => format!("{digits}e-{power:0>2}"),
        None => format!("{digits}e+{power:0>2}"),
    }
}

/// Between two equally near last digits Rust's shortest form takes the higher, Python the even.
fn with_even_tie(value: f64, shortest: String) -> String {
    let mantissa = shortest.split('e').next().unwrap_or_default();
    // Only a float that needs nearly all of its 17 digits can have two such candidates.
    if mantissa.len() < 16 {
        return shortest;
    }
    let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let rounded = if shortest.contains('e') {
        format!("{value:.decimals$e}")
    } else {
        format!("{value:.decimals$}")
    };
    if rounded.parse() == Ok(value) { rounded } else { shortest }
}

/// Bytes enough for any 64-bit integer in decimal, sign included.
pub const INTEGER_BYTES: usize = 20;

/// Writes an integer into the end of a buffer, without allocating.
pub fn integer_text(value: i64, buffer: &mut [u8; INTEGER_BYTES]) -> &[u8] {
    let mut rest = value.unsigned_abs();
    let mut start = buffer.len();
    // Each division gives two digits, since dividing is the slow part.
    loop {
        let pair = (rest % 100) as u8;
        rest /= 100;
        start -= 2;
        buffer[start] = b'0' + pair / 10;
        buffer[start + 1] = b'0' + pair % 10;
        if rest == 0 {
            break;
        }
    }
    if buffer[start] == b'0' {
        start += 1;
    }
    if value < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_of_every_length_are_written_as_rust_writes_them() {
        let mut values = vec![i64::MIN, i64::MAX];
        for digits in 0..19 {
            let power = 10_i64.pow(digits);
            values.extend([power - 1, power, -power, 1 - power]);
        }
        for value in values {
            assert_eq!(integer_text(value, &mut [0; INTEGER_BYTES]), value.to_string().as_bytes());
        }
    }

    #[test]
    fn floats_match_a_table_from_pythons_repr() {
        for row in include_str!("../../../tests/data/python_floats.txt").lines().skip(1) {
            let (bits, expected) = row.split_once(' ').unwrap();
            let value = f64::from_bits(u64::from_str_radix(bits, 16).unwrap());
            assert_eq!(float_text(value), expected);
        }
    }

    #[test]
    fn integers_match_the_standard_library() {
        for value in [0, 7, -7, 10, -100, 999_999_999, i64::MAX, i64::MIN] {
            assert_eq!(integer_text(value, &mut [0; INTEGER_BYTES]), value.to_string().as_bytes());
        }
    }
}
