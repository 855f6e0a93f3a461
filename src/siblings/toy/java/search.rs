//! Finds the toy programs in a Java text, in one pass that also notes what its variables hold.

use super::phrases::{Held, Phrase, Reader, phrase_at};
use super::pieces::Read;
use super::tokens::Tokens;
use super::vocabulary::{COMPOUND, DECLARE, Kind, ends_like_a_statement, role_of, roles_named};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::JAVA_PROGRAMS;
use crate::base::text::source::{Source, Span};
use std::collections::HashMap;

/// A program in a Java text.
pub struct JavaProgram {
    /// Where it starts.
    pub span: Span,
    /// Its toy text, or else the error at the Java that cannot be read.
    pub text: Result<String, Diagnostic>,
}

/// A search in progress.
struct Search<'a> {
    tokens: &'a Tokens<'a>,
    reader: Reader<'a>,
    /// The statements that stand by themselves; `None` once one has become a part of another.
    found: Vec<Option<JavaProgram>>,
    /// For each variable that holds one of those, its index there.
    holders: HashMap<&'a str, usize>,
    /// The ends of the blocks around the present place, the innermost last.
    blocks: Vec<usize>,
}

/// Every program in a Java text, in order.
pub fn programs_in(source: &Source) -> Vec<JavaProgram> {
    // This is asked of every text that does not load, and hardly any of those is Java.
    if !source.text.contains("new") {
        return vec![];
    }
    let tokens = Tokens::of(source);
    let mut search = Search::through(&tokens, Reader::new(&tokens));
    if search.reader.counts_from_zero {
        // That makes the programs before it uncertain too.
        let mut wary = Reader::new(&tokens);
        wary.counts_from_zero = true;
        search = Search::through(&tokens, wary);
    }
    let mut programs: Vec<JavaProgram> = search.found.into_iter().flatten().collect();
    programs.truncate(JAVA_PROGRAMS.most + 1);
    if let Some(extra) = programs.get_mut(JAVA_PROGRAMS.most) {
        extra.text = Err(JAVA_PROGRAMS.error_at(extra.span));
    }
    programs
}

