//! Warns of names that are probably misspelt.

use super::Analysis;
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::{closest, unknown_name};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::text::source::Source;
use std::collections::HashSet;

/// Unread names that are compared with all the others, which takes time.
const COMPARED_NAMES: usize = 50;

/// Warns of the first use of each name that is not among the `defined`. `verb` is how one would be.
pub fn undefined_names(
    source: &Source,
    uses: &[Id],
    defined: &[Id],
    verb: &str,
) -> Vec<Diagnostic> {
    let known = each_once(defined);
    let mut warnings = vec![];
    let mut reported = HashSet::new();
    for id in uses {
        if is_among(id, &known) || reported.contains(&id.slot) {
            continue;
        }
        reported.insert(id.slot);
        let name = source.slice(id.span);
        let warning = Diagnostic::warning(format!("nothing {verb} {}", shortened(name)), id.span)
            .label("an error if this runs");
        let names = known.iter().map(|other| source.slice(other.span));
        warnings.push(unknown_name(warning, name, names, ""));
        if warnings.len() == ERRORS_SHOWN {
            break;
        }
    }
    warnings
}

/// Warns of each variable that is assigned once but never read, and whose name looks like a
/// misspelling of one that is read.
pub fn unread_names(source: &Source, analysis: &Analysis) -> Vec<Diagnostic> {
    let mut read = each_once(&analysis.reads);
    let is_unread = |id: &Id| !is_among(id, &read) && analysis.writes_of(id.slot).len() == 1;
    let unread: Vec<Id> = analysis.targets().into_iter().filter(is_unread).collect();
    // A name that nothing sets has a warning of its own.
    read.retain(|id| !analysis.writes_of(id.slot).is_empty());
    let mut warnings = vec![];
    for id in unread.iter().take(COMPARED_NAMES) {
        let name = source.slice(id.span);
        let names = read.iter().map(|other| source.slice(other.span));
        let alike = names.filter(|other| may_be_a_typo(name, other));
        if let Some(meant) = closest(name, alike) {
            let message = format!("{} is set, but never read", shortened(name));
            warnings.push(Diagnostic::warning(message, id.span).meaning(id.span, meant));
        }
    }
    warnings
}

/// Says whether one name may be a typo for another. `sum` and `num`, `x1` and `x2`, or `sumA` and
/// `sumB` differ on purpose.
fn may_be_a_typo(name: &str, other: &str) -> bool {
    if name.len() < 3 || other.len() < 3 {
        return false;
    }
    let start_alike = name[..1].eq_ignore_ascii_case(&other[..1]);
    let are_numbered = name[..name.len() - 1] == other[..other.len() - 1]
        || [name, other].iter().any(|each| each.ends_with(|last: char| last.is_ascii_digit()));
    start_alike && !are_numbered
}

/// Some variables in the order of their slots, each of them once.
fn each_once(variables: &[Id]) -> Vec<Id> {
    let mut variables = variables.to_vec();
    variables.sort_by_key(|id| id.slot);
    variables.dedup_by_key(|id| id.slot);
    variables
}

/// Says whether a variable is among some that are in that order.
fn is_among(variable: &Id, sorted: &[Id]) -> bool {
    sorted.binary_search_by_key(&variable.slot, |id| id.slot).is_ok()
}
