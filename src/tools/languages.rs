//! The table of languages. A new language is a folder in `siblings` and a row here.

use super::examples::{self, Example};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::LISTS_STEPS;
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
    pub examples: &'static [Example],
    /// The step limit when `--max-steps` is not given; 0 is none.
    default_max_steps: u64,
    /// What the language itself prints, if anything, when a program does not load.
    pub announce: fn(&Source, &Errors) -> Option<String>,
    /// Another language's extension that this one's files may have, and how to tell them.
    borrows: Option<(&'static str, Recogniser)>,
}

const SIMPL: Language = Language {
    name: "simpl",
    extended: false,
    title: "SIMPL",
    load: |source| stage3::load(source, Dialect::Plain),
    examples: examples::SIMPL,
    default_max_steps: 0,
    announce: |_, _| None,
    borrows: None,
};

/// Every language, the default first.
pub const LANGUAGES: &[Language] = &[
    SIMPL,
    Language {
        extended: true,
        title: "extended SIMPL",
        load: |source| stage3::load(source, Dialect::Extended),
        examples: examples::EXTENDED,
        ..SIMPL
    },
    Language {
        name: "tl",
        title: "TL",
        load: tl::load,
        examples: examples::TL,
        announce: tl::syntax_error_message,
        ..SIMPL
    },
    Language { name: "toy", title: "toy", load: toy::load, examples: examples::TOY, ..SIMPL },
    Language { name: "spl", title: "SPL", load: spl::load, examples: examples::SPL, ..SIMPL },
    Language {
        name: "lists",
        title: "lists",
        load: lists::load,
        examples: examples::LISTS,
        default_max_steps: LISTS_STEPS,
        borrows: Some(("spl", lists::starts_with_instruction)),
        ..SIMPL
    },
];

/// Finds a language by its name, in any letter case.
pub fn find(name: &str, extended: bool) -> Option<&'static Language> {
    LANGUAGES.iter().find(|row| row.name.eq_ignore_ascii_case(name) && row.extended == extended)
}

/// Picks the language that `--lang` names, else the file's extension, else SIMPL.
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
fn of_file(source: &Source) -> Option<&'static Language> {
    let owner = find(Path::new(&source.name).extension()?.to_str()?, false)?;
    let claims = |row: &&Language| {
        row.borrows.is_some_and(|(name, fits)| name == owner.name && fits(source))
    };
    LANGUAGES.iter().find(claims).or(Some(owner))
}

impl Language {
    /// A name that tells the dialects apart too. The page's drafts store it.
    pub fn id(&self) -> String {
        format!("{}{}", self.name, if self.extended { "-extended" } else { "" })
    }

    /// The step limit for a run, given the user's wish.
    pub fn step_limit(&self, max_steps: Option<u64>) -> Option<u64> {
        Some(max_steps.unwrap_or(self.default_max_steps)).filter(|&limit| limit > 0)
    }

    /// Loads a program. If that fails, the errors say which option would help.
    pub fn load_or_hint(&self, source: &Rc<Source>) -> Result<Loaded, Errors> {
        (self.load)(source).map_err(|mut errors| {
            match self.other_that_loads(source).zip(errors.0.last_mut()) {
                Some((other, last)) => last.helps.push(other.hint(self)),
                None => self.note_cures(source, &mut errors),
            }
            errors
        })
    }

    /// The first other language in which a program is valid.
    pub fn other_that_loads(&self, source: &Rc<Source>) -> Option<&'static Language> {
        LANGUAGES.iter().find(|other| other.id() != self.id() && (other.load)(source).is_ok())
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
}