impl<'a> Search<'a> {
    /// Goes through all the tokens.
    fn through(tokens: &'a Tokens<'a>, reader: Reader<'a>) -> Search<'a> {
        let mut search =
            Search { tokens, reader, found: vec![], holders: HashMap::new(), blocks: vec![] };
        let mut index = 0;
        while index < tokens.count() {
            index = search.look_at(index);
        }
        search
    }

    /// Notes what starts at an index, and gives the index at which to go on.
    fn look_at(&mut self, index: usize) -> usize {
        while self.blocks.last().is_some_and(|&end| end < index) {
            self.blocks.pop();
        }
        match self.tokens.text(index) {
            "{" => self.blocks.push(self.tokens.closer(index).unwrap_or(usize::MAX)),
            _ if self.tokens.before(index) == "." => {}
            _ if self.starts_a_statement(index) => return self.take_statement(index),
            _ if self.variable_set_at(index).is_some() => {
                let mut end = index;
                let piece = self.reader.read(&mut end, 0);
                self.set_variable(index, piece, end);
            }
            _ => {}
        }
        index + 1
    }

    /// Says whether a statement's class is called at an index, or a method that gets a
    /// declaration first, which can only be the start of a program.
    fn starts_a_statement(&self, index: usize) -> bool {
        let phrase = phrase_at(self.tokens, index);
        let Some(opener) = phrase.opener else { return false };
        let name = self.tokens.text(phrase.name);
        if phrase.is_new {
            let is_known = roles_named(name).iter().any(|role| role.makes == Kind::Statement);
            return is_known || self.is_surely_a_statement(index);
        }
        self.is_a_declaration(phrase_at(self.tokens, opener + 1))
    }

    /// Says whether the class that is called at an index is a statement, even if it is unknown:
    /// by its own name, or by the type in `IStmt x = new …`.
    fn is_surely_a_statement(&self, index: usize) -> bool {
        let class = self.tokens.text(phrase_at(self.tokens, index).name);
        let is_set = self.variable_set_at(index).is_some();
        ends_like_a_statement(class)
            || (is_set && ends_like_a_statement(self.tokens.before(index - 2)))
    }

    /// Says whether an expression is a lone declaration, or a variable that holds one.
    fn is_a_declaration(&self, phrase: Phrase) -> bool {
        let name = self.tokens.text(phrase.name);
        if phrase.is_new {
            return role_of(name) == Some(DECLARE);
        }
        let held = self.reader.variables.get(name);
        held.is_some_and(|held| held.piece.as_ref().is_ok_and(|piece| piece.role == DECLARE))
    }

    /// Reads the statement at an index, and gives the index after it.
    fn take_statement(&mut self, start: usize) -> usize {
        let phrase = phrase_at(self.tokens, start);
        let end = self.end_of(phrase);
        self.forget_if_outer(start);
        let mut index = start;
        let piece = self.reader.read(&mut index, 0);
        self.drop_parts_named_in(start, end);
        self.set_variable(start, piece.clone(), end);
        if self.stands_by_itself(start, &piece) {
            if let Some(name) = self.variable_set_at(start) {
                self.holders.insert(name, self.found.len());
            }
            let text = piece.map(|piece| piece.text + "\n");
            self.found.push(Some(JavaProgram { span: self.tokens.at(start).span, text }));
        }
        end
    }

    /// The index after a call: past its `)`, or else at the next `;`.
    fn end_of(&self, call: Phrase) -> usize {
        if let Some(closer) = self.tokens.closer(call.name + 1) {
            return closer + 1;
        }
        let mut rest = call.name..self.tokens.count();
        rest.find(|&index| self.tokens.text(index) == ";").unwrap_or(self.tokens.count())
    }

    /// What a variable between these indices holds is only a part, and no program of its own.
    fn drop_parts_named_in(&mut self, start: usize, end: usize) {
        for index in start..end {
            if let Some(&place) = self.holders.get(self.tokens.text(index)) {
                self.found[place] = None;
            }
        }
    }

    /// Says whether a statement may be a program: it is several, or is kept or returned.
    fn stands_by_itself(&self, start: usize, piece: &Read) -> bool {
        let phrase = phrase_at(self.tokens, start);
        let name = self.tokens.text(phrase.name);
        let is_several = !phrase.is_new || role_of(name) == Some(COMPOUND);
        let is_kept = matches!(self.tokens.before(start), "=" | "return" | "");
        match piece {
            Ok(piece) => piece.kind == Kind::Statement && (is_several || is_kept),
            Err(_) => is_several || (is_kept && self.is_surely_a_statement(start)),
        }
    }

    /// The variable that gets the expression at an index, as `x` does in `x = …`.
    fn variable_set_at(&self, index: usize) -> Option<&'a str> {
        let name = self.tokens.at(index.checked_sub(2)?);
        if self.tokens.before(index) == "=" && name.is_word() { Some(name.text) } else { None }
    }

    /// The index up to which a variable that is set at `start` surely holds that: the end of the
    /// block, or no further at all in a branch or a loop without braces.
    fn sure_until(&self, start: usize) -> usize {
        if matches!(self.tokens.before(start - 2), ")" | "else" | ">" | ":") {
            return start;
        }
        self.blocks.last().copied().unwrap_or(usize::MAX)
    }

    /// Forgets what an outer block gave a variable that is set here. A loop may be adding to it.
    fn forget_if_outer(&mut self, start: usize) {
        let Some(name) = self.variable_set_at(start) else { return };
        let until = self.sure_until(start);
        if self.reader.variables.get(name).is_some_and(|held| held.until != until) {
            self.reader.variables.remove(name);
        }
    }

    /// Notes what a variable holds, if one gets just the expression from `start` to `end`.
    fn set_variable(&mut self, start: usize, piece: Read, end: usize) {
        let Some(name) = self.variable_set_at(start) else { return };
        let is_whole = piece.is_err() || matches!(self.tokens.text(end), ";" | ",");
        let until = if is_whole { self.sure_until(start) } else { start };
        self.holders.remove(name);
        self.reader.variables.insert(name, Held { piece, until });
    }
}
