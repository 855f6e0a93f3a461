//! Reads `habits.txt`, and fills in its templates.

use super::pattern::Match;
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::source::Source;

/// One habit, with only what one language says of it.
#[derive(Default)]
pub struct Habit {
    pub pattern: &'static str,
    /// Whether it is about a name without a value, rather than a line that does not load.
    pub is_unknown_name: bool,
    pub message: Option<&'static str>,
    pub helps: Vec<&'static str>,
    /// Help that adds to the error's own.
    pub extra: Option<&'static str>,
    pub fixes: Vec<&'static str>,
}

/// The habits that the language with this name in the table has advice for.
pub fn habits_for(language: &str) -> Vec<Habit> {
    let mut habits: Vec<Habit> = vec![];
    for (word, rest) in include_str!("habits.txt").lines().filter_map(|line| line.split_once(' ')) {
        let advice = rest
            .split_once(':')
            .filter(|(names, _)| names.split(' ').any(|name| name == language || name == "all"));
        match (word, habits.last_mut(), advice.map(|(_, text)| text.trim())) {
            ("when" | "unknown", ..) => habits.push(Habit {
                pattern: rest,
                is_unknown_name: word == "unknown",
                ..Habit::default()
            }),
            ("say", Some(habit), _) => habit.message = Some(rest),
            ("help", Some(habit), Some(text)) => habit.helps.push(text),
            ("also", Some(habit), Some(text)) => habit.extra = Some(text),
            ("fix", Some(habit), Some(text)) => habit.fixes.push(text),
            _ => {}
        }
    }
    habits.retain(|habit| {
        !habit.helps.is_empty() || !habit.fixes.is_empty() || habit.extra.is_some()
    });
    habits
}

/// A template with its captures filled in. `{0}` is the whole match.
pub fn filled(template: &str, found: &Match, tokens: &[Token], source: &Source) -> String {
    let capture = |name: &str| {
        let (number, form) = name.split_at_checked(1)?;
        let run = &tokens
            [[&found.whole].into_iter().chain(&found.captures).nth(number.parse().ok()?)?.clone()];
        in_form(source.slice(span_of(run)), form, run.len())
    };
    let mut pieces = template.split('{');
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |text, piece| {
        match piece.split_once('}').and_then(|(name, after)| Some((capture(name)?, after))) {
            Some((captured, after)) => text + &captured + after,
            None => text + "{" + piece,
        }
    })
}

/// A capture of so many tokens, in the form that a template asks for.
fn in_form(text: &str, form: &str, tokens: usize) -> Option<String> {
    Some(match form {
        "()" if tokens > 1 => format!("({text})"),
        "" | "()" => text.to_string(),
        "." => text.chars().take(1).collect(),
        "~" => text.chars().rev().collect(),
        "'" => text.trim_matches('\'').to_string(),
        _ => return None,
    })
}
