//! Recognises habits from other languages in any of ours, and shows the corrected line.
//!
//! Each language words its own errors. This then looks at the line of each for a habit in
//! `habits.txt`, which is the likelier cause. A corrected line is shown only if it loads.

mod pasted;
mod pattern;
mod table;
#[cfg(test)]
mod tests;

use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, shortened};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::look_alikes::without_look_alikes;
use crate::base::limits::{CORRECTED_LINE, CORRECTED_PROGRAM};
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::source::{Source, Span};
use crate::tools::languages::{Language, Layout, Punctuation};
use pattern::{Match, matches, tokens};
use std::cell::LazyCell;
use std::rc::Rc;
use table::{Habit, filled, habits_for};

/// The most habits mended in one line.
const FIXES_IN_A_LINE: usize = 8;
/// The words that start a statement and are lower case, in any language that cares.
const KEYWORDS: [&str; 11] =
    ["print", "while", "endwhile", "if", "else", "endif", "read", "let", "input", "goto", "var"];

/// A faulty program, and the habits to look for in it.
struct Tutor<'a> {
    speaker: &'a Language,
    source: &'a Source,
    habits: Vec<Habit>,
}

/// Rewords the errors of a program that does not load, unless it is past a limit.
pub fn explain_errors(language: &Language, source: &Source, mut errors: Errors) -> Errors {
    if errors.0.iter().any(|error| error.kind == Kind::PastALimit) {
        return errors;
    }
    let before = errors.clone();
    let tutor = Tutor::new(language, source, false);
    pasted::fold(source, language, &mut errors);
    for error in errors.0.iter_mut().filter(|error| !error.is_warning && before.0.contains(error)) {
        tutor.reword(error);
        error.correction = tutor.correction(error);
    }
    errors
}

/// Rewords the help of errors and warnings about a name without a value.
pub fn explain_names(language: &Language, source: &Source, diagnostics: &mut [Diagnostic]) {
    // Most runs have no such name, and then the table is never read.
    let tutor = LazyCell::new(|| Tutor::new(language, source, true));
    for each in diagnostics.iter_mut().filter(|each| each.is_about_a_name()) {
        each.correction = tutor.reword(each).map(Into::into);
    }
}

