//! The course's four editions: their instructions, and all else in which they differ.

/// One year's language.
pub struct Edition {
    /// Its name in a message, and what tells it from the others.
    pub name: &'static str,
    pub summary: &'static str,
    pub extension: &'static str,
    pub forms: &'static [Form],

    /// Whether an instruction's word stands before its operands, or after them.
    pub word_comes_first: bool,
    pub has_comments: bool,
    /// Whether commas may part the operands.
    pub has_commas: bool,
    /// Whether a line may start with its own number, as in `0. VARINT n 5`.
    pub may_be_numbered: bool,
    /// Whether `ADD` and `CHS` take a constant where they read an integer.
    pub takes_constants: bool,
    pub numbering: Numbering,

    pub declaring: Declaring,
    /// Whether a run that ends without `HLT` gets a warning.
    pub expects_halt: bool,
    /// What opens and closes a list when it is shown.
    pub brackets: [char; 2],
    /// Advice for errors, with `{}` for the identifier.
    pub how_to_declare: &'static str,
    /// The same, with `{from}` and `{to}`.
    how_to_copy_an_integer: &'static str,
}

/// What the number in a jump counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbering {
    InstructionsFrom(usize),
    /// Every line, as an editor does.
    Lines,
}

/// How identifiers come to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Declaring {
    /// Each is declared before any use, and may be declared again.
    Always,
    /// Declaring again is an error, and an instruction may create its target.
    AtMostOnce,
    Never,
}

/// How one instruction is written.
pub struct Form {
    pub word: &'static str,
    /// A last `…` stands for any number of further operands.
    operands: &'static [&'static str],
    pub verb: Verb,
}

/// What an instruction means. One word may mean different things in different editions.
#[derive(Clone, Copy)]
pub enum Verb {
    Integer,
    NewList,
    NewId,
    Assign,
    VarInt,
    VarList,
    Combine,
    Merge,
    Concatenate,
    CopyTo,
    CopyFrom,
    Head,
    CopyHead,
    Tail,
    Get,
    Set,
    ChangeSign,
    Add,
    If,
    Goto,
    Print,
    Halt,
}

const INTEGER: Form = form("INTEGER", &["name"], Verb::Integer);
const NEWL: Form = form("NEWL", &["name"], Verb::NewList);
const NEWID: Form = form("NEWID", &["name"], Verb::NewId);
const COMBINE: Form = form("COMBINE", &["element", "list"], Verb::Combine);
const COPY: Form = form("COPY", &["list", "target"], Verb::CopyTo);
const HEAD: Form = form("HEAD", &["list", "target"], Verb::Head);
const TAIL: Form = form("TAIL", &["list", "target"], Verb::Tail);
const ASSIGN: Form = form("ASSIGN", &["name", "constant"], Verb::Assign);
const CHS: Form = form("CHS", &["name"], Verb::ChangeSign);
const ADD: Form = form("ADD", &["target", "other"], Verb::Add);
const IF: Form = form("IF", &["name", "instruction-number"], Verb::If);
const HLT: Form = form("HLT", &[], Verb::Halt);

/// The first edition. The others say only how they differ from it.
const OF_2015: Edition = Edition {
    name: "the 2015 edition",
    summary: "declares with `INTEGER` and `NEWL`, and numbers instructions from 1",
    extension: "lists",
    forms: &[INTEGER, NEWL, COMBINE, COPY, HEAD, TAIL, ASSIGN, CHS, ADD, IF, HLT],
    word_comes_first: false,
    has_comments: false,
    has_commas: false,
    may_be_numbered: false,
    takes_constants: false,
    numbering: Numbering::InstructionsFrom(1),
    declaring: Declaring::Always,
    expects_halt: true,
    brackets: ['[', ']'],
    how_to_declare: "declare it first: `{} INTEGER` or `{} NEWL`",
    how_to_copy_an_integer: "`{to} 0 ASSIGN`, then `{to} {from} ADD`",
};

const OF_2021: Edition = Edition {
    name: "the 2021 edition",
    summary: "declares with `NEWID` alone, and numbers instructions from 0",
    forms: &[NEWID, COMBINE, COPY, HEAD, TAIL, ASSIGN, CHS, ADD, IF, HLT],
    numbering: Numbering::InstructionsFrom(0),
    how_to_declare: "declare it first: `{} NEWID`",
    ..OF_2015
};

