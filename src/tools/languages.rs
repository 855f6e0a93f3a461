//! The table of languages. A new language is a folder in `siblings` and a row here.
//!
//! No other tool imports a language's own code. A tool reads the fields of a row, and may pick a
//! row by its constant, such as `SIMPL`.

use super::Stage;
use super::examples::{self, Example};
use crate::base::diagnostics::diagnostic::{Diagnostic, Reporter};
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::io::console::Console;
use crate::base::limits::LISTS_WORK;
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use crate::siblings::{lists, spl, tl, toy};
use crate::stage3::{self, Dialect};
use crate::{stage1, stage2};
use std::path::Path;
use std::rc::Rc;

pub use toy::java::{JavaProgram, Outline};

/// All that the tools know of a language.
pub struct Language {
    /// What tells it from every other row. The page stores it with each text.
    pub id: &'static str,
    /// Its value for `--lang`, and its files' extension.
    pub name: &'static str,
    /// Whether `--extended` chooses this row.
    pub extended: bool,
    /// Its name in a message.
    pub title: &'static str,
    /// What `habits.txt` calls it: its own name first, and then the groups that it is in.
    pub tags: &'static [&'static str],
    /// Another language's extension that this one's files may have.
    borrows: Option<Borrowed>,

    /// Reads a program, and makes the machine that steps through it.
    pub load: fn(&Rc<Source>) -> Result<Loaded, Errors>,
    /// Reads a program and runs it in one go, in a language that has a function for that.
    pub run: Option<Interpreter>,
    /// The stages before the last, in a language that is built in stages.
    pub early_stages: &'static [EarlyStage],
    /// Whether its `run_to_end` is quicker than taking steps.
    pub has_quick_path: bool,
    /// The work that a run may do when `--max-steps` is not given; `None` is no limit.
    pub default_work: Option<u64>,
    /// What the language itself prints, if anything, when a program does not load.
    pub announce: fn(&Source, &Errors) -> Option<String>,
    /// In a language that has editions, the row of `EDITIONS` that a program is in.
    edition: fn(&Source) -> Option<&'static Language>,

    pub layout: Layout,
    pub punctuation: Punctuation,
    /// Its words, whether their letter case is free, and what starts a comment.
    pub keywords: fn() -> Vec<&'static str>,
    pub ignores_case: bool,
    pub comment: &'static str,
    /// What closes a block, if a file may leave one open.
    pub optional_closer: Option<&'static str>,
    /// How the prompt finds the value of an expression.
    pub asking: Asking,
    /// Whether a line may start with `name:`.
    pub has_labels: bool,
    /// Whether a line may start with its own number.
    pub has_line_numbers: bool,

    pub reads_input: bool,
    pub opens_files: bool,
    pub has_type_checker: bool,
    pub has_threads: bool,

    /// Its first and further examples. Scripts rely on the menu's numbers, so new ones go last.
    pub first_examples: &'static [Example],
    pub further_examples: &'static [Example],
    /// One screen on the language: a form, a tab and its meaning on each line.
    pub reference: &'static str,
    /// What its handout calls the variables and the output.
    pub titles: [&'static str; 2],
}

/// A function that reads a program, shows its warnings, and runs it to its end.
pub type Interpreter = fn(&Rc<Source>, &mut dyn Console, Reporter) -> Result<(), Halt>;

/// An extension that two languages share, and how to tell a program of the one that borrows it.
struct Borrowed {
    extension: &'static str,
    recognises: fn(&Source) -> bool,
}

/// A stage that only lists a program, or runs a part of its language. It cannot be stepped.
pub struct EarlyStage {
    pub stage: Stage,
    pub run: fn(&Source, &mut dyn Console) -> Result<(), Halt>,
    /// The help that ends each of its syntax errors.
    pub reminder: &'static str,
}

/// How a program's statements are laid out.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// One on each line. Every faulty line is reported.
    Lines,
    /// Any number on a line, or one on many. Only the first error is reported.
    Free,
}

/// What a language insists on, and a beginner leaves out.
#[derive(Clone, Copy)]
pub enum Punctuation {
    SpacesBetweenTokens,
    ClosingSemicolon,
    Nothing,
}

