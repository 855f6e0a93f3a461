//! Runs programs on a second build that has a sanitizer, which checks each use of memory. It finds
//! the line of a crash in the student's own source, and the overruns that happened to do no harm.

use super::interpreter::Interpreter;
use crate::tools::grade::assignments::case::{Case, Expectation, Sample, Tier};
use crate::tools::grade::process::child::Output;
use crate::tools::grade::process::workers::in_parallel;
use crate::tools::grade::results::findings::one_for_each_failure;
use crate::tools::grade::results::scoresheet::{CaseResult, Scoresheet};
use crate::tools::grade::results::verdict::{Evidence, Failure, Problem, Verdict};
use crate::tools::grade::runners::toolchains::compilers::SANITIZER_OPTIONS;
use std::io;
use std::ops::ControlFlow;
use std::sync::OnceLock;

/// How many times as long a sanitized run may take.
const SLOWDOWN: u32 = 4;
/// How many runs that did not crash may show an overrun before the search ends. Each is slow.
const ENOUGH: usize = 4;

/// What a sanitizer calls each error, and what it is to us. The first that fits is taken.
const MEMORY_ERRORS: [(&str, MemoryError); 8] = [
    ("out of bounds", MemoryError::Overrun),
    ("buffer-overflow", MemoryError::Overrun),
    ("buffer-underflow", MemoryError::Overrun),
    ("stack-overflow", MemoryError::Other("runs out of stack")),
    ("use-after-", MemoryError::Other("uses memory that is gone")),
    ("double-free", MemoryError::Other("frees memory twice")),
    ("FPE on", MemoryError::Other("divides by zero")),
    ("SEGV on", MemoryError::Other("follows a null or stray pointer")),
];

/// What a sanitizer saw a program do.
#[derive(Clone, Copy, PartialEq)]
enum MemoryError {
    Overrun,
    Other(&'static str),
}

/// One of a sanitizer's reports.
#[derive(PartialEq)]
struct SanitizerReport {
    error: MemoryError,
    /// The student's own file and line, and what happens there.
    place: String,
}

/// An interpreter's sanitized build.
pub struct Sanitizer<'a> {
    sanitized: Interpreter<'a>,
    /// The names of the student's files in the reports.
    source_names: Vec<String>,
    /// The ordinary build, and the suite's first and simplest program.
    ordinary: Interpreter<'a>,
    simplest: Sample,
    /// What is reported of that program even though it passes. It is worked out when first needed.
    harmless: OnceLock<Vec<SanitizerReport>>,
}

