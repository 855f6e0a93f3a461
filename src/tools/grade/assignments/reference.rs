//! The reference run: what our own interpreter does with a program.

use super::assignment::{Assignment, Program};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Recording;
use crate::base::limits::CASE_STEPS;
use crate::base::machine::Machine;
use crate::base::text::source::Source;
use crate::tools::run::{Limit, Run, Status};
use crate::tools::variables::{Variable, variables};
use std::rc::Rc;

/// The most steps that a random program may take.
const RANDOM_STEPS: u64 = 1_000;

/// What our interpreter prints for a program, and what went wrong if anything did.
pub struct ReferenceRun {
    pub output: String,
    pub error: Option<RunError>,
    /// The machine at the end of the run, if there was one.
    pub machine: Option<Box<dyn Machine>>,
}

/// How our run of a program went wrong.
pub enum RunError {
    /// It did not load, or did not end.
    Refused(Diagnostic),
    /// It stopped with a run-time error.
    Failed,
}

/// A statement that our run executed, and the variables just before it.
pub struct Executed {
    pub code: String,
    pub variables: Vec<Variable>,
}

/// Runs a program as the assignment asks.
pub fn reference_run(assignment: Assignment, program: &Program) -> ReferenceRun {
    let source = Rc::new(Source::new("", &program.text));
    let mut console = program.console();
    match run_stage(assignment, &source, &mut console) {
        Ok(run) => {
            let error = run.as_ref().and_then(error_of);
            ReferenceRun { output: console.output(), error, machine: run.map(|run| run.machine) }
        }
        Err(Halt::Program(errors)) => {
            let output = match (assignment.language.announce)(&source, &errors) {
                Some(message) => message + "\n",
                None => String::new(),
            };
            let error = errors.0.first().cloned().map(RunError::Refused);
            ReferenceRun { output, error, machine: None }
        }
        Err(Halt::System(error)) => {
            let error = Some(RunError::Refused(Diagnostic::unplaced(error.to_string())));
            ReferenceRun { output: String::new(), error, machine: None }
        }
    }
}

/// Runs a program with the assignment's stage of its language, within the step limit. An early
/// stage leaves no run behind.
fn run_stage(
    assignment: Assignment,
    source: &Rc<Source>,
    console: &mut Recording,
) -> Result<Option<Run>, Halt> {
    let language = assignment.language;
    if let Some(early) = language.early_stage(assignment.stage) {
        (early.run)(source, console)?;
        return Ok(None);
    }
    let loaded = (language.load)(source)?;
    let mut run = Run::new(language, source, loaded.machine, Some(Limit::Work(CASE_STEPS)));
    run.complete(console)?;
    Ok(Some(run))
}

/// How a run that is over went wrong, if it did.
fn error_of(run: &Run) -> Option<RunError> {
    if run.was_cut_short {
        let message = format!("it does not end within {CASE_STEPS} steps");
        return Some(RunError::Refused(Diagnostic::unplaced(message)));
    }
    if run.status == Status::Failed { Some(RunError::Failed) } else { None }
}

/// Every step of our run of a short program, and its end; `None` if it gets a warning or an error.
pub fn reference_steps(assignment: Assignment, program: &Program) -> Option<Vec<Executed>> {
    let language = assignment.language;
    let source = Rc::new(Source::new("", &program.text));
    let loaded = (language.load)(&source).ok()?;
    // A warning of no special kind, such as a name that is never read, harms no test.
    let is_harmful = |warning: &Diagnostic| warning.kind != Kind::Other;
    if !loaded.warnings.is_empty() || loaded.machine.warnings(&source).iter().any(is_harmful) {
        return None;
    }
    let limit = Some(Limit::Steps(RANDOM_STEPS));
    steps_of(Run::new(language, &source, loaded.machine, limit), &program.input)
}

/// The same, but a warning does not matter.
pub fn steps_despite_warnings(assignment: Assignment, program: &Program) -> Option<Vec<Executed>> {
    let language = assignment.language;
    let source = Rc::new(Source::new("", &program.text));
    let machine = (language.load)(&source).ok()?.machine;
    let limit = Some(Limit::Steps(RANDOM_STEPS));
    steps_of(Run::new(language, &source, machine, limit), &program.input)
}

/// Every step of a fresh run, and its end; `None` if it fails.
fn steps_of(mut run: Run, input: &str) -> Option<Vec<Executed>> {
    let mut console = Recording::new(input);
    let mut steps = vec![];
    loop {
        let code = run.machine.code(&run.source, usize::MAX);
        steps.push(Executed { code, variables: variables(&*run.machine, usize::MAX) });
        match run.status {
            Status::Running => run.advance(1, &mut console).ok()?,
            Status::Finished => return Some(steps),
            Status::Failed => return None,
        }
    }
}

impl Executed {
    /// The variables that the statement names.
    pub fn named_variables(&self) -> impl Iterator<Item = &Variable> {
        let is_named = |name: &str| self.code.split([' ', '\t', ',']).any(|word| word == name);
        self.variables.iter().filter(move |each| is_named(&each.name))
    }
}
