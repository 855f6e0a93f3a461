//! Shows values: as text, and as rows of boxes in which sharing can be seen.

use super::heap::{Heap, ListId, Value};
use crate::base::limits::{DRAWN_BOXES, DRAWN_LISTS};
use crate::base::machine::bindings::Bindings;
use crate::base::machine::panel::{BoxContent, BoxRow};
use crate::base::text::clipped::{Clipped, clipped};
use std::fmt::{self, Write};

/// A value as text of at most `room` bytes, such as `[[1, 2], 3]`.
pub fn text(heap: &Heap, value: Value, brackets: [char; 2], room: usize) -> String {
    clipped(room, |out| write_value(out, heap, value, brackets))
}

/// Writes a value. It keeps a stack of its own, since a list may be a million deep.
fn write_value(out: &mut Clipped, heap: &Heap, value: Value, brackets: [char; 2]) -> fmt::Result {
    let [opening, closing] = brackets;
    // What is left of each list whose `[` is written and whose `]` is not.
    let mut open = vec![];
    // What to write now; `None` is the end of the innermost list.
    let mut next = Some(value);
    loop {
        match next {
            Some(Value::Nil) => out.write_str("nil")?,
            Some(Value::Integer(number)) => write!(out, "{number}")?,
            Some(Value::List(list)) => {
                open.push(heap.elements(list));
                out.write_char(opening)?;
            }
            None => {
                open.pop();
                out.write_char(closing)?;
            }
        }
        let just_opened = matches!(next, Some(Value::List(_)));
        let Some(innermost) = open.last_mut() else { return Ok(()) };
        next = innermost.next();
        if next.is_some() && !just_opened {
            out.write_str(", ")?;
        }
    }
}

/// A row for each list that the identifiers reach. A shared list is drawn once.
pub fn boxes(heap: &Heap, identifiers: &Bindings<Value>) -> Vec<BoxRow> {
    let mut drawing = Drawing::default();
    for (name, &value) in identifiers.iter() {
        let Value::List(list) = value else { continue };
        if let Some(row) = drawing.row_of(list) {
            drawing.rows[row].names.push(name.to_string());
        }
    }
    // Filling a row may add others, for the lists inside it.
    let mut row = 0;
    while let Some(&list) = drawing.lists.get(row) {
        for value in heap.elements(list).take(DRAWN_BOXES) {
            let content = drawing.content(value);
            drawing.rows[row].boxes.push(content);
        }
        if heap.elements(list).nth(DRAWN_BOXES).is_some() {
            drawing.rows[row].boxes.push(BoxContent::Text("…".to_string()));
        }
        row += 1;
    }
    drawing.rows
}

/// The rows so far, and the list that each one draws.
#[derive(Default)]
struct Drawing {
    lists: Vec<ListId>,
    rows: Vec<BoxRow>,
}

impl Drawing {
    /// The row of a list, which is added if it is new and there is room.
    fn row_of(&mut self, list: ListId) -> Option<usize> {
        if !self.lists.contains(&list) && self.lists.len() < DRAWN_LISTS {
            self.lists.push(list);
            self.rows.push(BoxRow { names: vec![], boxes: vec![], is_collected: false });
        }
        self.lists.iter().position(|&drawn| drawn == list)
    }

    /// What goes in a value's box.
    fn content(&mut self, value: Value) -> BoxContent {
        match value {
            Value::Nil => BoxContent::Text("nil".to_string()),
            Value::Integer(number) => BoxContent::Text(number.to_string()),
            Value::List(list) => match self.row_of(list) {
                Some(row) => BoxContent::Arrow(row),
                None => BoxContent::Text("[…]".to_string()),
            },
        }
    }
}
