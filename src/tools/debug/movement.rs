//! The debugger's moves through a run: each asks for input as it goes, and can be paused.

use super::screen;
use super::session::Session;
use crate::base::diagnostics::diagnostic::quoted;
use crate::base::limits::{COMMAND_TIME, CONTINUE_STEPS, DISPLAYED_STEPS, WORK_TIME};
use crate::tools::endless::{Prediction, Watcher};
use crate::tools::history::{Origin, Stop, Triggers};
use crate::tools::terminal::Terminal;
use crate::tools::variables::in_threads;
use std::io;
use std::time::Instant;

impl Session<'_> {
    /// `back` and `goto`: jumps to a step.
    pub(super) fn go_to(&mut self, target: u64, terminal: &mut Terminal) -> io::Result<()> {
        let stop = self.travel(terminal, |this, deadline| {
            this.history.seek(&mut this.now, target, deadline)
        })?;
        self.announce(&stop, terminal)
    }

    /// `step`: runs to a later step, passing any breakpoints.
    pub(super) fn step_to(&mut self, target: u64, terminal: &mut Terminal) -> io::Result<()> {
        let stop = self.walk(target, &Triggers::default(), terminal)?;
        self.announce(&stop, terminal)
    }

    /// `continue`: runs to the given hit of a trigger, or to the end.
    pub(super) fn run_on(&mut self, hits: u64, terminal: &mut Terminal) -> io::Result<()> {
        let stop = self.run_to(&self.triggers.clone(), hits, terminal)?;
        self.announce(&stop, terminal)
    }

    /// `until`: the same, but it also stops at a line, or else at any after the current one.
    pub(super) fn run_until(
        &mut self,
        line: Option<usize>,
        terminal: &mut Terminal,
    ) -> io::Result<()> {
        let first = line.unwrap_or(self.current_line() + 1);
        let mut triggers = self.triggers.clone();
        for &later in self.statement_lines.range(first..) {
            triggers.lines.insert(later, None);
            if line.is_some() {
                break;
            }
        }
        let stop = match self.run_to(&triggers, 1, terminal)? {
            Stop::Breakpoint if !self.triggers.breaks_at(&self.now, self.source) => Stop::Arrived,
            other => other,
        };
        self.announce(&stop, terminal)
    }

    /// `reverse-continue`: runs back to a trigger or the start.
    pub(super) fn run_back(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        let stop = self.travel(terminal, |this, deadline| {
            this.history.search_backwards(&mut this.now, &this.triggers, this.source, deadline)
        })?;
        self.announce(&stop, terminal)
    }

    /// `run`: restarts, and runs to the first trigger, which may be at the very start.
    pub(super) fn run_afresh(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        self.restart();
        if self.triggers.breaks_at(&self.now, self.source) {
            self.announce(&Stop::Breakpoint, terminal)
        } else {
            self.run_on(1, terminal)
        }
    }

    /// Runs to the given hit of some triggers, but pauses in what may be an endless loop.
    fn run_to(
        &mut self,
        triggers: &Triggers,
        hits: u64,
        terminal: &mut Terminal,
    ) -> io::Result<Stop> {
        let most = if self.displays_every_step { DISPLAYED_STEPS } else { CONTINUE_STEPS };
        let target = self.now.run.steps + most;
        let mut stop = self.walk(target, triggers, terminal)?;
        for _ in 1..hits {
            let is_hit = matches!(stop, Stop::Breakpoint | Stop::Watch(..));
            if !is_hit || terminal.wants_a_pause() {
                break;
            }
            stop = self.walk(target, triggers, terminal)?;
        }
        if stop == Stop::Arrived && self.now.is_running() {
            self.show_output(terminal)?;
            terminal.say(&format!(
                "Paused after {most} steps: is this an endless loop? `continue` goes on."
            ))?;
            if let Prediction::Endless { cause, .. } = Watcher::default().look(&self.now.run) {
                terminal.report(&[cause], self.source)?;
            }
        }
        Ok(stop)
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
            let stop = self.travel(terminal, |this, deadline| {
                this.history.search_forwards(&mut this.now, next, triggers, this.source, deadline)
            })?;
            if stop != Stop::Arrived || next == target || !self.now.is_running() {
                return Ok(stop);
            }
            self.show_output(terminal)?;
            terminal.say(&screen::state(&self.now.run, self.source))?;
            if terminal.wants_a_pause() {
                return Ok(Stop::OutOfTime);
            }
        }
    }

    /// Makes a move in short turns, between which the user may pause it or be asked for input.
    fn travel(
        &mut self,
        terminal: &mut Terminal,
        advance: impl Fn(&mut Self, Instant) -> Stop,
    ) -> io::Result<Stop> {
        let mut start = Instant::now();
        loop {
            match advance(self, Instant::now() + WORK_TIME) {
                Stop::NeedsInput => {
                    self.ask_for_input(terminal)?;
                    start = Instant::now();
                }
                Stop::OutOfTime if start.elapsed() < COMMAND_TIME && !terminal.wants_a_pause() => {}
                stop => return Ok(stop),
            }
        }
    }

    /// Asks for the program's next input, saying first if the last answer would not do.
    fn ask_for_input(&mut self, terminal: &mut Terminal) -> io::Result<()> {
        self.show_output(terminal)?;
        if let Some(word) = &self.history.tape.refused {
            terminal.say(&format!(
                "{} is not a number that this program can read. Try again.",
                quoted(word)
            ))?;
        }
        // A script cannot correct itself: its next line is a command.
        let origin = if terminal.has_a_person() { Origin::Prompt } else { Origin::Prepared };
        match terminal.ask(&format!("Input for line {}: ", self.current_line()))? {
            Some(text) => self.history.tape.give_input(&text, origin),
            None => self.history.tape.end_input(),
        }
        Ok(())
    }

    /// Says why a move stopped, if that is not plain, and shows where.
    fn announce(&mut self, stop: &Stop, terminal: &mut Terminal) -> io::Result<()> {
        self.show_output(terminal)?;
        match stop {
            Stop::Breakpoint => terminal.say("Stopped at a breakpoint.")?,
            Stop::Watch(name, threads) => {
                let whose = in_threads(&*self.now.run.machine, threads);
                terminal.say(&format!("Stopped where {name} changes{whose}."))?;
            }
            Stop::OutOfTime => terminal.say("Paused.")?,
            Stop::Arrived | Stop::NeedsInput => {}
        }
        self.show_stop(terminal)
    }
}