/// A way to find the value of an expression, for which `{}` stands.
#[derive(Clone, Copy)]
pub enum Asking {
    /// This statement prints it, and nothing else.
    Print(&'static str),
    /// This statement puts it in the variable that is named.
    Assign(&'static str, &'static str),
    /// There are no expressions, but names can be looked up.
    ByName,
}

/// The default language. The other rows say only how they differ from it.
pub const SIMPL: Language = Language {
    id: "simpl",
    name: "simpl",
    extended: false,
    title: "SIMPL",
    tags: &["simpl", "most", "all"],
    borrows: None,
    load: |source| stage3::machine::load(source, Dialect::Plain),
    run: Some(|source, console, report| stage3::run(source, Dialect::Plain, console, report)),
    early_stages: &[
        EarlyStage { stage: Stage::One, run: stage1::run, reminder: "" },
        EarlyStage {
            stage: Stage::Two,
            run: stage2::run,
            reminder: "stage 2 has only simple assignments; `simpl6` runs the full language",
        },
    ],
    has_quick_path: true,
    default_work: None,
    announce: |_, _| None,
    edition: |_| None,
    layout: Layout::Lines,
    punctuation: Punctuation::SpacesBetweenTokens,
    keywords: || stage3::syntax_errors::keywords(Dialect::Plain),
    ignores_case: false,
    comment: "",
    optional_closer: Some("endwhile"),
    asking: Asking::Assign("it = {}", "it"),
    has_labels: false,
    has_line_numbers: false,
    reads_input: false,
    opens_files: false,
    has_type_checker: false,
    has_threads: false,
    first_examples: examples::SIMPL,
    further_examples: &[],
    reference: include_str!("references/simpl.txt"),
    titles: ["Variables", "Output"],
};

pub const EXTENDED: Language = Language {
    id: "simpl-extended",
    extended: true,
    title: "extended SIMPL",
    tags: &["extended", "most", "all"],
    load: |source| stage3::machine::load(source, Dialect::Extended),
    run: Some(|source, console, report| stage3::run(source, Dialect::Extended, console, report)),
    punctuation: Punctuation::Nothing,
    keywords: || stage3::syntax_errors::keywords(Dialect::Extended),
    comment: "#",
    reads_input: true,
    first_examples: examples::EXTENDED,
    reference: include_str!("references/extended.txt"),
    ..SIMPL
};

pub const TL: Language = Language {
    id: "tl",
    name: "tl",
    title: "TL",
    tags: &["tl", "most", "all"],
    load: tl::load,
    run: None,
    early_stages: &[],
    has_quick_path: false,
    announce: tl::syntax_error_message,
    keywords: tl::keywords,
    optional_closer: None,
    asking: Asking::Print("print {}"),
    has_labels: true,
    reads_input: true,
    first_examples: examples::TL,
    reference: include_str!("references/tl.txt"),
    ..SIMPL
};

pub const TOY: Language = Language {
    id: "toy",
    name: "toy",
    title: "toy",
    tags: &["toy", "most", "all"],
    load: toy::load,
    run: None,
    early_stages: &[],
    has_quick_path: false,
    layout: Layout::Free,
    punctuation: Punctuation::Nothing,
    keywords: toy::keywords,
    ignores_case: true,
    comment: "//",
    optional_closer: None,
    asking: Asking::Print("Print({})"),
    opens_files: true,
    has_type_checker: true,
    has_threads: true,
    first_examples: examples::TOY,
    further_examples: examples::TOY_COURSE,
    reference: include_str!("references/toy.txt"),
    titles: ["SymTable", "Out"],
    ..SIMPL
};

pub const SPL: Language = Language {
    id: "spl",
    name: "spl",
    title: "SPL",
    tags: &["spl", "most", "all"],
    load: spl::load,
    run: None,
    early_stages: &[],
    layout: Layout::Free,
    punctuation: Punctuation::ClosingSemicolon,
    keywords: spl::keywords,
    comment: "//",
    optional_closer: None,
    asking: Asking::Print("print {};"),
    first_examples: examples::SPL,
    reference: include_str!("references/spl.txt"),
    titles: ["Environment", "Output"],
    ..SIMPL
};

pub const LISTS: Language = Language {
    id: "lists",
    name: "lists",
    title: "lists",
    tags: &["lists", "all"],
    borrows: Some(Borrowed { extension: SPL.name, recognises: lists::starts_with_instruction }),
    load: lists::load,
    run: None,
    early_stages: &[],
    has_quick_path: false,
    default_work: Some(LISTS_WORK),
    edition: |source| edition_named(lists::edition_of(source).extension),
    punctuation: Punctuation::Nothing,
    keywords: lists::keywords,
    ignores_case: true,
    comment: "#",
    optional_closer: None,
    asking: Asking::ByName,
    first_examples: examples::LISTS,
    further_examples: examples::LISTS_EDITIONS,
    reference: include_str!("references/lists.txt"),
    titles: ["Identifiers", "Output"],
    ..SIMPL
};

/// Editions that have other habits than their language. Each one's name stands for the language.
pub const EDITIONS: &[Language] = &[
    Language { tags: &["postfix", "lists", "all"], comment: "", ..LISTS },
    Language {
        name: "wl",
        title: "WL",
        tags: &["wl", "lists", "all"],
        comment: "",
        has_line_numbers: true,
        ..LISTS
    },
    Language { name: "ppl", title: "PPL", tags: &["ppl", "lists", "all"], ..LISTS },
];

/// A language whose students write its programs as calls of their own Java classes.
pub struct InJava {
    pub language: &'static Language,
    pub programs_in: fn(&Source) -> Vec<JavaProgram>,
    /// A program as the roles of the classes that build it.
    pub outline: fn(&Rc<Source>) -> Result<Outline, Errors>,
    /// The role that a class with some name is likely to have, and the tables that tell.
    pub role_of: fn(&str) -> Option<&'static str>,
    pub tables: &'static [(&'static str, &'static str)],
}

pub const JAVA: InJava = InJava {
    language: &TOY,
    programs_in: toy::java::programs_in,
    outline: toy::java::outline,
    role_of: toy::java::role_of,
    tables: toy::java::TABLES,
};

/// Every language, in the order in which they are offered.
pub const LANGUAGES: &[Language] = &[SIMPL, EXTENDED, TL, TOY, SPL, LISTS];

/// Finds a language by its name or an edition's, in any letter case.
pub fn named(name: &str) -> Option<&'static Language> {
    match edition_named(name) {
        Some(edition) => with_id(edition.id),
        None => LANGUAGES.iter().find(|row| row.name.eq_ignore_ascii_case(name) && !row.extended),
    }
}

