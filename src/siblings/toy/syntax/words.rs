//! Toy's words, in all the spellings that its students use, and in any letter case.
//!
//! Only the first assignment's words are reserved. The others are known by where they stand, so
//! that `int lock; lock=1` still means what it did.

use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::token::Token;
use crate::siblings::toy::tree::Verb::{self, *};
use crate::siblings::toy::types::Type;

const RESERVED: [&str; 11] =
    ["int", "bool", "print", "if", "then", "else", "nop", "true", "false", "and", "or"];
/// The later words that are in no table below.
const LATER: [&str; 13] = [
    "string",
    "Ref",
    "while",
    "do",
    "fork",
    "for",
    "repeat",
    "until",
    "switch",
    "case",
    "default",
    "procedure",
    "call",
];
pub const READ_HEAP: [&str; 4] = ["rH", "readHeap", "heapRead", "heapReading"];

/// Each verb, its operands (`v` a variable, `e` an expression), and its names, the course's first.
const VERBS: [(Verb, &str, &[&str]); 17] = [
    (OpenFile, "e", &["openRFile", "openReadFile", "openFile", "open"]),
    (ReadFile, "ev", &["readFile", "readRFile"]),
    (CloseFile, "e", &["closeRFile", "closeReadFile", "closeFile", "close"]),
    (New, "ve", &["new"]),
    (WriteHeap, "ve", &["wH", "writeHeap", "heapWrite", "heapWriting"]),
    (NewLock, "v", &["newLock"]),
    (Lock, "v", &["lock"]),
    (Unlock, "v", &["unlock"]),
    (NewLatch, "ve", &["newLatch"]),
    (Await, "v", &["await"]),
    (CountDown, "v", &["countDown"]),
    (NewBarrier, "ve", &["newBarrier"]),
    (CreateSemaphore, "ve", &["createSemaphore", "newSemaphore"]),
    (Acquire, "v", &["acquire"]),
    (Release, "v", &["release"]),
    (Sleep, "e", &["sleep"]),
    (Wait, "e", &["wait"]),
];

impl Verb {
    /// The verb that a word names.
    pub fn named(word: &str) -> Option<Verb> {
        VERBS.iter().find(|row| is_one_of(word, row.2)).map(|row| row.0)
    }

    /// The course's name for it.
    pub fn name(self) -> &'static str {
        VERBS[self as usize].2[0]
    }

    /// A letter for each of its operands.
    pub fn operands(self) -> &'static str {
        VERBS[self as usize].1
    }
}

/// Every word of the language.
pub fn keywords() -> Vec<&'static str> {
    let verbs = VERBS.iter().flat_map(|row| row.2).copied();
    RESERVED.into_iter().chain(LATER).chain(READ_HEAP).chain(["MUL"]).chain(verbs).collect()
}

/// The type that a word names by itself.
pub fn plain_type(word: &str) -> Option<Type> {
    let names = [
        ("int", Type::INT),
        ("integer", Type::INT),
        ("bool", Type::BOOL),
        ("boolean", Type::BOOL),
        ("string", Type::STRING),
    ];
    names.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, named)| named)
}

/// Says whether a word starts a reference's type.
pub fn is_ref(word: &str) -> bool {
    is_one_of(word, &["Ref", "Reference"])
}

/// Says whether a word cannot be a variable.
pub fn is_reserved(word: &str) -> bool {
    is_one_of(word, &RESERVED)
}

/// Says whether a word is among some others.
pub fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|each| each.eq_ignore_ascii_case(word))
}

/// Says whether one of these words comes next, and is not a variable being assigned.
pub fn is_at(cursor: &Cursor, words: &[&str]) -> bool {
    let next = cursor.peek().text;
    is_one_of(next, words) && (is_reserved(next) || cursor.ahead().peek().text != "=")
}

/// Takes the next token if it is this word.
pub fn accept_word(cursor: &mut Cursor, word: &str) -> bool {
    is_at(cursor, &[word]) && cursor.accept(cursor.peek().text)
}

/// Takes any separators that come next, and says whether there was one.
pub fn accept_separators(cursor: &mut Cursor) -> bool {
    let start = cursor.peek().span;
    while matches!(cursor.peek().text, ";" | ":" | "," | "|" | "||") {
        cursor.advance();
    }
    cursor.peek().span != start
}

/// Says whether a token opens a group.
pub fn is_opener(token: Token) -> bool {
    matches!(token.text, "(" | "{")
}
