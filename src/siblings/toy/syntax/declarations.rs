//! Parses types and declarations.

use super::words::{is_assigned_next, is_ref, is_reserved, plain_type};
use super::{Parsed, Parser};
use crate::base::syntax::cursor::Cursor;
use crate::base::text::characters::is_name;
use crate::siblings::toy::tree::{Kind, StmtId};
use crate::siblings::toy::types::Type;

/// Says whether a type comes next, rather than a variable with a type's name.
pub fn is_at_type(cursor: &Cursor) -> bool {
    let word = cursor.peek().text;
    let names_a_type = plain_type(word).is_some() || is_ref(word);
    names_a_type && !is_assigned_next(cursor)
}

/// type = "int" | "bool" | "string" | "Ref" type | "(" type ")"
pub fn parse_type(cursor: &mut Cursor) -> Parsed<Type> {
    let first = cursor.peek();
    if cursor.accept("(") {
        let inside = cursor.nested(first.span, parse_type)?;
        cursor.close(first)?;
        return Ok(inside);
    }
    if is_ref(first.text) {
        cursor.advance();
        let inner = cursor.nested(first.span, parse_type)?;
        return Ok(inner.reference());
    }
    let Some(named) = plain_type(first.text) else {
        return Err(cursor.expected("a type", "write the type after `Ref`, as in `Ref int v`"));
    };
    cursor.advance();
    Ok(named)
}

impl Parser {
    /// declarations = type id ["=" exp] ("," id ["=" exp])*
    pub(super) fn declarations(
        &mut self,
        cursor: &mut Cursor,
        statements: &mut Vec<StmtId>,
    ) -> Parsed<()> {
        let mut first = cursor.peek().span;
        let declared = parse_type(cursor)?;
        loop {
            let id =
                self.id(cursor, "a variable", "a name is letters, digits and `_`, and no keyword")?;
            self.declared.insert(cursor.last().text.to_string());
            let declaration = self.add(Kind::Declare(declared, id), cursor.since(first));
            statements.push(declaration);
            if cursor.accept("=") {
                let kind = self.value_for(id, cursor)?;
                let assignment = self.add_unwritten(kind, cursor.since(id.span));
                statements.push(assignment);
            }
            if !self.declares_another(cursor) {
                return Ok(());
            }
            cursor.advance();
            first = cursor.peek().span;
        }
    }

    /// Says whether a comma and another new name come next. A comma may also separate statements.
    fn declares_another(&self, cursor: &Cursor) -> bool {
        if cursor.peek().text != "," {
            return false;
        }
        let at_name = cursor.ahead();
        let name = at_name.peek().text;
        if !is_name(name) || is_reserved(name) {
            return false;
        }
        let after = at_name.ahead();
        match after.peek().text {
            "=" => !self.declared.contains(name),
            "" | "," | ";" | ":" | "|" | ")" | "}" => true,
            _ => after.at_line_start(),
        }
    }
}
