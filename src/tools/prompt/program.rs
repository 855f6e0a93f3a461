//! The program that the accepted entries make.

use super::reading::{Question, closed, joined};
use super::replay::{Record, recall, replay};
use super::{Settings, reply};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind, quoted};
use crate::base::io::console::Console;
use crate::base::limits::TRACED_TEXT;
use crate::base::machine::MAIN_THREAD;
use crate::base::text::source::Source;
use crate::tools::endless::Watcher;
use crate::tools::history::Tape;
use crate::tools::languages::Layout;
use crate::tools::loading;
use crate::tools::run::{Run, Status};
use crate::tools::terminal::Terminal;
use std::io;
use std::rc::Rc;

/// The entries, and how their last run went.
pub struct Program {
    pub settings: Settings,
    entries: Vec<Entry>,
    /// Blank lines since the last entry. They are kept, since some jumps count lines.
    blank_lines: String,
    last: Record,
}

/// An entry that has run, and the input that there was before it.
struct Entry {
    text: String,
    earlier_input: Tape,
}

impl Program {
    /// Starts with no entries.
    pub fn new(settings: Settings) -> Program {
        let last = Record::new(Tape::with_disk());
        Program { settings, entries: vec![], blank_lines: String::new(), last }
    }

    /// The text that the next entry follows.
    pub fn text(&self) -> String {
        let entries: String = self.entries.iter().map(|entry| entry.text.as_str()).collect();
        entries + &self.blank_lines
    }

    /// Takes note of a blank line.
    pub fn add_blank_line(&mut self) {
        self.blank_lines.push('\n');
    }

    /// Takes a file as the first entry.
    pub fn start_from(&mut self, file: &Source, terminal: &mut Terminal) -> io::Result<()> {
        let text = closed(self.settings.language, &file.text);
        self.add_as(&Rc::new(Source::new(&file.name, &text)), &text, terminal)?;
        if self.entries.is_empty() {
            reply(&format!("The prompt starts without {}.", file.name));
        }
        Ok(())
    }

    /// Runs the program with an entry at its end, and keeps that if all goes well.
    pub fn add(&mut self, entry: &str, terminal: &mut Terminal) -> io::Result<()> {
        self.add_as(&joined(&self.text(), entry), entry, terminal)
    }

    /// The same, given the whole program.
    fn add_as(
        &mut self,
        whole: &Rc<Source>,
        entry: &str,
        terminal: &mut Terminal,
    ) -> io::Result<()> {
        let start = self.text().len();
        let Some((run, record)) = self.run(whole, terminal)? else { return Ok(()) };
        let has_statements = run.machine.statements().iter().any(|span| span.start() >= start);
        // Elsewhere, a procedure is an entry whose statements rightly wait.
        let runs_in_order = self.settings.language.layout == Layout::Lines;
        if has_statements && runs_in_order && record.steps == self.last.steps {
            reply("That is kept, but did not run: the program ends before it.");
        }
        let text = std::mem::take(&mut self.blank_lines) + entry;
        let earlier = std::mem::replace(&mut self.last, record);
        self.entries.push(Entry { text, earlier_input: earlier.tape });
        Ok(())
    }

    /// Shows a value, and keeps nothing.
    pub fn answer(&self, question: &Question, terminal: &mut Terminal) -> io::Result<()> {
        let source = joined(&self.text(), &question.statement);
        let Some((run, _)) = self.run(&source, terminal)? else { return Ok(()) };
        let Some(name) = &question.variable else { return Ok(()) };
        match run.machine.value_of(MAIN_THREAD, name, TRACED_TEXT) {
            Some(value) => terminal.streams.print(&value),
            None => {
                let message = format!("{} is no instruction, and has no value", quoted(name));
                (self.settings.report)(&[Diagnostic::unplaced(message)], None);
                Ok(())
            }
        }
    }

    /// Reports why an entry does not load.
    pub fn refuse(&self, entry: &str) {
        self.load(&joined(&self.text(), entry));
    }

    /// Takes back the last entry, and gives its text.
    pub fn undo(&mut self, terminal: &mut Terminal) -> io::Result<Option<String>> {
        let Some(entry) = self.entries.pop() else { return Ok(None) };
        self.blank_lines.clear();
        if let Some(mut run) = self.fresh_run() {
            self.last = recall(&mut run, entry.earlier_input, terminal)?;
        }
        Ok(Some(entry.text))
    }

    /// The accepted program, ready to run.
    pub fn fresh_run(&self) -> Option<Run> {
        let Settings { language, run_options, .. } = self.settings;
        let (run, _) = loading::start(language, &joined(&self.text(), ""), run_options).ok()?;
        Some(run)
    }

    /// Runs a longer program, and reports what goes wrong; `None` unless it ends well.
    fn run(
        &self,
        source: &Rc<Source>,
        terminal: &mut Terminal,
    ) -> io::Result<Option<(Run, Record)>> {
        let Some(mut run) = self.load(source) else { return Ok(None) };
        let is_watched = self.settings.run_options.max_steps.is_none();
        let watcher = if is_watched { Some(Watcher::default()) } else { None };
        let record = replay(&mut run, &self.last, watcher, terminal)?;
        terminal.streams.flush()?;
        let Some(record) = record else {
            reply("Stopped. That entry is not kept.");
            return Ok(None);
        };
        run.diagnostics.retain(|remark| remark.kind != Kind::Unfinished);
        self.report_news(&run.diagnostics, source);
        Ok(if run.status == Status::Failed { None } else { Some((run, record)) })
    }

    /// Loads a longer program, and reports its errors or its new warnings.
    fn load(&self, source: &Rc<Source>) -> Option<Run> {
        let Settings { language, run_options, report } = self.settings;
        match loading::start(language, source, run_options) {
            Ok((run, warnings)) => {
                self.report_news(&warnings, source);
                Some(run)
            }
            Err(mut errors) => {
                loading::suggest_extended(language, source, &mut errors);
                report(&errors.0, Some(source));
                None
            }
        }
    }

    /// Reports errors, and the warnings that are not about earlier entries.
    fn report_news(&self, all: &[Diagnostic], source: &Source) {
        let start = self.text().len();
        let is_news = |each: &&Diagnostic| {
            !each.is_warning || each.span.is_some_and(|span| span.start() >= start)
        };
        let news: Vec<Diagnostic> = all.iter().filter(is_news).cloned().collect();
        (self.settings.report)(&news, Some(source));
    }
}
