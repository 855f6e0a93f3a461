//! Parses what is written as a call: the verbs, procedures, and calls of those.

use super::declarations::{is_at_type, parse_type};
use super::words::{Operand, is_opener, is_reserved};
use super::{Parsed, Parser, Until};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::expressions::parser::parse_expression;
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use crate::siblings::toy::tree::{Body, Call, Kind, Procedure, StmtId, SymTable, Verb};

impl Parser {
    /// verb "(" operands ")"
    pub(super) fn verb(&mut self, cursor: &mut Cursor, verb: Verb) -> Parsed<Kind> {
        let first = cursor.advance().span;
        let wanted = verb.operands();
        let form = format!("write `{}`", verb.form());
        let operands = self.list(cursor, &form, parse_expression)?;
        let has_optional_third = verb == Verb::CreateSemaphore && operands.len() == 3;
        if operands.len() != wanted.len() && !has_optional_third {
            let message = format!("wrong number of operands for `{}`", verb.name());
            return Err(Diagnostic::error(message, cursor.since(first)).help(form));
        }
        for (&kind, &operand) in wanted.iter().zip(&operands) {
            if kind == Operand::Variable && self.program.variable(operand).is_none() {
                let message = format!("`{}` needs a variable here", verb.name());
                return Err(Diagnostic::error(message, self.span_of(operand)).help(form));
            }
        }
        Ok(Kind::Do(verb, operands.into()))
    }

    /// call = "call" name "(" arguments ")"
    pub(super) fn call(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let name = self.procedure_name(cursor)?;
        let arguments = self.list(cursor, "write `call f(a,b)`", parse_expression)?;
        Ok(Kind::Call(Box::new(Call { name, arguments })))
    }

    /// procedure = "procedure" name "(" parameters ")" (group | the rest of the line)
    pub(super) fn procedure(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let keyword = cursor.advance().span;
        if self.is_inside {
            return Err(Diagnostic::error("a procedure stands at the top level", keyword)
                .help("move it before the program's first statement"));
        }
        let name = self.procedure_name(cursor)?;
        // A procedure has names of its own, so the main program's are put aside.
        let outer_names = std::mem::take(&mut self.names);
        let form = "write `procedure f(x,y)`, and then its body";
        let parameters = self.list(cursor, form, Parser::parameter)?.len();
        self.is_inside = true;
        let statement = self.procedure_body(cursor)?;
        self.is_inside = false;
        let own_names = std::mem::replace(&mut self.names, outer_names);
        if let Some(earlier) = &self.program.procedures[name.slot] {
            return Err(defined_twice(cursor.source, earlier.name, name.span));
        }
        let body = Body { statement: Some(statement), table: SymTable::new(own_names) };
        self.program.procedures[name.slot] = Some(Procedure { name: name.span, parameters, body });
        Ok(())
    }

    /// A procedure's body. It may start on the line after its heading.
    fn procedure_body(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        if is_opener(cursor.peek()) {
            return self.group(cursor);
        }
        let first = cursor.peek().span;
        let line = cursor.source.line_at(first);
        let body = self.sequence(cursor, Until::EndOfLine(line))?;
        Ok(self.or_nop(body, first))
    }

    /// parameter = [type] id
    fn parameter(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if is_at_type(cursor) && is_name(cursor.ahead().peek().text) {
            parse_type(cursor)?;
        }
        let earlier_names = self.names.count();
        let id = self.id(cursor, "a parameter", "")?;
        if id.slot < earlier_names {
            return Err(Diagnostic::error("two parameters have this name", id.span));
        }
        Ok(())
    }

    /// The name of a procedure. A new one gets an empty place among the program's procedures.
    fn procedure_name(&mut self, cursor: &mut Cursor) -> Parsed<Id> {
        let name = cursor.expect_name(is_reserved, "a procedure's name", "")?;
        let id = self.procedure_names.id(name);
        if id.slot == self.program.procedures.len() {
            self.program.procedures.push(None);
        }
        Ok(id)
    }

    /// list = "(" [item ("," item)*] ")". `form` is the help for when there is none.
    fn list<T>(
        &mut self,
        cursor: &mut Cursor,
        form: &str,
        item: fn(&mut Self, &mut Cursor) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let opener = cursor.peek();
        cursor.expect("(", form)?;
        let mut items = vec![];
        if cursor.peek().text != ")" {
            items.push(item(self, cursor)?);
            while cursor.accept(",") {
                items.push(item(self, cursor)?);
            }
        }
        cursor.close(opener)?;
        Ok(items)
    }
}

/// Writes the error for a second procedure with the same name.
fn defined_twice(source: &Source, first: Span, second: Span) -> Diagnostic {
    let message = format!("the procedure {} is defined twice", quoted(source.slice(second)));
    let help = format!("line {} has it too; rename one", source.line_number(first));
    Diagnostic::error(message, second).help(help)
}
