//! `call` and `return`.

use super::Step;
use crate::base::expressions::tree::Expr;
use crate::base::limits::{CALL_DEPTH, TABLE_ENTRIES};
use crate::base::machine::bindings::Id;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::thread::Task;
use crate::siblings::toy::tree::StmtId;

impl Step<'_> {
    /// `call f(a,…)`: pushes a SymTable of the parameters, then `return`, then the body.
    pub(super) fn call(&mut self, id: StmtId, name: Id, arguments: &[Expr]) -> Evaluated<()> {
        let body = &self.program.procedure(name, arguments.len())?.body;
        let values = arguments
            .iter()
            .map(|&argument| self.scope().evaluate(argument))
            .collect::<Evaluated<Vec<_>>>()?;
        if self.thread.callers.len() == CALL_DEPTH.most {
            return Err(CALL_DEPTH
                .error_at(self.program[id].span)
                .help("look for a procedure that calls itself for ever")
                .into());
        }
        self.make_room(id, body.table.slots().len())?;
        let callers = std::mem::replace(&mut self.thread.sym_table, body.table.clone());
        self.thread.callers.push(callers);
        values.into_iter().enumerate().for_each(|(slot, value)| self.set(slot, value));
        self.push(Task::Return(id));
        self.thread.exe_stack.extend(body.statement.map(Task::Run));
        Ok(())
    }

    /// `return`: pops that SymTable.
    pub(super) fn return_to_caller(&mut self) {
        if let Some(callers) = self.thread.callers.pop() {
            let own = std::mem::replace(&mut self.thread.sym_table, callers);
            self.shared.forget(&own);
        }
    }

    /// Counts the slots of a new SymTable, within the limit on all threads' memory.
    pub(super) fn make_room(&mut self, id: StmtId, slots: usize) -> Evaluated<()> {
        let stacks = self.thread.exe_stack.len().saturating_mul(self.shared.live_threads);
        if (self.shared.entries + slots).saturating_add(stacks) > TABLE_ENTRIES.most {
            return Err(TABLE_ENTRIES.error_at(self.program[id].span).into());
        }
        self.shared.entries += slots;
        Ok(())
    }
}
