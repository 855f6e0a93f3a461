//! Why each thread's statement goes as it does in a round, for the debuggers.

use super::evaluate::Scope;
use super::round::State;
use super::thread::Task;
use super::tree::{Kind, Program, StmtId, Verb};
use super::write::{expression_writer, task_text};
use crate::base::expressions::tree::Expr;
use crate::base::expressions::working::work_out;
use crate::base::io::console::Silence;
use crate::base::limits::{DRAWN_THREADS, REASON_TEXT};
use crate::base::machine::ThreadId;
use crate::base::machine::reason::{Choice, LOOP, Reason};
use crate::base::text::clipped::{clip, clip_joined};
use crate::base::text::source::Span;
use std::cell::Cell;

const THEN_ELSE: Choice = Choice { if_true: "takes Then", if_false: "takes Else" };
const SPLITS: &str = "only splits the compound";

/// One thread's reason, and what that thread sees just before its statement.
struct Explainer<'a> {
    scope: Scope<'a>,
    last_thread: ThreadId,
    reason: &'a mut Reason,
}

/// The reasons of the first threads in the next round. Several take their steps in turn, in a
/// copy, since each sees what older ones have just done to the heap and the locks.
pub fn reasons(program: &Program, state: &State) -> Vec<Reason> {
    if state.threads.len() == 1 {
        return Vec::from_iter(reason(program, state, 0));
    }
    let mut copy = state.clone();
    copy.begin_round();
    let mut reasons = vec![];
    for index in 0..copy.threads.len().min(DRAWN_THREADS) {
        let Some(mut reason) = reason(program, &copy, index) else { continue };
        // The copy can open no file, but no value in this round depends on that.
        let _ = copy.step_thread(index, program, &mut Silence);
        if copy.threads[index].waits_for.is_some() {
            reason.add("waits");
        }
        reasons.push(reason);
    }
    reasons
}

/// The reason for the top of one thread's ExeStack.
fn reason(program: &Program, state: &State, index: usize) -> Option<Reason> {
    let thread = &state.threads[index];
    let shared = &state.shared;
    let mut reason = Reason { thread: thread.id, ..Reason::at(thread.next(program)?.span) };
    match *thread.exe_stack.last()? {
        Task::Run(id) => {
            let table = &thread.sym_table;
            // A result too large for Java is for the step itself to note.
            let wrapped = &Cell::default();
            let scope = Scope { program, table, heap: &shared.heap, wrapped };
            Explainer { scope, last_thread: shared.last_thread, reason: &mut reason }.statement(id);
        }
        Task::Split(_) | Task::PrintThenWait(..) => reason.add(SPLITS),
        task @ (Task::Sleep(..) | Task::Wait(..)) => {
            reason.add(task_text(program, task, REASON_TEXT));
        }
        Task::Print(_, number) => reason.add(format!("prints {number}")),
        Task::Return(_) => reason.add("returns to the caller"),
    }
    Some(reason)
}

impl Explainer<'_> {
    /// Explains a statement.
    fn statement(&mut self, id: StmtId) {
        let program = self.scope.program;
        match program[id].kind {
            Kind::Compound(_) => self.reason.add(SPLITS),
            Kind::Declare(_, variable) => self.sets(variable.span),
            Kind::Assign(_, expr) | Kind::Print(expr) => self.work_out(expr),
            Kind::If(condition, ..) => self.test(condition, THEN_ELSE),
            Kind::While(condition, _) => self.test(condition, LOOP),
            Kind::Nop => self.reason.add("does nothing"),
            Kind::Fork(_) => self.reason.add(format!("starts thread {}", self.last_thread + 1)),
            Kind::Do(verb, ref operands) => self.verb(verb, operands),
            Kind::Call(ref call) => {
                self.call(program.source.slice(call.name.span), &call.arguments)
            }
            Kind::Sugar(..) => self.reason.add("pushes what it stands for"),
        }
    }

    /// Explains a statement that is written as a call. The parser has counted its operands.
    fn verb(&mut self, verb: Verb, operands: &[Expr]) {
        let expressions = &self.scope.program.expressions;
        match verb {
            Verb::WriteHeap => self.work_out(operands[1]),
            Verb::ReadFile => self.sets(expressions[operands[1]].span),
            Verb::New
            | Verb::NewLock
            | Verb::NewLatch
            | Verb::NewBarrier
            | Verb::CreateSemaphore => {
                if let [_, value] = *operands {
                    self.work_out(value);
                }
                self.sets(expressions[operands[0]].span);
            }
            _ => self.call(verb.name(), operands),
        }
    }

    /// Adds `name(3, 4)`, with each operand worked out as far as it can be.
    fn call(&mut self, name: &str, operands: &[Expr]) {
        let values = operands.iter().filter_map(|&operand| self.working(operand).pop());
        let values = clip_joined(values, ", ", REASON_TEXT);
        self.reason.add(format!("{}({values})", clip(name, REASON_TEXT)));
    }

    /// Adds the working of a condition, which ends in where that sends the thread.
    fn test(&mut self, condition: Expr, choice: Choice) {
        self.work_out(condition);
        if let Ok(holds) = self.scope.boolean(condition, "") {
            self.reason.stages.pop();
            self.reason.decide(holds, choice);
        }
    }

    /// Adds the working of an expression.
    fn work_out(&mut self, expr: Expr) {
        self.reason.stages = self.working(expr);
    }

    /// The working of an expression.
    fn working(&self, expr: Expr) -> Vec<String> {
        let writer = expression_writer(self.scope.program);
        work_out(&writer, expr, &|part| self.scope.evaluate(part).ok())
    }

    /// Ends the reason with the new value of the variable that is named at a place.
    fn sets(&mut self, name: Span) {
        self.reason.sets = Some(self.scope.program.source.slice(name).to_string());
    }
}
