//! The table of assignments. A new assignment is a row here, and a file of rules in `suite/`.

use super::assignment::{Assignment, Comparison, Delivery, PresentationKind, RunnerKind};
use super::extras::SIMPL_FEATURES;
use super::generate::{simpl, tl};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::tools::Stage;
use crate::tools::languages::Choice;
use crate::tools::languages::{JAVA, Language, SIMPL, TL};

const BAD_INPUT: &str = include_str!("suite/bad_input.txt");

/// SIMPL's handout does not say how a program reaches the interpreter.
const ANY_DELIVERY: &[PresentationKind] = &[PresentationKind::Path, PresentationKind::Delivery];

/// Every assignment whose handout prescribes a command's output.
pub const ASSIGNMENTS: &[Assignment] = &[
    Assignment {
        title: "SIMPL stage 1",
        language: &SIMPL,
        stage: Stage::One,
        suite: &[include_str!("suite/stage1.txt"), BAD_INPUT],
        runner: RunnerKind::Process,
        delivery: Delivery::StandardInput,
        free_errors: ANY_DELIVERY,
        costly_errors: &[
            PresentationKind::LastLine,
            PresentationKind::ExtraOutput,
            PresentationKind::Decoration,
            PresentationKind::Ending,
            PresentationKind::Spacing,
            PresentationKind::LetterCase,
            PresentationKind::Counting,
        ],
        comparison: Comparison::TokenListing,
        messages: &[],
        generator: Some(simpl::STAGE_1),
        extras: &[],
        shows_steps: false,
    },
    Assignment {
        title: "SIMPL stage 2",
        language: &SIMPL,
        stage: Stage::Two,
        suite: &[include_str!("suite/stage2.txt"), BAD_INPUT],
        runner: RunnerKind::Process,
        delivery: Delivery::StandardInput,
        free_errors: ANY_DELIVERY,
        costly_errors: &[
            PresentationKind::LastLine,
            PresentationKind::NoListing,
            PresentationKind::ExtraOutput,
            PresentationKind::Decoration,
            PresentationKind::Ending,
            PresentationKind::Spacing,
            PresentationKind::LetterCase,
        ],
        comparison: Comparison::AssignLines,
        messages: &[],
        generator: Some(simpl::STAGE_2),
        extras: &[],
        shows_steps: false,
    },
    Assignment {
        title: "SIMPL stage 3",
        language: &SIMPL,
        stage: Stage::Three,
        suite: &[include_str!("suite/stage3.txt"), BAD_INPUT],
        runner: RunnerKind::Process,
        delivery: Delivery::StandardInput,
        free_errors: ANY_DELIVERY,
        costly_errors: &[
            PresentationKind::LastLine,
            PresentationKind::ExtraOutput,
            PresentationKind::Decoration,
            PresentationKind::Ending,
            PresentationKind::Spacing,
        ],
        comparison: Comparison::Words,
        messages: &[],
        generator: Some(simpl::STAGE_3),
        extras: SIMPL_FEATURES,
        shows_steps: true,
    },
    Assignment {
        title: "TL",
        language: &TL,
        stage: Stage::Three,
        suite: &[include_str!("suite/tl.txt")],
        runner: RunnerKind::Process,
        delivery: Delivery::RelativePath,
        free_errors: &[PresentationKind::Path],
        costly_errors: &[
            PresentationKind::Delivery,
            PresentationKind::LastLine,
            PresentationKind::ExtraOutput,
            PresentationKind::Decoration,
            PresentationKind::Ending,
            PresentationKind::LetterCase,
            PresentationKind::WholeNumbers,
        ],
        comparison: Comparison::Floats,
        messages: &[
            "Syntax error on",
            "Undefined variable",
            "Illegal goto",
            "Illegal or missing",
            "Division by zero at",
        ],
        generator: Some(tl::GENERATOR),
        extras: &[],
        shows_steps: true,
    },
];

/// Toy's interpreter, which has no parser and no command. The fields about its output are not used.
pub const JAVA_PROJECT: Assignment = Assignment {
    title: "a toy interpreter in Java",
    language: JAVA.language,
    stage: Stage::Three,
    suite: &[
        include_str!("suite/toy_a2.txt"),
        include_str!("suite/toy_a3.txt"),
        include_str!("suite/toy_a4.txt"),
        include_str!("suite/toy_a5.txt"),
        include_str!("suite/toy_a6.txt"),
    ],
    runner: RunnerKind::Jvm,
    delivery: Delivery::RelativePath,
    free_errors: &[],
    costly_errors: &[],
    comparison: Comparison::Words,
    messages: &[],
    generator: None,
    extras: &[],
    shows_steps: false,
};

/// What the command line says of the language: of a teacher's programs, or of students' sources.
#[derive(Clone, Copy)]
pub struct LanguageOptions {
    /// If it names no language for all of them, each file's extension tells.
    pub choice: Choice,
    pub stage: Option<u8>,
}

impl LanguageOptions {
    /// The language that the command line names for a source file. `--stage` names SIMPL.
    pub fn named_language(self) -> Option<&'static Language> {
        if self.choice.named.is_none() && self.stage.is_some() {
            return Some(&SIMPL);
        }
        self.choice.named
    }
}

/// The assignment that a command or a source file is for: a language, at a stage if one is named.
pub fn assignment_for(
    language: &'static Language,
    stage: Option<u8>,
) -> Result<Assignment, Diagnostic> {
    if stage.is_some() && language.early_stages.is_empty() {
        let message = format!(
            "`--stage` is for SIMPL and for Java projects: {} has no stages",
            language.title
        );
        return Err(Diagnostic::unplaced(message));
    }
    let number = stage.unwrap_or(Stage::Three as u8);
    let Some(stage) = Stage::numbered(number) else {
        let message = format!("`--stage` needs 1, 2 or 3 for {}, not `{number}`", language.title);
        return Err(Diagnostic::unplaced(message));
    };
    // A language without a row of its own is graded only with a teacher's cases.
    let mut assignment = Assignment {
        title: language.title,
        language,
        stage,
        suite: &[],
        runner: RunnerKind::Process,
        delivery: Delivery::RelativePath,
        free_errors: &[PresentationKind::Path],
        costly_errors: &[],
        comparison: Comparison::Words,
        messages: &[],
        generator: None,
        extras: &[],
        shows_steps: false,
    };
    match row_for(language, stage) {
        Some(row) if row.language == language => return Ok(row),
        Some(plain) => {
            assignment.free_errors = plain.free_errors;
            assignment.comparison = plain.comparison;
            assignment.shows_steps = plain.shows_steps;
        }
        None => {}
    }
    Ok(assignment)
}

/// The row for a language at a stage, or for the language of which it is the extended dialect.
pub fn row_for(language: &'static Language, stage: Stage) -> Option<Assignment> {
    let suits = |row: &Assignment| {
        row.language == language || row.language.extended_dialect() == Some(language)
    };
    ASSIGNMENTS.iter().copied().find(|row| row.stage == stage && suits(row))
}
