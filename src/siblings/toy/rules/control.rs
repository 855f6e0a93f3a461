//! `while` and `fork`, and the exam's `for`, `repeat`, `do`, `switch`, `?:`, `sleep` and `wait`.

use super::Step;
use crate::base::expressions::tree::Expr;
use crate::base::limits::THREADS;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::thread::{Task, Thread};
use crate::siblings::toy::tree::{Kind, StmtId, Sugar};

impl Step<'_> {
    /// `while`: if the condition holds, pushes the loop and then its body.
    #[inline(always)]
    pub(super) fn repeat_while(
        &mut self,
        id: StmtId,
        condition: Expr,
        body: StmtId,
    ) -> Evaluated<()> {
        let holds = self.scope().boolean(condition, "condition exp is not a boolean")?;
        if holds {
            self.push(Task::Run(id));
            self.push(Task::Run(body));
        }
        Ok(())
    }

    /// `fork`: starts a thread with a copy of the SymTable.
    pub(super) fn fork(&mut self, id: StmtId, body: StmtId) -> Evaluated<()> {
        if self.shared.live_threads == THREADS.most {
            return Err(THREADS.error_at(self.program[id].span).into());
        }
        self.make_room(id, self.thread.sym_table.slots().len())?;
        let table = self.thread.sym_table.clone();
        for (_, &value) in table.iter() {
            self.shared.heap.retain(value);
        }
        self.shared.last_thread += 1;
        self.shared.live_threads += 1;
        self.shared.tasks += 1;
        self.forked = Some(Box::new(Thread::new(self.shared.last_thread, Some(body), table)));
        Ok(())
    }

    /// `for`, `repeat`, `do`, `switch` and `?:` push what they stand for. A `for` leaves out its
    /// `int v` if the variable is declared.
    pub(super) fn expand(&mut self, sugar: &Sugar, meaning: StmtId) {
        let is_declared = match sugar {
            Sugar::For { variable, .. } => self.thread.sym_table.get(variable.slot).is_some(),
            _ => false,
        };
        match self.program[meaning].kind {
            Kind::Compound(all) if is_declared => self.push(Task::Split(all.without_first())),
            _ => self.push(Task::Run(meaning)),
        }
    }

    /// `sleep(n)`: pushes `sleep(n-1)`, down to 0.
    pub(super) fn sleep(&mut self, id: StmtId, turns: i64) {
        if turns > 0 {
            self.push(Task::Sleep(id, turns - 1));
        }
    }

    /// `wait(n)`: pushes `print(n); wait(n-1)`, down to 0.
    pub(super) fn wait(&mut self, id: StmtId, number: i64) {
        if number > 0 {
            self.push(Task::PrintThenWait(id, number));
        }
    }
}
