//! What the debugger shows, as text.

use crate::base::diagnostics::render::excerpt;
use crate::base::limits::{DRAWN_THREADS, INSPECTED_TEXT};
use crate::base::text::characters::{escaped, is_space};
use crate::base::text::clipped::clip;
use crate::base::text::source::{Source, Span};
use crate::tools::history::{Condition, Row, Triggers};
use crate::tools::run::Run;
use crate::tools::trace::heading;
use crate::tools::variables::{Variable, changes};

/// Lines listed on each side of the current one.
const LISTED_AROUND: usize = 5;
/// Bytes shown of a listed line.
const LISTED_TEXT: usize = 200;

/// What each of the first threads runs next.
pub fn current_lines(run: &Run, source: &Source) -> Vec<String> {
    let mut spans = vec![];
    run.machine.each_next(&mut |next| spans.push(next.span));
    spans.into_iter().take(DRAWN_THREADS).map(|span| current_line(span, source)).collect()
}

/// The line that runs next, with carets if only a part of it does.
fn current_line(span: Span, source: &Source) -> String {
    let number = source.line_number(span);
    let (text, carets) = excerpt(source, span);
    let line = format!("{number:>4} | {text}");
    let is_whole = source.slice(source.line(number)).trim_matches(is_space) == source.slice(span);
    if is_whole { line } else { format!("{line}\n     | {carets}") }
}

/// A line for each variable that is new, different or gone since the last stop.
pub fn differences(before: &[Variable], after: &[Variable]) -> Vec<String> {
    let changed = changes(before, after).map(|(new, old)| match old {
        Some(old) => format!("  {} = {} (was {})", new.name, new.value, old.value),
        None => format!("  {} = {} (new)", new.name, new.value),
    });
    let gone = changes(after, before).filter(|(_, now)| now.is_none());
    let gone = gone.map(|(old, _)| format!("  {} is gone (was {})", old.name, old.value));
    changed.chain(gone).map(|line| escaped(&line)).collect()
}

/// Where the run is, and its state in the language's own terms.
pub fn state(run: &Run, source: &Source) -> String {
    let lines =
        [heading(run, source)].into_iter().chain(run.machine.describe(source, INSPECTED_TEXT));
    lines.map(|line| escaped(&line)).collect::<Vec<_>>().join("\n")
}

/// The source around a line, with `>` at the current line `*` at each breakpoint, and the
/// number by which jumps know an instruction.
pub fn listing(
    source: &Source,
    around: usize,
    current: Option<usize>,
    triggers: &Triggers,
    instruction: impl Fn(usize) -> Option<usize>,
) -> Vec<String> {
    let around = around.min(source.line_count());
    let numbers = around.saturating_sub(LISTED_AROUND).max(1)
        ..=source.line_count().min(around + LISTED_AROUND);
    let line = |number| {
        let breakpoint = if triggers.lines.contains_key(&number) { '*' } else { ' ' };
        let arrow = if current == Some(number) { '>' } else { ' ' };
        let label =
            instruction(number).map_or(String::new(), |own| format!("{:<5}", format!("#{own}")));
        format!(
            "{breakpoint}{arrow}{number:>3} | {label}{}",
            clip(source.slice(source.line(number)), LISTED_TEXT)
        )
    };
    numbers.map(line).collect()
}

/// One breakpoint, in words.
pub fn breakpoint(line: usize, condition: Option<&Condition>) -> String {
    format!(
        "Breakpoint at line {line}{}",
        condition.map_or(String::new(), |condition| format!(" if {condition}"))
    )
}

/// The breakpoints and watches that are set.
pub fn triggers(triggers: &Triggers) -> String {
    let lines =
        triggers.lines.iter().map(|(&line, condition)| breakpoint(line, condition.as_ref()) + ".");
    let names = triggers.names.iter().map(|name| format!("Watching {name}."));
    let all: Vec<_> = lines.chain(names).collect();
    if all.is_empty() { "No breakpoints or watches.".to_string() } else { all.join("\n") }
}

/// Steps as a table whose columns are as wide as they need to be.
pub fn table(rows: &[Row]) -> Vec<String> {
    let titles = ["step", "line", "statement", "new bindings", "new output"].map(String::from);
    let cells = |row: &Row| {
        let line = row.ran.0.map_or(String::new(), |line| line.to_string());
        let effect =
            row.failure.as_ref().map_or(row.bindings.clone(), |error| format!("error: {error}"));
        [&row.step.to_string(), &line, &row.ran.1, &effect, &row.output].map(|cell| escaped(cell))
    };
    let table: Vec<_> = [titles].into_iter().chain(rows.iter().map(cells)).collect();
    let width =
        |column: usize| table.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let [a, b, c, d] = [0, 1, 2, 3].map(width);
    let line = |[step, line, ran, bindings, output]: &[String; 5]| {
        format!("{step:>a$}  {line:>b$}  {ran:<c$}  {bindings:<d$}  {output}")
            .trim_end()
            .to_string()
    };
    table.iter().map(line).collect()
}
