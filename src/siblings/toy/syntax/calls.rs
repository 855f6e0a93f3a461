//! Parses what is written as a call: the verbs, procedures, and calls of those.

use super::declarations::{is_at_type, parse_type};
use super::words::{is_opener, is_reserved};
use super::{Parsed, Parser, Until};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::expressions::parser::parse_expression;
use crate::base::expressions::tree::Expr;
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use crate::siblings::toy::tree::{Body, Kind, Procedure, StmtId, SymTable, Verb};

impl Parser {
    /// verb "(" operands ")"
    pub(super) fn verb(&mut self, cursor: &mut Cursor, verb: Verb) -> Parsed<Kind> {
        let (first, letters) = (cursor.advance().span, verb.operands());
        let form = format!(
            "write `{}({})`",
            verb.name(),
            letters.replace("ev", "e,v").replace("ve", "v,e")
        );
        let operands = self.list(cursor, &form, parse_expression)?;
        let may_have_third = verb == Verb::CreateSemaphore && operands.len() == 3;
        if operands.len() != letters.len() && !may_have_third {
            let message = format!("wrong number of operands for `{}`", verb.name());
            return Err(Diagnostic::error(message, cursor.since(first)).help(form));
        }
        let lacks_variable = |(letter, operand): &(char, &Expr)| {
            *letter == 'v' && self.program.variable(**operand).is_none()
        };
        if let Some((_, &operand)) = letters.chars().zip(&operands).find(lacks_variable) {
            let message = format!("`{}` needs a variable here", verb.name());
            return Err(
                Diagnostic::error(message, self.program.expressions[operand].span).help(form)
            );
        }
        Ok(Kind::Do(verb, operands.into()))
    }

    /// call = "call" name "(" arguments ")"
    pub(super) fn call(&mut self, cursor: &mut Cursor) -> Parsed<Kind> {
        let (name, form) = (self.procedure_name(cursor)?, "write `call f(a,b)`");
        let arguments = self.list(cursor, form, parse_expression)?;
        Ok(Kind::Call(Box::new((name, arguments.into()))))
    }

    /// procedure = "procedure" name "(" parameters ")" (group | the rest of the line)
    pub(super) fn procedure(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let keyword = cursor.advance().span;
        if self.is_inside {
            return Err(Diagnostic::error("a procedure stands at the top level", keyword)
                .help("move it before the program's first statement"));
        }
        let (name, outer) = (self.procedure_name(cursor)?, std::mem::take(&mut self.names));
        let form = "write `procedure f(x,y)`, and then its body";
        let parameters = self.list(cursor, form, Parser::parameter)?.len();
        let statement = Some(self.inside(|this| this.procedure_body(cursor))?);
        let table = SymTable::new(std::mem::replace(&mut self.names, outer));
        let procedure = Procedure { name: name.span, parameters, body: Body { statement, table } };
        self.program.procedures.resize_with(self.procedure_names.count(), || None);
        let earlier = self.program.procedures[name.slot].replace(procedure);
        earlier.map_or(Ok(()), |earlier| Err(defined_twice(cursor.source, earlier.name, name.span)))
    }

    /// A procedure's body. It may start on the line after its heading.
    fn procedure_body(&mut self, cursor: &mut Cursor) -> Parsed<StmtId> {
        if is_opener(cursor.peek()) {
            return self.group(cursor);
        }
        let first = cursor.peek().span;
        let body = self.sequence(
            cursor,
            Until::EndOfLine(cursor.source.line(cursor.source.line_number(first))),
        )?;
        Ok(self.or_nop(body, first))
    }

    /// parameter = [type] id
    fn parameter(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if is_at_type(cursor) && is_name(cursor.ahead().peek().text) {
            parse_type(cursor)?;
        }
        let (count, id) = (self.names.count(), self.id(cursor, "a parameter", "")?);
        if id.slot < count {
            return Err(Diagnostic::error("two parameters have this name", id.span));
        }
        Ok(())
    }

    /// The name of a procedure.
    fn procedure_name(&mut self, cursor: &mut Cursor) -> Parsed<Id> {
        Ok(self.procedure_names.id(cursor.expect_name(is_reserved, "a procedure's name", "")?))
    }

    /// list = "(" [item ("," item)*] ")". `form` is the help for when there is none.
    fn list<T>(
        &mut self,
        cursor: &mut Cursor,
        form: &str,
        item: fn(&mut Self, &mut Cursor) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (opener, mut items) = (cursor.peek(), vec![]);
        cursor.expect("(", form)?;
        while if items.is_empty() { cursor.peek().text != ")" } else { cursor.accept(",") } {
            items.push(item(self, cursor)?);
        }
        cursor.close(opener).map(|()| items)
    }
}

/// Words the error for a second procedure with the same name.
fn defined_twice(source: &Source, first: Span, second: Span) -> Diagnostic {
    let message = format!("the procedure {} is defined twice", quoted(source.slice(second)));
    let help = format!("line {} has it too; rename one", source.line_number(first));
    Diagnostic::error(message, second).help(help)
}
