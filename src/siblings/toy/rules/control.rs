//! `while` and `fork`, and the exam's `for`, `repeat`, `switch`, `?:`, `sleep` and `wait`.

use super::Step;
use crate::base::expressions::tree::Expr;
use crate::base::limits::THREADS;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::thread::{Task, Thread};
use crate::siblings::toy::tree::{Kind, Sequence, StmtId, Sugar};

impl Step<'_> {
    /// `while`: if the condition holds, pushes the loop and then its body.
    pub(super) fn repeat_while(
        &mut self,
        id: StmtId,
        condition: Expr,
        body: StmtId,
    ) -> Evaluated<()> {
        if self.scope().boolean(condition, "condition exp is not a boolean")? {
            self.thread.exe_stack.extend([Task::Run(id), Task::Run(body)]);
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
        table.iter().for_each(|(_, &value)| self.shared.heap.retain(value));
        self.shared.last_thread += 1;
        self.shared.live_threads += 1;
        self.forked = Some(Box::new(Thread::new(self.shared.last_thread, Some(body), table)));
        Ok(())
    }

    /// `for`, `repeat`, `switch` and `?:` push what they stand for. A `for` leaves out its
    /// `int v` if the variable is declared.
    pub(super) fn expand(&mut self, sugar: &Sugar, meaning: StmtId) {
        self.push(match (sugar, &self.program[meaning].kind) {
            (Sugar::For { variable, .. }, &Kind::Compound(all))
                if self.thread.sym_table.get(variable.slot).is_some() =>
            {
                Task::Split(Sequence { start: all.start + 1, ..all })
            }
            _ => Task::Run(meaning),
        });
    }

    /// `sleep(n)`: pushes `sleep(n-1)`, down to 0.
    pub(super) fn sleep(&mut self, id: StmtId, turns: i64) {
        self.thread.exe_stack.extend((turns > 0).then(|| Task::Sleep(id, turns - 1)));
    }

    /// `wait(n)`: pushes `print(n); wait(n-1)`, down to 0.
    pub(super) fn wait(&mut self, id: StmtId, number: i64) {
        self.thread.exe_stack.extend((number > 0).then_some(Task::PrintThenWait(id, number)));
    }
}
