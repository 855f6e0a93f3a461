//! The rules that a random program must keep away from, because they did not pass.

/// A rule of the suites that a random program may or may not use.
#[derive(Clone, Copy)]
pub struct Rule {
    pub id: &'static str,
}

/// Makes a constant for each rule, and for the tests a list of them all.
macro_rules! rules {
    ($($name:ident = $id:literal,)*) => {
        impl Rule {
            $(pub const $name: Rule = Rule { id: $id };)*
            #[cfg(test)]
            pub const ALL: &[Rule] = &[$(Rule::$name),*];
        }
    };
}

rules! {
    ADD = "add",
    SUBTRACT = "subtract",
    MULTIPLY = "multiply",
    DIVIDE = "divide",
    LESS = "less",
    GREATER = "greater",
    AT_MOST = "at-most",
    AT_LEAST = "at-least",
    EQUAL = "equal",
    UNEQUAL = "unequal",
    NEGATIVE = "negative",
    MINUS_ONE = "minus-one",
    ZERO = "zero",
    NON_ZERO = "non-zero",
    LONE = "lone",
    INDENT = "indent",
    GOES_ON = "goes-on",
    SKIPPED = "skipped",
    LOOP_FIRST = "loop-first",
    LOOP_LAST = "loop-last",
    EMPTY_LOOP = "empty-loop",
    NO_TURNS = "no-turns",
    FORWARD = "forward",
    JUMP_FIRST = "jump-first",
    JUMP_LAST = "jump-last",
    MIXED = "mixed",
    STRING_COMMA = "string-comma",
    FRACTION_OPERAND = "fraction-operand",
    SMALL = "small",
    INPUT_FRACTION = "input-fraction",
    INPUT_NEGATIVE = "input-negative",
}

impl Rule {
    /// The rule behind a word that is an operator.
    pub fn of_operator(word: &str) -> Option<Rule> {
        Some(match word {
            "+" => Rule::ADD,
            "-" => Rule::SUBTRACT,
            "*" => Rule::MULTIPLY,
            "/" => Rule::DIVIDE,
            "<" => Rule::LESS,
            ">" => Rule::GREATER,
            "<=" => Rule::AT_MOST,
            ">=" => Rule::AT_LEAST,
            "==" => Rule::EQUAL,
            "!=" => Rule::UNEQUAL,
            _ => return None,
        })
    }
}

/// The ids of the rules that did not pass. A program may use any other.
#[derive(Default)]
pub struct Avoided(pub Vec<String>);

impl Avoided {
    /// Says whether a program may use a rule.
    pub fn allows(&self, rule: Rule) -> bool {
        !self.0.iter().any(|avoided| avoided == rule.id)
    }

    /// Says whether it may use all of these.
    pub fn allows_all(&self, rules: &[Rule]) -> bool {
        rules.iter().all(|&rule| self.allows(rule))
    }
}
