//! The four assignments that can be graded, how each is scored, and our own answers to them.

use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::tools::Stage;
use crate::tools::languages::{self, Language};
use crate::tools::run::{Run, Status};
use crate::tools::variables::{Variable, variables};
use crate::{stage1, stage2};
use std::rc::Rc;

/// The most steps that a program of the grader's may take.
const MOST_STEPS: u64 = 50_000;

/// What a student was asked to write.
#[derive(Clone, Copy, PartialEq)]
pub enum Assignment {
    Simpl(Stage),
    Tl,
}

/// A kind of program, and the points for getting it right.
#[derive(Clone, Copy, PartialEq)]
pub struct Group {
    pub name: &'static str,
    pub points: f64,
}

// The SIMPL handout gives its stages 4, 5 and 7 points, 2 of the last for `while`. It gives
// "some credit" for error checks; half a point is our estimate of that.
pub const LISTING: Group = Group { name: "listing and classifying", points: 3.5 };
pub const ASSIGNING: Group = Group { name: "simple assignments", points: 4.5 };
pub const WITHOUT_WHILE: Group = Group { name: "programs without while", points: 4.5 };
pub const WITH_WHILE: Group = Group { name: "programs with while", points: 2.0 };
pub const BAD_INPUT: Group = Group { name: "bad input", points: 0.5 };

pub const STRAIGHT: Group = Group { name: "no input and no goto", points: 4.0 };
pub const WITH_GOTO: Group = Group { name: "goto but no input", points: 3.0 };
pub const WITH_INPUT: Group = Group { name: "programs with input", points: 2.0 };
pub const ERRORS: Group = Group { name: "reporting errors", points: 1.0 };

/// A statement that our run executed, and the variables just before it.
pub struct Executed {
    pub code: String,
    pub variables: Vec<Variable>,
}

impl Assignment {
    /// The assignment that the options name.
    pub fn of(language: &Language, stage: Option<Stage>) -> Result<Assignment, Diagnostic> {
        match (language.id().as_str(), stage) {
            ("simpl", _) => Ok(Assignment::Simpl(stage.unwrap_or(Stage::Three))),
            ("tl", None) => Ok(Assignment::Tl),
            ("tl", Some(_)) => {
                Err(Diagnostic::unplaced("`--stage` is for SIMPL: TL has no stages"))
            }
            _ => Err(Diagnostic::unplaced(format!("there is no grading for {}", language.title))
                .help("only the SIMPL and TL handouts prescribe a command's output")),
        }
    }

    /// The assignment's name in a report.
    pub fn title(self) -> String {
        match self {
            Assignment::Simpl(stage) => format!("SIMPL stage {}", stage as u8),
            Assignment::Tl => "TL".to_string(),
        }
    }

    /// The name of its language, which is also its programs' extension.
    pub fn language(self) -> &'static str {
        if self == Assignment::Tl { "tl" } else { "simpl" }
    }

    /// The groups in which its handout scores.
    pub fn groups(self) -> &'static [Group] {
        match self {
            Assignment::Simpl(Stage::One) => &[LISTING, BAD_INPUT],
            Assignment::Simpl(Stage::Two) => &[ASSIGNING, BAD_INPUT],
            Assignment::Simpl(Stage::Three) => &[WITHOUT_WHILE, WITH_WHILE, BAD_INPUT],
            Assignment::Tl => &[STRAIGHT, WITH_GOTO, WITH_INPUT, ERRORS],
        }
    }

    /// What our own interpreter prints for a program, whether or not it ends well.
    pub fn our_output(self, program: &str, input: &str) -> String {
        let (source, mut console) = (Rc::new(Source::new("", program)), Recording::new(input));
        match self {
            Assignment::Simpl(Stage::One) => drop(stage1::run(&source, &mut console)),
            Assignment::Simpl(Stage::Two) => drop(stage2::run(&source, &mut console)),
            _ => {
                let Some(language) = languages::find(self.language(), false) else {
                    return String::new();
                };
                match (language.load)(&source) {
                    Ok(loaded) => {
                        drop(Run::new(loaded.machine, Some(MOST_STEPS)).complete(&mut console))
                    }
                    Err(errors) => {
                        return (language.announce)(&source, &errors).unwrap_or_default();
                    }
                }
            }
        }
        console.output()
    }

    /// Every step of our run, and its end; `None` if there is any error or warning.
    pub fn our_steps(self, program: &str, input: &str) -> Option<Vec<Executed>> {
        let (source, mut console) = (Rc::new(Source::new("", program)), Recording::new(input));
        let loaded = (languages::find(self.language(), false)?.load)(&source).ok()?;
        let is_clean = loaded.warnings.is_empty() && loaded.doubts.is_empty();
        let (mut run, mut steps) = (Run::new(loaded.machine, Some(MOST_STEPS / 50)), vec![]);
        loop {
            let code = run.machine.code(&source, usize::MAX);
            steps.push(Executed { code, variables: variables(&*run.machine, usize::MAX) });
            match run.status {
                Status::Running => run.advance(1, &mut console).ok()?,
                status => return Some(steps).filter(|_| is_clean && status == Status::Finished),
            }
        }
    }

    /// Says whether a generated or shrunk program depends on nothing but the handout.
    pub fn is_fair(self, program: &str, input: &str) -> bool {
        let is_modest = |step: &Executed| step.variables.iter().all(|each| is_modest(&each.value));
        let holds_for_each_step = |test: &dyn Fn(&Executed) -> bool| {
            self.our_steps(program, input)
                .is_some_and(|steps| steps.iter().all(|step| is_modest(step) && test(step)))
        };
        match self {
            _ if program.trim().is_empty() => false,
            Assignment::Simpl(Stage::One) => true,
            Assignment::Simpl(Stage::Two) => {
                has_no_repeated_error(&self.our_output(program, input))
            }
            Assignment::Simpl(Stage::Three) => {
                holds_for_each_step(&|step| !divides_a_negative(step))
            }
            Assignment::Tl => holds_for_each_step(&|_| true),
        }
    }
}

impl Executed {
    /// The variables that the statement names.
    pub fn named_variables(&self) -> impl Iterator<Item = &Variable> {
        self.variables
            .iter()
            .filter(|each| self.code.split([' ', '\t', ',']).any(|word| word == each.name))
    }
}

/// Says whether a number fits a 32-bit `int`, and is written without an exponent or a signed zero.
fn is_modest(value: &str) -> bool {
    let fits = value.parse().is_ok_and(|number: f64| number.abs() <= f64::from(i32::MAX));
    fits && !value.contains('e') && value != "-0.0"
}

/// The handout does not say which way a negative quotient is rounded.
fn divides_a_negative(step: &Executed) -> bool {
    step.code.contains('/') && step.named_variables().any(|each| each.value.starts_with('-'))
}

/// The handout does not say whether an undefined variable is reported each time it is read.
fn has_no_repeated_error(output: &str) -> bool {
    let errors: Vec<_> = output.lines().filter(|line| line.starts_with("Error:")).collect();
    errors.iter().enumerate().all(|(index, error)| !errors[..index].contains(error))
}
