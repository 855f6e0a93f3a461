//! What the debugger shows, as text.

use crate::base::diagnostics::render::excerpt;
use crate::base::limits::{DRAWN_THREADS, INSPECTED_TEXT, REASON_TEXT};
use crate::base::machine::ThreadId;
use crate::base::text::characters::{escaped, is_space};
use crate::base::text::clipped::clip;
use crate::base::text::source::{Source, Span};
use crate::tools::history::{ARROW, Condition, Explanation, Row, Triggers};
use crate::tools::run::Run;
use crate::tools::trace::heading;
use crate::tools::variables::Variable;

/// Lines listed on each side of the current one.
const LISTED_AROUND: usize = 5;
/// Bytes shown of a listed line.
const LISTED_TEXT: usize = 200;

/// What one thread has just run, and why it went so: `Line 3 ran: b = a * a → 3 * 3 → 9`.
pub fn just_run(explanation: &Explanation, source: &Source) -> String {
    let line = source.line_number(explanation.span);
    let whose = explanation.thread.map_or(String::new(), |thread| format!(" in thread {thread}"));
    let first_line = source.slice(explanation.span).lines().next().unwrap_or_default();
    let code = clip(first_line, REASON_TEXT) + ARROW;
    // Code that has only values in it is its own first stage.
    let stages = explanation.text.strip_prefix(&code).unwrap_or(&explanation.text);
    escaped(&format!("Line {line} ran{whose}: {code}{stages}"))
}

/// What each of the first threads runs next.
pub fn current_lines(run: &Run, source: &Source) -> Vec<String> {
    let all = run.machine.next_in_each_thread();
    all.iter().take(DRAWN_THREADS).map(|next| current_line(next.span, source)).collect()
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
    let mut lines = vec![];
    for (index, new) in after.iter().enumerate() {
        match same_variable(before, index, new) {
            None => lines.push(format!("  {} = {} (new)", new.name, new.value)),
            Some(old) if old.value != new.value => {
                lines.push(format!("  {} = {} (was {})", new.name, new.value, old.value))
            }
            Some(_) => {}
        }
    }
    for (index, old) in before.iter().enumerate() {
        if same_variable(after, index, old).is_none() {
            lines.push(format!("  {} is gone (was {})", old.name, old.value));
        }
    }
    lines.iter().map(|line| escaped(line)).collect()
}

/// The variables of a thread that has taken another's place as the one shown.
pub fn variables_of_thread(thread: ThreadId, variables: &[Variable]) -> Vec<String> {
    let line = |each: &Variable| format!("  {} = {} (thread {thread})", each.name, each.value);
    variables.iter().map(|each| escaped(&line(each))).collect()
}

/// A variable as it is at another stop, where it has the same place in the list and the same name.
fn same_variable<'a>(
    others: &'a [Variable],
    index: usize,
    variable: &Variable,
) -> Option<&'a Variable> {
    others.get(index).filter(|other| other.name == variable.name)
}

/// Where the run is, and its state in the language's own terms.
pub fn state(run: &Run, source: &Source) -> String {
    let mut lines = vec![heading(run, source)];
    lines.extend(run.machine.describe(source, INSPECTED_TEXT));
    lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\n")
}

/// The source around a line, with `>` at the current line, `*` at each breakpoint, and the
/// number by which jumps know an instruction.
pub fn listing(
    source: &Source,
    around: usize,
    current: Option<usize>,
    triggers: &Triggers,
    instruction: impl Fn(usize) -> Option<usize>,
) -> Vec<String> {
    let around = around.min(source.line_count());
    let first = around.saturating_sub(LISTED_AROUND).max(1);
    let last = source.line_count().min(around + LISTED_AROUND);
    let mut lines = vec![];
    for number in first..=last {
        let breakpoint = if triggers.lines.contains_key(&number) { '*' } else { ' ' };
        let arrow = if current == Some(number) { '>' } else { ' ' };
        let label = match instruction(number) {
            Some(own) => format!("#{own:<4}"),
            None => String::new(),
        };
        let text = clip(source.slice(source.line(number)), LISTED_TEXT);
        lines.push(format!("{breakpoint}{arrow}{number:>3} | {label}{text}"));
    }
    lines
}

/// One breakpoint, in words.
pub fn breakpoint(line: usize, condition: Option<&Condition>) -> String {
    match condition {
        Some(condition) => format!("Breakpoint at line {line} if {condition}"),
        None => format!("Breakpoint at line {line}"),
    }
}

/// The breakpoints and watches that are set.
pub fn triggers(triggers: &Triggers) -> String {
    if triggers.is_empty() {
        return "No breakpoints or watches.".to_string();
    }
    let mut lines = vec![];
    for (&line, condition) in &triggers.lines {
        lines.push(format!("{}.", breakpoint(line, condition.as_ref())));
    }
    for name in &triggers.names {
        lines.push(format!("Watching {name}."));
    }
    lines.join("\n")
}

/// Steps as a table whose columns are as wide as they need to be.
pub fn table(rows: &[Row]) -> Vec<String> {
    let titles = ["step", "line", "statement", "new bindings", "new output", "why"];
    let mut table = vec![titles.map(String::from)];
    table.extend(rows.iter().map(cells));
    let mut widths = [0; 6];
    for cells in &table {
        for (column, cell) in cells.iter().enumerate() {
            widths[column] = widths[column].max(cell.chars().count());
        }
    }
    let [a, b, c, d, e, _] = widths;
    let mut lines = vec![];
    for [step, line, ran, bindings, output, why] in table {
        let text =
            format!("{step:>a$}  {line:>b$}  {ran:<c$}  {bindings:<d$}  {output:<e$}  {why}");
        lines.push(text.trim_end().to_string());
    }
    lines
}

/// The cells of one step's row.
fn cells(row: &Row) -> [String; 6] {
    let line = row.ran.line.map_or(String::new(), |line| line.to_string());
    let effect = match &row.failure {
        Some(error) => format!("error: {error}"),
        None => row.bindings.clone(),
    };
    let why = row.why.join(" | ");
    let texts = [&row.step.to_string(), &line, &row.ran.text, &effect, &row.output, &why];
    texts.map(|text| escaped(text))
}
