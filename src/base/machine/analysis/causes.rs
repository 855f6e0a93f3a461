//! Writes the messages that explain why a loop does not end.

use super::loops::{Direction, Drift, Loop, all_loops};
use super::{Analysis, Branch, Write, starting_in};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, quoted};
use crate::base::diagnostics::spelling::closest;
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::text::source::{Source, Span};

/// Warns of each loop whose text shows that it cannot end.
pub fn stuck_loops(source: &Source, analysis: &Analysis) -> Vec<Diagnostic> {
    let stuck = all_loops(source, analysis).filter(|each| each.is_stuck());
    stuck.take(ERRORS_SHOWN).map(why_endless).collect()
}

/// Writes the warning for a loop that is known not to end.
pub fn why_endless(endless: Loop) -> Diagnostic {
    let way_out = way_out(endless);
    let condition = way_out.condition.span;
    let warning = if let Some(drift) = endless.drift() {
        wrong_way(endless, &drift)
    } else if endless.is_fixed(condition) {
        Diagnostic::warning("nothing in this loop changes its condition", condition)
            .label("once true, it stays true")
            .help(missing_update(endless, condition))
    } else {
        Diagnostic::warning("this loop keeps coming back to the same values", condition)
            .label("so this stays true")
            .help(useless_update(endless, condition))
    };
    if way_out.statement == endless.test.statement {
        return warning.of_kind(Kind::Endless);
    }
    let label = format!("{}, and this never jumps out", lines_of(endless));
    warning.label(label).of_kind(Kind::Endless)
}

/// Writes the warning for a counter that is past the one value which would end its loop.
pub fn why_overshot(endless: Loop, drift: &Drift) -> Diagnostic {
    let name = quoted(endless.source.slice(drift.counter.span));
    let line = endless.source.line_number(drift.counter.span);
    let message = format!("{name} is past the one value that ends this loop");
    Diagnostic::warning(message, endless.test.condition.span)
        .of_kind(Kind::Endless)
        .label("so this stays true")
        .help(format!(
            "line {line} moves it further away: check that step, or test with `<` or `>`"
        ))
}

/// Describes what is seen of a loop that goes on and on, though it may end one day.
pub fn what_repeats(long: Loop) -> String {
    let way_out = way_out(long);
    let line = long.source.line_number(way_out.condition.span);
    let lines = lines_of(long);
    if way_out.statement == long.test.statement {
        let condition = quoted(long.source.slice(way_out.condition.span));
        format!("{lines}, as {condition} on line {line} keeps the loop going")
    } else {
        let jump = quoted(long.source.slice(way_out.statement));
        format!("{lines}, and {jump} on line {line} has not jumped out")
    }
}

/// The test that is meant to end a loop: its own comparison, else its first jump out, if any.
fn way_out(whole: Loop<'_>) -> &Branch {
    if whole.test.condition.operation.is_some() {
        return whole.test;
    }
    let has_variables = |exit: &&Branch| !whole.analysis.reads_in(exit.condition.span).is_empty();
    whole.exits().find(has_variables).unwrap_or(whole.test)
}

/// `lines 3 to 7 repeat`.
fn lines_of(whole: Loop) -> String {
    let first = whole.source.line_number(whole.span());
    let end = whole.span().end();
    let last = whole.source.line_number(Span::new(end - 1, end));
    if first == last {
        format!("line {first} repeats")
    } else {
        format!("lines {first} to {last} repeat")
    }
}

/// Writes the warning for a counter that moves away from its bound.
fn wrong_way(endless: Loop, drift: &Drift) -> Diagnostic {
    let name = quoted(endless.source.slice(drift.counter.span));
    let line = endless.source.line_number(drift.counter.span);
    let way = if drift.direction == Direction::Up { "up" } else { "down" };
    let message = format!("{name} moves away from the end of this loop");
    Diagnostic::warning(message, endless.test.condition.span)
        .label("once true, it stays true")
        .help(format!("line {line} counts {way}: count the other way, or change the condition"))
}

/// Writes the help for a condition that nothing changes, by where its update has probably gone.
fn missing_update(endless: Loop, condition: Span) -> String {
    let variables = endless.analysis.reads_in(condition);
    for &variable in variables {
        if let Some(help) = misspelt_update(endless, variable).or(late_update(endless, variable)) {
            return help;
        }
    }
    let mut places = starting_in(&endless.analysis.heap_reads, condition, |cell| *cell).to_vec();
    if places.is_empty() {
        places = variables.iter().map(|id| id.span).collect();
    }
    let name_of = |place: &Span| quoted(endless.source.slice(*place));
    match &places[..] {
        [] => "give the loop a condition that it can make false".to_string(),
        [only] => format!("change {} inside the loop", name_of(only)),
        [first, .., last] => {
            format!("change {} or {} inside the loop", name_of(first), name_of(last))
        }
    }
}

/// The help if the loop writes a variable that only looks like this one.
fn misspelt_update(endless: Loop, variable: Id) -> Option<String> {
    let Loop { source, analysis, .. } = endless;
    let name = source.slice(variable.span);
    for write in analysis.writes.iter().filter(|write| endless.span().contains(write.target.span)) {
        let written = source.slice(write.target.span);
        let line = source.line_number(write.target.span);
        if written == name {
            return Some(format!("line {line} declares a new {}, and changes that", quoted(name)));
        }
        if is_made_from(analysis, write, variable) && closest(written, [name]).is_some() {
            let names = [written, name].map(quoted);
            return Some(format!("line {line} sets {}; did you mean {}?", names[0], names[1]));
        }
    }
    None
}

/// The help if the variable's next write after the loop is an update.
fn late_update(endless: Loop, variable: Id) -> Option<String> {
    let Loop { source, analysis, .. } = endless;
    let rest = Span::new(endless.span().end(), source.text.len());
    let next = analysis.writes_in(variable.slot, rest).first()?;
    if !is_made_from(analysis, next, variable) {
        return None;
    }
    let name = quoted(source.slice(variable.span));
    let line = source.line_number(next.target.span);
    Some(format!("{name} changes on line {line}, but that is after the loop: put it inside"))
}

/// Writes the help for a condition whose variables are written, but get nowhere.
fn useless_update(endless: Loop, condition: Span) -> String {
    let Loop { source, analysis, .. } = endless;
    let all_writes = analysis.reads_in(condition).iter().map(|&id| endless.writes(id));
    let Some(writes) = all_writes.max_by_key(|writes| writes.len()) else { return String::new() };
    let Some(first) = writes.first() else { return String::new() };
    let name = quoted(source.slice(first.target.span));
    let line = source.line_number(first.target.span);
    if writes.len() > 1 && endless.is_fixed(first.value.span) {
        format!("line {line} starts {name} afresh on every turn: begin the loop after that")
    } else {
        format!(
            "{name} is set on line {line}: see that this runs, and brings the loop's end nearer"
        )
    }
}

/// Says whether a write takes its value from a variable.
fn is_made_from(analysis: &Analysis, write: &Write, variable: Id) -> bool {
    analysis.reads_in(write.value.span).iter().any(|id| id.slot == variable.slot)
}