const WL: Edition = Edition {
    name: "WL (2023)",
    summary: "puts the instruction first, and makes variables with `VARINT` and `VARLIST`",
    extension: "wl",
    forms: &[
        form("VARINT", &["name", "integer"], Verb::VarInt),
        form("VARLIST", &["name", "…"], Verb::VarList),
        form("COMBINE", &["front-list", "list"], Verb::Concatenate),
        form("GET", &["target", "index", "list"], Verb::Get),
        form("SET", &["element", "index", "list"], Verb::Set),
        form("COPY", &["target", "list"], Verb::CopyFrom),
        CHS,
        ADD,
        IF,
        form("GOTO", &["instruction-number"], Verb::Goto),
        HLT,
    ],
    word_comes_first: true,
    has_commas: true,
    may_be_numbered: true,
    takes_constants: true,
    numbering: Numbering::InstructionsFrom(0),
    declaring: Declaring::Never,
    expects_halt: false,
    brackets: ['(', ')'],
    how_to_declare: "give it one first: `VARINT {} 0` or `VARLIST {} 1, 2`",
    how_to_copy_an_integer: "`VARINT {to} {from}`",
    ..OF_2015
};

const PPL: Edition = Edition {
    name: "PPL (2025)",
    summary: "puts the instruction first, and declares with `INTEGER` and `LIST`",
    extension: "ppl",
    forms: &[
        INTEGER,
        form("LIST", &["name"], Verb::NewList),
        form("MERGE", &["element", "list"], Verb::Merge),
        COPY,
        form("HEAD", &["list", "target"], Verb::CopyHead),
        TAIL,
        ASSIGN,
        CHS,
        ADD,
        form("IF", &["name", "line-number"], Verb::If),
        form("PRINT", &["name"], Verb::Print),
        HLT,
    ],
    word_comes_first: true,
    has_comments: true,
    numbering: Numbering::Lines,
    declaring: Declaring::AtMostOnce,
    expects_halt: false,
    how_to_declare: "declare it first: `INTEGER {}` or `LIST {}`",
    how_to_copy_an_integer: "`ASSIGN {to} 0`, then `ADD {to} {from}`",
    ..OF_2015
};

/// Oldest first, so that a later edition never changes the meaning of an earlier program.
pub const EDITIONS: &[Edition; 4] = &[OF_2015, OF_2021, WL, PPL];

/// A row of an edition's instructions.
const fn form(word: &'static str, operands: &'static [&'static str], verb: Verb) -> Form {
    Form { word, operands, verb }
}

/// Every word of every edition.
pub fn keywords() -> Vec<&'static str> {
    let mut words: Vec<&str> = EDITIONS.iter().flat_map(Edition::words).collect();
    words.sort();
    words.dedup();
    words
}

impl Form {
    /// Says whether the instruction takes so many operands.
    pub fn takes(&self, count: usize) -> bool {
        match self.operands {
            [fixed @ .., "…"] => count >= fixed.len(),
            all => count == all.len(),
        }
    }

    /// Says whether so many operands are more than the instruction takes.
    pub fn takes_fewer_than(&self, count: usize) -> bool {
        !self.takes(count) && count > self.operands.len()
    }
}

impl Edition {
    /// The words of its instructions.
    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        self.forms.iter().map(|form| form.word)
    }

    /// The instruction that a word names, in any letter case.
    pub fn form_of(&self, word: &str) -> Option<&'static Form> {
        self.forms.iter().find(|form| form.word.eq_ignore_ascii_case(word))
    }

    /// The instructions that copy an integer from one identifier to another.
    pub fn copying(&self, from: &str, to: &str) -> String {
        self.how_to_copy_an_integer.replace("{from}", from).replace("{to}", to)
    }

    /// An instruction as the edition writes it, such as `name constant ASSIGN`.
    pub fn written(&self, form: &Form) -> String {
        let mut parts = form.operands.to_vec();
        if self.word_comes_first {
            parts.insert(0, form.word);
        } else {
            parts.push(form.word);
        }
        parts.join(" ")
    }
}
