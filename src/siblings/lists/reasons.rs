//! Why an instruction goes as it does, for the debuggers.

use super::execute::Lists;
use super::heap::Value;
use super::program::{Action, Instruction};
use crate::base::limits::REASON_TEXT;
use crate::base::machine::bindings::Id;
use crate::base::machine::reason::Reason;
use crate::base::text::clipped::clip_joined;
use crate::base::text::source::Source;

impl Lists {
    /// The values of an instruction's operands, and then what it changes or where it goes.
    pub fn reason(&self, instruction: &Instruction, source: &Source) -> Reason {
        let action = &instruction.action;
        let mut reason = Reason::at(instruction.span);
        let operands = action.read().into_iter().filter_map(|id| self.binding(id));
        let values = clip_joined(operands, ", ", 2 * REASON_TEXT);
        if !values.is_empty() {
            reason.add(values);
        }
        match *action {
            Action::If(id, target) => {
                let is_a_list = matches!(self.identifiers.get(id.slot), Some(Value::List(_)));
                let zero = if is_a_list { "empty" } else { "zero" };
                match self.is_zero(id) {
                    Ok(true) => reason.add(format!("{zero}, {}", self.jump(target, source))),
                    Ok(false) => reason.add(format!("not {zero}, does not jump")),
                    Err(_) => {}
                }
            }
            Action::Goto(target) => reason.add(self.jump(target, source)),
            Action::Halt => reason.add("ends the run"),
            _ => reason.sets = action.changed().map(|id| source.slice(id.span).to_string()),
        }
        reason
    }

    /// `l = [1, 2]`, if the identifier is declared.
    fn binding(&self, id: Id) -> Option<String> {
        let &value = self.identifiers.get(id.slot)?;
        Some(format!("{} = {}", self.identifiers.name(id.slot), self.text(value, REASON_TEXT)))
    }

    /// Says where a jump to the instruction with an index goes.
    fn jump(&self, target: usize, source: &Source) -> String {
        match self.instructions.get(target) {
            Some(instruction) => format!("jumps to line {}", source.line_number(instruction.span)),
            None => "jumps to the end".to_string(),
        }
    }
}
