//! Carries out the debugger's commands on one program.

use super::commands::{self, Command};
use super::screen;
use super::terminal::Terminal;
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::limits::{
    COMMAND_TIME, CONTINUE_STEPS, DISPLAYED_STEPS, INSPECTED_TEXT, KEPT_OUTPUT,
};
use crate::base::text::characters::{is_name, is_name_character};
use crate::base::text::source::Source;
use crate::tools::history::{History, Moment, Stop, Triggers};
use crate::tools::run::Run;
use crate::tools::trace::heading;
use crate::tools::variables::{Variable, value_of, variables};
use std::collections::BTreeSet;
use std::io;
use std::time::Instant;

/// A program being debugged.
pub struct Session<'a> {
    source: &'a Source,
    history: History,
    now: Moment,
    triggers: Triggers,
    statement_lines: BTreeSet<usize>,
    displays_every_step: bool,
    /// The variables as they were at the last stop.
    shown: Vec<Variable>,
    /// Bytes of output already shown, which a replay does not show again.
    output_shown: u64,
}

/// The time by which a command that starts now must pause.
fn deadline() -> Instant {
    Instant::now() + COMMAND_TIME
}

impl<'a> Session<'a> {
    /// Starts before the first step.
    pub fn new(run: Run, source: &'a Source) -> Session<'a> {
        let statement_lines = run.statement_lines(source);
        let history = History::new(run);
        Session {
            source,
            now: history.start(),
            history,
            triggers: Triggers::default(),
            statement_lines,
            displays_every_step: false,
            shown: vec![],
            output_shown: 0,
        }
    }

    /// Carries out one command.
    pub fn perform(&mut self, command: &Command, terminal: &mut Terminal) -> io::Result<()> {
        let step = self.now.run.steps;
        match command {
            Command::Step(_) | Command::Continue if !self.now.is_running() => {
                terminal.say("The run has ended. `back`, `goto` and `restart` still work.")
            }
            Command::Back(_) | Command::ReverseContinue if step == 0 => {
                terminal.say("This is the start.")
            }
            Command::Step(count) => self.step_to(step.saturating_add(*count), terminal),
            Command::Back(count) => self.go_to(step.saturating_sub(*count), terminal),
            Command::Goto(target) => self.go_to(*target, terminal),
            Command::Continue => self.run_on(terminal),
            Command::ReverseContinue => {
                let stop = self.history.search_backwards(
                    &mut self.now,
                    &self.triggers,
                    self.source,
                    deadline(),
                );
                self.announce(&stop, terminal)
            }
            Command::Break(line) => terminal.say(&self.add_breakpoint(*line)),
            Command::Watch(name) => terminal.say(&self.add_watch(name)),
            Command::ListTriggers => terminal.say(&screen::triggers(&self.triggers)),
            Command::Delete(which) => terminal.say(&self.delete(which.as_deref())),
            Command::Print(name) => terminal.say(&self.variable(name)),
            Command::State => terminal.say(&screen::state(&self.now.run, self.source)),
            Command::List(line) => terminal.say(&self.listing(*line)),
            Command::History(count) => terminal.say(&self.recent_steps(*count)),
            Command::Display(on) => {
                self.displays_every_step = *on;
                terminal.say(if *on { "Display is on." } else { "Display is off." })
            }
            Command::Restart => self.restart(terminal),
            Command::Help => terminal.say(&commands::help()),
            Command::Quit => Ok(()),
        }
    }

    /// `back` and `goto`: jumps to a step.
    fn go_to(&mut self, target: u64, terminal: &mut Terminal) -> io::Result<()> {
        let stop =
            self.with_input(terminal, |this| this.history.seek(&mut this.now, target, deadline()))?;
        self.announce(&stop, terminal)
    }

    /// `step`: runs to a later step, passing any breakpoints.
    fn step_to(&mut self, target: u64, terminal: &mut Terminal) -> io::Result<()> {
        let stop = self.walk(target, &Triggers::default(), terminal)?;
        self.announce(&stop, terminal)
    }

    /// `continue`: runs to a trigger or the end, but pauses in what may be an endless loop.
    fn run_on(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let most = if self.displays_every_step { DISPLAYED_STEPS } else { CONTINUE_STEPS };
        let stop = self.walk(self.now.run.steps + most, &self.triggers.clone(), terminal)?;
        if stop == Stop::Arrived && self.now.is_running() {
            self.show_output(terminal)?;
            terminal.say(&format!(
                "Paused after {most} steps: is this an endless loop? `continue` goes on."
            ))?;
        }
        self.announce(&stop, terminal)
    }

    /// Runs towards a later step, showing each state on the way if `display` is on.
    fn walk(
        &mut self,
        target: u64,
        triggers: &Triggers,
        terminal: &mut Terminal,
    ) -> io::Result<Stop> {
        loop {
            let next =
                if self.displays_every_step { target.min(self.now.run.steps + 1) } else { target };
            let stop = self.with_input(terminal, |this| {
                this.history.search_forwards(&mut this.now, next, triggers, this.source, deadline())
            })?;
            if stop != Stop::Arrived || next == target || !self.now.is_running() {
                return Ok(stop);
            }
            self.show_output(terminal)?;
            terminal.say(&screen::state(&self.now.run, self.source))?;
        }
    }

    /// Makes a move, asking for input whenever the program needs more.
    fn with_input(
        &mut self,
        terminal: &mut Terminal,
        advance: impl Fn(&mut Self) -> Stop,
    ) -> io::Result<Stop> {
        loop {
            let stop = advance(self);
            if stop != Stop::NeedsInput {
                return Ok(stop);
            }
            self.show_output(terminal)?;
            let line = self.now.run.line(self.source).unwrap_or_default();
            match terminal.ask(&format!("Input for line {line}: "))? {
                Some(text) => self.history.give_input(&text),
                None => self.history.end_input(),
            }
        }
    }

    /// Says why a move stopped, if that is not plain, and shows where.
    fn announce(&mut self, stop: &Stop, terminal: &mut Terminal) -> io::Result<()> {
        self.show_output(terminal)?;
        match stop {
            Stop::Breakpoint => terminal.say("Stopped at a breakpoint.")?,
            Stop::Watch(name) => terminal.say(&format!("Stopped where {name} changes."))?,
            Stop::OutOfTime => {
                terminal.say(&format!("Paused after {} seconds.", COMMAND_TIME.as_secs()))?
            }
            Stop::Arrived | Stop::NeedsInput => {}
        }
        self.show_stop(terminal)
    }

    /// Shows the current line, what changed since the last stop, and any error or warning.
    pub fn show_stop(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let run = &self.now.run;
        let mut lines = vec![match self.displays_every_step {
            true => screen::state(run, self.source),
            false => heading(run, self.source),
        }];
        lines.extend(screen::current_line(run, self.source).filter(|_| self.now.is_running()));
        let before = std::mem::replace(&mut self.shown, variables(&*run.machine, INSPECTED_TEXT));
        lines.extend(screen::differences(&before, &self.shown));
        terminal.say(&lines.join("\n"))?;
        terminal.report(&run.remarks, self.source)
    }

    /// Shows the output that has never been shown.
    fn show_output(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let (text, cut) = self.now.output.since(self.output_shown);
        self.output_shown = self.output_shown.max(self.now.output.length);
        if cut > 0 {
            terminal.say(&format!(
                "({cut} bytes of output are cut: only the last {KEPT_OUTPUT} are kept.)"
            ))?;
        }
        text.strip_suffix('\n').map_or(Ok(()), |lines| terminal.say(lines))
    }

    /// `restart`: forgets the run and its input, and keeps the breakpoints and watches.
    fn restart(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        self.history = History::new(self.history.start().run);
        (self.now, self.shown, self.output_shown) = (self.history.start(), vec![], 0);
        self.show_stop(terminal)
    }

    /// `break`: sets a breakpoint on the first line from `line` on where a statement begins.
    fn add_breakpoint(&mut self, line: usize) -> String {
        let Some(&found) = self.statement_lines.range(line..).next() else {
            return format!("No statement begins on line {line} or after it.");
        };
        self.triggers.lines.insert(found);
        let moved = if found == line {
            String::new()
        } else {
            format!(": no statement begins on line {line}")
        };
        format!("Breakpoint at line {found}{moved}.")
    }

    /// `watch`: watches a name, which may not be defined yet but must be in the program.
    fn add_watch(&mut self, name: &str) -> String {
        let mut words = self.source.text.split(|character| !is_name_character(character));
        if !is_name(name) || !words.any(|word| word == name) {
            return format!("This program has no variable {}.", quoted(name));
        }
        self.triggers.names.insert(name.to_string());
        format!("Watching {name}.")
    }

    /// `delete`: removes one breakpoint or watch, or all of them, and lists what is left.
    fn delete(&mut self, which: Option<&str>) -> String {
        let Triggers { lines, names } = &mut self.triggers;
        match which {
            None => self.triggers = Triggers::default(),
            Some(which)
                if names.remove(which) || which.parse().is_ok_and(|line| lines.remove(&line)) => {}
            Some(which) => return format!("There is no breakpoint or watch {}.", quoted(which)),
        }
        screen::triggers(&self.triggers)
    }

    /// `print`: a variable and its value.
    fn variable(&self, name: &str) -> String {
        if let Some(value) = value_of(&*self.now.run.machine, name) {
            return format!("{name} = {value}");
        }
        let defined = self.shown.iter().map(|variable| variable.name.as_str());
        let help = suggestion_or(name, defined, "`state` shows those that are.");
        format!("{} is not defined at this step; {help}", quoted(name))
    }

    /// `list`: the source around a line, the current one by default.
    fn listing(&self, line: Option<usize>) -> String {
        let current = self.now.run.line(self.source);
        let around = line.or(current).unwrap_or(usize::MAX);
        screen::listing(self.source, around, current, &self.triggers).join("\n")
    }

    /// `history`: a table of the steps that led here.
    fn recent_steps(&mut self, count: u64) -> String {
        let last = self.now.run.steps;
        let steps = (last + 1).saturating_sub(count.min(DISPLAYED_STEPS))..=last;
        let rows = self.history.rows(&mut self.history.start(), steps, self.source, deadline());
        screen::table(&rows).join("\n")
    }
}
