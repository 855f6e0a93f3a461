//! A loaded program, and its state as the JSON that the page draws.

use crate::base::diagnostics::diagnostic::{Diagnostic, Respelling};
use crate::base::diagnostics::render::excerpt;
use crate::base::limits::{CORRECTED_LINE, INSPECTED_TEXT};
use crate::base::machine::panel::{BoxContent, BoxRow, Panel, Picture, ThreadView, TreeNode};
use crate::base::text::source::{Source, Span};
use crate::tools::endless::Watcher;
use crate::tools::history::{Explanation, History, LastStep, Moment, Row, Stop};
use crate::tools::json::{Json, object};
use crate::tools::variables::{Variable, in_threads, variables};
use std::rc::Rc;
use std::time::Instant;

/// One tab's program.
pub struct Program {
    pub source: Rc<Source>,
    pub history: History,
    /// The moment that the page shows.
    pub now: Moment,
    /// A second place in the run, for looking ahead and for the History table.
    pub reader: Moment,
    /// The variables as last sent, against which changes are marked.
    shown: Vec<Variable>,
    watcher: Watcher,
    /// The warnings that came with the program.
    warnings: Vec<Diagnostic>,
}

impl Program {
    /// Starts before the first step.
    pub fn new(history: History, source: Rc<Source>, warnings: Vec<Diagnostic>) -> Program {
        Program {
            source,
            now: history.start(),
            reader: history.start(),
            history,
            shown: vec![],
            watcher: Watcher::default(),
            warnings,
        }
    }

    /// All that the page shows of the present moment.
    pub fn state(&mut self, stop: &Stop, deadline: Instant) -> Json {
        let last_step = if *stop == Stop::OutOfTime {
            LastStep::default()
        } else {
            self.history.last_step(&mut self.reader, &self.now, deadline)
        };
        let reasons: Vec<_> =
            last_step.explained.into_iter().map(|each| reason(each, &self.source)).collect();
        let problems = self.problems(stop);
        let Moment { run, output, .. } = &self.now;
        let before = std::mem::replace(&mut self.shown, variables(&*run.machine, INSPECTED_TEXT));
        let (output, cut) = output.since(0);
        let mut watched = None;
        let mut whose = String::new();
        if let Stop::Watch(name, threads) = stop {
            watched = Some(name.as_str());
            whose = in_threads(&*run.machine, threads);
        }
        object! {
            "step": run.steps,
            "furthest": self.history.furthest,
            "complete": self.history.is_complete,
            "status": run.status.name(),
            "stop": stop_name(stop),
            "next": run.machine.next().map(|next| place(next.span, &self.source)),
            "previous": last_step.span.map(|span| place(span, &self.source)),
            "reasons": Json::array(reasons),
            "watched": watched,
            "watchedIn": whose.trim(),
            "answers": self.history.tape.answers(),
            "refused": self.history.tape.refused.as_deref(),
            "variables": marked_variables(&before, &self.shown),
            "output": output,
            "outputCut": cut,
            "problems": diagnostics(&problems, &self.source),
            "panels": Json::array(run.machine.panels().into_iter().map(|each| panel(each, &self.source))),
        }
    }

    /// What the run ended with; and why it goes on and on, if that is known and news.
    fn problems(&mut self, stop: &Stop) -> Vec<Diagnostic> {
        let run = &self.now.run;
        if *stop == Stop::OutOfTime || run.was_cut_short {
            self.watcher.look_if_due(run);
        }
        let mut problems = run.diagnostics.clone();
        match self.watcher.cause() {
            Some(cause) if !cause.is_among(&self.warnings) => problems.push(cause.clone()),
            _ => {}
        }
        problems
    }
}

/// The variables, each marked if it is not as it was `before`.
fn marked_variables(before: &[Variable], now: &[Variable]) -> Json {
    let mut marked = vec![];
    for (index, variable) in now.iter().enumerate() {
        let changed = before.get(index) != Some(variable);
        marked
            .push(object! {"name": &*variable.name, "value": &*variable.value, "changed": changed});
    }
    Json::array(marked)
}

/// The page's word for why a move stopped.
fn stop_name(stop: &Stop) -> &'static str {
    match stop {
        Stop::Arrived => "arrived",
        Stop::Breakpoint | Stop::Watch(..) => "breakpoint",
        Stop::NeedsInput => "input",
        Stop::OutOfTime => "unfinished",
    }
}

