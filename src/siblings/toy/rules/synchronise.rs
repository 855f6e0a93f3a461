//! Making and using locks, latches, barriers and semaphores. A thread waits by pushing its
//! statement back.

use super::Step;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::expressions::operator::{Operator, calculate};
use crate::base::expressions::tree::Expr;
use crate::base::limits::SYNCHRONISERS;
use crate::base::machine::ThreadId;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::synchronisers::Synchroniser::{self, *};
use crate::siblings::toy::synchronisers::{Roster, Sort};
use crate::siblings::toy::thread::Task;
use crate::siblings::toy::tree::{StmtId, Verb};
use crate::siblings::toy::types::Value;

const NO_INDEX: &str = "the index variable is not an integer";

/// What becomes of a thread that uses a synchroniser.
enum Answer {
    Passes,
    /// It goes on, after adding its number to Out, as `countDown` does.
    PassesAndPrints,
    /// It is newly listed at a barrier, and waits there.
    Arrives,
    /// It waits, and has changed nothing.
    Waits,
}

impl Step<'_> {
    /// `newLock`, `newLatch`, `newBarrier` and `createSemaphore`: stores a new index in a variable.
    pub(super) fn create(&mut self, verb: Verb, variable: Expr, sizes: &[Expr]) -> Evaluated<()> {
        self.scope().integer(variable, NO_INDEX)?;
        // A lock has no size, and a semaphore may have two, of which the second is subtracted.
        let first = self.size(sizes.first())?;
        let second = self.size(sizes.get(1))?;
        let number = calculate(Operator::Subtract, first, second, self.span_of(variable))?;
        if self.shared.synchronisers.len() == SYNCHRONISERS.most {
            return Err(SYNCHRONISERS.error_at(self.span_of(variable)).into());
        }
        let synchroniser = match verb {
            Verb::NewLock => Lock(None),
            Verb::NewLatch => Latch(number),
            Verb::NewBarrier => Barrier(Roster::new(number)),
            _ => Semaphore(Roster::new(number)),
        };
        self.shared.synchronisers.push(synchroniser);
        let index = self.shared.synchronisers.len();
        self.set_operand(variable, Value::Int(index as i64));
        Ok(())
    }

    /// The value of a size, which is 0 if it is left out.
    fn size(&self, operand: Option<&Expr>) -> Evaluated<i64> {
        match operand {
            Some(&expr) => self.scope().integer(expr, "the count is not an integer"),
            None => Ok(0),
        }
    }

    /// `lock`, `unlock`, `await`, `countDown`, `acquire` and `release`.
    pub(super) fn synchronise(
        &mut self,
        id: StmtId,
        verb: Verb,
        variable: Expr,
    ) -> Result<(), Halt> {
        let number = self.scope().integer(variable, NO_INDEX)?;
        if number < 1 || number > self.shared.synchronisers.len() as i64 {
            return Err(self.wrong_index(verb, number, None, variable).into());
        }
        let index = number as usize;
        let synchroniser = &mut self.shared.synchronisers[index - 1];
        match act(verb, synchroniser, self.thread.id) {
            Some(Answer::Passes) => {}
            Some(Answer::PassesAndPrints) => self.print(Value::Int(self.thread.id as i64))?,
            Some(Answer::Arrives) => self.wait_for(index, id),
            Some(Answer::Waits) => {
                self.wait_for(index, id);
                self.has_effect = false;
            }
            None => {
                let found = Some(synchroniser.sort());
                return Err(self.wrong_index(verb, number, found, variable).into());
            }
        }
        Ok(())
    }

    /// Waits for the synchroniser with an index, by pushing the statement back.
    fn wait_for(&mut self, index: usize, id: StmtId) {
        self.push(Task::Run(id));
        self.thread.waits_for = Some(index);
    }

    /// Writes the error for an index that is nothing's, or of another kind than the verb needs.
    fn wrong_index(
        &self,
        verb: Verb,
        index: i64,
        found: Option<Sort>,
        variable: Expr,
    ) -> Diagnostic {
        let (wanted, maker) = match verb {
            Verb::Lock | Verb::Unlock => ("a lock", "`newLock`"),
            Verb::Await => ("a latch or a barrier", "`newLatch` or `newBarrier`"),
            Verb::CountDown => ("a latch", "`newLatch`"),
            _ => ("a semaphore", "`createSemaphore`"),
        };
        let label = match found {
            Some(sort) => format!("this is a {}", sort.name()),
            None => "nothing has this index".to_string(),
        };
        let name = verb.name();
        let help = format!(
            "`{name}` needs a variable that {maker} has set, before any `fork` that uses it"
        );
        Diagnostic::error(format!("index {index} is not {wanted}"), self.span_of(variable))
            .label(label)
            .help(help)
    }
}

/// Does to a synchroniser what a thread's verb says; `None` if the verb is not for that kind.
fn act(verb: Verb, synchroniser: &mut Synchroniser, thread: ThreadId) -> Option<Answer> {
    match (verb, synchroniser) {
        (Verb::Lock, Lock(Some(_))) => return Some(Answer::Waits),
        (Verb::Lock, Lock(holder)) => *holder = Some(thread),
        (Verb::Unlock, Lock(holder)) if *holder == Some(thread) => *holder = None,
        (Verb::Unlock, Lock(_)) => {}
        (Verb::Await, Latch(count)) if *count > 0 => return Some(Answer::Waits),
        (Verb::Await, Latch(_)) => {}
        // Ruling: at 0 it still prints, though one exam paper has it do nothing.
        (Verb::CountDown, Latch(count)) => {
            if *count > 0 {
                *count -= 1;
            }
            return Some(Answer::PassesAndPrints);
        }
        (Verb::Await, Barrier(roster)) if roster.has_room() => {
            let is_new = roster.listed.insert(thread);
            return Some(if is_new { Answer::Arrives } else { Answer::Waits });
        }
        (Verb::Await, Barrier(_)) => {}
        (Verb::Acquire, Semaphore(roster)) if roster.has_room() => {
            roster.listed.insert(thread);
        }
        (Verb::Acquire, Semaphore(_)) => return Some(Answer::Waits),
        (Verb::Release, Semaphore(roster)) => {
            roster.listed.remove(&thread);
        }
        _ => return None,
    }
    Some(Answer::Passes)
}
