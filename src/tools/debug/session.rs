//! Carries out the debugger's commands on one program.

use super::commands::Command;
use super::screen;
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::limits::{
    COMMAND_TIME, DISPLAYED_STEPS, INSPECTED_TEXT, KEPT_OUTPUT, REASON_TIME,
};
use crate::base::machine::ThreadId;
use crate::base::text::characters::{is_name, mentions};
use crate::base::text::source::Source;
use crate::tools::history::{Condition, History, Moment, Tape, Triggers};
use crate::tools::run::Run;
use crate::tools::terminal::Terminal;
use crate::tools::trace::heading;
use crate::tools::variables::{Variable, bindings, in_each_thread, variables};
use std::collections::BTreeSet;
use std::io;
use std::time::Instant;

/// A program being debugged. `movement.rs` has the commands that move through its run.
pub struct Session<'a> {
    pub source: &'a Source,
    pub history: History,
    pub now: Moment,
    /// A second place in the run, for looking at the steps that led to `now`.
    reader: Moment,
    pub triggers: Triggers,
    pub statement_lines: BTreeSet<usize>,
    pub displays_every_step: bool,
    /// The variables as they were at the last stop.
    shown: Vec<Variable>,
    shown_thread: Option<ThreadId>,
    /// Bytes of output already shown, which a replay does not show again.
    output_shown: u64,
}

/// The history of a run whose files are on disk.
fn history_of(run: Run) -> History {
    let mut history = History::new(run);
    history.tape = Tape::with_disk();
    history
}

