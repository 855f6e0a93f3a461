//! A piece of extra output, such as `Read 12 lines`, in which some parts may change.

/// The parts of a text. The blanks between them do not count.
#[derive(Clone, PartialEq)]
pub struct Pattern(Vec<Part>);

/// A word or a single other character.
#[derive(Clone, PartialEq)]
enum Part {
    Fixed(String),
    /// Any word with a digit in it: a count, a time, or the path of a temporary file.
    Number,
    /// Any letters, in place of a variable's name.
    Name,
}

impl Pattern {
    /// Makes the pattern of a text, in which these names may change too.
    pub fn new(text: &str, names: &[&str]) -> Pattern {
        let mut parts = vec![];
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let length = run_length(rest, is_in_a_word).max(first.len_utf8());
            let word = &rest[..length];
            if word.contains(char::is_numeric) {
                parts.push(Part::Number);
            } else if names.contains(&word) {
                parts.push(Part::Name);
            } else {
                parts.push(Part::Fixed(word.to_string()));
            }
            rest = rest[length..].trim_start();
        }
        Pattern(parts)
    }

    /// What follows the pattern in a line that starts with it.
    pub fn strip<'a>(&self, line: &'a str) -> Option<&'a str> {
        let mut rest = line;
        for part in &self.0 {
            rest = part.strip(rest.trim_start())?;
        }
        Some(rest)
    }
}

impl Part {
    /// What follows this part in a text that starts with it.
    fn strip<'a>(&self, text: &'a str) -> Option<&'a str> {
        let length = match self {
            Part::Fixed(word) => return text.strip_prefix(word),
            Part::Number => run_length(text, is_in_a_word),
            Part::Name => run_length(text, char::is_alphabetic),
        };
        let (word, rest) = text.split_at(length);
        let fits = if *self == Part::Number { word.contains(char::is_numeric) } else { length > 0 };
        if fits { Some(rest) } else { None }
    }
}

/// Says whether a character can be in a word, a number or a path.
fn is_in_a_word(character: char) -> bool {
    character.is_alphanumeric() || "./\\-_".contains(character)
}

/// The number of bytes at the start of a text whose characters all belong.
fn run_length(text: &str, belongs: fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}
