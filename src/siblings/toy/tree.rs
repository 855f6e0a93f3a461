//! A toy program, as written. Statements name each other by number, so a run only points at them.

use super::types::{Type, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::tree::{Expr, Expressions, Node, Prefix, Shape};
use crate::base::machine::bindings::{Bindings, Id};
use crate::base::text::source::{Source, Span};
use std::ops::Index;
use std::rc::Rc;

/// A statement, by its number in its program.
pub type StmtId = u32;
pub type SymTable = Bindings<Value>;

/// A parsed program.
pub struct Program {
    pub source: Rc<Source>,
    pub expressions: Expressions<Value>,
    pub statements: Vec<Stmt>,
    /// The statements of each compound, one compound after another.
    pub members: Vec<StmtId>,
    /// Its statement is `None` in an empty program.
    pub main: Body,
    /// For each name that is called or defined, its procedure if it has one.
    pub procedures: Vec<Option<Procedure>>,
    /// Loops whose body is one statement, without brackets.
    pub short_loops: Vec<StmtId>,
}

/// Code with variables of its own.
#[derive(Default)]
pub struct Body {
    pub statement: Option<StmtId>,
    /// An empty SymTable with a slot for each of its names.
    pub table: SymTable,
}

/// `procedure f(x,y) body`. Its parameters have the first slots.
pub struct Procedure {
    pub name: Span,
    pub parameters: usize,
    pub body: Body,
}

/// A statement and its place.
pub struct Stmt {
    pub kind: Kind,
    pub span: Span,
    /// False for one that only stands for a part of another, as a `for`'s `int v` does.
    pub is_written: bool,
}

/// `a; (b; (c; …))`: a stretch of `members`. It is flat, so a long program is not a deep tree.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Sequence {
    pub start: u32,
    pub end: u32,
}

/// The kinds of statement.
pub enum Kind {
    Compound(Sequence),
    Declare(Type, Id),
    Assign(Id, Expr),
    Print(Expr),
    If(Expr, StmtId, StmtId),
    Nop,
    While(Expr, StmtId),
    Fork(StmtId),
    /// One of the statements that are written as a call, with its operands.
    Do(Verb, Box<[Expr]>),
    Call(Box<Call>),
    /// A statement whose rule is to push another, which is made once, here.
    Sugar(Box<Sugar>, StmtId),
}

/// `call f(a,b)`
pub struct Call {
    /// Its slot is an index into the program's `procedures`.
    pub name: Id,
    pub arguments: Vec<Expr>,
}

/// The cases of a `switch`.
#[derive(Default)]
pub struct Cases {
    /// Each value, with its statement.
    pub listed: Vec<(Expr, StmtId)>,
    pub default: Option<StmtId>,
}

/// The statements that stand for others.
pub enum Sugar {
    /// `for(v=start;test;step) body`, where `step` is an assignment.
    For {
        variable: Id,
        start: Expr,
        test: Expr,
        step: StmtId,
        body: StmtId,
    },
    Repeat(Repetition, StmtId, Expr),
    Switch(Expr, Cases),
    /// `variable=condition?first:second`
    Choose {
        variable: Id,
        condition: Expr,
        first: Expr,
        second: Expr,
    },
}

/// The loops that test after their body.
#[derive(Clone, Copy, PartialEq)]
pub enum Repetition {
    /// `repeat s until e`
    Until,
    /// `repeat s as e`
    As,
    /// `do s while e`
    DoWhile,
}

/// The statements that are written as a call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verb {
    OpenFile,
    ReadFile,
    CloseFile,
    New,
    WriteHeap,
    NewLock,
    Lock,
    Unlock,
    NewLatch,
    Await,
    CountDown,
    NewBarrier,
    CreateSemaphore,
    Acquire,
    Release,
    Sleep,
    Wait,
}

impl Cases {
    /// The statement of each, and of the default.
    pub fn statements(&self) -> Vec<StmtId> {
        self.listed.iter().map(|&(_, statement)| statement).chain(self.default).collect()
    }
}

impl Sequence {
    /// All of it but its first statement.
    pub fn without_first(self) -> Sequence {
        Sequence { start: self.start + 1, end: self.end }
    }
}

impl Program {
    /// Makes a program that has no statements yet.
    pub fn new(source: &Rc<Source>) -> Program {
        Program {
            source: Rc::clone(source),
            expressions: Expressions::default(),
            statements: vec![],
            members: vec![],
            main: Body::default(),
            procedures: vec![],
            short_loops: vec![],
        }
    }

    /// Says whether any part of an expression is an `rH`.
    pub fn reads_heap(&self, expr: Expr) -> bool {
        let is_read = |node: &Node<Value>| matches!(node.shape, Shape::Unary(Prefix::ReadHeap, _));
        self.expressions.any_part(expr, &is_read)
    }

    /// A compound's statements.
    pub fn members_of(&self, sequence: Sequence) -> &[StmtId] {
        &self.members[sequence.start as usize..sequence.end as usize]
    }

    /// The variable that an operand is, if it is one.
    pub fn variable(&self, operand: Expr) -> Option<Id> {
        Id::of(&self.expressions[operand])
    }

    /// The procedure that a call names, which must take as many arguments as the call has.
    pub fn procedure(&self, call: &Call) -> Result<&Procedure, Diagnostic> {
        let span = call.name.span;
        let name = shortened(self.source.slice(span));
        let Some(procedure) = &self.procedures[call.name.slot] else {
            let known = self.procedures.iter().flatten().map(|each| self.source.slice(each.name));
            let advice = format!("define it at the top: `procedure {name}(x,y) …`");
            let error = Diagnostic::error(format!("procedure {name} is not defined"), span);
            return Err(error.meaning_or(span, closest(&name, known), advice));
        };
        let given = call.arguments.len();
        if given != procedure.parameters {
            let error = Diagnostic::error(format!("wrong number of arguments for {name}"), span);
            return Err(error.label(format!("it takes {}, not {given}", procedure.parameters)));
        }
        Ok(procedure)
    }

    /// Says whether the program has a statement that `test` accepts.
    pub fn has(&self, test: impl Fn(&Kind) -> bool) -> bool {
        self.statements.iter().any(|statement| test(&statement.kind))
    }

    /// Says whether the program has a statement with this verb.
    pub fn uses(&self, verb: Verb) -> bool {
        self.has(|kind| matches!(kind, Kind::Do(own, _) if *own == verb))
    }
}

impl Index<StmtId> for Program {
    type Output = Stmt;

    /// The statement with this number.
    fn index(&self, id: StmtId) -> &Stmt {
        &self.statements[id as usize]
    }
}
