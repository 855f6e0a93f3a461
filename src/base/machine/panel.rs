//! Pictures of a machine's state, as plain data. A front end draws them, knowing no language.

use crate::base::text::source::Span;
use std::ops::Range;

/// One titled picture.
pub struct Panel {
    pub title: &'static str,
    pub picture: Picture,
}

/// The kinds of picture.
pub enum Picture {
    /// Source text with one part, given in bytes, marked.
    Code { text: String, mark: Range<usize> },
    /// Items from the top of a stack down.
    Stack(Vec<String>),
    /// A tree's nodes, each before its children.
    Tree(Vec<TreeNode>),
    /// Rows of boxes that may point at each other.
    Boxes(Vec<BoxRow>),
    /// Keys, each with its value.
    Table(Vec<(String, String)>),
    /// The first threads, side by side, and how many there are in all.
    Threads(Vec<ThreadView>, usize),
}

/// One thread.
pub struct ThreadView {
    pub id: u64,
    /// What it runs next; `None` if it has just ended.
    pub place: Option<Span>,
    /// What it waits for, or that it has ended; empty while it runs.
    pub note: String,
    pub panels: Vec<Panel>,
}

/// A field of a trace's record.
pub enum Data {
    Number(u64),
    Text(String),
    List(Vec<Data>),
    Record(Vec<(&'static str, Data)>),
}

/// One node of a tree.
#[derive(Debug, PartialEq)]
pub struct TreeNode {
    pub depth: usize,
    pub label: String,
    pub marked: bool,
}

/// One object: the names bound to it, and its contents.
pub struct BoxRow {
    pub names: Vec<String>,
    pub boxes: Vec<BoxContent>,
    /// Whether the last step reclaimed it.
    pub is_collected: bool,
}

/// What a box holds.
pub enum BoxContent {
    Text(String),
    /// An arrow to the row with this index.
    Arrow(usize),
}
