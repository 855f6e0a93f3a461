//! A `lists` run as the tools see it.

use super::editions::Numbering;
use super::execute::Lists;
use super::runtime_errors::explain;
use super::show;
use super::warnings::{analyse, warnings};
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::limits::REPORTED_TEXT;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::panel::{Panel, Picture};
use crate::base::machine::reason::Reason;
use crate::base::machine::{Machine, Next, ThreadId};
use crate::base::text::source::{Source, Span};
use std::io;
use std::rc::Rc;

impl Machine for Lists {
    /// Runs instructions, and returns after each that may have been long.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let instructions = Rc::clone(&self.instructions);
        let effort = self.heap.effort;
        while *steps_left > 0 && self.heap.effort == effort {
            let Some(instruction) = instructions.get(self.next) else { break };
            if let Err(error) = self.execute(&instruction.action, console) {
                return Err(explain(error, instruction, self.edition, &self.identifiers));
            }
            *steps_left -= 1;
        }
        Ok(())
    }

    /// A run ends by writing every identifier.
    fn finish(&self, console: &mut dyn Console) -> io::Result<Option<Diagnostic>> {
        for (name, &value) in self.identifiers.iter() {
            console.print(&format!("{name} = {}", self.text(value, REPORTED_TEXT)))?;
        }
        match self.instructions.last() {
            Some(last) if self.edition.expects_halt && self.next == self.instructions.len() => {
                let message = "the program ran past its last instruction";
                let warning = Diagnostic::warning(message, last.span).of_kind(Kind::Unfinished);
                Ok(Some(warning.help("end it with `HLT`")))
            }
            _ => Ok(None),
        }
    }

    /// The instruction that runs next.
    fn next(&self) -> Option<Next> {
        self.instructions.get(self.next).map(|instruction| Next::statement(instruction.span))
    }

    /// Its operands' values, and what it does with them.
    fn reasons(&self, source: &Source) -> Vec<Reason> {
        match self.instructions.get(self.next) {
            Some(instruction) => vec![self.reason(instruction, source)],
            None => vec![],
        }
    }

    /// Where the instructions are.
    fn statements(&self) -> Vec<Span> {
        self.instructions.iter().map(|instruction| instruction.span).collect()
    }

    /// An identifier's name, in order of declaration.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.identifiers.nth(index).map(|(name, _)| name)
    }

    /// Its integer, or its list in brackets.
    fn variable_value(&self, index: usize, room: usize) -> String {
        match self.identifiers.nth(index) {
            Some((_, &value)) => self.text(value, room),
            None => String::new(),
        }
    }

    /// The value of the identifier with a name.
    fn value_of(&self, _thread: ThreadId, name: &str, room: usize) -> Option<String> {
        let &value = self.identifiers.find(name)?;
        Some(self.text(value, room))
    }

    /// Names that nothing declares, and loops that cannot end.
    fn warnings(&self, source: &Source) -> Vec<Diagnostic> {
        warnings(source, self.edition, &self.instructions)
    }

    /// Its identifiers and its jumps.
    fn analyse(&self) -> Analysis {
        analyse(&self.instructions)
    }

    /// The cells that were copied, searched and walked past.
    fn extra_work(&self) -> u64 {
        self.heap.effort as u64
    }

    /// Where jumps go by lines, an editor's numbers are all that it takes.
    fn first_number(&self) -> Option<usize> {
        match self.edition.numbering {
            Numbering::InstructionsFrom(first) => Some(first),
            Numbering::Lines => None,
        }
    }

    /// Copies the heap too, with its sharing.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the identifiers and the heap.
    fn size(&self) -> usize {
        self.identifiers.size() + self.heap.size()
    }

    /// The lists as boxes.
    fn panels(&self) -> Vec<Panel> {
        vec![Panel {
            title: "Lists",
            picture: Picture::Boxes(show::boxes(&self.heap, &self.identifiers)),
        }]
    }
}
