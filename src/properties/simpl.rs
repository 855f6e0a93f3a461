//! SIMPL against a naive evaluator, which works on the text and shares no code with stage 3.

use super::programs::random_program;
use super::{INPUT, Outcome, language, run, seeds, step_through};
use std::collections::HashMap;

/// The operators, loosest first.
const LEVELS: [&[&str]; 4] =
    [&["==", "!="], &["<", "<=", ">", ">="], &["+", "-"], &["*", "/", "%"]];

/// A run of the naive evaluator. An error is the start of our own message for it.
#[derive(Default)]
struct Naive<'a> {
    values: HashMap<&'a str, i64>,
    inputs_read: usize,
    output: String,
    steps: u64,
}

impl<'a> Naive<'a> {
    /// Runs lines, each split into words.
    fn block(&mut self, mut lines: &[Vec<&'a str>]) -> Result<(), String> {
        while let Some(line) = lines.first() {
            let end = closing_line(lines, &["endwhile", "endif"]);
            self.steps += 1;
            match line[..] {
                ["while", ref condition @ ..] if self.value(condition)? != 0 => {
                    self.block(&lines[1..end])?;
                    continue;
                }
                ["while", ..] => {}
                ["if", ref condition @ ..] => {
                    let middle = closing_line(lines, &["else", "endif"]);
                    let holds = self.value(condition)? != 0;
                    if holds {
                        self.block(&lines[1..middle])?;
                    } else if middle < end {
                        self.block(&lines[middle + 1..end])?;
                    }
                }
                _ => self.simple_statement(line)?,
            }
            lines = &lines[end + 1..];
        }
        Ok(())
    }

    /// Runs an assignment, a `print` or a `read`.
    fn simple_statement(&mut self, line: &[&'a str]) -> Result<(), String> {
        match *line {
            ["print", name] => self.output += &format!("{name} = {}\n", self.value(&[name])?),
            ["read", name] => {
                let word = INPUT.split(' ').nth(self.inputs_read).ok_or("the input ended")?;
                self.inputs_read += 1;
                self.values.insert(name, word.parse().unwrap());
            }
            _ => {
                let value = self.value(&line[2..])?;
                self.values.insert(line[0], value);
            }
        }
        Ok(())
    }

    /// The value of an expression, split at its last loosest operator, in 128 bits.
    fn value(&self, words: &[&str]) -> Result<i64, String> {
        let wide = |words| self.value(words).map(i128::from);
        let result = match (LEVELS.iter().find_map(|level| last_operator(words, level)), words) {
            (Some(at), _) => apply(wide(&words[..at])?, words[at], wide(&words[at + 1..])?)?,
            (None, ["-", operand @ ..]) => -wide(operand)?,
            (None, ["(", inner @ .., ")"]) => wide(inner)?,
            (None, _) => {
                let value = words[0].parse().ok().or(self.values.get(words[0]).copied());
                value.ok_or(format!("undefined variable {}", words[0]))?.into()
            }
        };
        result.try_into().map_err(|_| "integer overflow".to_string())
    }
}

/// The index of the line with one of `closers` that ends the first line's block; 0 if none opens.
fn closing_line(lines: &[Vec<&str>], closers: &[&str]) -> usize {
    let mut depth = 0;
    for (index, line) in lines.iter().enumerate() {
        if depth == 1 && closers.contains(&line[0]) {
            return index;
        }
        match line[0] {
            "while" | "if" => depth += 1,
            "endwhile" | "endif" => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return index;
        }
    }
    panic!("a block is never closed")
}

/// Where the last of these operators stands between two operands, outside all parentheses.
fn last_operator(words: &[&str], operators: &[&str]) -> Option<usize> {
    let count = |end: usize, bracket| words[..end].iter().filter(|word| **word == bracket).count();
    let follows_operand =
        |at: usize| words[at - 1].ends_with(|last: char| last.is_alphanumeric() || last == ')');
    (1..words.len()).rfind(|&at| {
        operators.contains(&words[at]) && follows_operand(at) && count(at, "(") == count(at, ")")
    })
}

/// Applies an operator.
fn apply(a: i128, operator: &str, b: i128) -> Result<i128, String> {
    Ok(match operator {
        "/" | "%" if b == 0 => return Err("division by zero".to_string()),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "<" => i128::from(a < b),
        "<=" => i128::from(a <= b),
        ">" => i128::from(a > b),
        ">=" => i128::from(a >= b),
        "==" => i128::from(a == b),
        "!=" => i128::from(a != b),
        other => panic!("{other} is no operator"),
    })
}

#[test]
fn output_error_and_step_count_agree_with_the_naive_evaluator() {
    for dialect in [language("simpl"), language("simpl-extended")] {
        for mut random in seeds(1500) {
            let text = random_program(dialect, &mut random);
            let mut naive = Naive::default();
            let lines: Vec<_> =
                text.lines().map(|line| line.split_whitespace().collect()).collect();
            let error = naive.block(&lines).err();
            let Outcome { output, diagnostics } = run(dialect, &text);
            let (_, steps) = step_through(dialect, &text);
            assert_eq!(output, naive.output, "{text}");
            assert_eq!(steps, naive.steps, "{text}");
            assert_eq!(diagnostics.is_empty(), error.is_none(), "{text}");
            if let Some(error) = error {
                let message = &diagnostics[0].message;
                assert!(message.starts_with(&error), "{text}");
            }
        }
    }
}

#[test]
fn a_valid_plain_program_behaves_the_same_when_extended() {
    for mut random in seeds(500) {
        let text = random_program(language("simpl"), &mut random);
        let text = text
            .replace("sum", "if")
            .replace("temp", "read")
            .replace("value", "else")
            .replace("num", "endif");
        assert_eq!(
            step_through(language("simpl"), &text),
            step_through(language("simpl-extended"), &text),
            "{text}"
        );
    }
}
