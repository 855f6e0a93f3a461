//! The table of languages. A new language is a folder in `siblings` and a row here.

use super::examples::{self, Example};
use super::habits::Speaker;
use super::run::{Limit, Run};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::{ERRORS_SHOWN, LISTS_WORK};
use crate::base::machine::Loaded;
use crate::base::text::source::Source;
use crate::siblings::{lists, spl, tl, toy};
use crate::stage3::{self, Dialect};
use std::path::Path;
use std::rc::Rc;

/// Says whether a program is in a certain language.
type Recogniser = fn(&Source) -> bool;

/// All that the tools know of a language.
pub struct Language {
    /// Its value for `--lang`, and its files' extension.
    pub name: &'static str,
    /// Whether `--extended` chooses this row.
    pub extended: bool,
    pub title: &'static str,
    pub load: fn(&Rc<Source>) -> Result<Loaded, Errors>,
    /// The limit when `--max-steps` is not given.
    default_limit: Option<Limit>,
    /// What the language itself prints, if anything, when a program does not load.
    pub announce: fn(&Source, &Errors) -> Option<String>,
    /// Another language's extension that this one's files may have, and how to tell them.
    borrows: Option<(&'static str, Recogniser)>,
    /// Its first examples, and further ones. Scripts rely on the menu's numbers, so new ones go last.
    pub examples: [&'static [Example]; 2],
    /// One screen on the language: a form, a tab and its meaning on each line.
    pub reference: &'static str,
    /// Its words, whether their letter case is free, and what starts a comment.
    pub keywords: fn() -> Vec<&'static str>,
    pub ignores_case: bool,
    pub comment: &'static str,
    /// What its handout calls the variables and the output.
    pub titles: [&'static str; 2],
    pub reads_input: bool,
    pub opens_files: bool,
}

/// What the user asks of a run.
#[derive(Clone, Copy, Default)]
pub struct Wishes {
    /// 0 is no limit, and `None` the language's own.
    pub max_steps: Option<u64>,
    pub typecheck: bool,
}

const SIMPL: Language = Language {
    name: "simpl",
    extended: false,
    title: "SIMPL",
    load: |source| stage3::load(source, Dialect::Plain),
    default_limit: None,
    announce: |_, _| None,
    borrows: None,
    examples: [examples::SIMPL, &[]],
    reference: include_str!("references/simpl.txt"),
    keywords: || stage3::keywords(Dialect::Plain),
    ignores_case: false,
    comment: "",
    titles: ["Variables", "Output"],
    reads_input: false,
    opens_files: false,
};

/// Every language, the default first.
pub const LANGUAGES: &[Language] = &[
    SIMPL,
    Language {
        extended: true,
        title: "extended SIMPL",
        load: |source| stage3::load(source, Dialect::Extended),
        examples: [examples::EXTENDED, &[]],
        reference: include_str!("references/extended.txt"),
        keywords: || stage3::keywords(Dialect::Extended),
        comment: "#",
        reads_input: true,
        ..SIMPL
    },
    Language {
        name: "tl",
        title: "TL",
        load: tl::load,
        announce: tl::syntax_error_message,
        examples: [examples::TL, &[]],
        reference: include_str!("references/tl.txt"),
        keywords: tl::keywords,
        reads_input: true,
        ..SIMPL
    },
    Language {
        name: "toy",
        title: "toy",
        load: toy::load,
        examples: [examples::TOY, examples::TOY_COURSE],
        reference: include_str!("references/toy.txt"),
        keywords: toy::keywords,
        ignores_case: true,
        comment: "//",
        titles: ["SymTable", "Out"],
        opens_files: true,
        ..SIMPL
    },
    Language {
        name: "spl",
        title: "SPL",
        load: spl::load,
        examples: [examples::SPL, &[]],
        reference: include_str!("references/spl.txt"),
        keywords: spl::keywords,
        comment: "//",
        titles: ["Environment", "Output"],
        ..SIMPL
    },
    Language {
        name: "lists",
        title: "lists",
        load: lists::load,
        default_limit: Some(Limit::Work(LISTS_WORK)),
        borrows: Some(("spl", lists::starts_with_instruction)),
        examples: [examples::LISTS, &[]],
        reference: include_str!("references/lists.txt"),
        keywords: lists::keywords,
        ignores_case: true,
        titles: ["Identifiers", "Output"],
        ..SIMPL
    },
];

/// Finds a language by its name, in any letter case.
pub fn find(name: &str, extended: bool) -> Option<&'static Language> {
    LANGUAGES.iter().find(|row| row.name.eq_ignore_ascii_case(name) && row.extended == extended)
}

/// Picks the language that is named, else the file's extension, else SIMPL.
pub fn choose(
    named: Option<&'static Language>,
    extended: bool,
    source: Option<&Source>,
) -> Result<&'static Language, Diagnostic> {
    let language = named.or_else(|| source.and_then(of_file)).unwrap_or(&LANGUAGES[0]);
    find(language.name, extended).ok_or_else(|| {
        Diagnostic::unplaced(format!("`--extended` is for SIMPL, but this is {}", language.title))
            .help("leave it out, or add `--lang simpl`")
    })
}

/// The language that a file's extension stands for.
pub fn of_file(source: &Source) -> Option<&'static Language> {
    let owner = find(Path::new(&source.name).extension()?.to_str()?, false)?;
    let claims = |row: &&Language| {
        row.borrows.is_some_and(|(name, fits)| name == owner.name && fits(source))
    };
    LANGUAGES.iter().find(claims).or(Some(owner))
}

