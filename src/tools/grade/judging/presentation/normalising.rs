//! Undoes each presentation error. A line that is removed is left empty, so that the others keep
//! their numbers.

use crate::tools::grade::assignments::case::Sample;

/// A program whose last line has a line end.
pub fn with_a_last_newline(program: &str) -> String {
    if program.is_empty() {
        return String::new();
    }
    without_a_last_newline(program) + "\n"
}

/// A program whose last line has none.
pub fn without_a_last_newline(program: &str) -> String {
    program.strip_suffix('\n').unwrap_or(program).to_string()
}

/// The same, with a space for an interpreter that takes a character off every line.
pub fn with_a_space_for_the_last_newline(program: &str) -> String {
    without_a_last_newline(program) + " "
}

/// A text with each of its lines replaced by what `change` makes of it.
pub fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

/// A text without the lines that `is_dropped` picks.
pub fn without_lines(text: &str, is_dropped: impl Fn(&str) -> bool) -> String {
    each_line(text, |line| if is_dropped(line) { String::new() } else { line.to_string() })
}

/// A text without any of its blanks.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// An output without the lines that show a line of the program after its number.
pub fn without_listing(output: &str, sample: &Sample) -> String {
    let statements: Vec<String> = sample.program.text.lines().map(squeezed).collect();
    without_lines(output, |line| {
        let line = squeezed(line);
        let mut labels = statements.iter().filter_map(|statement| line.strip_suffix(statement));
        labels.any(is_a_numbered_label)
    })
}

/// Says whether a text is such as `Line3:` or `[3]`.
fn is_a_numbered_label(label: &str) -> bool {
    let bare = label.trim_end_matches(|character: char| !character.is_alphanumeric());
    bare.ends_with(char::is_numeric) && !label.contains('=')
}

/// An output without one copy of the program, if all of its statements are there in order.
pub fn without_the_program(output: &str, sample: &Sample) -> String {
    let mut statements: Vec<String> = sample.program.text.lines().map(squeezed).collect();
    statements.retain(|statement| !statement.is_empty());
    let mut found = 0;
    let mut rest = String::new();
    for line in output.lines() {
        if found < statements.len() && squeezed(line).ends_with(&statements[found]) {
            found += 1;
        } else {
            rest += line;
        }
        rest += "\n";
    }
    if found == statements.len() { rest } else { output.to_string() }
}

/// An output without the lines that have `Token` and then a number.
pub fn without_tokens(output: &str) -> String {
    without_lines(output, |line| {
        let rest = after_word(line, "token");
        rest.trim_start_matches([' ', '#', '[']).starts_with(char::is_numeric)
    })
}

/// An output without the lines that have `Assign` and later `=`.
pub fn without_assigns(output: &str) -> String {
    without_lines(output, |line| after_word(line, "assign").contains('='))
}

/// What follows a word in a line, in lower case; nothing if the word is not there.
fn after_word(line: &str, word: &str) -> String {
    line.to_lowercase().split_once(word).unwrap_or_default().1.to_string()
}

/// An output with the listing that it lacks. Where a listing stands is not judged.
pub fn with_a_listing(output: &str, sample: &Sample) -> String {
    let listing: Vec<&str> =
        sample.expected.lines().filter(|line| line.starts_with("Line")).collect();
    format!("{output}\n{}", listing.join("\n"))
}

/// An output with spaces around `=`, after `:` and before a bracket, as the handout has them.
pub fn with_spaces(output: &str) -> String {
    let mut text = output.replace(" :", ":");
    for (tight, spaced) in [("=", " = "), (":", ": "), ("(", " ("), ("[", " [")] {
        text = text.replace(tight, spaced);
    }
    text.replace("  ", " ")
}

/// A text with each of its words replaced by what `change` makes of it.
fn each_word(text: &str, change: impl Fn(&str) -> String) -> String {
    let mut changed = String::new();
    for piece in text.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        changed += &change(word);
        changed += &piece[word.len()..];
    }
    changed
}

/// An output with the handout's own words in the handout's letter case. The program's names and
/// strings stay as they are.
pub fn in_the_handouts_case(output: &str, sample: &Sample) -> String {
    let keywords = (sample.assignment.language.keywords)();
    let mut handouts: Vec<&str> = sample.expected.split_whitespace().collect();
    handouts.sort();
    handouts.dedup();
    handouts.retain(|word| {
        let mut programs = sample.program.text.split(|each: char| !each.is_alphanumeric());
        keywords.contains(word) || !programs.any(|own| own == *word)
    });
    each_word(output, |word| {
        let bare = word.trim_end_matches('.');
        match handouts.iter().find(|ours| ours.eq_ignore_ascii_case(bare)) {
            Some(ours) => format!("{ours}{}", &word[bare.len()..]),
            None => word.to_string(),
        }
    })
}

/// An output with each number after `label` made one less, if the first is 1.
pub fn counted_from_0(output: &str, label: &str) -> String {
    let first = output.lines().find_map(|line| numbered(line, label));
    let Some((1, _)) = first else { return output.to_string() };
    each_line(output, |line| match numbered(line, label) {
        Some((number, rest)) => format!("{label} {}:{rest}", i64::from(number) - 1),
        None => line.to_string(),
    })
}

/// Splits a line such as `Token 2:  a` into its number and what follows the colon.
fn numbered<'a>(line: &'a str, label: &str) -> Option<(u32, &'a str)> {
    let (number, rest) = line.trim_start().strip_prefix(label)?.split_once(':')?;
    Some((number.trim().parse().ok()?, rest))
}

/// An output with `.0` after each whole number that is expected with it.
pub fn with_fractions(output: &str, sample: &Sample) -> String {
    each_word(output, |word| {
        let as_a_float = format!("{word}.0");
        if sample.expected.split_whitespace().any(|ours| ours == as_a_float) {
            as_a_float
        } else {
            word.to_string()
        }
    })
}
