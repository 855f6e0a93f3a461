//! Tries a run's next steps on a copy, in silence, to see whether it goes round in a circle.
//!
//! If a loop is at its test twice without being left, and the variables that decide its end have
//! the same values both times, it will be back a third time, and so on for ever.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::number::parse_float;
use crate::base::io::console::Silence;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::analysis::causes::{what_repeats, why_endless, why_overshot};
use crate::base::machine::analysis::loops::{Loop, all_loops};
use crate::base::machine::bindings::Id;
use crate::base::machine::{Machine, Next, ThreadId};
use crate::base::text::source::{Source, Span};
use std::collections::HashMap;

/// Bytes of a value that can be compared.
const COMPARED_TEXT: usize = 200;
/// Loops whose deciding variables are worked out in one lookahead.
const STUDIED_LOOPS: usize = 100;

/// What lies ahead of a run.
pub enum Prediction {
    /// An error, at this place.
    Fails(Option<Span>),
    /// It never ends, as is plain after so many more steps; what repeats, and why.
    Endless { steps: u64, repeats: String, cause: Diagnostic },
    /// It stays in the loop that this describes for a good while.
    Repeats(String),
    /// It needs input after so many more steps.
    Waits(u64),
    /// It ends without an error.
    Ends,
    /// It goes on in some other way.
    Unknown,
}

/// A thread's stay in one loop.
struct Stay<'a> {
    inside: Loop<'a>,
    /// The calls that were in progress when it began.
    depth: usize,
    turns: u64,
    /// The deciding values at the last turn whose number is a power of two. Comparing each turn's
    /// with just those finds a circle of any length.
    earlier: Option<Vec<Option<String>>>,
}

/// What a lookahead has seen.
struct Notes<'a> {
    source: &'a Source,
    analysis: &'a Analysis,
    steps: u64,
    stays: HashMap<ThreadId, Vec<Stay<'a>>>,
    /// The deciding variables of each loop, by its test's place.
    deciding: HashMap<usize, Option<Vec<Id>>>,
}

/// Finds what lies ahead of a machine, within `most` steps. An error counts for more than a circle.
pub fn look_ahead(
    original: &dyn Machine,
    analysis: &Analysis,
    source: &Source,
    most: u64,
) -> Prediction {
    let mut machine = original.snapshot();
    let mut notes =
        Notes { source, analysis, steps: 0, stays: HashMap::new(), deciding: HashMap::new() };
    let mut circle = None;
    let mut statements = 0;
    while statements + machine.extra_work() - original.extra_work() < most {
        if machine.next().is_none() {
            return Prediction::Ends;
        }
        for next in machine.next_in_each_thread() {
            statements += 1;
            if circle.is_none() {
                circle = notes.take(&*machine, next);
            }
        }
        let mut one_step = 1;
        match machine.run(&mut Silence, &mut one_step) {
            Ok(()) => notes.steps += 1,
            Err(Halt::Program(errors)) => return Prediction::Fails(errors.0[0].span),
            Err(Halt::System(_)) => return Prediction::Waits(notes.steps),
        }
    }
    if let Some(prediction) = circle {
        return prediction;
    }
    match notes.stuck_loop_around(&machine.next_in_each_thread()) {
        Some(stuck) => caught(stuck, notes.steps, why_endless(stuck)),
        None => notes.busiest_loop(),
    }
}

/// The prediction of a run that is caught in a loop after so many more steps.
fn caught(endless: Loop, steps: u64, cause: Diagnostic) -> Prediction {
    Prediction::Endless { steps, repeats: what_repeats(endless), cause }
}

impl<'a> Notes<'a> {
    /// Takes note of a thread's next step, and says so if that shows a loop to be endless.
    fn take(&mut self, machine: &dyn Machine, next: Next) -> Option<Prediction> {
        let stays = self.stays.entry(next.thread).or_default();
        stays.retain(|stay| stay.goes_on_with(next));
        if !next.may_test {
            return None;
        }
        let test = self.analysis.loop_at(next.span)?;
        let inside = Loop { source: self.source, analysis: self.analysis, test };
        let is_this = |stay: &&mut Stay| {
            stay.depth == next.depth && stay.inside.test.statement == test.statement
        };
        let Some(stay) = stays.iter_mut().find(is_this) else {
            stays.push(Stay { inside, depth: next.depth, turns: 0, earlier: None });
            return None;
        };
        stay.turns += 1;
        if stay.turns.is_power_of_two() {
            let number_in = |id: Id| {
                let name = self.source.slice(id.span);
                parse_float(&machine.value_of(next.thread, name, COMPARED_TEXT)?)
            };
            if let Some(drift) = inside.overshoot(number_in) {
                return Some(caught(inside, self.steps, why_overshot(inside, &drift)));
            }
        }
        if self.deciding.len() < STUDIED_LOOPS {
            self.deciding.entry(next.span.start()).or_insert_with(|| inside.deciding_variables());
        }
        let variables = self.deciding.get(&next.span.start())?.as_ref()?;
        let values = values_of(variables, machine, next.thread, self.source)?;
        if stay.earlier.as_ref() == Some(&values) {
            return Some(caught(inside, self.steps, why_endless(inside)));
        }
        if stay.turns.is_power_of_two() {
            stay.earlier = Some(values);
        }
        None
    }

    /// A loop that cannot end and that a thread has entered. One turn of it may be very long.
    fn stuck_loop_around(&self, places: &[Next]) -> Option<Loop<'a>> {
        let is_entered = |each: &Loop| places.iter().any(|next| each.guards(next.span));
        all_loops(self.source, self.analysis).filter(is_entered).find(|each| each.is_stuck())
    }

    /// The loop that has turned most often, of those that have not been left; of equals, the last.
    fn busiest_loop(&self) -> Prediction {
        let stays = self.stays.values().flatten();
        match stays.max_by_key(|stay| (stay.turns, stay.inside.test.statement.start())) {
            Some(stay) if stay.turns > 1 => Prediction::Repeats(what_repeats(stay.inside)),
            _ => Prediction::Unknown,
        }
    }
}

impl Stay<'_> {
    /// Says whether a step is in the loop, or in a call that was made there.
    fn goes_on_with(&self, next: Next) -> bool {
        let is_inside = self.inside.span().contains(next.span)
            || self.inside.test.statement.contains(next.span);
        next.depth > self.depth || (next.depth == self.depth && is_inside)
    }
}

/// The values that some variables have in a thread; `None` if one is too long to compare.
fn values_of(
    variables: &[Id],
    machine: &dyn Machine,
    thread: ThreadId,
    source: &Source,
) -> Option<Vec<Option<String>>> {
    let mut values = vec![];
    for variable in variables {
        let value = machine.value_of(thread, source.slice(variable.span), COMPARED_TEXT);
        if value.as_ref().is_some_and(|text| text.ends_with('…')) {
            return None;
        }
        values.push(value);
    }
    Some(values)
}
