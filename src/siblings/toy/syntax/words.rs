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
const LATER: [&str; 14] = [
    "string",
    "Ref",
    "while",
    "do",
    "fork",
    "for",
    "repeat",
    "until",
    "as",
    "switch",
    "case",
    "default",
    "procedure",
    "call",
];
pub const READ_HEAP: [&str; 4] = ["rH", "readHeap", "heapRead", "heapReading"];

/// What a verb takes in one place.
#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    Variable,
    Expression,
}

use Operand::*;

/// Each verb in the order of its `enum`, with its operands and its names, the course's first.
const VERBS: [(Verb, &[Operand], &[&str]); 17] = [
    (OpenFile, &[Expression], &["openRFile", "openReadFile", "openFile", "open"]),
    (ReadFile, &[Expression, Variable], &["readFile", "readRFile"]),
    (CloseFile, &[Expression], &["closeRFile", "closeReadFile", "closeFile", "close"]),
    (New, &[Variable, Expression], &["new"]),
    (WriteHeap, &[Variable, Expression], &["wH", "writeHeap", "heapWrite", "heapWriting"]),
    (NewLock, &[Variable], &["newLock"]),
    (Lock, &[Variable], &["lock"]),
    (Unlock, &[Variable], &["unlock"]),
    (NewLatch, &[Variable, Expression], &["newLatch"]),
    (Await, &[Variable], &["await"]),
    (CountDown, &[Variable], &["countDown"]),
    (NewBarrier, &[Variable, Expression], &["newBarrier"]),
    (CreateSemaphore, &[Variable, Expression], &["createSemaphore", "newSemaphore"]),
    (Acquire, &[Variable], &["acquire"]),
    (Release, &[Variable], &["release"]),
    (Sleep, &[Expression], &["sleep"]),
    (Wait, &[Expression], &["wait"]),
];

impl Verb {
    /// The verb that a word names.
    pub fn named(word: &str) -> Option<Verb> {
        for (verb, _, names) in VERBS {
            if is_one_of(word, names) {
                return Some(verb);
            }
        }
        None
    }

    /// The course's name for it.
    pub fn name(self) -> &'static str {
        let (_, _, names) = VERBS[self as usize];
        names[0]
    }

    /// What it takes.
    pub fn operands(self) -> &'static [Operand] {
        let (_, operands, _) = VERBS[self as usize];
        operands
    }

    /// How it is written, such as `new(v,e)`.
    pub fn form(self) -> String {
        let letter = |operand: &Operand| if *operand == Variable { "v" } else { "e" };
        let letters: Vec<_> = self.operands().iter().map(letter).collect();
        format!("{}({})", self.name(), letters.join(","))
    }
}

/// Every word of the language.
pub fn keywords() -> Vec<&'static str> {
    let mut words = RESERVED.to_vec();
    words.extend(LATER);
    words.extend(READ_HEAP);
    words.push("MUL");
    for (_, _, names) in VERBS {
        words.extend(names);
    }
    words
}

/// The type that a word names by itself.
pub fn plain_type(word: &str) -> Option<Type> {
    if is_one_of(word, &["int", "integer", "IntType", "IntegerType"]) {
        Some(Type::INT)
    } else if is_one_of(word, &["bool", "boolean", "BoolType", "BooleanType"]) {
        Some(Type::BOOL)
    } else if is_one_of(word, &["string", "StringType"]) {
        Some(Type::STRING)
    } else {
        None
    }
}

/// Says whether a word starts a reference's type.
pub fn is_ref(word: &str) -> bool {
    is_one_of(word, &["Ref", "Reference", "RefType", "ReferenceType"])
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
    is_one_of(cursor.peek().text, words) && !is_assigned_next(cursor)
}

/// Says whether the next word is a variable that is being assigned.
pub fn is_assigned_next(cursor: &Cursor) -> bool {
    !is_reserved(cursor.peek().text) && cursor.ahead().peek().text == "="
}

/// Takes the next token if it is this word.
pub fn accept_word(cursor: &mut Cursor, word: &str) -> bool {
    if !is_at(cursor, &[word]) {
        return false;
    }
    cursor.advance();
    true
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
