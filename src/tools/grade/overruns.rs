//! Runs programs again under a sanitizer: to find the line of a crash in the student's own source,
//! and the overruns that happened to do no harm.

use super::case::{Case, Demand, Sample, Tier};
use super::judge::{Failure, Problem};
use super::process::Outcome;
use super::student::Student;
use super::trial::{Trial, Verdict};
use super::workers::{Workers, in_parallel};
use std::io;
use std::ops::ControlFlow;

/// The sanitizer goes on after an overrun, and reports an abort too. Leaks are no fault.
const OPTIONS: &str =
    "detect_leaks=0:halt_on_error=0:handle_abort=1:handle_sigill=1:print_legend=0";
/// How many times as long a sanitized run may take.
const SLOWDOWN: u32 = 4;
/// How many runs that did not crash may show an overrun before the search ends. Each is slow.
const ENOUGH: usize = 4;

/// What a sanitizer calls each trouble, and what we do. The first that fits is taken.
const TROUBLES: [(&str, Trouble); 8] = [
    ("out of bounds", Trouble::Overrun),
    ("buffer-overflow", Trouble::Overrun),
    ("buffer-underflow", Trouble::Overrun),
    ("stack-overflow", Trouble::Other("runs out of stack")),
    ("use-after-", Trouble::Other("uses memory that is gone")),
    ("double-free", Trouble::Other("frees memory twice")),
    ("FPE on", Trouble::Other("divides by zero")),
    ("SEGV on", Trouble::Other("follows a null or stray pointer")),
];

/// What a sanitizer saw a program do.
#[derive(Clone, Copy, PartialEq)]
enum Trouble {
    Overrun,
    Other(&'static str),
}

/// One of a sanitizer's reports.
#[derive(PartialEq)]
struct Sighting {
    trouble: Trouble,
    /// The student's own file and line, and what happens there.
    place: String,
}

/// Gives each failure its place if a sanitizer sees one, and adds a case for each other overrun.
/// Those go to the group with this index, if there is one.
pub fn examine(
    student: &Student,
    trial: &mut Trial,
    group: Option<usize>,
    workers: Workers,
) -> io::Result<()> {
    let Some(sanitized) = &student.launch.sanitized else { return Ok(()) };
    let mut twin = student.clone();
    twin.launch.words[0] = sanitized.program.clone();
    twin.launch.environment.push(("ASAN_OPTIONS", OPTIONS.to_string()));
    twin.launch.timeout *= SLOWDOWN;
    let examiner = Examiner { twin, source_name: &sanitized.source_name, workers };
    let places = examiner.place_failures(trial)?;
    match group {
        Some(group) => examiner.find_overruns(trial, group, places),
        None => Ok(()),
    }
}

/// An interpreter's sanitized twin.
struct Examiner<'a> {
    twin: Student<'a>,
    source_name: &'a str,
    workers: Workers,
}

impl Examiner<'_> {
    /// Gives a place to each crash, and to each wrong output that comes with an overrun. It returns
    /// those places.
    fn place_failures(&self, trial: &mut Trial) -> io::Result<Vec<String>> {
        let mut failed = vec![];
        for (index, (case, verdict)) in trial.results().enumerate() {
            let has_exited = verdict.failure().is_some_and(|failure| failure.outcome.has_exited());
            if has_exited && !trial.is_explained(case) {
                failed.push((index, case.sample().clone()));
            }
        }
        // What a run that passes does too is not why another fails.
        let mut harmless = vec![];
        if !failed.is_empty() && trial.verdicts[0].is_pass() {
            harmless = self.sightings(&self.twin.run(trial.cases[0].sample())?);
        }
        let mut places = vec![];
        let run = |(_, sample): &(usize, Sample)| self.twin.run(sample);
        in_parallel(&failed, self.workers.threads, run, |done, outcome| {
            let seen = self.sightings(&outcome?);
            let cause = seen.iter().find(|each| !harmless.contains(each));
            if let Verdict::Failed(failure) = &mut trial.verdicts[failed[done].0] {
                set_place(failure, cause, seen.last());
                places.extend(failure.place().map(String::from));
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(places)
    }

    /// Adds a failed corner to a group for each place of an overrun that is not among those known.
    fn find_overruns(
        &self,
        trial: &mut Trial,
        group: usize,
        mut known: Vec<String>,
    ) -> io::Result<()> {
        let mut samples = vec![];
        for (case, verdict) in trial.results() {
            let goes_far = matches!(case.tier, Tier::Corner | Tier::Whole) || case.group == group;
            if verdict.is_pass() && goes_far {
                samples.push(Sample { demand: Demand::Survival, ..case.sample().clone() });
            }
        }
        let mut reports = 0;
        let run = |sample: &Sample| self.twin.run(sample);
        in_parallel(&samples, self.workers.threads, run, |done, outcome| {
            let outcome = outcome?;
            let seen = self.sightings(&outcome);
            // What follows the first in one run is most often its echo.
            if let Some(first) = seen.iter().find(|each| each.trouble == Trouble::Overrun) {
                reports += 1;
                if !known.contains(&first.place) {
                    known.push(first.place.clone());
                    add_overrun(trial, group, &samples[done], &first.place, outcome);
                }
            }
            Ok(if reports < ENOUGH { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })
    }

    /// Each of the sanitizer's reports on a run, with the top frame that is the student's.
    fn sightings(&self, outcome: &Outcome) -> Vec<Sighting> {
        let mut sightings = vec![];
        let mut unplaced = None;
        for line in outcome.errors.lines() {
            if line.contains("ERROR: AddressSanitizer") || line.contains(": runtime error: ") {
                let known = TROUBLES.iter().find(|(sign, _)| line.contains(sign));
                unplaced =
                    Some(known.map_or(Trouble::Other("goes wrong"), |(_, trouble)| *trouble));
            }
            let Some(trouble) = unplaced else { continue };
            let Some(number) = line_number(line, self.source_name) else { continue };
            let what = if let Trouble::Other(what) = trouble { what } else { "overruns an array" };
            let place = format!("{}:{number}, where it {what}", self.source_name);
            sightings.push(Sighting { trouble, place });
            unplaced = None;
        }
        sightings
    }
}

/// The number in a line that names a place such as `lastname6.c:12`.
fn line_number(line: &str, source_name: &str) -> Option<u32> {
    let (_, after) = line.rsplit_once(&format!("{source_name}:"))?;
    after.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

/// Notes where a failure comes from: its likely cause, or for a crash else the last that was seen.
fn set_place(failure: &mut Failure, cause: Option<&Sighting>, last: Option<&Sighting>) {
    if let Problem::Crash(crash) = &mut failure.problem {
        crash.place = cause.or(last).map(|sighting| sighting.place.clone());
    } else if let Some(overrun) = cause.filter(|sighting| sighting.trouble == Trouble::Overrun) {
        failure.problem = Problem::Overrun(overrun.place.clone());
    }
}

/// Adds the failed case for an overrun. The sanitizer's own pages of text are left out.
fn add_overrun(trial: &mut Trial, group: usize, sample: &Sample, place: &str, run: Outcome) {
    let case = Case::new("overrun", "it overruns an array", group, Tier::Corner, sample.clone());
    let outcome = Outcome { printed: String::new(), errors: String::new(), ..run };
    trial.add_failed(
        case,
        Failure { problem: Problem::Overrun(place.to_string()), outcome, replay: None },
    );
}
