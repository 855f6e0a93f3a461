//! A parsed program, which is the same for every edition.

use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;

/// An instruction and its place.
pub struct Instruction {
    pub action: Action,
    pub span: Span,
}

/// What an instruction does. A jump holds the index of the instruction to run next.
pub enum Action {
    Integer(Id),
    NewList(Id),
    NewId(Id),
    Assign(Id, Operand),
    VarList(Id, Box<[Operand]>),
    /// Puts the element at the front of the list: the element itself, or a deep copy.
    Combine {
        element: Id,
        list: Id,
    },
    Merge {
        element: Id,
        list: Id,
    },
    Concatenate {
        front: Id,
        list: Id,
    },
    Copy {
        list: Id,
        target: Id,
    },
    /// Binds the target to the first element: the element itself, or a deep copy.
    Head {
        list: Id,
        target: Id,
    },
    CopyHead {
        list: Id,
        target: Id,
    },
    Tail {
        list: Id,
        target: Id,
    },
    Get {
        target: Id,
        index: Operand,
        list: Id,
    },
    Set {
        element: Operand,
        index: Operand,
        list: Id,
    },
    ChangeSign(Id),
    Add(Id, Operand),
    If(Id, usize),
    Goto(usize),
    Print(Id),
    Nothing,
    Halt,
}

/// What stands where either a constant or an identifier may.
#[derive(Clone, Copy)]
pub enum Operand {
    Constant(i64),
    Name(Id),
}

impl Action {
    /// The identifier that the instruction declares.
    pub fn declared(&self) -> Option<Id> {
        match *self {
            Action::Integer(id) | Action::NewList(id) | Action::NewId(id) => Some(id),
            _ => None,
        }
    }

    /// The identifier that it binds without reading it.
    pub fn bound(&self) -> Option<Id> {
        match *self {
            Action::Assign(target, _)
            | Action::VarList(target, _)
            | Action::Copy { target, .. }
            | Action::Head { target, .. }
            | Action::CopyHead { target, .. }
            | Action::Tail { target, .. }
            | Action::Get { target, .. } => Some(target),
            _ => self.declared(),
        }
    }

    /// The identifier whose value it may change.
    pub fn changed(&self) -> Option<Id> {
        match *self {
            Action::Combine { list, .. }
            | Action::Merge { list, .. }
            | Action::Concatenate { list, .. }
            | Action::Set { list, .. } => Some(list),
            Action::ChangeSign(id) | Action::Add(id, _) => Some(id),
            _ => self.bound(),
        }
    }

    /// The identifiers whose values it needs.
    pub fn read(&self) -> Vec<Id> {
        match *self {
            Action::Assign(_, operand) => names_in(&[operand]),
            Action::VarList(_, ref items) => names_in(items),
            Action::Combine { element, list } | Action::Merge { element, list } => {
                vec![element, list]
            }
            Action::Concatenate { front, list } => vec![front, list],
            Action::Copy { list, .. }
            | Action::Head { list, .. }
            | Action::CopyHead { list, .. }
            | Action::Tail { list, .. } => vec![list],
            Action::Get { index, list, .. } => names_in(&[index, Operand::Name(list)]),
            Action::Set { element, index, list } => {
                names_in(&[element, index, Operand::Name(list)])
            }
            Action::Add(id, other) => names_in(&[Operand::Name(id), other]),
            Action::ChangeSign(id) | Action::If(id, _) | Action::Print(id) => vec![id],
            _ => vec![],
        }
    }
}

/// The identifiers among some operands.
fn names_in(operands: &[Operand]) -> Vec<Id> {
    let mut names = vec![];
    for &operand in operands {
        if let Operand::Name(id) = operand {
            names.push(id);
        }
    }
    names
}
