//! The first assignment's rules, S1 to S5. S6, `nop`, does nothing.

use super::Step;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::tree::Expr;
use crate::base::limits::TRACED_TEXT;
use crate::base::machine::bindings::Id;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::thread::Task;
use crate::siblings::toy::tree::{Sequence, StmtId};
use crate::siblings::toy::types::{Type, Value};
use std::io;

impl Step<'_> {
    /// S1: pushes the rest of a compound, and then its first statement.
    #[inline(always)]
    pub(super) fn split(&mut self, sequence: Sequence) {
        let members = self.program.members_of(sequence);
        if members.len() == 2 {
            self.push(Task::Run(members[1]));
        } else {
            self.push(Task::Split(sequence.without_first()));
        }
        self.push(Task::Run(members[0]));
    }

    /// S2: gives a declared variable a value of its type.
    #[inline(always)]
    pub(super) fn assign(&mut self, variable: Id, expr: Expr) -> Evaluated<()> {
        self.declared(variable)?;
        let value = self.scope().evaluate(expr)?;
        // Changing an integer in place is much the quicker, and by far the most common.
        let held = self.thread.sym_table.get_mut(variable.slot);
        if let (Some(Value::Int(old)), Value::Int(new)) = (held, value) {
            *old = new;
            return Ok(());
        }
        let wanted = self.declared(variable)?.type_of();
        if value.type_of() != wanted {
            let message = "Type of expression and type of variable do not match";
            return Err(self.scope().wrong_type(message, expr, value, wanted));
        }
        self.set(variable.slot, value);
        Ok(())
    }

    /// S3: enters a new variable with its type's default value.
    pub(super) fn declare(&mut self, declared: Type, variable: Id) -> Evaluated<()> {
        if self.thread.sym_table.get(variable.slot).is_some() {
            let error = Diagnostic::error("variable is already declared", variable.span);
            return Err(error.help("there is one scope, so each name is declared once").into());
        }
        self.set(variable.slot, declared.default_value());
        Ok(())
    }

    /// S4: adds a value to Out.
    pub(super) fn print(&mut self, value: Value) -> io::Result<()> {
        let text = value.text(&self.program.source);
        self.console.print(&text)?;
        self.shared.printed += 1;
        if self.shared.out.len() <= TRACED_TEXT + 1 {
            self.shared.out.push_str(&text);
            self.shared.out.push(',');
        }
        Ok(())
    }

    /// S5: pushes one branch.
    pub(super) fn branch(
        &mut self,
        condition: Expr,
        then: StmtId,
        otherwise: StmtId,
    ) -> Evaluated<()> {
        let holds = self.scope().boolean(condition, "conditional expr is not a boolean")?;
        let chosen = if holds { then } else { otherwise };
        self.push(Task::Run(chosen));
        Ok(())
    }
}