impl<'a> Session<'a> {
    /// Starts before the first step.
    pub fn new(run: Run, source: &'a Source) -> Session<'a> {
        let statement_lines = run.statement_lines(source);
        let history = history_of(run);
        Session {
            source,
            now: history.start(),
            reader: history.start(),
            history,
            triggers: Triggers::default(),
            statement_lines,
            displays_every_step: false,
            shown: vec![],
            shown_thread: None,
            output_shown: 0,
        }
    }

    /// The number of the line that runs next; 0 at the end.
    pub fn current_line(&self) -> usize {
        self.now.run.line(self.source).unwrap_or(0)
    }

    /// Carries out one command.
    pub fn perform(&mut self, command: &Command, terminal: &mut Terminal) -> io::Result<()> {
        let step = self.now.run.steps;
        match command {
            Command::Step(_) | Command::Continue(_) | Command::Until(_)
                if !self.now.is_running() =>
            {
                terminal.say("The run has ended. `back`, `goto` and `restart` still work.")
            }
            Command::Back(_) | Command::ReverseContinue if step == 0 => {
                terminal.say("This is the start.")
            }
            Command::Step(count) => self.step_to(step.saturating_add(*count), terminal),
            Command::Back(count) => self.go_to(step.saturating_sub(*count), terminal),
            Command::Goto(target) => self.go_to(*target, terminal),
            Command::Continue(hits) => self.run_on(*hits, terminal),
            Command::ReverseContinue => self.run_back(terminal),
            Command::Until(line) => self.run_until(*line, terminal),
            Command::Run => self.run_afresh(terminal),
            Command::Break(line, condition) => {
                let answer = self.add_breakpoint(*line, condition.clone());
                terminal.say(&answer)
            }
            Command::Watch(name) => {
                let answer = self.add_watch(name);
                terminal.say(&answer)
            }
            Command::ListTriggers => terminal.say(&screen::triggers(&self.triggers)),
            Command::Delete(which) => self.delete(which.as_deref(), terminal),
            Command::Clear => self.delete(Some(&self.current_line().to_string()), terminal),
            Command::Print(name) => terminal.say(&self.variable(name)),
            Command::State => terminal.say(&screen::state(&self.now.run, self.source)),
            Command::Where => self.show_stop(terminal),
            Command::List(line) => terminal.say(&self.listing(*line)),
            Command::History(count) => terminal.say(&self.recent_steps(*count)),
            Command::Display(on) => {
                self.displays_every_step = *on;
                terminal.say(if *on { "Display is on." } else { "Display is off." })
            }
            Command::Restart => {
                self.restart();
                self.show_stop(terminal)
            }
            Command::Help(text) => terminal.say(text),
            Command::Menu | Command::Quit => Ok(()),
        }
    }

    /// Shows the last step's reason, the current line, what changed since the last stop, and any
    /// error or warning.
    pub fn show_stop(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let mut lines = self.last_step();
        let run = &self.now.run;
        if self.displays_every_step {
            lines.push(screen::state(run, self.source));
        } else {
            lines.push(heading(run, self.source));
        }
        if self.now.is_running() {
            lines.extend(screen::current_lines(run, self.source));
        }
        let variables = variables(&*run.machine, INSPECTED_TEXT);
        let thread = run.machine.foremost_thread();
        match thread {
            // One thread's variables are no change from another's.
            Some(id) if thread != self.shown_thread => {
                lines.extend(screen::variables_of_thread(id, &variables));
            }
            _ => lines.extend(screen::differences(&self.shown, &variables)),
        }
        self.shown = variables;
        self.shown_thread = thread;
        terminal.say(&lines.join("\n"))?;
        terminal.report(&run.diagnostics, self.source)
    }

    /// Why the last step went as it did, in each thread, unless that step takes long to find.
    fn last_step(&mut self) -> Vec<String> {
        let deadline = Instant::now() + REASON_TIME;
        let step = self.history.last_step(&mut self.reader, &self.now, deadline);
        step.explained.iter().map(|each| screen::just_run(each, self.source)).collect()
    }

    /// Shows the output that has never been shown.
    pub fn show_output(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let (text, cut) = self.now.output.since(self.output_shown);
        self.output_shown = self.output_shown.max(self.now.output.length);
        if cut > 0 {
            terminal.say(&format!(
                "({cut} bytes of output are cut: only the last {KEPT_OUTPUT} are kept.)"
            ))?;
        }
        if let Some(lines) = text.strip_suffix('\n') {
            terminal.say(lines)?;
        }
        Ok(())
    }

    /// `restart`: forgets the run and its input, and keeps the breakpoints and watches.
    pub fn restart(&mut self) {
        self.history = history_of(self.history.start().run);
        self.now = self.history.start();
        self.reader = self.history.start();
        self.shown.clear();
        self.output_shown = 0;
    }

    /// `break`: sets a breakpoint on the first line from `line` on where a statement begins.
    fn add_breakpoint(&mut self, line: usize, condition: Option<Condition>) -> String {
        let Some(&found) = self.statement_lines.range(line..).next() else {
            return format!("No statement begins on line {line} or after it.");
        };
        if let Some(complaint) =
            condition.as_ref().and_then(|condition| self.unknown(&condition.name))
        {
            return complaint;
        }

        let described = screen::breakpoint(found, condition.as_ref());
        self.triggers.lines.insert(found, condition);
        if found == line {
            format!("{described}.")
        } else {
            format!("{described}: no statement begins on line {line}.")
        }
    }

    /// `watch`: watches a name.
    fn add_watch(&mut self, name: &str) -> String {
        if let Some(complaint) = self.unknown(name) {
            return complaint;
        }
        self.triggers.names.insert(name.to_string());
        format!("Watching {name}.")
    }

    /// The complaint about a name that is not in the program. It need not be defined yet.
    fn unknown(&self, name: &str) -> Option<String> {
        if is_name(name) && mentions(&self.source.text, name) > 0 {
            return None;
        }
        Some(format!("This program has no variable {}.", quoted(name)))
    }

    /// `delete`: removes one breakpoint or watch, or all of them, and lists what is left.
    fn delete(&mut self, which: Option<&str>, terminal: &mut Terminal) -> io::Result<()> {
        match which {
            None => self.triggers = Triggers::default(),
            Some(which) => {
                let was_set = match which.parse() {
                    Ok(line) => self.triggers.lines.remove(&line).is_some(),
                    Err(_) => self.triggers.names.remove(which),
                };
                if !was_set {
                    return terminal
                        .say(&format!("There is no breakpoint or watch {}.", quoted(which)));
                }
            }
        }
        terminal.say(&screen::triggers(&self.triggers))
    }

    /// `print`: a variable and its value.
    fn variable(&self, name: &str) -> String {
        let machine = &*self.now.run.machine;
        let values = bindings(machine, name, &in_each_thread(machine, name, INSPECTED_TEXT));
        if !values.is_empty() {
            return values.join("\n");
        }
        let defined = self.shown.iter().map(|variable| variable.name.as_str());
        let help = suggestion_or(name, defined, "`state` shows those that are.");
        format!("{} is not defined at this step; {help}", quoted(name))
    }

    /// `list`: the source around a line, the current one by default.
    fn listing(&self, line: Option<usize>) -> String {
        let current = self.now.run.line(self.source);
        let around = line.or(current).unwrap_or(usize::MAX);
        let instruction = |line| self.instruction_number(line);
        screen::listing(self.source, around, current, &self.triggers, instruction).join("\n")
    }

    /// The number by which jumps know a line, in a language whose jumps go by numbers.
    fn instruction_number(&self, line: usize) -> Option<usize> {
        let first = self.now.run.machine.first_number()?;
        if !self.statement_lines.contains(&line) {
            return None;
        }
        Some(first + self.statement_lines.range(..line).count())
    }

    /// `history`: a table of the steps that led here.
    fn recent_steps(&mut self, count: u64) -> String {
        let last = self.now.run.steps;
        let steps = (last + 1).saturating_sub(count.min(DISPLAYED_STEPS))..=last;
        let deadline = Instant::now() + COMMAND_TIME;
        let rows = self.history.rows(&mut self.reader, steps, self.source, deadline);
        screen::table(&rows).join("\n")
    }
}
