//! `call` and `return`.

use super::Step;
use crate::base::limits::{CALL_DEPTH, TABLE_ENTRIES};
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::thread::Task;
use crate::siblings::toy::tree::{Call, StmtId};

impl Step<'_> {
    /// `call f(a,…)`: pushes a SymTable of the parameters, then `return`, then the body.
    pub(super) fn call(&mut self, id: StmtId, call: &Call) -> Evaluated<()> {
        let body = &self.program.procedure(call)?.body;
        let mut values = vec![];
        for &argument in &call.arguments {
            values.push(self.scope().evaluate(argument)?);
        }
        if self.thread.callers.len() == CALL_DEPTH.most {
            let error = CALL_DEPTH.error_at(self.program[id].span);
            return Err(error.help("look for a procedure that calls itself for ever").into());
        }
        self.make_room(id, body.table.slots().len())?;
        let callers = std::mem::replace(&mut self.thread.sym_table, body.table.clone());
        self.thread.callers.push(callers);
        for (slot, value) in values.into_iter().enumerate() {
            self.set(slot, value);
        }
        self.push(Task::Return(id));
        if let Some(statement) = body.statement {
            self.push(Task::Run(statement));
        }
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
        if self.shared.slots + slots + self.shared.tasks > TABLE_ENTRIES.most {
            return Err(TABLE_ENTRIES.error_at(self.program[id].span).into());
        }
        self.shared.slots += slots;
        Ok(())
    }
}