/// Finds an edition by its name, in any letter case.
fn edition_named(name: &str) -> Option<&'static Language> {
    EDITIONS.iter().find(|row| row.name.eq_ignore_ascii_case(name))
}

/// Finds a language by its id.
pub fn with_id(id: &str) -> Option<&'static Language> {
    LANGUAGES.iter().find(|row| row.id == id)
}

/// What the command line says of the language: `--lang` and `--extended`.
#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub named: Option<&'static Language>,
    pub extended: bool,
}

impl Choice {
    /// Picks the language that is named, else that of the file's extension, else SIMPL.
    pub fn language(self, source: Option<&Source>) -> Result<&'static Language, Diagnostic> {
        let language = match (self.named, source) {
            (Some(language), _) => language,
            (None, Some(source)) => of_file(source).unwrap_or(&SIMPL),
            (None, None) => &SIMPL,
        };
        if !self.extended {
            return Ok(language);
        }
        language.extended_dialect().ok_or_else(|| {
            let message = format!("`--extended` is for SIMPL, but this is {}", language.title);
            Diagnostic::unplaced(message).help("leave it out, or add `--lang simpl`")
        })
    }
}

/// Says whether a file is Java, by its extension and a word that any Java with programs has.
pub fn is_java(source: &Source) -> bool {
    let has_the_extension = source.name.to_ascii_lowercase().ends_with(".java");
    has_the_extension
        && ["new ", "class ", "interface "].iter().any(|word| source.text.contains(word))
}

/// The language that a file's extension stands for.
pub fn of_file(source: &Source) -> Option<&'static Language> {
    if is_java(source) {
        return Some(JAVA.language);
    }
    let extension = Path::new(&source.name).extension()?;
    let owner = named(extension.to_str()?)?;
    for row in LANGUAGES {
        let Some(borrowed) = &row.borrows else { continue };
        if borrowed.extension == owner.name && (borrowed.recognises)(source) {
            return Some(row);
        }
    }
    Some(owner)
}

impl Language {
    /// The row that `--extended` chooses in place of this one, if there is one.
    pub fn extended_dialect(&self) -> Option<&'static Language> {
        LANGUAGES.iter().find(|row| row.name == self.name && row.extended)
    }

    /// The row that explains a program's errors: its edition's, if the language has editions.
    pub fn as_written_in(&self, source: &Source) -> &Language {
        (self.edition)(source).unwrap_or(self)
    }

    /// The options that choose this row.
    pub fn options(&self) -> String {
        format!("--lang {}{}", self.name, if self.extended { " --extended" } else { "" })
    }

    /// A stage of the language, unless it is the last.
    pub fn early_stage(&self, stage: Stage) -> Option<&'static EarlyStage> {
        self.early_stages.iter().find(|early| early.stage == stage)
    }
}

impl PartialEq for Language {
    /// Two rows are the same if their ids are.
    fn eq(&self, other: &Language) -> bool {
        self.id == other.id
    }
}
