//! Finds the habit behind an error.

use super::line::Line;
use super::pattern::{Match, exactness, match_at};
use super::table::{Habit, filled, habits_for};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::limits::CORRECTED_LINE;
use crate::base::text::source::{Source, Span};
use crate::tools::languages::{Language, Layout};

/// A language, and the habits that it has advice for.
pub struct Habits<'a> {
    pub language: &'a Language,
    pub table: Vec<Habit>,
}

/// A habit, and where a line shows it.
pub struct Found<'a> {
    pub habit: &'a Habit,
    pub line: Line<'a>,
    pub at: Match,
}

impl Habits<'_> {
    /// Reads the table.
    pub fn of(language: &Language) -> Habits<'_> {
        Habits { language, table: habits_for(language) }
    }

    /// The habit behind an error. The line is read from left to right, as a scanner reads tokens.
    /// Of several habits in it, the first with no fix matters most: a correction shows the rest.
    pub fn behind<'a>(&'a self, error: &Diagnostic, source: &'a Source) -> Option<Found<'a>> {
        // A character that only looks right is the cause, whatever else the line has.
        if error.kind == Kind::LookAlike {
            return None;
        }
        let line = Line::new(source, surroundings(source, error.span?)?, self.language.comment);
        let mut first = None;
        // A label may be any word, such as `repeat` or `stop`.
        let has_label = self.language.has_labels && line.is_name(0) && line.text(1) == ":";
        let mut start = if has_label { 2 } else { 0 };
        while start < line.tokens.len() {
            let Some((habit, at)) = self.best_at(&line, start, error) else {
                start += 1;
                continue;
            };
            if habit.fixes.is_empty() {
                return Some(Found { habit, line, at });
            }
            start = at.whole.end;
            if first.is_none() {
                first = Some((habit, at));
            }
        }
        let (habit, at) = first?;
        Some(Found { habit, line, at })
    }

    /// Of the habits that start at a token and can explain an error, the one whose pattern is the
    /// most exact, and then whose match is the longest.
    fn best_at(&self, line: &Line, start: usize, error: &Diagnostic) -> Option<(&Habit, Match)> {
        let mut candidates = vec![];
        for habit in &self.table {
            if habit.is_about_a_name != error.is_about_a_name() {
                continue;
            }
            let Some(at) = match_at(&habit.pattern, line, start) else { continue };
            if self.is_near(line, &at, error) {
                candidates.push((habit, at));
            }
        }
        candidates.into_iter().max_by_key(|(habit, at)| (exactness(&habit.pattern), at.whole.end))
    }

    /// Says whether a match is near enough to an error to be its cause. A name must be in it. Where
    /// a line may hold many statements, any other error must be in it, or at the token after it.
    fn is_near(&self, line: &Line, at: &Match, error: &Diagnostic) -> bool {
        let place = error.span.unwrap_or_default().start();
        let span = line.span_of(&at.whole);
        if error.is_about_a_name() {
            return span.start() <= place && place < span.end();
        }
        let next = line.tokens.get(at.whole.end).map_or(span.end(), |token| token.span.start());
        self.language.layout == Layout::Lines || (span.start() <= place && place <= next)
    }
}

impl Found<'_> {
    /// Where the habit is.
    pub fn span(&self) -> Span {
        self.line.span_of(&self.at.whole)
    }

    /// One of the habit's templates, filled in.
    pub fn fill(&self, template: &str) -> String {
        filled(template, &self.at, &self.line)
    }
}

/// The line that a place is on. Of a very long one, it is the statement there, if that is short.
fn surroundings(source: &Source, place: Span) -> Option<Span> {
    let mut span = source.line_at(place);
    if source.slice(span).len() > CORRECTED_LINE {
        let (before, after) = source.slice(span).split_at(place.start() - span.start());
        let start = before.rfind(';').map_or(span.start(), |at| span.start() + at + 1);
        let end = after.find(';').map_or(span.end(), |at| place.start() + at + 1);
        span = Span::new(start, end);
    }
    if source.slice(span).len() > CORRECTED_LINE { None } else { Some(span) }
}
