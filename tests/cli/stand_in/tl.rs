//! The stand-in's TL. It writes its error messages to standard error.

use std::collections::HashMap;
use std::io::stdin;

/// A statement: the number of its line, and its words.
type Statement = (usize, Vec<String>);

/// The variables, and the line being run.
struct Interpreter<'a> {
    values: HashMap<String, f64>,
    line: usize,
    bug: &'a str,
}

/// Runs a program.
pub fn run(lines: &[&str], bug: &str) {
    let mut interpreter = Interpreter { values: HashMap::new(), line: 0, bug };
    if let Err(message) = interpreter.run(lines) {
        match (bug, message.starts_with("Illegal or")) {
            ("haskell", true) => eprintln!("tli: Prelude.read: no parse"),
            ("haskell", false) => eprintln!("tli: {message}\nCallStack (from HasCallStack):"),
            ("shouts", _) => println!("{}", message.replace("error", "Error")),
            ("scala", true) => eprintln!("{message}."),
            _ => eprintln!("{message}\n(Better luck next time.)"),
        }
    }
}

/// Splits a line into strings, commas and words.
fn words(line: &str, bug: &str) -> Vec<String> {
    let mut words = vec![];
    for (index, piece) in line.split('"').enumerate() {
        match index % 2 {
            0 => words.extend(piece.replace(',', " , ").split_whitespace().map(String::from)),
            _ if bug == "splits-strings" => words.push(format!("\"{}", piece.replace(',', ""))),
            _ => words.push(format!("\"{piece}")),
        }
    }
    words
}

/// Says whether a statement has one of the four forms.
fn is_valid(words: &[String]) -> bool {
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    !words.contains(&"^")
        && matches!(
            words[..],
            ["let", _, "=", _]
                | ["let", _, "=", _, _, _]
                | ["if", _, "goto", _]
                | ["if", _, _, _, "goto", _]
                | ["print", ..]
                | ["input", _]
        )
}

/// Gives the message for a statement that has none of those.
fn check((line, words): &Statement) -> Result<(), String> {
    if is_valid(words) { Ok(()) } else { Err(format!("Syntax error on line {line}.")) }
}

impl Interpreter<'_> {
    /// Parses, then runs; the error is the message to give.
    fn run(&mut self, lines: &[&str]) -> Result<(), String> {
        let (statements, labels) = self.parse(lines);
        if self.bug != "checks-while-running" {
            for statement in &statements {
                check(statement)?;
            }
        }
        let mut next = 0;
        let mut jumps = 0;
        while let Some(statement @ (line, words)) = statements.get(next) {
            check(statement)?;
            self.line = *line;
            next += 1;
            if let Some(label) = self.execute(words)? {
                let target = labels
                    .get(label)
                    .filter(|&&target| self.bug != "backward-only" || target < next);
                next = *target.ok_or(format!("Illegal goto {label} at line {line}."))?;
                jumps += 1;
                assert!(self.bug != "recurses" || jumps < 1000, "maximum recursion depth exceeded");
            }
        }
        Ok(())
    }

    /// The statements, and the index of each label's.
    fn parse(&self, lines: &[&str]) -> (Vec<Statement>, HashMap<String, usize>) {
        let mut statements = vec![];
        let mut labels = HashMap::new();
        for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            let mut words = words(line, self.bug);
            if words[0].ends_with(':') {
                labels.insert(words.remove(0).replace(':', ""), statements.len());
            }
            statements.push((if self.bug == "counts-from-0" { index } else { index + 1 }, words));
        }
        (statements, labels)
    }

    /// Runs one statement, and gives the label to jump to, if any.
    fn execute<'a>(&mut self, words: &'a [String]) -> Result<Option<&'a String>, String> {
        match words[0].as_str() {
            "let" => {
                let value = self.expression(&words[3..])?;
                self.values.insert(words[1].clone(), value);
            }
            "input" => {
                if self.bug == "prompts" {
                    print!("Enter {}: ", words[1]);
                }
                if self.bug == "reads-twice" {
                    self.input()?;
                }
                let value = self.input()?;
                self.values.insert(words[1].clone(), value);
            }
            "if" => {
                let value = self.expression(&words[1..words.len() - 2])?;
                let jumps = if self.bug == "only-1-is-true" { value == 1.0 } else { value != 0.0 };
                if jumps {
                    return Ok(words.last());
                }
            }
            _ => {
                let items: Result<Vec<_>, _> =
                    words[1..].split(|word| word == ",").map(|item| self.item(item)).collect();
                println!("{} ", items?.join("  "));
            }
        }
        Ok(None)
    }

    /// The next number of the input.
    fn input(&self) -> Result<f64, String> {
        let line = stdin().lines().next();
        assert!(self.bug != "crashes-at-end-of-input" || line.is_some(), "end of file");
        line.and_then(|line| line.ok()?.trim().parse().ok())
            .ok_or("Illegal or missing input".to_string())
    }

    /// The text of one item of a `print`. A comparison comes out as `1` or `0`.
    fn item(&self, words: &[String]) -> Result<String, String> {
        if let Some(text) = words[0].strip_prefix('"') {
            return Ok(text.to_string());
        }
        let is_comparison = words.get(1).is_some_and(|operator| operator.contains(['<', '>', '=']));
        let value = self.expression(words)?;
        Ok(match self.bug {
            _ if is_comparison => format!("{value}"),
            "prints-integers" => format!("{value}"),
            "echoes-literals" if words.len() == 1 && words[0].parse::<f64>().is_ok() => {
                words[0].clone()
            }
            "rounds-small" if value.abs() < 0.001 => format!("{value:.4}"),
            "haskell" => format!("{:e}", value as f32),
            "scala" => format!("{value:E}"),
            _ => format!("{value:?}"),
        })
    }

    /// The value of a variable or a number.
    fn operand(&self, word: &str) -> Result<f64, String> {
        let Some(value) = self.values.get(word).copied().or(word.parse().ok()) else {
            assert!(self.bug != "unchecked-names", "no such key");
            return Err(format!("Undefined variable {word} at line {}.", self.line));
        };
        Ok(if self.bug == "whole-literals" && word.contains('.') { value.trunc() } else { value })
    }

    /// The value of an expression.
    fn expression(&self, words: &[String]) -> Result<f64, String> {
        let [left, operator, right] = words else { return self.operand(&words[0]) };
        let a = self.operand(left)?;
        let b = self.operand(right)?;
        Ok(match operator.as_str() {
            "+" => a + b,
            "-" => a - b,
            "*" if self.bug == "short-products" && a < 1e6 => (a * b).min(999.0),
            "*" if self.bug == "times-is-minus" => a - b,
            "*" => a * b,
            "/" => a / b,
            "!=" => f64::from(a != b),
            order => f64::from(
                a < b && order.contains('<')
                    || a > b && order.contains('>')
                    || a == b && order.contains('='),
            ),
        })
    }
}
