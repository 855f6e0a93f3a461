//! Finds where a `for` may meet its variable already declared, and not as an `int`.
//!
//! The type checker forgets what a branch or a loop declares, but a run has one scope, and its
//! `for` counts with whatever variable of that name it finds.

use super::evaluate::Evaluated;
use super::tree::{Kind, Program, StmtId, Sugar};
use super::types::Type;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;
use std::collections::HashMap;

/// For the variable of each such `for`, by its place: the declaration that may run first.
#[derive(Default)]
pub struct EarlierDeclarations {
    of_counter: HashMap<usize, Declaration>,
}

/// A declaration of something other than an `int`.
#[derive(Clone, Copy)]
struct Declaration {
    declared: Type,
    span: Span,
}

/// What a statement has in it, at any depth.
#[derive(Default)]
struct Contents {
    /// The declarations that outlast it, by their variables' slots.
    declarations: HashMap<usize, Declaration>,
    /// The variable of each `for`.
    counters: Vec<Id>,
}

impl Contents {
    /// Takes in those of another statement. The fewer declarations move to join the more.
    fn add(&mut self, mut other: Contents) {
        if other.declarations.len() > self.declarations.len() {
            std::mem::swap(&mut self.declarations, &mut other.declarations);
        }
        self.declarations.extend(other.declarations);
        self.counters.extend(other.counters);
    }
}

impl EarlierDeclarations {
    /// Finds those of a procedure's body, or of the main program.
    pub fn within(program: &Program, body: StmtId) -> EarlierDeclarations {
        let mut earlier = EarlierDeclarations::default();
        earlier.visit(program, body);
        earlier
    }

    /// Fails if the variable of a `for` may have been declared earlier, with another type.
    pub fn check(&self, program: &Program, counter: Id) -> Evaluated<()> {
        let Some(first) = self.of_counter.get(&counter.span.start()) else { return Ok(()) };
        let line = program.source.line_number(first.span);
        let error = Diagnostic::error("the FOR variable may not be an integer", counter.span)
            .label(format!("line {line} may have declared it as `{}`", first.declared))
            .help("there is one scope, so give one of the two another name");
        Err(error.into())
    }

    /// Notes such declarations inside a statement, and gives its contents.
    fn visit(&mut self, program: &Program, id: StmtId) -> Contents {
        let mut all = Contents::default();
        match program[id].kind {
            Kind::Declare(declared, variable) if declared != Type::INT => {
                let declaration = Declaration { declared, span: variable.span };
                all.declarations.insert(variable.slot, declaration);
            }
            Kind::Compound(sequence) => {
                for &member in program.members_of(sequence) {
                    let next = self.visit(program, member);
                    self.note(&all, &next);
                    all.add(next);
                }
            }
            Kind::If(_, then, otherwise) => all = self.visit_one_of(program, &[then, otherwise]),
            Kind::While(_, body) => all = self.visit_loop(program, body),
            // A thread sees what was declared before it, and keeps its own declarations.
            Kind::Fork(body) => all.counters = self.visit(program, body).counters,
            Kind::Sugar(ref sugar, _) => all = self.visit_sugar(program, sugar),
            _ => {}
        }
        all
    }

    /// The same for a statement that stands for others.
    fn visit_sugar(&mut self, program: &Program, sugar: &Sugar) -> Contents {
        match *sugar {
            Sugar::For { variable, body, .. } => {
                let mut all = self.visit_loop(program, body);
                all.counters.push(variable);
                all
            }
            Sugar::Repeat(_, body, _) => self.visit_loop(program, body),
            Sugar::Switch(_, ref cases) => self.visit_one_of(program, &cases.statements()),
            Sugar::Choose { .. } => Contents::default(),
        }
    }

    /// The same for branches, of which only one runs.
    fn visit_one_of(&mut self, program: &Program, branches: &[StmtId]) -> Contents {
        let mut all = Contents::default();
        for &branch in branches {
            all.add(self.visit(program, branch));
        }
        all
    }

    /// The same for a loop's body, which may run after itself.
    fn visit_loop(&mut self, program: &Program, body: StmtId) -> Contents {
        let all = self.visit(program, body);
        self.note(&all, &all);
        all
    }

    /// Notes each `for` of a `later` statement whose variable an `earlier` one declares.
    fn note(&mut self, earlier: &Contents, later: &Contents) {
        for counter in &later.counters {
            if let Some(&declaration) = earlier.declarations.get(&counter.slot) {
                self.of_counter.insert(counter.span.start(), declaration);
            }
        }
    }
}