impl<'a> Sanitizer<'a> {
    /// The sanitized build of an interpreter, if it has one.
    pub fn new(ordinary: &Interpreter<'a>, simplest: &Sample) -> Option<Sanitizer<'a>> {
        let build = ordinary.launch.sanitized.clone()?;
        let mut sanitized = ordinary.clone();
        sanitized.launch.words[0] = build.program;
        let (variable, options) = SANITIZER_OPTIONS;
        sanitized.launch.environment.push((variable, options.to_string()));
        sanitized.launch.timeout *= SLOWDOWN;
        Some(Sanitizer {
            sanitized,
            source_names: build.source_names,
            ordinary: ordinary.clone(),
            simplest: simplest.clone(),
            harmless: OnceLock::new(),
        })
    }

    /// Gives a crash its place in the source. Wrong output that comes with an overrun becomes that
    /// overrun.
    pub fn locate(&self, sample: &Sample, mut failure: Failure) -> io::Result<Failure> {
        let reports = self.reports_in(&self.sanitized.run(sample)?);
        let harmless = self.harmless.get_or_init(|| self.find_harmless().unwrap_or_default());
        let cause = reports.iter().find(|report| !harmless.contains(report));
        if let Problem::Crash(crash) = &mut failure.problem {
            crash.place = cause.or(reports.last()).map(|report| report.place.clone());
        } else if let Some(overrun) = cause.filter(|report| report.error == MemoryError::Overrun) {
            failure.problem = Problem::Overrun(overrun.place.clone());
        }
        Ok(failure)
    }

    /// The reports on the simplest program, if that passes. They are not why another fails.
    fn find_harmless(&self) -> io::Result<Vec<SanitizerReport>> {
        let verdict = self.ordinary.try_program(&self.simplest)?;
        if !verdict.is_pass() {
            return Ok(vec![]);
        }
        Ok(self.reports_in(&self.sanitized.run(&self.simplest)?))
    }

    /// Runs the harder programs that passed, and gives a failed edge case in the group with this
    /// index for each overrun at a place that no failure has shown.
    pub fn hidden_overruns(
        &self,
        sheet: &Scoresheet,
        group: usize,
        threads: usize,
    ) -> io::Result<Vec<CaseResult>> {
        let findings = one_for_each_failure(sheet);
        let places = findings.iter().filter_map(|finding| finding.failure.place());
        let mut known: Vec<String> = places.map(String::from).collect();
        let samples = harder_passes(sheet, group);
        let mut failures = vec![];
        let mut runs_with_an_overrun = 0;
        let work = |sample: &Sample| self.sanitized.run(sample);
        in_parallel(&samples, threads, work, |index, output| {
            let output = output?;
            let reports = self.reports_in(&output);
            // Later overruns in one run most often follow from the first.
            if let Some(first) = reports.iter().find(|each| each.error == MemoryError::Overrun) {
                runs_with_an_overrun += 1;
                if !known.contains(&first.place) {
                    known.push(first.place.clone());
                    failures.push(overrun_case(group, &samples[index], &first.place, output));
                }
            }
            if runs_with_an_overrun == ENOUGH {
                return Ok(ControlFlow::Break(()));
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(failures)
    }

    /// Each of the sanitizer's reports on a run, with the top frame that is the student's.
    fn reports_in(&self, output: &Output) -> Vec<SanitizerReport> {
        let mut reports = vec![];
        let mut unplaced = None;
        for line in output.errors.lines() {
            if line.contains("ERROR: AddressSanitizer") || line.contains(": runtime error: ") {
                let known = MEMORY_ERRORS.iter().find(|(sign, _)| line.contains(sign));
                unplaced =
                    Some(known.map_or(MemoryError::Other("goes wrong"), |(_, error)| *error));
            }
            let Some(error) = unplaced else { continue };
            let Some(own_line) = own_line_in(line, &self.source_names) else { continue };
            let what =
                if let MemoryError::Other(what) = error { what } else { "overruns an array" };
            let place = format!("{own_line}, where it {what}");
            reports.push(SanitizerReport { error, place });
            unplaced = None;
        }
        reports
    }
}

/// The programs that passed, of the edge cases, the whole programs and the group with this index.
fn harder_passes(sheet: &Scoresheet, group: usize) -> Vec<Sample> {
    let mut samples = vec![];
    for CaseResult { case, verdict } in &sheet.rows {
        let is_hard = matches!(case.tier, Tier::EdgeCase | Tier::Whole) || case.group == group;
        if verdict.is_pass() && is_hard {
            samples.push(Sample { expectation: Expectation::Survival, ..case.sample().clone() });
        }
    }
    samples
}

/// The place, such as `lastname6.c:12`, that a line of a report names in one of these files.
fn own_line_in(line: &str, source_names: &[String]) -> Option<String> {
    for name in source_names {
        let Some((before, after)) = line.rsplit_once(&format!("{name}:")) else { continue };
        let number: String = after.chars().take_while(char::is_ascii_digit).collect();
        let is_the_whole_name = before.is_empty() || before.ends_with([' ', '/', '\\']);
        if is_the_whole_name && !number.is_empty() {
            return Some(format!("{name}:{number}"));
        }
    }
    None
}

/// The failed case for an overrun. The sanitizer's own pages of text are left out.
fn overrun_case(group: usize, sample: &Sample, place: &str, run: Output) -> CaseResult {
    let case = Case::new("overrun", "it overruns an array", group, Tier::EdgeCase, sample.clone());
    let output = Output { printed: String::new(), errors: String::new(), ..run };
    let verdict = Verdict::failed(Problem::Overrun(place.to_string()), Evidence::Process(output));
    CaseResult { case, verdict }
}
