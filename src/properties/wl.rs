//! WL on our heap, whose lists share cells, does what it does on plain arrays.

use super::programs::wl_program;
use super::{language, run, seeds};

/// An integer, or the number of an array.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Integer(i64),
    List(usize),
}

/// WL done in the plainest way. A function gives `None` where WL has an error.
#[derive(Default)]
struct Model {
    variables: Vec<(String, Value)>,
    arrays: Vec<Vec<Value>>,
}

impl Model {
    /// Runs a program up to its end or its error.
    fn run(&mut self, text: &str) -> Option<()> {
        let text = text.replace(',', "");
        let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split(' ').collect()).collect();
        let mut next = 0;
        loop {
            let words = &lines[next][..];
            next += 1;
            match *words {
                ["HLT"] => return Some(()),
                ["GOTO", target] => next = target.parse().ok()?,
                ["IF", name, target] => {
                    if matches!(self.text(self.value(name)?).as_str(), "0" | "()") {
                        next = target.parse().ok()?;
                    }
                }
                _ => self.change(words)?,
            }
        }
    }

    /// Runs an instruction that is no jump.
    fn change(&mut self, words: &[&str]) -> Option<()> {
        let (target, value) = match *words {
            ["VARINT", x, v] => (x, Value::Integer(self.integer(v)?)),
            ["ADD", x, y] => (x, Value::Integer(self.integer(x)? + self.integer(y)?)),
            ["CHS", x] => (x, Value::Integer(-self.integer(x)?)),
            ["VARLIST", l, ref items @ ..] => {
                let items: Option<Vec<Value>> = items.iter().map(|item| self.value(item)).collect();
                (l, self.new_list(items?))
            }
            ["COMBINE", a, b] => {
                let both = [self.arrays[self.list(a)?].clone(), self.arrays[self.list(b)?].clone()];
                (b, self.new_list(both.concat()))
            }
            ["COPY", to, from] => (to, self.copy(Value::List(self.list(from)?))),
            ["GET", x, i, l] => (x, *self.arrays[self.list(l)?].get(self.integer(i)? as usize)?),
            ["SET", v, i, l] => {
                return self.set(self.value(v)?, self.integer(i)? as usize, self.list(l)?);
            }
            _ => panic!("{words:?} is no instruction"),
        };
        match self.variables.iter_mut().find(|(name, _)| name == target) {
            Some((_, old)) => *old = value,
            None => self.variables.push((target.to_string(), value)),
        }
        Some(())
    }

    /// Replaces an element.
    fn set(&mut self, value: Value, index: usize, list: usize) -> Option<()> {
        if self.contains(value, list) {
            return None;
        }
        *self.arrays[list].get_mut(index)? = value;
        Some(())
    }

    /// What a constant or a name stands for.
    fn value(&self, word: &str) -> Option<Value> {
        if let Ok(number) = word.parse() {
            return Some(Value::Integer(number));
        }
        self.variables.iter().find(|(name, _)| name == word).map(|&(_, value)| value)
    }

    /// The same, if it is an integer.
    fn integer(&self, word: &str) -> Option<i64> {
        if let Value::Integer(number) = self.value(word)? { Some(number) } else { None }
    }

    /// The same, if it is a list.
    fn list(&self, word: &str) -> Option<usize> {
        if let Value::List(list) = self.value(word)? { Some(list) } else { None }
    }

    /// Adds an array.
    fn new_list(&mut self, elements: Vec<Value>) -> Value {
        self.arrays.push(elements);
        Value::List(self.arrays.len() - 1)
    }

    /// A deep copy.
    fn copy(&mut self, value: Value) -> Value {
        let Value::List(list) = value else { return value };
        let mut copies = vec![];
        for element in self.arrays[list].clone() {
            copies.push(self.copy(element));
        }
        self.new_list(copies)
    }

    /// Says whether a value is a list, or has it inside.
    fn contains(&self, value: Value, wanted: usize) -> bool {
        let Value::List(list) = value else { return false };
        list == wanted || self.arrays[list].iter().any(|&inner| self.contains(inner, wanted))
    }

    /// A value as WL writes it.
    fn text(&self, value: Value) -> String {
        match value {
            Value::Integer(number) => number.to_string(),
            Value::List(list) => {
                let parts: Vec<_> = self.arrays[list].iter().map(|&part| self.text(part)).collect();
                format!("({})", parts.join(", "))
            }
        }
    }
}

#[test]
fn wl_agrees_with_plain_arrays() {
    let mut clean_ends = 0;
    for mut random in seeds(2000) {
        let text = wl_program(&mut random);
        let mut model = Model::default();
        let ends_well = model.run(&text).is_some();
        let mut expected = String::new();
        for (name, value) in &model.variables {
            expected += &format!("{name} = {}\n", model.text(*value));
        }
        let outcome = run(language("lists"), &text);
        assert_eq!(outcome.output, expected, "{text}");
        assert_eq!(outcome.diagnostics.is_empty(), ends_well, "{text}");
        clean_ends += usize::from(ends_well);
    }
    assert!(clean_ends > 300, "too few programs end well: {clean_ends}");
}