impl Language {
    /// A name that tells the dialects apart too. The page stores it with each text.
    pub fn id(&self) -> String {
        format!("{}{}", self.name, if self.extended { "-extended" } else { "" })
    }

    /// Loads a program, and gives its run and its warnings.
    pub fn start(
        &self,
        source: &Rc<Source>,
        wishes: Wishes,
    ) -> Result<(Run, Vec<Diagnostic>), Errors> {
        let Loaded { machine, mut warnings } = (self.load)(source).map_err(|mut errors| {
            self.speaker().explain_errors(source, &mut errors);
            errors
        })?;
        let mut type_errors =
            wishes.typecheck.then(|| machine.type_errors()).flatten().unwrap_or_default();
        self.speaker().explain_names(source, &mut type_errors);
        if !type_errors.is_empty() {
            return Err(Errors(type_errors));
        }
        if machine.next().is_none() {
            warnings.push(Diagnostic {
                is_warning: true,
                ..Diagnostic::unplaced("there is nothing to run: the program has no statements")
            });
        }
        let limit = wishes
            .max_steps
            .map_or(self.default_limit, |most| (most > 0).then_some(Limit::Steps(most)));
        Ok((Run::new(machine, limit).explained_by(self.speaker(), source), warnings))
    }

    /// Warnings about a fresh run's program, of what it would find only by getting there.
    pub fn doubts(&self, run: &Run, source: &Source) -> Vec<Diagnostic> {
        let mut doubts = run.machine.doubts(source);
        doubts.sort_by_key(|doubt| doubt.span.map(|span| span.start()));
        doubts.truncate(ERRORS_SHOWN);
        self.speaker().explain_names(source, &mut doubts);
        doubts
    }

    /// Adds to a program's errors the option that would help, if one would.
    pub fn add_hints(&self, source: &Rc<Source>, errors: &mut Errors) {
        match self.other_that_loads(source).zip(errors.0.last_mut()) {
            Some((other, last)) => last.helps.push(other.hint(self)),
            None => self.note_cures(source, errors),
        }
    }

    /// The first other language in which a program is valid. A dialect apart, it must also define
    /// all of its names there, or it only happens to load.
    pub fn other_that_loads(&self, source: &Rc<Source>) -> Option<&'static Language> {
        let suits = |other: &Language, loaded: Loaded| {
            other.name == self.name
                || loaded.machine.next().is_some()
                    && !loaded.machine.doubts(source).iter().any(|doubt| doubt.is_unknown_name)
        };
        LANGUAGES.iter().find(|other| {
            other.id() != self.id() && (other.load)(source).is_ok_and(|loaded| suits(other, loaded))
        })
    }

    /// Words the hint that a program which fails as `tried` is valid in this language.
    fn hint(&self, tried: &Language) -> String {
        if self.name == tried.name && self.extended {
            return "`--extended` allows all of this program".to_string();
        }
        let dialect = if self.extended { " --extended" } else { "" };
        format!(
            "if this is meant to be {}, it loads with `--lang {}{dialect}`",
            self.title, self.name
        )
    }

    /// Tells each error whose line the extended dialect accepts that it does.
    fn note_cures(&self, source: &Rc<Source>, errors: &mut Errors) {
        let Some(extended) = find(self.name, true).filter(|_| !self.extended) else { return };
        let Err(remaining) = (extended.load)(source) else { return };
        for error in errors.0.iter_mut().filter(|error| remaining.spare(source, error)) {
            error.helps.push("`--extended` allows this line".to_string());
        }
    }

    /// The language, as the table of habits knows it.
    fn speaker(&self) -> Speaker {
        let name = if self.extended { "extended" } else { self.name };
        Speaker { name, title: self.title, comment: self.comment, load: self.load }
    }
}
