//! Toy's types and values.

use crate::base::text::source::{Source, Span};
use std::fmt::{self, Display};

/// A type: `int`, `bool` or `string`, behind any number of `Ref`s.
#[derive(Clone, Copy, Debug, Hash, PartialEq)]
pub struct Type {
    base: Base,
    refs: u16,
}

/// A type that is no reference.
#[derive(Clone, Copy, Debug, Hash, PartialEq)]
enum Base {
    Int,
    Bool,
    String,
}

/// A place in the heap. 0 is null.
pub type Address = u64;

/// A value. A variable's type is that of the value it holds, which never changes.
#[derive(Clone, Copy, Debug, Hash, PartialEq)]
pub enum Value {
    Int(i64),
    Bool(bool),
    /// No operator makes strings, so each is a piece of the program's text.
    String(Span),
    /// The type of what it points to, and where that is.
    Ref(Type, Address),
}

impl Type {
    pub const INT: Type = Type { base: Base::Int, refs: 0 };
    pub const BOOL: Type = Type { base: Base::Bool, refs: 0 };
    pub const STRING: Type = Type { base: Base::String, refs: 0 };

    /// `Ref` of this type. The limit on nesting keeps the count small.
    pub fn reference(self) -> Type {
        Type { refs: self.refs + 1, ..self }
    }

    /// What a reference of this type points to; `None` if it is no reference.
    pub fn inner(self) -> Option<Type> {
        if self.refs == 0 { None } else { Some(Type { refs: self.refs - 1, ..self }) }
    }

    /// The value that a declaration gives.
    pub fn default_value(self) -> Value {
        match (self.inner(), self.base) {
            (Some(inner), _) => Value::Ref(inner, 0),
            (None, Base::Int) => Value::Int(0),
            (None, Base::Bool) => Value::Bool(false),
            (None, Base::String) => Value::String(Span::default()),
        }
    }
}

impl Display for Type {
    /// Writes `Ref Ref int`.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for _ in 0..self.refs {
            out.write_str("Ref ")?;
        }
        out.write_str(match self.base {
            Base::Int => "int",
            Base::Bool => "bool",
            Base::String => "string",
        })
    }
}

impl Value {
    /// The value's type.
    pub fn type_of(self) -> Type {
        match self {
            Value::Int(_) => Type::INT,
            Value::Bool(_) => Type::BOOL,
            Value::String(_) => Type::STRING,
            Value::Ref(inner, _) => inner.reference(),
        }
    }

    /// The cell that the value points to, unless it is null or no reference.
    pub fn address(self) -> Option<Address> {
        match self {
            Value::Ref(_, address) if address != 0 => Some(address),
            _ => None,
        }
    }

    /// The value as the course shows it: `2`, `true`, `in.txt` or `(1,int)`.
    pub fn text(self, source: &Source) -> String {
        match self {
            Value::Int(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::String(span) => source.slice(span).to_string(),
            Value::Ref(inner, address) => format!("({address},{inner})"),
        }
    }
}
