//! Extra output, which is printed for every program: a greeting, prompts, a closing line.
//!
//! It is learnt from what stands around a right answer. Only those very words are later taken out
//! of an output, and never anything that looks like an answer, so no wrong value gets through.

use super::normalising::each_line;
use super::pattern::Pattern;
use crate::tools::grade::assignments::case::Sample;

/// The most bytes of output in which to look for an answer.
const LONGEST_OUTPUT: usize = 3_000;
/// What a prompt ends in.
const PROMPT_MARKS: [char; 4] = ['>', ':', '?', '$'];

/// The pieces of one interpreter's extra output, each a line or the start of one.
#[derive(Clone, Default)]
pub struct ExtraOutput {
    greeting: Vec<Pattern>,
    /// How it asks for a file's name, if it does.
    question: Vec<Pattern>,
    prompts: Vec<Pattern>,
    closing: Vec<Pattern>,
}

/// What stands before and after the answer in an output.
pub struct Surroundings<'a> {
    before: &'a str,
    after: &'a str,
}

/// Finds the first stretch of an output, up to the end of a line, that `is_right` accepts.
pub fn around_the_answer<'a>(
    output: &'a str,
    sample: &Sample,
    is_right: impl Fn(&str) -> bool,
) -> Option<Surroundings<'a>> {
    if output.len() > LONGEST_OUTPUT {
        return None;
    }
    for (start, _) in output.match_indices(|character: char| !character.is_whitespace()) {
        let end = start + length_of_lines(&output[start..], sample.expected.lines().count());
        if is_right(&output[start..end]) {
            let around = Surroundings { before: &output[..start], after: &output[end..] };
            return if around.could_hide_a_value(sample) { None } else { Some(around) };
        }
    }
    None
}

/// The number of bytes in the first so many lines of a text, not counting blank ones.
fn length_of_lines(text: &str, count: usize) -> usize {
    let mut length = 0;
    let mut left = count;
    for line in text.split_inclusive('\n') {
        if left == 0 {
            break;
        }
        length += line.len();
        if !line.trim().is_empty() {
            left -= 1;
        }
    }
    length
}

/// The lines of a text that are not blank, without the blanks around them.
fn pieces(text: &str) -> Vec<&str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// Says whether a word is a number.
fn is_a_number(word: &str) -> bool {
    word.parse::<f64>().is_ok()
}

impl Surroundings<'_> {
    /// Says whether any of it could be an answer, or the sign or the first digit of one.
    fn could_hide_a_value(&self, sample: &Sample) -> bool {
        if self.before.ends_with(|last: char| last == '-' || last.is_numeric()) {
            return true;
        }
        let is_like_an_answer = |piece: &&str| {
            let pattern = Pattern::new(piece, &[]);
            piece.split_whitespace().all(is_a_number)
                || sample.expected.lines().any(|line| pattern.strip(line).is_some())
        };
        pieces(self.before).iter().chain(&pieces(self.after)).any(is_like_an_answer)
    }
}

impl ExtraOutput {
    /// Learns from what is around the answer to a program that reads no input.
    pub fn learn(around: &Surroundings) -> ExtraOutput {
        let mut extra = ExtraOutput::default();
        let before = pieces(around.before);
        for piece in before.iter().chain(&pieces(around.after)) {
            let prompt = repeated_prompt(piece, &before);
            if let Some(prompt) = prompt.filter(|prompt| !extra.prompts.contains(prompt)) {
                extra.prompts.push(prompt);
            }
        }
        // What shares its line with the answer may come before every answer.
        let (_, same_line) = around.before.rsplit_once('\n').unwrap_or(("", around.before));
        let more_prompts = extra.all_but_prompts(same_line);
        extra.prompts.extend(more_prompts);
        extra.greeting = extra.all_but_prompts(around.before);
        extra.closing = extra.all_but_prompts(around.after);
        extra
    }

    /// How many pieces there are.
    pub fn size(&self) -> usize {
        self.greeting.len() + self.question.len() + self.prompts.len() + self.closing.len()
    }

    /// The patterns of what is left of a text's lines after their prompts.
    fn all_but_prompts(&self, text: &str) -> Vec<Pattern> {
        let mut patterns = vec![];
        for mut piece in pieces(text) {
            while let Some(rest) = self.after_a_prompt(piece) {
                piece = rest;
            }
            if !piece.trim().is_empty() {
                patterns.push(Pattern::new(piece, &[]));
            }
        }
        patterns
    }

    /// Takes a part of the greeting as the question for a file's name: the first line that speaks
    /// of a file, or else the last, and a bare `>` after that.
    pub fn learn_the_question(&mut self, around: &Surroundings) {
        let lines = pieces(around.before);
        let Some(last) = lines.last() else { return };
        let about_a_file = lines.iter().find(|line| line.to_lowercase().contains("file"));
        self.question = vec![Pattern::new(about_a_file.unwrap_or(last), &[])];
        if about_a_file.is_some() && !last.contains(char::is_alphanumeric) {
            self.question.push(Pattern::new(last, &[]));
        }
        self.greeting.retain(|piece| !self.question.contains(piece));
        self.prompts.retain(|piece| !self.question.contains(piece));
    }