/// A span's first line, and its start and end on that line in JavaScript's UTF-16 units.
fn place(span: Span, source: &Source) -> Json {
    let number = source.line_number(span);
    let line = source.line(number);
    let column =
        |offset: usize| source.text[line.start()..offset.min(line.end())].encode_utf16().count();
    object! {"line": number, "start": column(span.start()), "end": column(span.end())}
}

/// Why one thread's step went as it did.
fn reason(explanation: Explanation, source: &Source) -> Json {
    let place = place(explanation.span, source);
    object! {"place": place, "thread": explanation.thread, "text": explanation.text}
}

/// Errors and warnings.
pub fn diagnostics(diagnostics: &[Diagnostic], source: &Source) -> Json {
    Json::array(diagnostics.iter().map(|each| diagnostic(each, source)))
}

/// One of them, with its place and the excerpt that a terminal would show.
fn diagnostic(diagnostic: &Diagnostic, source: &Source) -> Json {
    let excerpt = diagnostic.span.map(|span| excerpt(source, span));
    object! {
        "warning": diagnostic.is_warning,
        "message": diagnostic.message.as_str(),
        "place": diagnostic.span.map(|span| place(span, source)),
        "excerpt": excerpt.map(|(text, carets)| format!("{text}\n{carets} {}", diagnostic.label)),
        "correction": correction(diagnostic, source),
        "helps": Json::array(diagnostic.helps.iter().map(String::as_str)),
    }
}

/// The line that a diagnostic points at, as it should be or else with its suggested word put in.
fn correction(diagnostic: &Diagnostic, source: &Source) -> Option<String> {
    if let Some(corrected) = &diagnostic.correction {
        return Some(corrected.to_string());
    }
    let Respelling { span, meant } = diagnostic.respelling.as_deref()?;
    let line = source.line_at(diagnostic.span?);
    if !line.contains(*span) || source.slice(line).len() > CORRECTED_LINE {
        return None;
    }
    let before = &source.text[line.start()..span.start()];
    let after = &source.text[span.end()..line.end()];
    Some(format!("{before}{meant}{after}"))
}

/// One row of the History table.
pub fn row(row: Row) -> Json {
    object! {
        "step": row.step,
        "line": row.next.line,
        "next": row.next.text,
        "bindings": row.bindings,
        "output": row.output,
        "ranLine": row.ran.line,
        "ran": row.ran.text,
        "why": Json::array(row.why),
        "failure": row.failure,
    }
}

/// A language's own picture of its state.
fn panel(panel: Panel, source: &Source) -> Json {
    let node =
        |node: TreeNode| object! {"depth": node.depth, "label": node.label, "marked": node.marked};
    let picture = match panel.picture {
        Picture::Code { text, mark } => {
            let parts = [&text[..mark.start], &text[mark.clone()], &text[mark.end..]];
            object! {"kind": "code", "parts": Json::array(parts)}
        }
        Picture::Stack(items) => object! {"kind": "stack", "items": Json::array(items)},
        Picture::Tree(nodes) => {
            object! {"kind": "tree", "nodes": Json::array(nodes.into_iter().map(node))}
        }
        Picture::Boxes(rows) => {
            object! {"kind": "boxes", "rows": Json::array(rows.into_iter().map(box_row))}
        }
        Picture::Table(rows) => {
            let rows = rows.into_iter().map(|(key, value)| Json::array([key, value]));
            object! {"kind": "table", "rows": Json::array(rows)}
        }
        Picture::Threads(threads, count) => {
            let threads = Json::array(threads.into_iter().map(|each| thread(each, source)));
            object! {"kind": "threads", "threads": threads, "count": count}
        }
    };
    picture.with("title", panel.title)
}

/// One thread, with pictures of its own.
fn thread(thread: ThreadView, source: &Source) -> Json {
    let panels = Json::array(thread.panels.into_iter().map(|each| panel(each, source)));
    let place = thread.place.map(|span| place(span, source));
    object! {"id": thread.id, "place": place, "note": thread.note, "panels": panels}
}

/// A row of boxes: text is a string, and an arrow is the number of the row it points at.
fn box_row(row: BoxRow) -> Json {
    let content = |content| match content {
        BoxContent::Text(text) => Json::from(text),
        BoxContent::Arrow(row) => Json::from(row),
    };
    let boxes = Json::array(row.boxes.into_iter().map(content));
    object! {"names": Json::array(row.names), "boxes": boxes, "collected": row.is_collected}
}
