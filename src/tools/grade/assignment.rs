//! What a student was asked to write, and our own answers to it.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Recording;
use crate::base::limits::CASE_STEPS;
use crate::base::text::source::Source;
use crate::tools::Stage;
use crate::tools::languages::Language;
use crate::tools::run::{Limit, Run, Status};
use crate::tools::variables::{Variable, variables};
use crate::{stage1, stage2};
use std::rc::Rc;

/// The most steps that a random program may take.
const RANDOM_STEPS: u64 = 1_000;

/// An interpreter for a language. Only SIMPL has a stage other than the third.
#[derive(Clone, Copy)]
pub struct Assignment {
    pub language: &'static Language,
    pub stage: Stage,
}

/// How our run of a program went wrong.
pub enum Trouble {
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

impl Assignment {
    /// The assignment for a language, at a stage if one is named.
    pub fn of(language: &'static Language, stage: Option<Stage>) -> Result<Assignment, Diagnostic> {
        if stage.is_some() && language.name != "simpl" {
            let message = format!("`--stage` is for SIMPL: {} has no stages", language.title);
            return Err(Diagnostic::unplaced(message));
        }
        Ok(Assignment { language, stage: stage.unwrap_or(Stage::Three) })
    }

    /// The assignment's name in a report.
    pub fn title(self) -> String {
        match self.language.id().as_str() {
            "simpl" => format!("SIMPL stage {}", self.stage as u8),
            _ => self.language.title.to_string(),
        }
    }

    /// Says whether this is TL, whose handout fixes its messages and passes a file's name.
    pub fn is_tl(self) -> bool {
        self.language.name == "tl"
    }

    /// What our own interpreter prints for a program, and what went wrong if anything did.
    pub fn our_run(self, program: &str, input: &str) -> (String, Option<Trouble>) {
        let (source, mut console) = (Rc::new(Source::new("", program)), Recording::new(input));
        let outcome = match self.stage {
            Stage::One => stage1::run(&source, &mut console).map(|()| None),
            Stage::Two => stage2::run(&source, &mut console).map(|()| None),
            Stage::Three => self.run_whole(&source, &mut console),
        };
        match outcome {
            Ok(trouble) => (console.output(), trouble),
            Err(Halt::Fault(errors)) => {
                let output = (self.language.announce)(&source, &errors).map(|line| line + "\n");
                (output.unwrap_or_default(), errors.0.into_iter().next().map(Trouble::Refused))
            }
            Err(Halt::System(error)) => {
                (String::new(), Some(Trouble::Refused(Diagnostic::unplaced(error.to_string()))))
            }
        }
    }

    /// Loads a program and runs it within the step limit.
    fn run_whole(
        self,
        source: &Rc<Source>,
        console: &mut Recording,
    ) -> Result<Option<Trouble>, Halt> {
        let mut run =
            Run::new((self.language.load)(source)?.machine, Some(Limit::Work(CASE_STEPS)));
        run.complete(console)?;
        let limit = || Diagnostic::unplaced(format!("it does not end within {CASE_STEPS} steps"));
        Ok(run
            .error()
            .map(|_| if run.was_cut_short { Trouble::Refused(limit()) } else { Trouble::Failed }))
    }

    /// Every step of our run of a short program, and its end; `None` if anything is amiss.
    pub fn our_steps(self, program: &str, input: &str) -> Option<Vec<Executed>> {
        let (source, mut console) = (Rc::new(Source::new("", program)), Recording::new(input));
        let loaded = (self.language.load)(&source).ok()?;
        let is_clean = loaded.warnings.is_empty() && loaded.machine.doubts(&source).is_empty();
        let (mut run, mut steps) =
            (Run::new(loaded.machine, Some(Limit::Steps(RANDOM_STEPS))), vec![]);
        loop {
            let code = run.machine.code(&source, usize::MAX);
            steps.push(Executed { code, variables: variables(&*run.machine, usize::MAX) });
            match run.status {
                Status::Running => run.advance(1, &mut console).ok()?,
                status => return Some(steps).filter(|_| is_clean && status == Status::Finished),
            }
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
