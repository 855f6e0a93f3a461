//! Guesses which word a misspelt one was meant to be.

use super::diagnostic::{Diagnostic, Kind, Respelling, quoted};
use crate::base::text::source::Span;

/// Words longer than this are not compared, since comparing takes quadratic time.
const LONGEST_WORD: usize = 64;

/// The candidate most like `word`, if any is near enough to be a typing mistake.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.len() + 1) / 3;
    let mut best = None;
    let mut fewest_edits = allowed + 1;
    for candidate in candidates {
        let is_far = candidate.len().abs_diff(word.len()) > allowed;
        if is_far || candidate == word || candidate.len() > LONGEST_WORD {
            continue;
        }
        let edits = distance(word.as_bytes(), candidate.as_bytes());
        if edits < fewest_edits {
            best = Some(candidate);
            fewest_edits = edits;
        }
    }
    best
}

/// Writes a help line that suggests the closest candidate, or else gives `advice`.
pub fn suggestion_or<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    advice: impl Into<String>,
) -> String {
    match closest(word, candidates) {
        Some(meant) => did_you_mean(meant),
        None => advice.into(),
    }
}

/// Completes a diagnostic about a name that has no value: it suggests the closest of the `known`
/// names, or else gives `advice`.
pub fn unknown_name<'a>(
    diagnostic: Diagnostic,
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
    advice: &str,
) -> Diagnostic {
    match closest(name, known) {
        Some(meant) => {
            let span = diagnostic.span.unwrap_or_default();
            diagnostic.of_kind(Kind::MisspeltName).meaning(span, meant)
        }
        None => diagnostic.of_kind(Kind::UnknownName).help(advice),
    }
}

impl Diagnostic {
    /// Suggests that the word at a place is a misspelling of another.
    pub fn meaning(mut self, span: Span, meant: &str) -> Diagnostic {
        self.respelling = Some(Box::new(Respelling { span, meant: meant.to_string() }));
        self.help(did_you_mean(meant))
    }

    /// The same if a word that was `meant` has been found; otherwise it gives `advice`.
    pub fn meaning_or(
        self,
        span: Span,
        meant: Option<&str>,
        advice: impl Into<String>,
    ) -> Diagnostic {
        match meant {
            Some(meant) => self.meaning(span, meant),
            None => self.help(advice),
        }
    }
}

/// Writes the help that suggests a word.
pub fn did_you_mean(meant: &str) -> String {
    format!("did you mean {}?", quoted(meant))
}

/// Counts the insertions, deletions, changes and swaps between two words, ignoring case.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    // `edits[i][j]` is the distance between the first `i` bytes of `a` and the first `j` of `b`.
    let mut edits = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                edits[i][j] = i + j;
                continue;
            }
            let by_change = edits[i - 1][j - 1] + if same(i, j) { 0 } else { 1 };
            let by_deletion = edits[i - 1][j] + 1;
            let by_insertion = edits[i][j - 1] + 1;
            edits[i][j] = by_change.min(by_deletion).min(by_insertion);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                let by_swap = edits[i - 2][j - 2] + 1;
                edits[i][j] = edits[i][j].min(by_swap);
            }
        }
    }
    edits[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_near_spellings_and_nothing_wild() {
        assert_eq!(closest("woof", ["quack", "wool"]), Some("wool"));
        assert_eq!(closest("pirnt", ["print"]), Some("print"));
        assert_eq!(closest("X", ["y", "x"]), Some("x"));
        assert_eq!(closest("x", ["y"]), None);
        assert_eq!(closest("woof", ["moo"]), None);
    }
}
