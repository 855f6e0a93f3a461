//! The toy language's values and statements, and how they are written as text.

use crate::base::expressions::tree::{Expression, ExpressionWriter};
use crate::base::machine::bindings::Id;
use crate::base::text::clipped::Clipped;
use crate::base::text::source::{Source, Span};
use std::fmt::{self, Display, Write};
use std::rc::Rc;

/// A value. A variable's type is that of the value it holds, which never changes.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    Int(i64),
    Bool(bool),
}

pub type Exp = Expression<Value>;

/// A statement and its place. Parts are shared, so putting one on the ExeStack is cheap.
#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: Kind,
    pub span: Span,
}

/// The kinds of statement.
#[derive(Clone, Debug)]
pub enum Kind {
    /// `a; (b; (c; …))`: two or more statements, from an index on. It is kept flat, so that a
    /// long program is not a deep tree.
    Compound(Rc<[Stmt]>, usize),
    /// A declaration, with its type's default value.
    Declare(Value, Id),
    Assign(Id, Exp),
    Print(Exp),
    If(Exp, Rc<Stmt>, Rc<Stmt>),
    Nop,
}

impl Value {
    /// The name of the value's type.
    pub fn type_name(self) -> &'static str {
        match self {
            Value::Int(_) => "int",
            Value::Bool(_) => "bool",
        }
    }
}

impl Display for Value {
    /// Writes `2` or `true`.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Int(number) => number.fmt(out),
            Value::Bool(truth) => truth.fmt(out),
        }
    }
}

impl Stmt {
    /// The statements from `start` on, as one; `None` if there are none.
    pub fn sequence(statements: Rc<[Stmt]>, start: usize) -> Option<Stmt> {
        match &statements[start..] {
            [] => None,
            [only] => Some(only.clone()),
            [first, ..] => Some(Stmt { span: first.span, kind: Kind::Compound(statements, start) }),
        }
    }

    /// Where this statement and those inside it are, compounds aside.
    pub fn places(&self) -> Vec<Span> {
        match &self.kind {
            Kind::Compound(statements, start) => {
                statements[*start..].iter().flat_map(Stmt::places).collect()
            }
            Kind::If(_, then, otherwise) => {
                [vec![self.span], then.places(), otherwise.places()].concat()
            }
            _ => vec![self.span],
        }
    }

    /// Writes the statement in the handout's spelling.
    pub fn write(&self, out: &mut Clipped, source: &Source) -> fmt::Result {
        let write_exp = |out: &mut Clipped, exp| ExpressionWriter::new(source, "").write(out, exp);
        match &self.kind {
            Kind::Compound(statements, start) => {
                // Sequences nest to the right, so the last statement needs no parentheses.
                let last = statements.len() - 1;
                for part in &statements[*start..last] {
                    part.write_part(out, source)?;
                    out.write_str("; ")?;
                }
                statements[last].write(out, source)
            }
            Kind::Declare(default, id) => {
                write!(out, "{} {}", default.type_name(), source.slice(id.span))
            }
            Kind::Assign(id, exp) => {
                write!(out, "{}=", source.slice(id.span))?;
                write_exp(out, exp)
            }
            Kind::Print(exp) => {
                out.write_str("Print(")?;
                write_exp(out, exp)?;
                out.write_str(")")
            }
            Kind::If(condition, then, otherwise) => {
                out.write_str("If ")?;
                write_exp(out, condition)?;
                out.write_str(" Then ")?;
                then.write_part(out, source)?;
                out.write_str(" Else ")?;
                otherwise.write_part(out, source)
            }
            Kind::Nop => out.write_str("nop"),
        }
    }

    /// Writes a statement that stands inside another, where a compound needs parentheses.
    fn write_part(&self, out: &mut Clipped, source: &Source) -> fmt::Result {
        let (open, close) = if let Kind::Compound(..) = self.kind { ("(", ")") } else { ("", "") };
        out.write_str(open)?;
        self.write(out, source)?;
        out.write_str(close)
    }
}
