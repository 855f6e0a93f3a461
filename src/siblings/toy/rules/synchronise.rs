//! Making and using locks, latches, barriers and semaphores. A thread waits by pushing its
//! statement back.

use super::Step;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::{Operator, calculate};
use crate::base::expressions::tree::Expr;
use crate::base::limits::SYNCHRONISERS;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::synchronisers::Roster;
use crate::siblings::toy::synchronisers::Synchroniser::*;
use crate::siblings::toy::thread::Task;
use crate::siblings::toy::tree::{StmtId, Verb};
use crate::siblings::toy::types::Value;

const NO_INDEX: &str = "the index variable is not an integer";

impl Step<'_> {
    /// `newLock`, `newLatch`, `newBarrier` and `createSemaphore`: stores a fresh index in a variable.
    pub(super) fn create(&mut self, verb: Verb, variable: Expr, sizes: &[Expr]) -> Evaluated<()> {
        self.scope().integer(variable, NO_INDEX)?;
        let size = |index: usize| {
            sizes
                .get(index)
                .map_or(Ok(0), |&expr| self.scope().integer(expr, "the count is not an integer"))
        };
        let number = calculate(Operator::Subtract, size(0)?, size(1)?, self.span_of(variable))?;
        if self.shared.synchronisers.len() == SYNCHRONISERS.most {
            return Err(SYNCHRONISERS.error_at(self.span_of(variable)).into());
        }
        self.shared.synchronisers.push(match verb {
            Verb::NewLock => Lock(None),
            Verb::NewLatch => Latch(number),
            Verb::NewBarrier => Barrier(Roster::new(number)),
            _ => Semaphore(Roster::new(number)),
        });
        self.set_operand(variable, Value::Int(self.shared.synchronisers.len() as i64));
        Ok(())
    }

    /// `lock`, `unlock`, `await`, `countDown`, `acquire` and `release`.
    pub(super) fn synchronise(
        &mut self,
        id: StmtId,
        verb: Verb,
        variable: Expr,
    ) -> Result<(), Halt> {
        let (number, own) = (self.scope().integer(variable, NO_INDEX)?, self.thread.id);
        let index = usize::try_from(number).unwrap_or(0);
        let (mut must_wait, mut is_newly_listed) = (false, false);
        match (verb, self.shared.synchronisers.get_mut(index.wrapping_sub(1))) {
            (Verb::Lock, Some(Lock(Some(_)))) => must_wait = true,
            (Verb::Lock, Some(Lock(holder))) => *holder = Some(own),
            (Verb::Unlock, Some(Lock(holder))) => *holder = holder.filter(|&other| other != own),
            (Verb::Await, Some(Latch(count))) => must_wait = *count > 0,
            (Verb::CountDown, Some(Latch(count))) => {
                *count -= i64::from(*count > 0);
                self.print(Value::Int(own as i64))?;
            }
            (Verb::Await, Some(Barrier(roster))) => {
                must_wait = roster.has_room();
                is_newly_listed = must_wait && roster.listed.insert(own);
            }
            (Verb::Acquire, Some(Semaphore(roster))) => {
                must_wait = !roster.has_room();
                roster.listed.extend((!must_wait).then_some(own));
            }
            (Verb::Release, Some(Semaphore(roster))) => roster.listed.retain(|&other| other != own),
            (_, found) => {
                let found = found.map(|other| other.kind());
                return Err(self.wrong_index(verb, number, found, variable).into());
            }
        }
        if must_wait {
            self.push(Task::Run(id));
            (self.thread.waits_for, self.has_effect) = (Some(index), is_newly_listed);
        }
        Ok(())
    }

    /// Words the error for an index that is nothing's, or of another kind than the verb needs.
    fn wrong_index(
        &self,
        verb: Verb,
        index: i64,
        found: Option<&str>,
        variable: Expr,
    ) -> Diagnostic {
        let (wanted, maker) = match verb {
            Verb::Lock | Verb::Unlock => ("a lock", "`newLock`"),
            Verb::Await => ("a latch or a barrier", "`newLatch` or `newBarrier`"),
            Verb::CountDown => ("a latch", "`newLatch`"),
            _ => ("a semaphore", "`createSemaphore`"),
        };
        Diagnostic::error(format!("index {index} is not {wanted}"), self.span_of(variable))
            .label(
                found.map_or("nothing has this index".to_string(), |kind| {
                    format!("this is a {kind}")
                }),
            )
            .help(format!(
                "`{}` needs a variable that {maker} has set, before any `fork` that uses it",
                verb.name()
            ))
    }
}
