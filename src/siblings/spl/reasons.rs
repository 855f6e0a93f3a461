//! Why a reduction goes as it does, for the debuggers.

use super::continuation::{Continuation, Focus};
use super::tree::{Kind, StmtId};
use super::value::Value;
use super::view::View;
use crate::base::expressions::tree::Expr;
use crate::base::limits::REASON_TEXT;
use crate::base::machine::reason::{Choice, IF, IF_ELSE, LOOP, Reason};
use crate::base::text::clipped::{clip, clipped};

impl View<'_> {
    /// Gives a reason the part that the next step reduces and its value, or else the step's rule.
    /// `after` is the continuation of a copy that has taken the step.
    pub fn explain(self, after: &Continuation, reason: &mut Reason) {
        if let Some(redex) = self.code.redex(self.program) {
            return self.explain_reduction(redex, after, reason);
        }
        match self.code.focus {
            Some(Focus::Written(id)) => self.explain_rule(id, reason),
            Some(Focus::Unfolded { condition, .. }) => self.explain_choice(condition, LOOP, reason),
            Some(Focus::Block(rest)) if rest.statements(self.program).next().is_some() => {
                reason.add("drops the braces around one statement");
            }
            Some(Focus::Block(_)) => reason.add("drops an empty block"),
            Some(Focus::Done(..)) | None => reason.add("drops a finished statement"),
        }
    }

    /// A name, or an operator on values, and what it becomes if it does not fail.
    fn explain_reduction(self, redex: Expr, after: &Continuation, reason: &mut Reason) {
        let mut writer = self.expression_writer();
        writer.reduced = &self.code.reduced;
        reason.add(clipped(REASON_TEXT, |out| writer.write(out, redex)));
        if let Some(value) = after.value_of(redex, self.program) {
            reason.add(clip(value, REASON_TEXT));
        }
    }

    /// The rule for a statement whose operand is a value.
    fn explain_rule(self, id: StmtId, reason: &mut Reason) {
        match self.program[id].kind {
            Kind::Declare(name, _) => reason.sets = Some(self.text_of(name).to_string()),
            Kind::Print(expr) => {
                if let Some(value) = self.code.value_of(expr, self.program) {
                    reason.add(format!("prints {}", clip(value.printed(), REASON_TEXT)));
                }
            }
            Kind::If(condition, _) => self.explain_choice(condition, IF, reason),
            Kind::IfElse(condition, ..) => self.explain_choice(condition, IF_ELSE, reason),
            Kind::While(..) => reason.add("unfolds into an if"),
            Kind::Expression(_) | Kind::Block(_) => reason.add("drops a finished statement"),
        }
    }

    /// Where a reduced condition sends the run, if it is a boolean.
    fn explain_choice(self, condition: Expr, choice: Choice, reason: &mut Reason) {
        if let Some(&Value::Boolean(holds)) = self.code.value_of(condition, self.program) {
            reason.decide(holds, choice);
        }
    }
}
