//! Guesses which word a misspelt one was meant to be.

use super::diagnostic::quoted;

/// Words longer than this are not compared, since comparing takes quadratic time.
const LONGEST_WORD: usize = 64;

/// The candidate most like `word`, if any is near enough to be a slip of the fingers.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len() <= LONGEST_WORD)
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (distance(word.as_bytes(), candidate.as_bytes()), candidate))
        .filter(|&(edits, _)| edits <= allowed)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

/// Words a help line that suggests the closest candidate, or else gives `advice`.
pub fn suggestion_or<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    advice: impl Into<String>,
) -> String {
    match closest(word, candidates) {
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None => advice.into(),
    }
}

/// Counts the insertions, deletions, changes and swaps between two words, ignoring case.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut edits = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                edits[i][j] = i + j;
                continue;
            }
            let change = edits[i - 1][j - 1] + usize::from(!same(i, j));
            edits[i][j] = change.min(edits[i - 1][j] + 1).min(edits[i][j - 1] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                edits[i][j] = edits[i][j].min(edits[i - 2][j - 2] + 1);
            }
        }
    }
    edits[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_slips_and_nothing_wild() {
        assert_eq!(closest("woof", ["quack", "wool"]), Some("wool"));
        assert_eq!(closest("pirnt", ["print"]), Some("print"));
        assert_eq!(closest("X", ["y", "x"]), Some("x"));
        assert_eq!(closest("x", ["y"]), None);
        assert_eq!(closest("woof", ["moo"]), None);
    }
}
