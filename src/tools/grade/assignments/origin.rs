//! Where a line of our output comes from: the step that printed it, and those that made its values.

use super::case::Sample;
use crate::base::limits::ORIGIN_STEPS;
use crate::base::machine::analysis::Analysis;
use crate::base::text::source::{Source, Span};
use crate::tools::history::explain;
use crate::tools::run::{Limit, Run, Status};
use std::collections::HashMap;
use std::rc::Rc;

/// One step of our run, as the debugger explains it.
#[derive(Clone)]
pub struct Step {
    /// Its place in the run, and the number of its line in the program.
    order: u64,
    pub line: usize,
    pub code: String,
    pub explanation: String,
}

/// The steps behind the expected line with this number, in the order in which they ran. The last
/// is the one that printed it. `None` if our run does not print that line.
pub fn origin_of(sample: &Sample, expected_line: usize) -> Option<Vec<Step>> {
    let earlier_lines = sample.expected.split_inclusive('\n').take(expected_line - 1);
    let bytes_before: usize = earlier_lines.map(str::len).sum();
    let language = sample.assignment.language;
    let source = Rc::new(Source::new("", &sample.program.text));
    let machine = (language.load)(&source).ok()?.machine;
    let analysis = machine.analyse();
    let mut run = Run::new(language, &source, machine, Some(Limit::Steps(ORIGIN_STEPS)));
    let mut console = sample.program.console();
    // For each variable, the last step that gave it a value.
    let mut makers: HashMap<&str, Step> = HashMap::new();
    while run.status == Status::Running {
        let span = run.machine.next()?.span;
        let reasons = run.machine.reasons(&source);
        run.advance(1, &mut console).ok()?;
        let step = Step {
            order: run.steps,
            line: source.line_number(span),
            code: source.slice(span).to_string(),
            explanation: explain(reasons, &run).pop().map(|each| each.text).unwrap_or_default(),
        };
        if console.bytes_printed() > bytes_before {
            // A teacher's `.out` file may hold something else than we print.
            let is_ours = sample.expected.starts_with(console.output().trim_end());
            let mut steps = makers_of_the_values(span, &analysis, &source, &makers);
            steps.push(step);
            return if is_ours { Some(steps) } else { None };
        }
        if let Some(write) = analysis.writes.iter().find(|write| span.contains(write.target.span)) {
            makers.insert(source.slice(write.target.span), step);
        }
    }
    None
}

/// The steps that made the values which the statement at a place reads.
fn makers_of_the_values(
    statement: Span,
    analysis: &Analysis,
    source: &Source,
    makers: &HashMap<&str, Step>,
) -> Vec<Step> {
    let reads = analysis.reads.iter().filter(|read| statement.contains(read.span));
    let mut steps: Vec<Step> =
        reads.filter_map(|read| makers.get(source.slice(read.span)).cloned()).collect();
    steps.sort_by_key(|step| step.order);
    steps.dedup_by_key(|step| step.order);
    steps
}