    /// Learns from what is around the answer to a program that reads input. Its prompt may name the
    /// variable.
    pub fn learn_the_input_prompt(&mut self, around: &Surroundings, sample: &Sample) {
        let names: Vec<&str> = sample.program.text.split_whitespace().collect();
        for piece in pieces(around.before) {
            self.prompts.push(Pattern::new(piece, &names));
        }
    }

    /// An output without the question.
    pub fn without_question(&self, output: &str) -> String {
        without_each_once(output, &self.question, Search::FromTheTop)
    }

    /// An output without the greeting.
    pub fn without_greeting(&self, output: &str) -> String {
        without_each_once(output, &self.greeting, Search::FromTheTop)
    }

    /// An output without the closing lines.
    pub fn without_closing(&self, output: &str) -> String {
        without_each_once(output, &self.closing, Search::FromTheBottom)
    }

    /// An output without the prompts that its lines start with. An expected line has none, and
    /// neither has one that starts with a number.
    pub fn without_prompts(&self, output: &str, sample: &Sample) -> String {
        each_line(output, |mut line| {
            while let Some(rest) = self.after_a_prompt(line) {
                let is_expected = sample.expected.lines().any(|ours| ours.trim() == line.trim());
                if is_expected || line.split_whitespace().next().is_some_and(is_a_number) {
                    break;
                }
                line = rest;
            }
            line.to_string()
        })
    }

    /// What follows the prompt that a line starts with, if it starts with one.
    fn after_a_prompt<'a>(&self, line: &'a str) -> Option<&'a str> {
        self.prompts.iter().find_map(|prompt| prompt.strip(line))
    }
}

/// The prompt in a piece such as `> > >`, or the piece itself if several lines before the answer
/// are like it. A single line is no prompt.
fn repeated_prompt(piece: &str, before: &[&str]) -> Option<Pattern> {
    let first = piece.split_inclusive(PROMPT_MARKS).next()?;
    let prompt = Pattern::new(first, &[]);
    if first.ends_with(PROMPT_MARKS) && prompt.strip(&piece[first.len()..]).is_some() {
        return Some(prompt);
    }
    let whole = Pattern::new(piece, &[]);
    let alike = before.iter().filter(|line| Pattern::new(line, &[]) == whole).count();
    // The rules above and below a banner are alike too, but have no words.
    if alike > 1 && piece.contains(char::is_alphabetic) { Some(whole) } else { None }
}

/// Where a search of an output's lines begins.
#[derive(Clone, Copy)]
enum Search {
    FromTheTop,
    FromTheBottom,
}

/// An output with each pattern taken off one line that starts with it.
fn without_each_once(output: &str, patterns: &[Pattern], search: Search) -> String {
    let mut lines: Vec<&str> = output.lines().collect();
    for pattern in patterns {
        let has_it = |line: &&str| pattern.strip(line).is_some();
        let found = match search {
            Search::FromTheTop => lines.iter().position(has_it),
            Search::FromTheBottom => lines.iter().rposition(has_it),
        };
        if let Some(index) = found {
            lines[index] = pattern.strip(lines[index]).unwrap_or_default();
        }
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::assignments::assignment::Program;
    use crate::tools::grade::assignments::table::assignment_for;
    use crate::tools::languages::TL;

    /// A TL program that prints `5.0`.
    fn sample() -> Sample {
        let program = Program { text: "print 5".to_string(), input: String::new(), files: vec![] };
        Sample::new(assignment_for(&TL, None).unwrap(), program)
    }

    /// What is learnt from an output of that program.
    fn learnt(output: &str) -> Option<ExtraOutput> {
        let found = around_the_answer(output, &sample(), |answer| answer.trim() == "5.0")?;
        Some(ExtraOutput::learn(&found))
    }

    #[test]
    fn nothing_that_could_be_a_value_is_learnt() {
        for output in ["-5.0\n", "15.0\n", "4.0\n5.0\n", "5.0\n5.0\n", "5.0\n6 7\n"] {
            assert!(learnt(output).is_none(), "{output}");
        }
    }

    #[test]
    fn a_prompt_takes_no_sign_with_it() {
        let extra = learnt("- 5.0\n").unwrap();
        assert_eq!(extra.without_prompts("- -5.0\n", &sample()).trim(), "-5.0");
    }

    #[test]
    fn a_greeting_may_count_and_goes_only_once() {
        let extra = learnt("Read 1 lines\n5.0\n").unwrap();
        let output = extra.without_greeting("Read 12 lines\nRead 3 lines");
        assert_eq!(output, "\nRead 3 lines");
    }
}
