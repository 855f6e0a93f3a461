//! Finds what looks wrong in a program without running it, for `--check` and the page.

use super::bindings::Id;
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::expressions::tree::{Expr, Expressions, Node, Shape};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::text::source::{Source, Span};
use std::collections::{BTreeMap, BTreeSet};

/// Where a program gives its variables values.
pub struct Survey<'a> {
    source: &'a Source,
    /// For each slot, the places that write it, in the order of the text.
    writes: BTreeMap<usize, Vec<Span>>,
}

impl<'a> Survey<'a> {
    /// Takes note of every place that writes a variable.
    pub fn new(source: &'a Source, all_writes: &[Id]) -> Survey<'a> {
        let mut writes: BTreeMap<usize, Vec<Span>> = BTreeMap::new();
        for id in all_writes {
            writes.entry(id.slot).or_default().push(id.span);
        }
        for places in writes.values_mut() {
            places.sort_by_key(|span| span.start());
        }
        Survey { source, writes }
    }

    /// Warns of the first use of each name that is never written. `verb` is how one would be.
    pub fn undefined_names(
        &self,
        uses: impl IntoIterator<Item = Id>,
        verb: &str,
    ) -> Vec<Diagnostic> {
        let mut warnings = vec![];
        let mut reported = BTreeSet::new();
        for id in uses {
            if self.writes.contains_key(&id.slot) || reported.contains(&id.slot) {
                continue;
            }
            reported.insert(id.slot);
            warnings.push(self.undefined_name(id, verb));
            if warnings.len() == ERRORS_SHOWN {
                break;
            }
        }
        warnings
    }

    /// Words the warning for one such name.
    fn undefined_name(&self, id: Id, verb: &str) -> Diagnostic {
        let name = self.source.slice(id.span);
        let known = self.writes.values().map(|places| self.source.slice(places[0]));
        let warning = Diagnostic::warning(format!("nothing {verb} {}", shortened(name)), id.span);
        unknown_name(warning.label("an error if this runs"), name, known, "")
    }

    /// Says whether anything within a stretch of the text writes a variable.
    pub fn is_written(&self, slot: usize, within: Span) -> bool {
        let Some(places) = self.writes.get(&slot) else { return false };
        let first = places.partition_point(|place| place.start() < within.start());
        places.get(first).is_some_and(|place| place.start() < within.end())
    }

    /// Warns of a loop that writes no variable of its condition. One that is plainly switched
    /// off, or whose condition is an error anyway, gets no warning.
    pub fn fixed_condition<V>(
        &self,
        all: &Expressions<V>,
        condition: Expr,
        whole: Span,
    ) -> Option<Diagnostic> {
        let span = all[condition].span;
        let text = self.source.slice(span);
        let is_off = text == "0" || text.eq_ignore_ascii_case("false");
        let may_change = |node: &Node<V>| match node.shape {
            Shape::Variable(slot) => {
                self.is_written(slot, whole) || !self.writes.contains_key(&slot)
            }
            _ => false,
        };
        if is_off || all.any_part(condition, &may_change) {
            return None;
        }
        Some(fixed_condition(span))
    }
}

/// Words the warning for a loop whose condition cannot change.
pub fn fixed_condition(condition: Span) -> Diagnostic {
    Diagnostic::warning("nothing in this loop changes its condition", condition)
        .label("once true, it stays true")
        .help("change one of the condition's variables inside the loop")
}

/// Every place where an expression names a variable.
pub fn variables_in<V>(expressions: &Expressions<V>) -> impl Iterator<Item = Id> {
    expressions.iter().filter_map(Id::of)
}
