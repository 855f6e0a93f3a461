//! What a student was asked to write: all that differs from one assignment to another.

use super::avoided::Avoided;
use super::extras::Feature;
use super::random::Random;
use crate::base::io::console::Recording;
use crate::tools::Stage;
use crate::tools::languages::Language;

/// An interpreter for a language, and how to grade it. `table.rs` has a row for each.
#[derive(Clone, Copy)]
pub struct Assignment {
    /// Its name in a report.
    pub title: &'static str,
    pub language: &'static Language,
    /// The third, in a language that has no stages.
    pub stage: Stage,
    /// The texts of its rules; none if only a teacher's own cases can grade it.
    pub suite: &'static [&'static str],
    pub runner: RunnerKind,
    /// How a program reaches a command that has no `{}`.
    pub delivery: Delivery,
    /// The presentation errors that cost nothing, because the handout is silent.
    pub free_errors: &'static [PresentationKind],
    /// Those that cost points once, and are then overlooked in every program.
    pub costly_errors: &'static [PresentationKind],
    pub comparison: Comparison,
    /// How each error message starts, if the handout fixes them.
    pub messages: &'static [&'static str],
    pub generator: Option<Generator>,
    /// The features that its handout invites for extra credit.
    pub extras: &'static [Feature],
    /// Whether a finding shows the steps that make the expected line.
    pub shows_steps: bool,
}

/// What runs the student's interpreter.
#[derive(Clone, Copy, PartialEq)]
pub enum RunnerKind {
    /// It is started as a process for each program, and what it prints is judged.
    Process,
    /// Our driver builds each program from its Java classes, and the state at the end is judged.
    Jvm,
}

/// How a program reaches an interpreter that is a process.
#[derive(Clone, Copy, PartialEq)]
pub enum Delivery {
    RelativePath,
    AbsolutePath,
    /// The same as the first, but the file's name ends in `.txt`.
    TextFile,
    /// Its file's name is typed in answer to a question.
    Asked,
    StandardInput,
    /// Its file has the name that is written in the interpreter's source.
    FixedName,
    /// Its path is the argument of a script whose `main` we call.
    ThroughMain,
    /// Its path is the argument of a script that we call by the name which it expects.
    UnderAnotherName,
}

/// A kind of *presentation error*: the results are right, but the interpreter takes its program or
/// shows its output in the wrong way. Each kind has rows in `judging/presentation/table.rs`.
#[derive(Clone, Copy, PartialEq)]
pub enum PresentationKind {
    Path,
    Delivery,
    LastLine,
    NoListing,
    /// Its results are all there, among other text.
    ExtraOutput,
    /// Each result has the same text around it.
    Decoration,
    /// It crashes or waits, but only after all of its output.
    Ending,
    Spacing,
    LetterCase,
    Counting,
    WholeNumbers,
}

/// How output is compared with ours. Amounts of spacing never count.
#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    /// Word for word.
    Words,
    /// The same, but numbers by their value.
    Floats,
    /// Word for word, but for what the handout leaves open in a listing of tokens.
    TokenListing,
    /// The `Assign` lines word for word, and the listing and the errors in any format.
    AssignLines,
}

/// How an assignment gets random programs.
#[derive(Clone, Copy)]
pub struct Generator {
    /// Writes a program for the group with this index: the later the group, the more it uses.
    pub write: fn(&mut Random, &Avoided, usize) -> Program,
    /// Says whether a program keeps to what the handout fixes, and to rules that have passed.
    pub is_fair: fn(Assignment, &Program, &Avoided) -> bool,
    /// For each statement that a program runs, a short program that runs only that.
    pub single_statements: fn(Assignment, &Program) -> Vec<String>,
}

/// A program and its input.
#[derive(Clone, Default)]
pub struct Program {
    pub text: String,
    pub input: String,
    /// The files that it opens.
    pub files: Vec<DataFile>,
}

/// A file that a program opens.
#[derive(Clone)]
pub struct DataFile {
    pub name: String,
    pub text: String,
}

impl Assignment {
    /// The options that choose it.
    pub fn options(self) -> String {
        let language = format!("--lang {}", self.language.name);
        if self.language.early_stages.is_empty() {
            return language;
        }
        format!("{language} --stage {}", self.stage as u8)
    }
}

impl Program {
    /// A console with its input and its files.
    pub fn console(&self) -> Recording<'_> {
        let mut console = Recording::new(&self.input);
        for file in &self.files {
            console.give_file(&file.name, &file.text);
        }
        console
    }
}

impl PresentationKind {
    /// The id of the case that shows it, which is also the name of its files under `--save`.
    pub fn id(self) -> &'static str {
        match self {
            PresentationKind::Path => "path",
            PresentationKind::Delivery => "delivery",
            PresentationKind::LastLine => "lastline",
            PresentationKind::NoListing => "nolisting",
            PresentationKind::ExtraOutput => "chatter",
            PresentationKind::Decoration => "decoration",
            PresentationKind::Ending => "ending",
            PresentationKind::Spacing => "spacing",
            PresentationKind::LetterCase => "lettercase",
            PresentationKind::Counting => "counting",
            PresentationKind::WholeNumbers => "wholenumbers",
        }
    }
}
