//! Warns of names that are probably misspelt.

use super::Survey;
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::{closest, unknown_name};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;
use crate::base::text::source::Source;
use std::collections::{BTreeMap, BTreeSet};

/// Unread names that are compared with all the others, which takes time.
const COMPARED_NAMES: usize = 50;

/// Warns of the first use of each name that is not among the `defined`. `verb` is how one would be.
pub fn undefined_names(
    source: &Source,
    uses: &[Id],
    defined: &[Id],
    verb: &str,
) -> Vec<Diagnostic> {
    let known = names_of(source, defined);
    let mut warnings = vec![];
    let mut reported = BTreeSet::new();
    for id in uses {
        if known.contains_key(&id.slot) || reported.contains(&id.slot) {
            continue;
        }
        reported.insert(id.slot);
        let name = source.slice(id.span);
        let warning = Diagnostic::warning(format!("nothing {verb} {}", shortened(name)), id.span)
            .label("an error if this runs");
        warnings.push(unknown_name(warning, name, known.values().copied(), ""));
        if warnings.len() == ERRORS_SHOWN {
            break;
        }
    }
    warnings
}

/// Warns of each name that is set once and never read, and is a slip away from one that is read.
pub fn unread_names(source: &Source, survey: &Survey) -> Vec<Diagnostic> {
    let mut read = names_of(source, &survey.reads);
    let is_unread = |id: &Id| !read.contains_key(&id.slot) && survey.writes_of(id.slot).len() == 1;
    let unread: Vec<Id> = survey.targets().into_iter().filter(is_unread).collect();
    // A name that nothing sets has a warning of its own.
    read.retain(|&slot, _| !survey.writes_of(slot).is_empty());
    let mut warnings = vec![];
    for id in unread.iter().take(COMPARED_NAMES) {
        let name = source.slice(id.span);
        let alike = read.values().copied().filter(|other| may_be_a_slip(name, other));
        if let Some(meant) = closest(name, alike) {
            let message = format!("{} is set, but never read", shortened(name));
            warnings.push(Diagnostic::warning(message, id.span).meaning(id.span, meant));
        }
    }
    warnings
}

/// Says whether two names may differ by a slip. `sum` and `num`, `x1` and `x2`, or `sumA` and
/// `sumB` differ on purpose.
fn may_be_a_slip(name: &str, other: &str) -> bool {
    if name.len() < 3 || other.len() < 3 {
        return false;
    }
    let start_alike = name[..1].eq_ignore_ascii_case(&other[..1]);
    let are_numbered = name[..name.len() - 1] == other[..other.len() - 1]
        || [name, other].iter().any(|each| each.ends_with(|last: char| last.is_ascii_digit()));
    start_alike && !are_numbered
}

/// The name in each slot that some variables have.
fn names_of<'a>(source: &'a Source, variables: &[Id]) -> BTreeMap<usize, &'a str> {
    variables.iter().map(|id| (id.slot, source.slice(id.span))).collect()
}
