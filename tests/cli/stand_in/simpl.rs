//! The stand-in's three stages of SIMPL.

use std::collections::HashMap;

/// Splits a line into tokens.
fn tokens<'a>(line: &'a str, bug: &str) -> Vec<&'a str> {
    let separates = |character| character == ' ' || (character == '\t' && bug != "no-tabs");
    line.split(separates).filter(|token| !token.is_empty()).collect()
}

/// Stage 1. It leaves blank lines out, and calls a constant an integer.
pub fn list_tokens(lines: &[&str], bug: &str) {
    for (number, line) in lines.iter().filter(|line| !line.trim().is_empty()).enumerate() {
        print!("Line {}: {line}\r\n", number + usize::from(bug == "counts-from-1"));
        for (number, token) in tokens(line, bug).iter().enumerate() {
            let judged = if bug == "first-character-only" { &token[..1] } else { token };
            let class = match token.len() {
                ..=31 if judged.chars().all(char::is_alphabetic) => "variable",
                32 if bug == "long-names" => "variable",
                _ if bug == "letters-from-A-to-z" && *token == "^" => "variable",
                10 if bug == "long-constants" => "integer",
                ..=9 if judged.chars().all(char::is_numeric) => "integer",
                _ => "other",
            };
            print!("\tToken {number}: {token} ({class})\r\n");
        }
    }
}

/// Stage 2, with a listing of its own, errors on standard error, and no bracketed remark.
pub fn assign(lines: &[&str], bug: &str) {
    if bug != "no-listing" {
        for line in lines {
            println!("> {line}");
        }
    }
    let mut values = HashMap::new();
    for line in lines {
        let [target, "=", source] = tokens(line, bug)[..] else { continue };
        let value: Option<i64> = source.parse().ok().or(values.get(source).copied());
        if value.is_none() && bug != "silent" || value == Some(0) && bug == "zero-is-undefined" {
            eprintln!("Error: undefined variable {source}");
        }
        values.insert(target, value.unwrap_or(0));
        println!("\nAssign {target} = {}", values[target]);
    }
}

/// Stage 3.
pub fn run(lines: &[&str], bug: &str) {
    if bug == "lists" {
        list_tokens(lines, bug);
    }
    let lines = if bug == "holds-20-lines" { &lines[..lines.len().min(20)] } else { lines };
    let lines = lines.iter().map(|line| tokens(line, bug)).collect();
    let mut interpreter = Interpreter { lines, values: HashMap::new(), bug };
    let outcome = interpreter.run();
    if outcome.is_none() {
        if bug == "errors-hang" {
            std::thread::park();
        }
        println!("Sorry, I cannot run that.");
        std::process::exit(7);
    }
}

/// A program and its variables.
struct Interpreter<'a> {
    lines: Vec<Vec<&'a str>>,
    values: HashMap<String, i64>,
    bug: &'a str,
}

impl Interpreter<'_> {
    /// Runs the program; `None` is any error.
    fn run(&mut self) -> Option<()> {
        let mut next = 0;
        let mut top: Option<usize> = None;
        let mut turns = 0;
        while let Some(line) = self.lines.get(next).cloned() {
            match line[..] {
                [] => {}
                [name, "=", ref value @ ..] => {
                    assert!(self.bug != "holds-2-variables" || self.values.len() < 2);
                    self.values.insert(self.key(name), self.expression(value)?);
                }
                ["print", name]
                    if self.bug == "repeats-large-values" && *self.values.get(name)? > 999 =>
                {
                    print!("{}", format!("{name} = {}\n", self.values[name]).repeat(2))
                }
                ["print", name]
                    if self.bug == "skips-negative-values" && *self.values.get(name)? < 0 => {}
                ["print", name] if self.bug == "prints-tightly" => {
                    println!("{name}={}", self.values.get(name)?)
                }
                ["print", name] if self.bug == "prints-unset-as-zero" => {
                    println!("{name} = {}", self.values.get(name).unwrap_or(&0))
                }
                ["while", ..] | ["endwhile"] if self.bug == "no-while" => {}
                ["endwhile"] if self.bug == "loops-hang" && top.is_some() => std::thread::park(),
                ["print", name] => println!("{name}  =  {} ", self.values.get(&self.key(name))?),
                ["while", ref condition @ ..] if self.is_true(condition)? => top = Some(next),
                ["while", ..] => next = self.loop_end(next)?,
                ["endwhile"] if self.bug == "trusts-endwhile" => {
                    next = top.unwrap().wrapping_sub(1)
                }
                ["endwhile"] if self.bug == "caps-turns" && turns == 10_000 => {}
                ["endwhile"] => {
                    turns += 1;
                    next = top?.wrapping_sub(1);
                }
                _ => return None,
            }
            next = next.wrapping_add(1);
        }
        Some(())
    }

    /// The index of the `endwhile` of the `while` at `start`.
    fn loop_end(&self, start: usize) -> Option<usize> {
        let is_an_end = |line: &[&str]| match self.bug {
            "finds-endwhile-in-names" => line.concat().contains("endwhile"),
            _ => line == ["endwhile"],
        };
        let mut ends = (start..self.lines.len()).filter(|&index| is_an_end(&self.lines[index]));
        if self.bug == "last-endwhile" { ends.next_back() } else { ends.next() }
    }

    /// The truth of a condition.
    fn is_true(&self, condition: &[&str]) -> Option<bool> {
        if self.bug == "trusts-lone-conditions" && condition.len() == 1 {
            return Some(self.element(condition[0]).unwrap_or(0) != 0);
        }
        let value = self.expression(condition)?;
        Some(if self.bug == "only-1-is-true" { value == 1 } else { value != 0 })
    }

    /// The key under which a variable is kept.
    fn key(&self, name: &str) -> String {
        match self.bug {
            "first-letters" => name[..1].to_string(),
            "ignores-case" => name.to_lowercase(),
            "short-names" => name.chars().take(30).collect(),
            _ => name.to_string(),
        }
    }

    /// The value of an expression.
    fn expression(&self, tokens: &[&str]) -> Option<i64> {
        if let [only] = *tokens {
            return self.element(only);
        }
        let [left, operator, right] = *tokens else { return None };
        let a = self.element(left)?;
        let b = self.element(right)?;
        Some(match (operator, self.bug) {
            ("*", "short-products") => i64::from((a * b) as i16),
            ("*", "two-faults") => i64::from((a * b) as i16),
            ("/", "two-faults") if a > 9999 => 0,
            ("-", "unsigned") => i64::from((a - b) as u32),
            ("<", "less-or-equal") => i64::from(a <= b),
            ("/", "refuses-negative-divisors") if b < 0 => return None,
            ("%", "takes-quotients-for-remainders") => a.checked_div(b)?,
            ("<=", "has-at-most") => i64::from(a <= b),
            ("/", "divides-by-zero") => a / b,
            ("+", _) => a.wrapping_add(b),
            ("-", _) => a.wrapping_sub(b),
            ("*", _) => a.wrapping_mul(b),
            ("/", _) => a.checked_div_euclid(b)?,
            ("<", _) => i64::from(a < b),
            (">", _) => i64::from(a > b),
            _ => return None,
        })
    }

    /// The value of a constant or a variable.
    fn element(&self, token: &str) -> Option<i64> {
        let base = if self.bug == "octal" && token.starts_with('0') { 8 } else { 10 };
        if let Ok(constant) = i64::from_str_radix(token, base) {
            return Some(constant);
        }
        match self.values.get(&self.key(token)) {
            None if self.bug == "unset-is-zero" => Some(0),
            value => value.copied(),
        }
    }
}