impl Tutor<'_> {
    /// Prepares to look for habits of one of the two kinds.
    fn new<'a>(speaker: &'a Language, source: &'a Source, is_unknown_name: bool) -> Tutor<'a> {
        let mut habits = habits_for(speaker.tag);
        habits.retain(|habit| habit.is_unknown_name == is_unknown_name);
        Tutor { speaker, source, habits }
    }

    /// Rewords an error for the habit behind it, if any, and gives the line with its first fix.
    fn reword(&self, error: &mut Diagnostic) -> Option<String> {
        // A character that only looks right is the cause, whatever else the line has.
        let place = error.span.filter(|_| error.kind != Kind::LookAlike)?;
        let line = self.near(place);
        let tokens = tokens(self.source, line, self.speaker.comment);
        let explains =
            |found: &Match| self.explains(&tokens, found, place, error.is_about_a_name());
        let (habit, found) = self
            .habits
            .iter()
            .find_map(|habit| Some((habit, matches(habit.pattern, &tokens).find(explains)?)))?;
        let fill = |template: &str| {
            filled(&template.replace("{L}", self.speaker.title), &found, &tokens, self.source)
        };
        if let Some(message) = habit.message {
            *error =
                Diagnostic::error(shortened(&fill(message)), span_of(&tokens[found.whole.clone()]));
        }
        match habit.extra {
            Some(_) if error.kind == Kind::MisspeltName => {}
            Some(extra) => error.helps.push(fill(extra)),
            None => error.helps = habit.helps.iter().map(|help| fill(help)).collect(),
        }
        let is_whole_line = line == self.source.line(self.source.line_number(place));
        habit
            .fixes
            .first()
            .filter(|_| is_whole_line)
            .map(|fix| replaced(self.source, line, &tokens, &found, fix))
    }

    /// The line that a place is on; of a very long one, the part around the place.
    fn near(&self, place: Span) -> Span {
        let (line, text) = (self.source.line(self.source.line_number(place)), &self.source.text);
        if line.end() - line.start() <= CORRECTED_LINE {
            return line;
        }
        let nearby = |offset: usize| offset.abs_diff(place.start()) <= CORRECTED_LINE / 2;
        let ends = text[line.start()..line.end()]
            .match_indices(';')
            .map(|(offset, _)| line.start() + offset + 1);
        let mut ends =
            [line.start()].into_iter().chain(ends).chain([line.end()]).filter(|&end| nearby(end));
        let start = ends.next().unwrap_or(place.start());
        Span::new(start, ends.next_back().unwrap_or(start))
    }

    /// Says whether a match can be why there is an error at a place. Where a line may hold many
    /// statements, the error must be in it, or at the token after it.
    fn explains(&self, tokens: &[Token], found: &Match, place: Span, must_cover: bool) -> bool {
        let span = span_of(&tokens[found.whole.clone()]);
        let after = tokens.get(found.whole.end).map_or(span.end(), |next| next.span.start());
        match self.speaker.layout {
            _ if must_cover => (span.start()..span.end()).contains(&place.start()),
            Layout::Free => (span.start()..=after).contains(&place.start()),
            _ => true,
        }
    }

    /// An error's line with all of its habits mended, if it then loads.
    fn correction(&self, error: &Diagnostic) -> Option<Box<str>> {
        let number =
            error.line(self.source).filter(|_| self.source.text.len() <= CORRECTED_PROGRAM)?;
        let written = self.source.slice(self.source.line(number));
        if written.len() > CORRECTED_LINE {
            return None;
        }
        self.mended(without_look_alikes(written), FIXES_IN_A_LINE)
            .into_iter()
            .flat_map(|line| self.polished(&line))
            .filter(|line| line != written && !line.trim().is_empty())
            .take(FIXES_IN_A_LINE)
            .find(|line| self.loads_with(number, line))
            .map(Into::into)
    }

    /// Each way of mending every habit in a line; none if one of them has no fix.
    fn mended(&self, line: String, fixes_left: usize) -> Vec<String> {
        let source = Source::new("", &line);
        let tokens = tokens(&source, source.whole(), self.speaker.comment);
        let first = self
            .habits
            .iter()
            .find_map(|habit| Some((habit, matches(habit.pattern, &tokens).next()?)));
        let Some((habit, found)) = first.filter(|_| line.len() <= CORRECTED_LINE) else {
            return vec![line];
        };
        let fixed = habit
            .fixes
            .iter()
            .filter(|_| fixes_left > 0)
            .map(|fix| replaced(&source, source.whole(), &tokens, &found, fix));
        fixed.flat_map(|line| self.mended(line, fixes_left - 1)).collect()
    }

    /// A line as it is, and then with lower-case keywords, and the spaces or the `;` that it may lack.
    fn polished(&self, line: &str) -> Vec<String> {
        let source = Source::new("", line);
        let tokens = tokens(&source, source.whole(), self.speaker.comment);
        let mut lowered = line.to_string();
        for (index, token) in tokens.iter().enumerate() {
            let is_assigned = tokens.get(index + 1).is_some_and(|next| next.text == "=");
            let may_be_keyword = index == 0
                || matches!(tokens[index - 1].text, ":" | ";" | "{" | "}")
                || index + 2 == tokens.len() && token.text.len() == 4;
            if may_be_keyword
                && !is_assigned
                && KEYWORDS.iter().any(|each| each.eq_ignore_ascii_case(token.text))
            {
                lowered[token.span.start()..token.span.end()].make_ascii_lowercase();
            }
        }
        let end = tokens.last().map_or(0, |last| last.span.end());
        let last = match self.speaker.punctuation {
            Punctuation::ClosingSemicolon if !line.trim_end().ends_with(';') => {
                format!("{};{}", &lowered[..end], &lowered[end..])
            }
            Punctuation::SpacesBetweenTokens => spaced(&lowered, &tokens),
            _ => lowered.clone(),
        };
        vec![line.to_string(), lowered, last]
    }

    /// Says whether the program, with one line replaced, has no error up to the end of that line
    /// that is new or on it.
    fn loads_with(&self, number: usize, line: &str) -> bool {
        let (old, text) = (self.source.line(number), &self.source.text);
        let patched =
            Rc::new(Source::new("", &[&text[..old.start()], line, &text[old.end()..]].concat()));
        let errors = (self.speaker.load)(&patched).err().unwrap_or_default();
        let stops_at_first = self.speaker.layout == Layout::Free;
        !errors.0.iter().any(|error| {
            error.line(&patched) == Some(number)
                || stops_at_first && error.line(&patched) < Some(number)
        })
    }
}

/// A line with a fix in place of a match.
fn replaced(source: &Source, line: Span, tokens: &[Token], found: &Match, fix: &str) -> String {
    let span = span_of(&tokens[found.whole.clone()]);
    let (before, after) =
        (&source.text[line.start()..span.start()], &source.text[span.end()..line.end()]);
    let fix = filled(fix, found, tokens, source);
    // A word must not run into its neighbour.
    let gap = |a: &str, b: &str| {
        if a.ends_with(char::is_alphanumeric) && b.starts_with(char::is_alphanumeric) {
            " "
        } else {
            ""
        }
    };
    let following = if fix.is_empty() { before } else { &fix };
    [before, gap(before, &fix), &fix, gap(following, after), after].concat().trim_end().to_string()
}

/// A line with a space between each two tokens, but for a label's `:` and a number's sign.
fn spaced(line: &str, tokens: &[Token]) -> String {
    let mut text = line[..tokens.first().map_or(0, |first| first.span.start())].to_string();
    for (index, token) in tokens.iter().enumerate() {
        let follows_sign = index > 1
            && tokens[index - 1].text == "-"
            && !tokens[index - 2].text.ends_with(char::is_alphanumeric);
        text += if index == 0 || token.text == ":" || follows_sign { "" } else { " " };
        text += &line[token.span.start()..token.span.end()];
    }
    text
}
