//! Reads `habits.txt`, and fills in its templates.

use super::line::Line;
use super::pattern::{Match, Word, read_pattern};
use crate::tools::languages::Language;

pub const TABLE: &str = include_str!("habits.txt");

/// One habit, with only what one language says of it.
#[derive(Default)]
pub struct Habit {
    /// Its pattern as it is written, by which the tests know it, and word by word.
    #[cfg_attr(not(test), expect(dead_code))]
    pub text: &'static str,
    pub pattern: Vec<Word>,
    /// Whether it is about a name without a value, rather than a line that does not load.
    pub is_about_a_name: bool,
    pub message: &'static str,
    pub helps: Vec<&'static str>,
    /// Whether those come after the error's own, rather than in their place.
    pub adds_help: bool,
    /// Several are several readings, of which the program must allow just one.
    pub fixes: Vec<&'static str>,
}

/// The habits that a language has advice for.
pub fn habits_for(language: &Language) -> Vec<Habit> {
    let mut habits = vec![];
    let mut paragraph = vec![];
    for line in TABLE.lines() {
        if line.is_empty() {
            habits.append(&mut paragraph);
        } else if !line.starts_with('#') {
            read_line(line, language, &mut paragraph);
        }
    }
    habits.append(&mut paragraph);
    habits.retain(|habit| !habit.helps.is_empty() || !habit.fixes.is_empty());
    habits
}

/// Adds a line's meaning to the habits of its paragraph.
fn read_line(line: &'static str, language: &Language, paragraph: &mut Vec<Habit>) {
    let (word, rest) = line.split_once(' ').unwrap_or_default();
    if let "when" | "unknown" = word {
        let (text, message) = rest.split_once("  ⇒  ").unwrap_or((rest, ""));
        let is_about_a_name = word == "unknown";
        paragraph.push(Habit {
            text,
            pattern: read_pattern(text),
            is_about_a_name,
            ..Habit::default()
        });
        for habit in paragraph.iter_mut().filter(|habit| habit.message.is_empty()) {
            habit.message = message;
        }
        return;
    }
    let (tags, advice) = rest.split_once(':').unwrap_or_default();
    if !tags.split(' ').any(|tag| language.tags.contains(&tag)) {
        return;
    }
    for habit in paragraph {
        match word {
            "fix" => habit.fixes.push(advice.trim()),
            _ => habit.helps.push(advice.trim()),
        }
        habit.adds_help = word == "also";
    }
}

/// A template with the parts of a match filled in.
pub fn filled(template: &str, found: &Match, line: &Line) -> String {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('{') {
        text += before;
        let (inside, following) = after.split_once('}').unwrap_or_default();
        if let Some(part) = part_for(inside, found, line) {
            text += &part;
            rest = following;
        } else {
            text += "{";
            rest = after;
        }
    }
    text + rest
}

/// What stands for `1` or `1()` between a template's braces; `None` if they are just braces.
fn part_for(inside: &str, found: &Match, line: &Line) -> Option<String> {
    let (digit, form) = inside.split_at_checked(1)?;
    let run = match digit.parse::<usize>().ok()? {
        0 => &found.whole,
        number => found.parts.get(number - 1)?,
    };
    let text = line.source.slice(line.span_of(run));
    match form {
        "()" if line.operand_end(run.start) != Some(run.end) => Some(format!("({text})")),
        "" | "()" => Some(text.to_string()),
        "." => Some(text.chars().take(1).collect()),
        "'" => Some(text.trim_matches('\'').to_string()),
        _ => None,
    }
}
