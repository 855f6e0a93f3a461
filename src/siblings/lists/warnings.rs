//! What looks wrong in a `lists` program before it runs.

use super::editions::{Declaring, Edition};
use super::program::{Action, Instruction};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::machine::analysis::causes::stuck_loops;
use crate::base::machine::analysis::names::undefined_names;
use crate::base::machine::analysis::{Analysis, Branch, Formula, Write};
use crate::base::text::source::Source;
use std::collections::HashSet;

/// Warns of names that nothing creates, and of loops that cannot end.
pub fn warnings(
    source: &Source,
    edition: &Edition,
    instructions: &[Instruction],
) -> Vec<Diagnostic> {
    let mut created = vec![];
    let mut used = vec![];
    for Instruction { action, .. } in instructions {
        if edition.declaring == Declaring::Always {
            created.extend(action.declared());
        } else {
            created.extend(action.bound());
        }
        used.extend(action.read());
        used.extend(action.bound());
    }
    let verb = if edition.declaring == Declaring::Never { "assigns" } else { "declares" };
    let mut warnings = undefined_names(source, &used, &created, verb);
    warnings.extend(stuck_loops(source, &analyse(instructions)));
    warnings
}

/// What a program reads, writes and repeats.
pub fn analyse(instructions: &[Instruction]) -> Analysis {
    let mut analysis = Analysis::default();
    let mut may_be_lists = HashSet::new();
    for &Instruction { ref action, span } in instructions {
        analysis.reads.extend(action.read());
        if let Some(target) = action.changed() {
            analysis.writes.push(Write { target, value: Formula::at(span) });
            if !is_on_integers(action) {
                may_be_lists.insert(target.slot);
            }
        }
        let jump = |condition, index: usize| {
            let target = instructions.get(index).map(|each| each.span);
            Branch::jump(span, Formula::at(condition), target)
        };
        match *action {
            Action::If(id, index) => analysis.branches.push(jump(id.span, index)),
            Action::Goto(index) => analysis.branches.push(jump(span, index)),
            Action::Halt => analysis.branches.push(jump(span, instructions.len())),
            Action::Combine { .. } | Action::Merge { .. } | Action::Set { .. } => {
                analysis.heap_writes.push(span)
            }
            _ => {}
        }
    }
    let lists_read = analysis.reads.iter().filter(|id| may_be_lists.contains(&id.slot));
    analysis.heap_reads = lists_read.map(|id| id.span).collect();
    analysis.in_order()
}

/// Says whether an instruction can give its target nothing but an integer, or nil.
fn is_on_integers(action: &Action) -> bool {
    use Action::*;
    matches!(action, Integer(_) | NewId(_) | Assign(..) | ChangeSign(_) | Add(..))
}
