//! Finds what looks wrong in a program without running it, for `--check` and the page.

use super::bindings::Id;
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::tree::{Expr, Expressions, Shape};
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
    pub fn new(source: &'a Source, all_writes: impl Iterator<Item = Id>) -> Survey<'a> {
        let mut writes = BTreeMap::<_, Vec<Span>>::new();
        all_writes.for_each(|id| writes.entry(id.slot).or_default().push(id.span));
        writes.values_mut().for_each(|places| places.sort_by_key(|span| span.start()));
        Survey { source, writes }
    }

    /// Warns of the first use of each name that is never written. `verb` is how one would be.
    pub fn undefined_names(&self, uses: impl Iterator<Item = Id>, verb: &str) -> Vec<Diagnostic> {
        let mut seen = BTreeSet::new();
        let unknown = uses.filter(|id| !self.writes.contains_key(&id.slot) && seen.insert(id.slot));
        let warning = |id: Id| {
            let name = self.source.slice(id.span);
            let nearest =
                closest(name, self.writes.values().map(|places| self.source.slice(places[0])));
            Diagnostic::warning(format!("nothing {verb} {}", shortened(name)), id.span)
                .about_an_unknown_name()
                .label("an error if this runs")
                .help(nearest.map_or(String::new(), |name| format!("did you mean `{name}`?")))
        };
        unknown.take(ERRORS_SHOWN).map(warning).collect()
    }

    /// Says whether anything within a stretch of the text writes a variable.
    pub fn is_written(&self, slot: usize, within: Span) -> bool {
        let places = self.writes.get(&slot).map_or(&[][..], Vec::as_slice);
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
        let may_change = |slot| self.is_written(slot, whole) || !self.writes.contains_key(&slot);
        let span = all[condition].span;
        let is_off =
            ["0", "false"].iter().any(|off| self.source.slice(span).eq_ignore_ascii_case(off));
        let changes = all.any_part(
            condition,
            &mut |node| matches!(node.shape, Shape::Variable(slot) if may_change(slot)),
        );
        (!changes && !is_off).then(|| fixed_condition(span))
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
    expressions.iter().filter_map(|node| match node.shape {
        Shape::Variable(slot) => Some(Id { slot, span: node.span }),
        _ => None,
    })
}
